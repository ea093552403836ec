package org.lowess4j.cli;

import java.util.function.Supplier;

/** The flags are wrong, whatever the data. */
final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UsageException(String message) {
        super(message);
    }

    static void unless(boolean fine, String message) {
        if (!fine) {
            throw new UsageException(message);
        }
    }

    /** Refuses a count that is surely a slip, and would keep the command busy for days. */
    static void unlessAtMost(String flag, int count, int limit) {
        unless(count <= limit, flag + " is " + count + ", but must be at most " + limit);
    }

    /** Builds something from flags alone, so that whatever the library refuses is a matter of usage. */
    static <T> T guard(Supplier<T> fromFlags) {
        try {
            return fromFlags.get();
        } catch (IllegalArgumentException refused) {
            throw new UsageException(FlagNames.inPlaceOfArguments(refused.getMessage()));
        }
    }
}

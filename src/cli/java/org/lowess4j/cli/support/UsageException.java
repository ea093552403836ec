package org.lowess4j.cli.support;

import java.util.function.Supplier;

/** The flags are wrong, whatever the data. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UsageException(String message) {
        super(message);
    }

    public static void unless(boolean fine, String message) {
        if (!fine) {
            throw new UsageException(message);
        }
    }

    public static void unless(boolean fine, String flag, Object value, String allowed) {
        unless(fine, flag + " is " + value + ", but must be " + allowed);
    }

    /** The upper limit refuses a count that is surely a slip, and would keep the command busy for days. */
    public static void unlessBetween(String flag, int count, int least, int most) {
        unless(count >= least, flag, count, "at least " + least);
        unless(count <= most, flag, count, "at most " + most);
    }

    public static void unlessProbability(String flag, double value) {
        unless(value > 0 && value < 1, flag, value, "strictly between 0 and 1, such as 0.95 for 95%");
    }

    /** Builds something from flags alone, so that whatever the library refuses is a matter of usage. */
    public static <T> T guard(Supplier<T> fromFlags) {
        try {
            return fromFlags.get();
        } catch (IllegalArgumentException refused) {
            throw new UsageException(FlagNames.messageOf(refused));
        }
    }
}

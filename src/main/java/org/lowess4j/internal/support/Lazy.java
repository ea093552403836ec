package org.lowess4j.internal.support;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A result that is computed at the first request. Threads may share it, and after a failure it is tried again. */
public final class Lazy<T> {
    /** Dropped once it has served, with all that it holds. */
    private @Nullable Supplier<T> source;

    private @Nullable T result;

    public Lazy(Supplier<T> source) {
        this.source = source;
    }

    public synchronized T get() {
        if (result == null) {
            result = Objects.requireNonNull(source).get();
            source = null;
        }
        return result;
    }
}

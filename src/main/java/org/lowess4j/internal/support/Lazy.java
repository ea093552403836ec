package org.lowess4j.internal.support;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A result that is computed at the first request. Threads may share it, and after a failure it is tried again. */
public final class Lazy<T> {
    /** Dropped once it has served, with all that it holds. */
    private @Nullable Supplier<T> source;

    private volatile @Nullable T result;

    public Lazy(Supplier<T> source) {
        this.source = source;
    }

    private Lazy(T known) {
        this.result = known;
    }

    public static <T> Lazy<T> of(T result) {
        return new Lazy<>(result);
    }

    public T get() {
        T known = result;
        return known == null ? compute() : known;
    }

    private synchronized T compute() {
        T known = result;
        if (known == null) {
            known = Objects.requireNonNull(source).get();
            result = known;
            source = null;
        }
        return known;
    }
}

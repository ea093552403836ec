package org.lowess4j.internal.backend;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Hands each job its back end. Loading the Vector API and compiling its loops costs about a second, during which they
 * are far slower than scalar ones. So jobs run scalar until vectors would have saved that much, or one job would save
 * more.
 */
public final class Backends {
    /** Jobs get the SIMD back end once it would have saved this many milliseconds. */
    public static final String PATIENCE_PROPERTY = "lowess4j.warmupAfterMillis";

    private static final long PATIENCE_NANOS = 1_000_000 * Long.getLong(PATIENCE_PROPERTY, 1000);
    private static final AtomicLong FORGONE_NANOS = new AtomicLong();

    /** Null while jobs still run scalar for want of enough work. */
    private static volatile @Nullable Backend settled = "simd".equals(System.getProperty(BackendChoice.PROPERTY))
            ? BackendChoice.get().backend()
            : null;

    private Backends() {}

    /** The back end for a job on which vectors would save roughly this much. */
    public static Backend forJob(double savedNanos) {
        Backend backend = settled;
        if (backend != null) {
            return backend;
        }
        if (savedNanos < 2.0 * PATIENCE_NANOS && FORGONE_NANOS.getAndAdd((long) savedNanos) < PATIENCE_NANOS) {
            return ScalarBackend.INSTANCE;
        }
        backend = BackendChoice.get().backend();
        settled = backend;
        return backend;
    }
}

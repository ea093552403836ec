package org.lowess4j.internal.backend;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.support.VmOptions;

/**
 * Hands each job its back end. Loading the Vector API and compiling its loops costs about a second, during which they
 * are far slower than scalar ones. So jobs run scalar until vectors would have saved that much, or one job would save
 * more.
 */
public final class Backends {
    /** Jobs get the SIMD back end once it would have saved this many milliseconds. */
    public static final String PATIENCE_PROPERTY = "lowess4j.warmupAfterMillis";

    /** Timed in new JVMs: about what loading and compiling the vector loops costs. */
    private static final long USUAL_PATIENCE_MILLIS = 1000;

    private static final long PATIENCE_NANOS = 1_000_000
            * (VmOptions.property(PATIENCE_PROPERTY).isEmpty()
                    ? USUAL_PATIENCE_MILLIS
                    : Long.getLong(PATIENCE_PROPERTY, USUAL_PATIENCE_MILLIS));
    private static final AtomicLong FORGONE_NANOS = new AtomicLong();

    /** Null while jobs still run scalar for want of enough work. */
    private static volatile @Nullable Backend settled =
            "simd".equals(VmOptions.property(BackendChoice.PROPERTY)) ? BackendChoice.MADE.backend() : null;

    private Backends() {}

    /** The back end for a job on which vectors would save roughly this much. */
    public static Backend forJob(double savedNanos) {
        Backend backend = settled;
        if (backend != null) {
            return backend;
        }
        if (savedNanos < 2.0 * PATIENCE_NANOS && FORGONE_NANOS.getAndAdd((long) savedNanos) < PATIENCE_NANOS) {
            return Backend.SCALAR;
        }
        return settle();
    }

    /**
     * Ends the wait, for something long-lived that must not meet the change, and its stall, in the middle of its work.
     */
    public static Backend settle() {
        Backend backend = BackendChoice.MADE.backend();
        settled = backend;
        return backend;
    }
}

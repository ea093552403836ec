package org.lowess4j.internal.backend;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Hands each job its back end. Loading the Vector API and compiling its loops takes a few tenths of a second, during which
 * they are far slower than scalar ones. So jobs run scalar until that is small beside the work done, or the work ahead.
 */
public final class Backends {
    /** The milliseconds of scalar work after which jobs get the SIMD back end. */
    public static final String PATIENCE_PROPERTY = "lowess4j.warmupAfterMillis";

    private static final long PATIENCE_NANOS = 1_000_000 * Long.getLong(PATIENCE_PROPERTY, 1000);
    private static final AtomicLong SCALAR_NANOS = new AtomicLong();

    /** Null while jobs still run scalar for want of enough work. */
    private static volatile @Nullable Backend settled = settledFromStart();

    private Backends() {}

    /** The back end for a job that would take roughly this long on the scalar one. */
    public static Backend forJob(double scalarNanos) {
        Backend backend = settled;
        if (backend != null) {
            return backend;
        }
        if (scalarNanos < 2.0 * PATIENCE_NANOS && SCALAR_NANOS.getAndAdd((long) scalarNanos) < PATIENCE_NANOS) {
            return ScalarBackend.INSTANCE;
        }
        backend = BackendChoice.get().backend();
        settled = backend;
        return backend;
    }

    private static @Nullable Backend settledFromStart() {
        if (ModuleLayer.boot().findModule(BackendChoice.VECTOR_MODULE).isEmpty()) {
            return ScalarBackend.INSTANCE;
        }
        return System.getProperty(BackendChoice.PROPERTY, "").equals("simd")
                ? BackendChoice.get().backend()
                : null;
    }
}

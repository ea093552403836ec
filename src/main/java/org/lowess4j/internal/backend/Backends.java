package org.lowess4j.internal.backend;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The loops to use right now. Vector code is dozens of times slower than scalar code until the JIT has compiled
 * it, so callers start on the scalar loops. Once the library has been in use for a moment, a short-lived daemon
 * thread gets the vector loops compiled and then swaps them in. The bits are the same either way.
 */
public final class Backends {
    /** The milliseconds of use after which the vector loops get compiled. */
    public static final String PATIENCE_PROPERTY = "lowess4j.warmupAfterMillis";

    // Compiling takes a second or two of C2's time, which the scalar loops need first. A program that is done after so
    // many calls, and then so much time, is better off without it.
    private static final int PATIENCE_CALLS = 2000;
    private static final long PATIENCE_NANOS = 1_000_000 * Long.getLong(PATIENCE_PROPERTY, 100);

    private static final AtomicLong CALLS = new AtomicLong();
    private static final AtomicBoolean WARM_UP_STARTED = new AtomicBoolean();

    private static volatile long busySince = System.nanoTime();
    private static volatile ArrayOps arrays = ScalarBackend.INSTANCE.arrays();
    private static volatile BlockOps blocks = ScalarBackend.INSTANCE.blocks();

    static {
        if (System.getProperty(BackendChoice.PROPERTY, "").equals("simd")) {
            WARM_UP_STARTED.set(true);
            arrays = BackendChoice.get().backend().arrays();
            blocks = BackendChoice.get().backend().blocks();
        } else if (ModuleLayer.boot().findModule(BackendChoice.VECTOR_MODULE).isEmpty()) {
            WARM_UP_STARTED.set(true);
        }
    }

    private Backends() {}

    public static ArrayOps arrays() {
        warmUpWhenDue();
        return arrays;
    }

    public static BlockOps blocks() {
        warmUpWhenDue();
        return blocks;
    }

    private static void warmUpWhenDue() {
        if (WARM_UP_STARTED.get()) {
            return;
        }
        long now = System.nanoTime();
        if (CALLS.get() < PATIENCE_CALLS) {
            CALLS.incrementAndGet();
            busySince = now;
        } else if (now - busySince > PATIENCE_NANOS && WARM_UP_STARTED.compareAndSet(false, true)) {
            Thread thread = new Thread(Backends::warmUp, "lowess4j-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static void warmUp() {
        Backend chosen = BackendChoice.get().backend();
        if (chosen.lanes() > 1) {
            WarmUp drills = new WarmUp();
            drills.compile(chosen.blocks());
            blocks = chosen.blocks();
            drills.compile(chosen.arrays());
            arrays = chosen.arrays();
        }
    }
}

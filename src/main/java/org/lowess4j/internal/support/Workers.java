package org.lowess4j.internal.support;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered chunks of work on the calling thread and up to {@code threads − 1} helpers. Callers cut their chunks
 * without regard to the thread count, which is why results do not depend on it.
 */
public final class Workers {
    public static final Workers ONE = new Workers(1, null);

    /** Chosen: far above any real core count; it keeps a typo from exhausting the system's threads. */
    private static final int MAX_THREADS = 4096;

    /** Chosen: a prediction at so few targets is no long work, even where it has several parts. */
    private static final int FEW_TARGETS = 16;

    /** Chosen: so many rows take a few milliseconds at most. */
    private static final int FEW_ROWS = 4096;

    /** The run that this thread helps with. Such a thread heeds the interrupt of whoever started it. */
    static final ThreadLocal<SharedRun> HELPING = new ThreadLocal<>();

    private final int threads;

    /** Null for the library's own threads. Options then hold nothing but a number, which any serializer can copy. */
    private final @Nullable Helpers borrowed;

    /** One chunk of work. A worker number is below the thread count, and never in use twice at once. */
    @FunctionalInterface
    public interface Task {
        void run(int worker, int chunk);
    }

    /** Without an executor, the helpers are the library's own threads. */
    @SuppressWarnings("UnnecessaryMethodReference")
    public Workers(int threads, @Nullable Executor executor) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw Checks.bad("threads", threads, "between 1 and " + MAX_THREADS);
        }
        this.threads = threads;
        // Kryo's copy stops at a lambda, and so stays out of the executor. Flink then serializes instead.
        this.borrowed = threads == 1 || executor == null ? null : new Helpers(executor::execute);
    }

    public int threads() {
        return threads;
    }

    public static int chunks(int count, int chunkSize) {
        return (int) ((count + (long) chunkSize - 1) / chunkSize);
    }

    /** Where a chunk ends. */
    public static int end(int chunk, int chunkSize, int count) {
        return (int) Math.min(count, (chunk + 1L) * chunkSize);
    }

    /**
     * Returns when all chunks are done, and allocates nothing on one thread.
     *
     * @throws CancellationException if there are several and the calling thread is interrupted; it stays interrupted
     */
    public void run(int chunks, Task task) {
        if (threads == 1 || chunks <= 1) {
            for (int chunk = 0; chunk < chunks; chunk++) {
                stopIfInterrupted(chunk);
                task.run(0, chunk);
            }
        } else {
            (borrowed == null ? Helpers.own() : borrowed).run(chunks, Math.min(threads, chunks), task);
            stopIfInterrupted();
        }
    }

    /** Runs a prediction. One at few targets leaves an earlier interrupt to the caller, and does not stop for it. */
    public static <T> T predicting(int targets, Supplier<T> prediction) {
        boolean deferred = targets <= FEW_TARGETS && Thread.interrupted();
        try {
            return prediction.get();
        } finally {
            if (deferred) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** For a loop, which is long work once it has made a step. */
    public static void stopIfInterrupted(int stepsMade) {
        if (stepsMade > 0) {
            stopIfInterrupted();
        }
    }

    /** For a step over so many rows, which is long work unless they are few. */
    public static void stopIfInterruptedAt(int rows) {
        stopIfInterrupted(rows / FEW_ROWS);
    }

    public static void stopIfInterrupted() {
        SharedRun helping = HELPING.get();
        if (helping == null ? Thread.currentThread().isInterrupted() : helping.isInterrupted()) {
            throw new CancellationException("stopped because the thread was interrupted");
        }
    }
}

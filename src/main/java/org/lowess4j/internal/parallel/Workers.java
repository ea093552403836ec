package org.lowess4j.internal.parallel;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.check.Checks;

/**
 * Runs numbered chunks of work on the calling thread and up to {@code threads − 1} helpers. Callers cut their
 * chunks without regard to the thread count, which is why results do not depend on it.
 */
public record Workers(int threads, @Nullable Executor executor) {
    public static final Workers ONE = new Workers(1, null);

    /** Far above any real core count; it keeps a typo from exhausting the system's threads. */
    private static final int MAX_THREADS = 4096;

    /** One chunk of work. A worker number is below the thread count, and never in use twice at once. */
    @FunctionalInterface
    public interface Task {
        void run(int worker, int chunk);
    }

    public Workers {
        if (threads < 1 || threads > MAX_THREADS) {
            throw Checks.bad("threads", threads, "between 1 and " + MAX_THREADS);
        }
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
     * @throws CancellationException if the calling thread is interrupted; it stays interrupted
     */
    public void run(int chunks, Task task) {
        if (threads == 1 || chunks <= 1) {
            for (int chunk = 0; chunk < chunks; chunk++) {
                stopIfInterrupted();
                task.run(0, chunk);
            }
        } else {
            new SharedRun(chunks, task).run(executor == null ? Pool.DAEMONS : executor, Math.min(threads, chunks));
        }
    }

    public static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("stopped because the thread was interrupted");
        }
    }

    /** Its threads end after a minute without work, and never keep the JVM alive. */
    private static final class Pool {
        static final Executor DAEMONS = Executors.newCachedThreadPool(work -> {
            Thread thread = new Thread(work, "lowess4j-worker");
            thread.setDaemon(true);
            return thread;
        });
    }
}

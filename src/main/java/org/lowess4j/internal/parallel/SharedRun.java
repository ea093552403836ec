package org.lowess4j.internal.parallel;

import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One parallel run. The caller works too, and waits only for helpers that have started, so a busy or nested
 * executor slows a run down but cannot deadlock it.
 */
final class SharedRun {
    private final int chunks;
    private final Workers.Task task;
    private final AtomicLong next = new AtomicLong();
    private int running;
    private long failedChunk = Long.MAX_VALUE;
    private @Nullable Throwable failure;

    SharedRun(int chunks, Workers.Task task) {
        this.chunks = chunks;
        this.task = task;
    }

    void run(Executor executor, int threads) {
        try {
            for (int helper = 1; helper < threads; helper++) {
                int worker = helper;
                executor.execute(() -> work(worker));
            }
        } catch (RejectedExecutionException saturated) {
            // The threads that did start, or the caller alone, take all the chunks.
        }
        work(0);
        Throwable thrown = awaitHelpers();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw (RuntimeException) thrown;
        }
        Workers.stopIfInterrupted();
    }

    private void work(int worker) {
        synchronized (this) {
            running++;
        }
        long chunk = 0;
        try {
            while ((chunk = next.getAndIncrement()) < chunks) {
                Workers.stopIfInterrupted();
                task.run(worker, (int) chunk);
            }
        } catch (RuntimeException | Error thrown) {
            fail(chunk, thrown);
        } finally {
            synchronized (this) {
                running--;
                notifyAll();
            }
        }
    }

    /** Keeps the earliest chunk's failure, which is the one a single thread would have met. */
    private synchronized void fail(long chunk, Throwable thrown) {
        next.set(chunks);
        if (chunk < failedChunk) {
            failedChunk = chunk;
            failure = thrown;
        }
    }

    private synchronized @Nullable Throwable awaitHelpers() {
        boolean interrupted = false;
        while (running > 0) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return failure;
    }
}

package org.lowess4j.internal.support;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One parallel run. The caller works too, and waits only for helpers that have joined, so a busy or nested executor
 * slows a run down but cannot deadlock it.
 */
final class SharedRun {
    private final int chunks;
    private final int threads;
    private final Workers.Task task;
    private final AtomicLong next = new AtomicLong();
    private final Thread caller = Thread.currentThread();
    private final @Nullable SharedRun outer = Workers.HELPING.get();

    /** Waiting takes the interrupt off the caller for a while. */
    private volatile boolean interrupted;

    private int joined = 1;
    private int helping;
    private long failedChunk = Long.MAX_VALUE;
    private @Nullable Throwable failure;

    SharedRun(int chunks, int threads, Workers.Task task) {
        this.chunks = chunks;
        this.threads = threads;
        this.task = task;
    }

    /** Takes chunks until none is left. Anything that is thrown, a checked exception too, fails the run. */
    void work(int worker) {
        long chunk = 0;
        try {
            // A helper whose executor is shutting down leaves the rest to the others.
            while ((worker == 0 || !Thread.currentThread().isInterrupted())
                    && (chunk = next.getAndIncrement()) < chunks) {
                if (worker == 0) {
                    Workers.stopIfInterrupted();
                }
                task.run(worker, (int) chunk);
            }
        } catch (Throwable thrown) {
            fail(chunk, thrown);
        }
    }

    /** Works as a helper, if there is work and room for one. */
    void help() {
        int worker = join();
        if (worker > 0) {
            SharedRun before = Workers.HELPING.get();
            Workers.HELPING.set(this);
            work(worker);
            Workers.HELPING.set(before);
            leave();
        }
    }

    boolean isInterrupted() {
        return interrupted || (outer == null ? caller.isInterrupted() : outer.isInterrupted());
    }

    /** Keeps the earliest chunk's failure, which is the one a single thread would have met. */
    synchronized void fail(long chunk, Throwable thrown) {
        next.set(chunks);
        if (chunk < failedChunk) {
            failedChunk = chunk;
            failure = thrown;
        }
    }

    /** Waits for the helpers, and throws what a single thread would have thrown. */
    @SuppressWarnings("unchecked")
    synchronized <E extends Throwable> void finish() throws E {
        while (helping > 0) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        if (failure != null) {
            throw (E) failure;
        }
    }

    private synchronized int join() {
        if (joined == threads || next.get() >= chunks) {
            return 0;
        }
        helping++;
        return joined++;
    }

    private synchronized void leave() {
        helping--;
        notifyAll();
    }
}

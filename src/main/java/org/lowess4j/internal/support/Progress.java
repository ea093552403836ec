package org.lowess4j.internal.support;

import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.lowess4j.JobMonitor;

/** Counts finished work and tells a listener the fraction done: from any thread, one call at a time, never falling. */
public final class Progress {
    public static final Progress UNHEARD = new Progress(null);

    private final @Nullable DoubleConsumer given;
    private @Nullable DoubleConsumer listener;
    private long total;
    private long done;

    public Progress(@Nullable DoubleConsumer listener) {
        this.given = listener;
    }

    /** Call this or {@link #startJobs} before any thread advances. */
    public Progress startFits(long fits, boolean toleranceWouldPay) {
        return start(fits, given instanceof JobMonitor monitor ? monitor.watchFits(toleranceWouldPay) : given);
    }

    /** For a job of other jobs, of which each thread runs {@code turns}. */
    public Progress startJobs(long units, int turns) {
        return start(units, given instanceof JobMonitor monitor ? monitor.watchJobs(turns) : given);
    }

    public boolean isHeard() {
        return given != null;
    }

    public void advance(long units) {
        if (listener != null) {
            synchronized (this) {
                done += units;
                if (done < total) {
                    listener.accept((double) done / total);
                }
            }
        }
    }

    public void finish() {
        if (listener != null) {
            listener.accept(1);
        }
    }

    private Progress start(long units, @Nullable DoubleConsumer watcher) {
        if (watcher != null) {
            listener = watcher;
            total = units;
            done = 0;
        }
        return this;
    }
}

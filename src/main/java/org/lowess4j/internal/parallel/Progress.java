package org.lowess4j.internal.parallel;

import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Counts finished work and tells a listener the fraction done: from any thread, one call at a time, never falling. */
public final class Progress {
    private final @Nullable DoubleConsumer given;
    private @Nullable DoubleConsumer listener;
    private long total;
    private long done;

    public Progress(@Nullable DoubleConsumer listener) {
        this.given = listener;
    }

    /** Call before any thread advances. */
    public Progress start(long units) {
        return start(units, 0);
    }

    /** For a job of other jobs; see {@link Monitor#watch}. */
    public Progress start(long units, int turns) {
        listener = given instanceof Monitor monitor ? monitor.watch(turns) : given;
        total = units;
        done = 0;
        return this;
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
}

package org.lowess4j.cli.fits;

import java.util.function.DoubleConsumer;

/** The threads that one series may use, and who follows its progress. */
public record Execution(int threads, DoubleConsumer listener) {
    public static final Execution QUIET = new Execution(1, fraction -> {});

    /** For the fits within a job whose threads are busy with those. */
    public Execution onOneThread() {
        return new Execution(1, listener);
    }
}

package org.lowess4j.internal.fit;

/** What happened to the rows of a fit. */
public record Tally(int rowsUsed, int rowsSkipped, int rowsRejected, int iterations) {
    static Tally of(int inputRows, RobustLoop loop, int iterations) {
        int used = loop.robustness.length;
        return new Tally(used, inputRows - used, loop.rejectedRows(), iterations);
    }
}

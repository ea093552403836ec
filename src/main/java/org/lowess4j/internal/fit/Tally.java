package org.lowess4j.internal.fit;

import org.lowess4j.internal.backend.Backend;

/** What happened to the rows of a fit. */
public record Tally(int rowsUsed, int rowsSkipped, int rowsRejected, int iterations) {
    public static Tally of(int inputRows, double[] robustness, int iterations) {
        int rejected = Backend.SCALAR.scans.countBelow(robustness, 0, robustness.length, Double.MIN_VALUE);
        return new Tally(robustness.length, inputRows - robustness.length, rejected, iterations);
    }
}

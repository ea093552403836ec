package org.lowess4j.internal.fit;

import org.lowess4j.internal.backend.ScalarBackend;

/** What happened to the rows of a fit. */
public record Tally(int rowsUsed, int rowsSkipped, int rowsRejected, int iterations) {
    static Tally of(int inputRows, Reweighing loop, int iterations) {
        int used = loop.robustness.length;
        return new Tally(
                used,
                inputRows - used,
                ScalarBackend.INSTANCE.countBelow(loop.robustness, 0, used, Double.MIN_VALUE),
                iterations);
    }
}

package org.lowess4j.internal.guard;

import org.lowess4j.internal.model.Limits;

/** Chooses the y that a window's direct sums are taken about. */
public final class References {
    /**
     * Chosen: robustness seldom rejects more rows on each side of a target. If it does, only the digits of an offset in
     * y are lost.
     */
    private static final int SEARCH = 16;

    private References() {}

    /** The y of a row with weight near the split of the window [from, to), or else 0. */
    public static double near(double[] y, double[] weight, int from, int split, int to, double heaviestPrior) {
        return split >= from && split < to && weight[split] * Limits.BARELY_WEIGHTED >= heaviestPrior
                ? y[split]
                : search(y, weight, from, split, to, heaviestPrior);
    }

    private static double search(double[] y, double[] weight, int from, int split, int to, double heaviestPrior) {
        for (int step = 0; step < 2 * SEARCH; step++) {
            int row = step % 2 == 0 ? split + step / 2 : split - 1 - step / 2;
            if (row >= from && row < to && weight[row] > 0) {
                double heavy = weight[row] * Limits.BARELY_WEIGHTED;
                int heavier = heavy < heaviestPrior ? from : to;
                while (heavier < to && weight[heavier] <= heavy) {
                    heavier++;
                }
                return heavier < to ? Limits.reference(y[row], y[heavier]) : y[row];
            }
        }
        return 0;
    }
}

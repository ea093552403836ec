package org.lowess4j.internal.model;

import org.lowess4j.internal.backend.Guard;
import org.lowess4j.internal.backend.WeightedRows;

/**
 * Sums are taken of y minus a reference value. That keeps the digits of a y with a large offset and reproduces a
 * constant exactly. The reference is the y of a row with positive weight in the window, so others leave no trace.
 */
public final class Reference {
    private static final int SEARCH_LIMIT = 16;

    private Reference() {}

    /** A reference from near {@code row} within [from, to), or 0 if every row nearby has weight 0. */
    public static double near(WeightedRows rows, int row, int from, int to) {
        for (int step = 0; step < SEARCH_LIMIT; step++) {
            if (row + step < to && rows.weight[row + step] > 0) {
                return rows.y[row + step];
            }
            if (row - step > from && rows.weight[row - step - 1] > 0) {
                return rows.y[row - step - 1];
            }
        }
        return 0;
    }

    /** False if the fit overflowed, or if the reference was a barely weighted outlier that swamped it. */
    public static boolean isHarmless(double reference, double sizeOfFit) {
        return sizeOfFit <= Double.MAX_VALUE && Math.abs(reference) <= Guard.MAX_REFERENCE * sizeOfFit;
    }
}

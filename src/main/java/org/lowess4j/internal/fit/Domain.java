package org.lowess4j.internal.fit;

import org.lowess4j.BetweenRows;
import org.lowess4j.Extrapolation;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.math.Distances;
import org.lowess4j.internal.neighbors.Box;

/**
 * Where a curve has values, and which: inside and outside the range of its rows, and between them.
 */
public final class Domain {
    public final Box range;
    final Extrapolation outside;
    final boolean joins;
    /** The rows' x in rising order, or nothing if the curve between them is the local fit throughout. */
    final double[] x;

    private final double maxGap;

    private Domain(Box range, Extrapolation outside, boolean joins, double[] x, double maxGap) {
        this.range = range;
        this.outside = outside;
        this.joins = joins;
        this.x = x;
        this.maxGap = maxGap;
    }

    static Domain of(FitSpec spec, Rows rows) {
        return new Domain(
                rows.box,
                spec.outside(),
                spec.betweenRows() == BetweenRows.JOIN,
                spec.looksBetweenRows() ? rows.x() : new double[0],
                spec.maxGap());
    }

    public static Domain everywhere(Box range) {
        return new Domain(range, Extrapolation.LOCAL_FIT, false, new double[0], Double.POSITIVE_INFINITY);
    }

    /** An idle row is owed a fitted value however far out it lies. */
    Domain forIdleRows() {
        return new Domain(range, outside == Extrapolation.CLAMP ? outside : Extrapolation.LOCAL_FIT, joins, x, maxGap);
    }

    /** The same curve, with a value wherever this one gives NaN or fails. */
    public Domain unrestricted() {
        return new Domain(range, forIdleRows().outside, joins, x, Double.POSITIVE_INFINITY);
    }

    boolean hasGapBefore(int row) {
        return Distances.exceeds(x[row] - x[row - 1], maxGap);
    }
}

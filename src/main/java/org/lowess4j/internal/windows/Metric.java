package org.lowess4j.internal.windows;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Indexing;

/**
 * Euclidean distance among several predictors: √Σ((x − t)·factor)²·unit. The factors standardize, and also bring the
 * data's extent near 1e120, where squares of much smaller offsets do not underflow and none overflows.
 */
public final class Metric {
    /** Derived: its square is 1e240, which leaves room above for sums and 540 orders below. */
    private static final double EXTENT = 0x1p400;

    final double[] factor;
    public final double unit;

    /** For points in the box, with each coordinate multiplied by its {@code scale}. */
    public Metric(Box box, double[] scale) {
        double extent = 0;
        for (int d = 0; d < scale.length; d++) {
            extent = Math.max(extent, box.width(d) * scale[d]);
        }
        unit = unitFor(extent, Indexing.largest(scale));
        factor = new double[scale.length];
        for (int d = 0; d < scale.length; d++) {
            factor[d] = scale[d] / unit;
        }
    }

    /** The unit for points whose scaled coordinates differ by at most the extent. */
    public static double unitFor(double extent, double largestScale) {
        return extent == 0 ? 1 : Arithmetic.unitOf(Math.max(extent / EXTENT, largestScale * 0x1p-1000));
    }

    /** Writes the squared distances, in this metric's unit, from the target to rows [from, from + count). */
    public void squares(
            Backend backend, double[][] columns, int from, int count, double[] target, double[] out, int outAt) {
        backend.rows.squares(columns, from, count, target, factor, out, outAt);
    }

    public double distance(double[][] columns, int row, double[] target) {
        double sum = 0;
        for (int d = 0; d < factor.length; d++) {
            double offset = (columns[d][row] - target[d]) * factor[d];
            sum += offset * offset;
        }
        return Math.sqrt(sum) * unit;
    }
}

package org.lowess4j.internal.fit;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.check.Checks;
import org.lowess4j.internal.order.IndexSort;
import org.lowess4j.internal.order.Indexing;
import org.lowess4j.internal.rows.Box;
import org.lowess4j.internal.rows.Distinct;

/** A caller's targets, checked and brought into the form that formulations want, with the way back. */
public final class Queries {
    /** The points to fit at; for one predictor, sorted and distinct. */
    public final double[][] points;

    private final int count;
    private final int[] order;
    private final @Nullable Distinct distinct;

    public Queries(double[] targets, Box range, Checks.Missing missing, Outside outside) {
        int dimensions = range.low.length;
        this.count = Checks.points("targets", targets, dimensions);
        boolean anyMissing = Checks.coordinates("targets", targets, missing);
        this.order = !anyMissing && (outside == Outside.LOCAL_FIT || outside == Outside.CLAMP)
                ? IndexSort.identity(count)
                : Indexing.where(count, j -> isAnswered(targets, j, range, outside));
        this.points = Indexing.columns(targets, dimensions, order);
        for (int d = 0; outside == Outside.CLAMP && d < dimensions; d++) {
            for (int j = 0; j < order.length; j++) {
                points[d][j] = Math.max(range.low[d], Math.min(range.high[d], points[d][j]));
            }
        }
        if (dimensions == 1) {
            IndexSort.sort(points[0], order);
            this.distinct = new Distinct(points[0]);
            points[0] = distinct.values;
        } else {
            this.distinct = null;
        }
    }

    /** From {@code width} results for each point to as many for each target, with NaN where there is no answer. */
    public double[] restore(double[] results, int width) {
        double[] out = Indexing.filled(count * width, Double.NaN);
        Indexing.scatter(distinct == null ? results : distinct.spread(results), width, order, out);
        return out;
    }

    private static boolean isAnswered(double[] targets, int j, Box range, Outside outside) {
        int dimensions = range.low.length;
        if (Indexing.hasNaN(targets, dimensions, j)) {
            return false;
        }
        for (int d = 0; d < dimensions && (outside == Outside.NAN || outside == Outside.ERROR); d++) {
            double t = targets[j * dimensions + d];
            if (t < range.low[d] || t > range.high[d]) {
                if (outside == Outside.ERROR) {
                    throw Checks.bad(
                            "targets",
                            j * dimensions + d,
                            t,
                            "within the data's range, " + range.low[d] + " to " + range.high[d]
                                    + "; or choose another extrapolation");
                }
                return false;
            }
        }
        return true;
    }
}

package org.lowess4j.internal.fit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Extrapolation;
import org.lowess4j.MissingValues;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Search;
import org.lowess4j.internal.windows.Box;
import org.lowess4j.internal.windows.Circle;

/** A caller's targets, checked and brought into the form that formulations want, with the way back. */
public final class Queries {
    private static final int NO_ANSWER = -1;

    /** The points to fit at; for one predictor, sorted and distinct. */
    private final double[][] points;

    /** For each target, the index of its point. */
    private final int[] point;
    /** For each target, how far it lies on the way from its point to the next; empty unless rows are joined. */
    private final double[] share;

    public Queries(double[] targets, Domain domain, @Nullable MissingValues missing) {
        Box range = domain.range();
        Extrapolation outside = domain.outside();
        int dimensions = range.dimensions(), count = Checks.points("targets", targets, dimensions);
        boolean anyMissing = Allowed.COORDINATES.check("targets", targets, missing);
        int[] order = !anyMissing && (outside == Extrapolation.LOCAL_FIT || outside == Extrapolation.CLAMP)
                ? IndexSort.identity(count)
                : Indexing.where(count, j -> isAnswered(targets, j, range, outside));
        this.points = Indexing.columns(targets, dimensions, order);
        for (int d = 0; outside == Extrapolation.CLAMP && d < dimensions; d++) {
            for (int j = 0; j < order.length; j++) {
                points[d][j] = Math.max(range.low(d), Math.min(range.high(d), points[d][j]));
            }
        }
        Circle circle = domain.circle();
        for (int j = 0; circle != null && j < order.length; j++) {
            points[0][j] = circle.place(points[0][j], range.low(0));
        }
        this.point = new int[count];
        this.share = new double[domain.joinEnds().length > 0 ? count : 0];
        Arrays.fill(point, NO_ANSWER);
        if (dimensions == 1) {
            IndexSort.sort(points[0], order);
            points[0] = placeAmongRows(points[0], order, domain);
        } else {
            for (int i = 0; i < order.length; i++) {
                point[order[i]] = i;
            }
        }
    }

    public double[][] points() {
        return points;
    }

    /** From a result for each point to one for each target; NaN where there is no answer. */
    public double[] restore(double[] results) {
        return restore(results, new double[point.length]);
    }

    double[] restore(double[] results, double[] out) {
        for (int target = 0; target < point.length; target++) {
            int at = point[target];
            out[target] = at == NO_ANSWER ? Double.NaN : results[at];
            if (isJoined(target)) {
                out[target] += share[target] * results[at + 1] - share[target] * results[at];
            }
        }
        return out;
    }

    /** The slopes at the targets, row-major. Between joined rows it is that of the join. */
    double[] restoreSlopes(Estimates results) {
        int width = points.length;
        double[] out = Indexing.filled(point.length * width, Double.NaN);
        for (int target = 0; target < point.length; target++) {
            int at = point[target];
            if (isJoined(target)) {
                out[target] = (results.values()[at + 1] - results.values()[at]) / (points[0][at + 1] - points[0][at]);
            } else if (at != NO_ANSWER) {
                System.arraycopy(results.slopes(), at * width, out, target * width, width);
            }
        }
        return out;
    }

    private boolean isJoined(int target) {
        return share.length > 0 && share[target] > 0;
    }

    /** Returns the points for sorted targets: each target itself, the two rows that it joins, or none in a gap. */
    private double[] placeAmongRows(double[] sorted, int[] order, Domain domain) {
        double[] ends = domain.joinEnds();
        double[] places = ends.length > 0 ? new double[Checks.cells("the joined rows", sorted.length, 2)] : sorted;
        int count = 0;
        for (int i = 0, row = 0, end = 0; i < sorted.length; i++) {
            double t = sorted[i];
            row = Search.gallop(domain.x(), row, t, 0);
            end = Search.gallop(ends, end, t, 0);
            if (domain.isLeftOpen(t, row)) {
                continue;
            }
            if (domain.isJoined(t, end)) {
                count = appendIfNew(places, appendIfNew(places, count, ends[end - 1]), ends[end]);
                point[order[i]] = count - 2;
                share[order[i]] = (t - ends[end - 1]) / (ends[end] - ends[end - 1]);
            } else {
                count = appendIfNew(places, count, t);
                point[order[i]] = count - 1;
            }
        }
        return count == places.length ? places : Arrays.copyOf(places, count);
    }

    private static int appendIfNew(double[] places, int count, double place) {
        if (count > 0 && place <= places[count - 1]) {
            return count;
        }
        places[count] = place;
        return count + 1;
    }

    private static boolean isAnswered(double[] targets, int j, Box range, Extrapolation outside) {
        int dimensions = range.dimensions();
        if (Indexing.hasNaN(targets, dimensions, j)) {
            return false;
        }
        for (int d = 0; d < dimensions && (outside == Extrapolation.NAN || outside == Extrapolation.ERROR); d++) {
            double t = targets[j * dimensions + d];
            if (t < range.low(d) || t > range.high(d)) {
                if (outside == Extrapolation.ERROR) {
                    throw Checks.bad(
                            "targets",
                            j * dimensions + d,
                            t,
                            "within the data's range, " + range.low(d) + " to " + range.high(d)
                                    + "; or choose another extrapolation");
                }
                return false;
            }
        }
        return true;
    }
}

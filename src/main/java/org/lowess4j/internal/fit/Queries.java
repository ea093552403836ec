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

/** A caller's targets, checked and brought into the form that formulations want, with the way back. */
public final class Queries {
    private static final int NO_ANSWER = -1;

    /** The points to fit at; for one predictor, sorted and distinct. */
    private final double[][] points;

    /** For each target, the index of its point. */
    private final int[] point;
    /** For each target, how far it lies on the way from its point to the next; empty unless rows are joined. */
    private final double[] share;

    private int count;

    public Queries(double[] targets, Domain domain, @Nullable MissingValues missing) {
        Box range = domain.range();
        int dimensions = range.dimensions();
        this.count = Checks.points("targets", targets, dimensions);
        boolean anyMissing = Allowed.COORDINATES.check("targets", targets, missing);
        int[] order = !anyMissing && domain.answersOutside()
                ? IndexSort.identity(count)
                : Indexing.where(count, j -> isAnswered(targets, j, range, domain.outside()));
        this.points = Indexing.columns(targets, dimensions, order);
        for (int d = 0; d < dimensions; d++) {
            for (int j = 0; j < order.length; j++) {
                points[d][j] = domain.place(points[d][j], d);
            }
        }
        this.point = new int[count];
        this.share = new double[domain.hasJoins() ? count : 0];
        Arrays.fill(point, NO_ANSWER);
        if (dimensions == 1) {
            double[] sorted = points[0];
            IndexSort.sort(sorted, order);
            points[0] = domain.hasJoins() ? roomForJoins(sorted.length) : sorted;
            int used = placeAmongRows(sorted, order, sorted.length, domain);
            points[0] = used == points[0].length ? points[0] : Arrays.copyOf(points[0], used);
        } else {
            for (int i = 0; i < order.length; i++) {
                point[order[i]] = i;
            }
        }
    }

    /** Room for so many targets of one predictor, which {@link #reload} then gives. */
    public Queries(int capacity) {
        this.points = new double[][] {roomForJoins(capacity)};
        this.point = new int[capacity];
        this.share = new double[capacity];
    }

    /** Takes targets that are placed and sorted, with the index of each. Returns the number of their points. */
    public int reload(double[] sorted, int[] order, int targets, Domain domain) {
        count = targets;
        Arrays.fill(point, 0, count, NO_ANSWER);
        Arrays.fill(share, 0, count, 0);
        return placeAmongRows(sorted, order, count, domain);
    }

    public double[][] points() {
        return points;
    }

    /** From a result for each point to one for each target; NaN where there is no answer. */
    public double[] restore(double[] results) {
        return restore(results, new double[count]);
    }

    public double[] restore(double[] results, double[] out) {
        for (int target = 0; target < count; target++) {
            int at = point[target];
            out[target] = at == NO_ANSWER
                    ? Double.NaN
                    : isJoined(target) ? joined(results[at], results[at + 1], share[target]) : results[at];
        }
        return out;
    }

    static double joined(double start, double end, double share) {
        return start + (share * end - share * start);
    }

    /** The slopes at the targets, row-major. Between joined rows it is that of the join. */
    public double[] restoreSlopes(Estimates results) {
        int width = points.length;
        double[] out = Indexing.filled(count * width, Double.NaN);
        for (int target = 0; target < count; target++) {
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

    private static double[] roomForJoins(int targets) {
        return new double[Checks.cells("the joined rows", targets, 2)];
    }

    /**
     * Writes and counts the points for sorted targets: each target itself, the two rows that it joins, or none in a
     * gap.
     */
    private int placeAmongRows(double[] sorted, int[] order, int targets, Domain domain) {
        double[] ends = domain.joinEnds();
        double[] places = points[0];
        int used = 0;
        for (int i = 0, row = 0, end = 0; i < targets; i++) {
            double t = sorted[i];
            row = Search.gallop(domain.x(), row, t, 0);
            end = Search.gallop(ends, end, t, 0);
            if (domain.isLeftOpen(t, row)) {
                continue;
            }
            if (domain.isJoined(t, end)) {
                used = appendIfNew(places, appendIfNew(places, used, ends[end - 1]), ends[end]);
                point[order[i]] = used - 2;
                share[order[i]] = domain.shareOfJoin(t, end);
            } else {
                used = appendIfNew(places, used, domain.snapped(t, end));
                point[order[i]] = used - 1;
            }
        }
        return used;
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
                                    + "; or choose another {extrapolation}");
                }
                return false;
            }
        }
        return true;
    }
}

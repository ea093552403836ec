package org.lowess4j.internal.fit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.BetweenRows;
import org.lowess4j.Extrapolation;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.support.Distances;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.windows.Box;
import org.lowess4j.internal.windows.Circle;

/**
 * Where a curve has values, and which: inside and outside the range of its rows, and between them.
 *
 * @param joins whether all neighboring rows are joined
 * @param x the rows' x in rising order, or nothing unless all are joined or there is a largest gap
 * @param bridges otherwise, the two ends of each gap that is joined, in rising order
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Domain(
        Box range,
        @Nullable Circle circle,
        Extrapolation outside,
        boolean joins,
        double[] x,
        double maxGap,
        double[] bridges) {
    static Domain of(Settings settings, Engine engine) {
        Rows rows = engine.rows;
        return new Domain(
                rows.box(),
                rows.circle,
                rows.circle == null ? settings.extrapolation : Extrapolation.LOCAL_FIT,
                settings.betweenRows == BetweenRows.JOIN,
                settings.looksBetweenRows() ? places(rows) : Indexing.NONE,
                settings.maxGap,
                settings.betweenRows == BetweenRows.AUTO && rows.dimensions == 1 ? engine.gaps() : Indexing.NONE);
    }

    /** On a circle, the first row also follows the last. */
    private static double[] places(Rows rows) {
        if (rows.circle == null) {
            return rows.x();
        }
        double[] closed = Arrays.copyOf(rows.x(), rows.size + 1);
        closed[rows.size] = rows.box().high(0);
        return closed;
    }

    public static Domain everywhere(Box range) {
        return new Domain(
                range, null, Extrapolation.LOCAL_FIT, false, Indexing.NONE, Double.POSITIVE_INFINITY, Indexing.NONE);
    }

    /** The same curve, with another policy outside another range. */
    public Domain within(Box newRange, Extrapolation policy) {
        return new Domain(newRange, circle, policy, joins, x, maxGap, bridges);
    }

    /** A row that takes no part is owed a fitted value however far out it lies. */
    Domain forSkippedRows() {
        return new Domain(
                range,
                circle,
                outside == Extrapolation.CLAMP ? outside : Extrapolation.LOCAL_FIT,
                joins,
                x,
                maxGap,
                bridges);
    }

    /** The same curve, with a value wherever this one gives NaN or fails. */
    public Domain unrestricted() {
        return new Domain(range, circle, forSkippedRows().outside, joins, x, Double.POSITIVE_INFINITY, bridges);
    }

    /** The x among which joins start and end, in rising order. */
    double[] joinEnds() {
        return joins ? x : bridges;
    }

    /** Whether a target lies on a join, given the first of the {@link #joinEnds} that is not before it. */
    boolean isJoined(double target, int end) {
        return (joins || end % 2 == 1) && isBetween(joinEnds(), end, target);
    }

    /** Whether a target lies in a gap that is too large for values, given the first of the x that is not before it. */
    boolean isLeftOpen(double target, int row) {
        return isBetween(x, row, target) && Distances.exceeds(x[row] - x[row - 1], maxGap);
    }

    private boolean isBetween(double[] places, int next, double target) {
        double slack = circle == null ? 0 : circle.slack();
        return next > 0 && next < places.length && target < places[next] - slack && target > places[next - 1] + slack;
    }
}

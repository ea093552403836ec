package org.lowess4j.internal.fit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.BetweenRows;
import org.lowess4j.Extrapolation;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.support.Distances;
import org.lowess4j.internal.windows.Box;
import org.lowess4j.internal.windows.Circle;

/**
 * Where a curve has values, and which: inside and outside the range of its rows, and between them.
 *
 * @param x the rows' x in rising order, or nothing if the curve between them is the local fit throughout
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Domain(
        Box range, @Nullable Circle circle, Extrapolation outside, boolean joins, double[] x, double maxGap) {
    static Domain of(Settings settings, Rows rows) {
        return new Domain(
                rows.box(),
                rows.circle,
                rows.circle == null ? settings.extrapolation : Extrapolation.LOCAL_FIT,
                settings.betweenRows == BetweenRows.JOIN,
                settings.looksBetweenRows() ? places(rows) : new double[0],
                settings.maxGap);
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
        return new Domain(range, null, Extrapolation.LOCAL_FIT, false, new double[0], Double.POSITIVE_INFINITY);
    }

    /** The same curve, with another policy outside another range. */
    public Domain within(Box newRange, Extrapolation policy) {
        return new Domain(newRange, circle, policy, joins, x, maxGap);
    }

    /** A row that takes no part is owed a fitted value however far out it lies. */
    Domain forSkippedRows() {
        return new Domain(
                range, circle, outside == Extrapolation.CLAMP ? outside : Extrapolation.LOCAL_FIT, joins, x, maxGap);
    }

    /** The same curve, with a value wherever this one gives NaN or fails. */
    public Domain unrestricted() {
        return new Domain(range, circle, forSkippedRows().outside, joins, x, Double.POSITIVE_INFINITY);
    }

    /** Whether a target lies strictly between this row and the one before it. */
    boolean isBefore(int row, double target) {
        double slack = circle == null ? 0 : circle.slack();
        return row > 0 && row < x.length && target < x[row] - slack && target > x[row - 1] + slack;
    }

    boolean hasGapBefore(int row) {
        return Distances.exceeds(x[row] - x[row - 1], maxGap);
    }
}

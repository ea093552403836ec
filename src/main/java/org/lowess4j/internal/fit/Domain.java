package org.lowess4j.internal.fit;

import org.jspecify.annotations.Nullable;
import org.lowess4j.BetweenRows;
import org.lowess4j.Extrapolation;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.engine.LoneTarget;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Distances;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Search;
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
    /**
     * Batches up to this size are fitted target by target, so that their bits do not depend on the batch. It is a
     * promise of the API.
     */
    private static final int ALONE_UP_TO = 256;

    public static Domain of(Settings settings, Engine engine) {
        int ends = bridgesGaps(settings) ? engine.findGaps(Indexing.NONE) : 0;
        Domain domain = withBridges(settings, engine, ends == 0 ? Indexing.NONE : new double[ends]);
        if (ends > 0) {
            engine.findGaps(domain.bridges);
        }
        return domain;
    }

    /** For rows that are loaded again and again, each time before a {@link #reload}. Its x and bridges end in +∞. */
    public static Domain withRoom(Settings settings, Engine engine) {
        int ends = bridgesGaps(settings) ? Checks.cells("the ends of gaps", engine.line.capacity(), 2) : 0;
        return withBridges(settings, engine, new double[ends]);
    }

    public void reload(Engine engine) {
        range.low()[0] = engine.rows.x()[0];
        range.high()[0] = engine.rows.layout.end();
        if (bridges.length > 0) {
            Indexing.endAfter(bridges, engine.findGaps(bridges));
        }
    }

    private static boolean bridgesGaps(Settings settings) {
        return settings.betweenRows() == BetweenRows.AUTO && settings.dimensions() == 1;
    }

    private static Domain withBridges(Settings settings, Engine engine, double[] bridges) {
        Rows rows = engine.rows;
        return new Domain(
                rows.layout.box(),
                rows.circle,
                rows.circle == null ? settings.extrapolation() : Extrapolation.LOCAL_FIT,
                settings.betweenRows() == BetweenRows.JOIN,
                // On a circle, the line has the first row after the last too.
                settings.looksBetweenRows() ? engine.line.x() : Indexing.NONE,
                settings.maxGap(),
                bridges);
    }

    /** It may be infinite. */
    public static double checkedMaxGap(double maxGap) {
        if (!(maxGap > 0)) {
            throw Checks.bad("maxGap", maxGap, "positive");
        }
        return maxGap;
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
    public Domain forSkippedRows() {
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

    /** Where a target is fitted, along one predictor. */
    public double place(double target, int predictor) {
        if (circle != null) {
            return circle.place(target, range.low(0));
        }
        return outside == Extrapolation.CLAMP
                ? Math.max(range.low(predictor), Math.min(range.high(predictor), target))
                : target;
    }

    /** Whether a target gets a value wherever it lies. */
    boolean answersOutside() {
        return outside == Extrapolation.LOCAL_FIT || outside == Extrapolation.CLAMP;
    }

    /** For one predictor, what {@link Queries} and a pass would give a lone target; NaN where it takes those. */
    double valueAt(double target, Engine engine) {
        boolean isAnswered = answersOutside()
                ? Allowed.COORDINATES.holdsFor(target)
                : target >= range.low(0) && target <= range.high(0);
        double t = place(target, 0);
        if (!isAnswered || isLeftOpen(t, Search.firstAtLeast(x, 0, x.length, t, 0))) {
            return Double.NaN;
        }
        double[] ends = joinEnds();
        int end = Search.firstAtLeast(ends, 0, ends.length, t, 0);
        return isJoined(t, end)
                ? Queries.joined(
                        LoneTarget.value(engine, ends[end - 1]),
                        LoneTarget.value(engine, ends[end]),
                        shareOfJoin(t, end))
                : LoneTarget.value(engine, t);
    }

    /** Whether so many points may be those of such a batch. */
    public boolean fitsAlone(int points) {
        return points <= (hasJoins() ? 2 * ALONE_UP_TO : ALONE_UP_TO);
    }

    boolean hasJoins() {
        return joinEnds().length > 0 && joinEnds()[0] < Double.POSITIVE_INFINITY;
    }

    /** How far a target lies along the join that it is on. */
    double shareOfJoin(double target, int end) {
        double[] ends = joinEnds();
        return (target - ends[end - 1]) / (ends[end] - ends[end - 1]);
    }

    /** The x among which joins start and end, in rising order. */
    double[] joinEnds() {
        return joins ? x : bridges;
    }

    /** Whether a target lies on a join, given the first of the {@link #joinEnds} that is not before it. */
    boolean isJoined(double target, int end) {
        return (joins || end % 2 == 1) && isBetween(joinEnds(), end, target);
    }

    /**
     * On a circle, a target that only rounding parts from the end of a join is at it, whether or not that join is asked
     * for too.
     */
    double snapped(double target, int end) {
        double[] ends = joinEnds();
        if (circle != null && end < ends.length && target >= ends[end] - circle.slack()) {
            return ends[end];
        }
        return circle != null && end > 0 && target <= ends[end - 1] + circle.slack() ? ends[end - 1] : target;
    }

    /** Whether a target lies in a gap that is too large for values, given the first of the x that is not before it. */
    boolean isLeftOpen(double target, int row) {
        return isBetween(x, row, target) && Distances.exceeds(x[row] - x[row - 1], maxGap);
    }

    private boolean isBetween(double[] places, int next, double target) {
        double slack = circle == null ? 0 : circle.slack();
        return next > 0
                && next < places.length
                && places[next] < Double.POSITIVE_INFINITY
                && target < places[next] - slack
                && target > places[next - 1] + slack;
    }
}

package org.lowess4j.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.lowess4j.internal.support.Indexing;

/**
 * Tells peaks from outliers. Both lie far from a robust curve, but a peak is a run of neighboring rows that do so on
 * the same side, and is longer than the outliers around it would form by chance.
 */
final class Peaks {
    private static final int FEWEST_ROWS = 3;
    private static final int FEWEST_WITHOUT_FLANK = 5;
    /** How many chance runs may be expected in all the data. */
    private static final double CHANCE = 0.01;
    /** The rate of outliers is taken from this many rows on each side, since noise may vary along x. */
    private static final int SURROUNDING_ROWS = 20;

    /** A curve follows a row of a peak if it misses by less than this share of the peak's height... */
    private static final double SHARE_OF_HEIGHT = 0.2;
    /** ...or by less than this many times the limit for outliers, which noise alone hardly ever does. */
    private static final double LIMITS = 1.4;
    /** A broad peak has outliers of its own, so one row in this many may be missed. */
    private static final int ROWS_PER_MISS = 16;

    private record Run(int from, int to, int rows) {}

    private final double[] x;
    private final double[] y;

    /** By how much a curve may miss each row of a peak; 0 for other rows. */
    private final double[] allowance;

    /** For rows sorted by x. */
    Peaks(double[] x, double[] y) {
        this.x = x;
        this.y = y;

        this.allowance = new double[x.length];
    }

    /** Adds the peaks that a curve with these signed errors has left out. Rows beyond the limit lie out. */
    void add(double[] errors, double limit) {
        List<Run> runs = runs(errors, limit);
        for (int r = 0; r < runs.size(); r++) {
            Run run = runs.get(r);
            if (run.rows >= FEWEST_ROWS
                    && x.length * StrictMath.pow(rateAround(runs, r), run.rows) < CHANCE
                    && !isBurst(run, errors)) {
                double height = sizes(run, errors).getMax();
                for (int row = run.from; row < run.to; row++) {
                    allowance[row] = Math.max(allowance[row], Math.max(LIMITS * limit, SHARE_OF_HEIGHT * height));
                }
            }
        }
    }

    boolean holds(int row) {
        return allowance[row] > 0;
    }

    int rows() {
        return Indexing.where(x.length, this::holds).length;
    }

    /** How many rows of the peaks a curve misses, beyond the few that it may. */
    int missedBy(double[] residuals) {
        int missed = Indexing.where(x.length, row -> holds(row) && Math.abs(residuals[row]) > allowance[row]).length;
        return Math.max(0, missed - rows() / ROWS_PER_MISS);
    }

    /** A repeated fill value is no peak, and nor are a few rows that jump out together without any flank. */
    private boolean isBurst(Run run, double[] errors) {
        DoubleSummaryStatistics sizes = sizes(run, errors);
        return Arrays.stream(y, run.from, run.to).allMatch(value -> value == y[run.from])
                || (run.rows < FEWEST_WITHOUT_FLANK && sizes.getMin() > (1 - SHARE_OF_HEIGHT) * sizes.getMax());
    }

    private static DoubleSummaryStatistics sizes(Run run, double[] errors) {
        return Arrays.stream(errors, run.from, run.to)
                .map(Math::abs)
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    /** Tied rows have no order, so they join a run together, and only if most of them are on its side. */
    private List<Run> runs(double[] errors, double limit) {
        List<Run> runs = new ArrayList<>();
        for (int from = 0, to, lastSide = 0; from < x.length; from = to) {
            int above = 0;
            int below = 0;
            for (to = from; to < x.length && x[to] == x[from]; to++) {
                above += errors[to] > limit ? 1 : 0;
                below += errors[to] < -limit ? 1 : 0;
            }
            int side = 2 * above > to - from ? 1 : 2 * below > to - from ? -1 : 0;
            if (side != 0) {
                Run before = side == lastSide ? runs.remove(runs.size() - 1) : new Run(from, from, 0);
                runs.add(new Run(before.from, to, before.rows + Math.max(above, below)));
            }
            lastSide = side;
        }
        return runs;
    }

    /** How often another run starts: near this one, or in all the data if that is more. */
    private double rateAround(List<Run> runs, int r) {
        int first = r;
        int last = r;
        while (first > 0 && runs.get(first - 1).to > runs.get(r).from - SURROUNDING_ROWS) {
            first--;
        }
        while (last + 1 < runs.size() && runs.get(last + 1).from < runs.get(r).to + SURROUNDING_ROWS) {
            last++;
        }
        int around =
                Math.min(SURROUNDING_ROWS, runs.get(r).from) + Math.min(SURROUNDING_ROWS, x.length - runs.get(r).to);
        return Math.max((last - first) / (double) Math.max(1, around), (runs.size() - 1.0) / x.length);
    }
}

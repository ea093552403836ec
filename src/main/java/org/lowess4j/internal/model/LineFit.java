package org.lowess4j.internal.model;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.LineRows;

/**
 * The careful line for one predictor, straight from a run of rows: one pass for the means, and one for the sums about
 * them. Raced against gathering the rows for {@link LeastSquares}, it makes an anchored fit 1.4 to 2.4 times as fast.
 */
public final class LineFit {
    // Derived: within these ranges, and their reciprocals, a product of a weight, a square and a y of 1e±150 stays
    // normal.
    private static final double SAFE_WEIGHT = 1e50;
    private static final double SAFE_VARIANCE = 1e100;

    /** Derived: a variance that is this share of its terms still has nine digits. */
    private static final double LEAST_SHARE = 1e-5;

    private final LineRows rows;
    private final LocalProblem scratch = new LocalProblem(new double[] {1});
    private final Backend backend;
    private @Nullable LocalSolver anyScale;

    // The rough means of x and y; and the rest of the mean of x.
    private double origin;
    private double reference;
    private double meanX;

    private double total;
    private double variance;
    private boolean isOrdinary;

    /** A row's weight is its factor times its kernel weight. */
    public LineFit(double[] x, double[] y, double[] factors, Backend backend) {
        this.rows = new LineRows(x, y, factors);
        this.backend = backend;
    }

    /**
     * Fits rows [from, from + count), whose kernel weights start at {@code kernel[at]}. Returns false, and fits
     * nothing, if all weights are 0, or if one of the kernel's is negative or not finite.
     */
    public boolean fit(double[] kernel, int at, int from, int count, double target, Estimate out) {
        if (!sum(kernel, at, from, count, target)) {
            return false;
        }
        solve(target, out);
        return true;
    }

    /** The first half of {@link #fit}. */
    public boolean sum(double[] kernel, int at, int from, int count, double target) {
        rows.load(kernel, at, from, count);
        backend.rows.lineMeans(rows, target);
        total = rows.sum(0);
        origin = target + rows.sum(1) / total;
        reference = rows.sum(2) / total;
        if (total == 0 || rows.sum(3) != 0) {
            return false;
        }
        backend.rows.lineSums(rows, origin, reference);
        meanX = rows.sum(1) / total;
        variance = rows.sum(2) / total - meanX * meanX;
        return true;
    }

    /** The second half. */
    public void solve(double target, Estimate out) {
        double meanY = rows.sum(3) / total;
        double lever = (origin - target) + meanX;
        boolean hasSlope = variance > Limits.DROP_BELOW * (variance + lever * lever);
        out.slope()[0] = hasSlope ? (rows.sum(4) / total - meanX * meanY) / variance : 0;
        out.value = reference + (meanY - out.slope()[0] * lever);
        isOrdinary = false;
        if (isSafe(total, SAFE_WEIGHT)
                && isSafe(variance, SAFE_VARIANCE)
                && variance > meanX * meanX
                && Double.isFinite(out.value)
                && Limits.rulesOutUnderflow(variance < 1 ? total * variance : total, Math.abs(out.value))) {
            isOrdinary = hasSlope;
            out.rules |= hasSlope ? Estimate.rulesForGain(1 + lever * lever / variance) : Estimate.COLUMN_DROPPED;
        } else {
            fitAtAnyScale(target, out);
        }
    }

    /** Whether the last solve found a slope, and needed no rescaling. */
    public boolean isOrdinary() {
        return isOrdinary;
    }

    /**
     * After such a solve, sets the leverage and the variance. Row i enters the value with w·(a + b·d) / total, for d =
     * x − origin, and so the variance is a sum of w·square·(a + b·d)². Returns false if that has cancelled too far.
     *
     * @param squares for each row, its squared kernel weight times its dispersion; they start at 0
     * @param run if positive, the variance is that of the rise over this length of x
     * @param perUnit what the weights have been multiplied by
     */
    public boolean addInfluence(double[] squares, double target, double run, double perUnit, Estimate out) {
        double lever = (origin - target) + meanX;
        double b = (run > 0 ? run : -lever) / variance;
        double a = (run > 0 ? 0 : 1) - b * meanX;
        rows.useKernel(squares);
        backend.rows.lineSums(rows, origin, reference);
        double even = a * a * rows.sum(0) + b * b * rows.sum(2);
        double sum = even + 2 * a * b * rows.sum(1);
        out.leverage = (1 + lever * lever / variance) / total * perUnit;
        out.variance = sum / total / total * perUnit;
        return sum >= LEAST_SHARE * even && out.variance <= Double.MAX_VALUE;
    }

    /** Of the weights that were last summed. */
    public double total() {
        return total;
    }

    /** The mean of x under them. */
    public double center() {
        return origin + meanX;
    }

    public double variance() {
        return variance;
    }

    private void fitAtAnyScale(double target, Estimate out) {
        scratch.resize(rows.count());
        rows.copy(target, scratch.offsets()[0], scratch.y, scratch.weight);
        anyScale = anyScale == null ? LocalSolver.of(Model.leastSquares(1, 0, true), 1, backend) : anyScale;
        anyScale.solve(scratch, out);
    }

    private static boolean isSafe(double size, double limit) {
        return size < limit && size * limit > 1;
    }
}

package org.lowess4j.internal.model;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.LineRows;

/**
 * The careful line for one predictor, straight from a run of rows: one pass for the means, and one for the sums about them.
 * Raced against gathering the rows for {@link LeastSquares}, it makes an anchored fit 1.4 to 2.4 times as fast.
 */
public final class LineFit {
    /** Derived: within these ranges, and their reciprocals, a product of a weight, a square and a y of 1e±150 stays normal. */
    private static final double SAFE_WEIGHT = 1e50, SAFE_VARIANCE = 1e100;

    private final LineRows rows;
    private final LocalProblem scratch = new LocalProblem(new double[] {1});
    private final Backend backend;
    private @Nullable LocalSolver anyScale;

    /** A row's weight is its factor times its kernel weight. */
    public LineFit(double[] x, double[] y, double[] factors, Backend backend) {
        this.rows = new LineRows(x, y, factors);
        this.backend = backend;
    }

    /**
     * Fits rows [from, from + count), whose kernel weights start at {@code kernel[at]}. Returns false, and fits nothing, if all weights are
     * 0, or if one of the kernel's is negative or not finite.
     */
    public boolean fit(double[] kernel, int at, int from, int count, double target, Estimate out) {
        rows.load(kernel, at, from, count);
        backend.rows.lineMeans(rows, target);
        double total = rows.sum(0), origin = target + rows.sum(1) / total, reference = rows.sum(2) / total;
        if (total == 0 || rows.sum(3) != 0) {
            return false;
        }
        backend.rows.lineSums(rows, origin, reference);
        double meanX = rows.sum(1) / total, meanY = rows.sum(3) / total;
        double variance = rows.sum(2) / total - meanX * meanX, lever = (origin - target) + meanX;
        boolean hasSlope = variance > Limits.DROP_BELOW * (variance + lever * lever);
        out.slope()[0] = hasSlope ? (rows.sum(4) / total - meanX * meanY) / variance : 0;
        out.value = reference + (meanY - out.slope()[0] * lever);
        if (isSafe(total, SAFE_WEIGHT)
                && isSafe(variance, SAFE_VARIANCE)
                && variance > meanX * meanX
                && Double.isFinite(out.value)) {
            out.rules |= hasSlope ? Estimate.rulesForGain(1 + lever * lever / variance) : Estimate.COLUMN_DROPPED;
        } else {
            fitAtAnyScale(target, out);
        }
        return true;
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

package org.lowess4j.internal.model;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Coordinates;

/**
 * The careful line for one predictor, straight from a run of rows: one pass for the means, and one for the sums about them.
 * Raced against gathering the rows for {@link LeastSquares}, it makes an anchored fit 1.4 to 2.4 times as fast.
 */
public final class LineFit {
    /** Derived: within these ranges, and their reciprocals, a product of a weight, a square and a y of 1e±150 stays normal. */
    private static final double SAFE_WEIGHT = 1e50, SAFE_VARIANCE = 1e100;

    private final double[] stripes = new double[5 * Backend.STRIPES];
    private final Coordinates about = new Coordinates();
    private final LocalProblem scratch = new LocalProblem(new double[] {1});
    private final Backend backend;
    private @Nullable LocalSolver anyScale;

    public LineFit(Backend backend) {
        this.backend = backend;
    }

    /** Fits rows [from, from + count), whose weights start at 0. Returns false, and fits nothing, if those are all 0. */
    public boolean fit(double[] x, double[] y, int from, int count, double[] weights, double target, Estimate out) {
        backend.rows.lineSums(x, y, from, count, weights, about.set(target, 1, 0), stripes);
        double total = sum(0);
        if (total == 0) {
            return false;
        }
        backend.rows.lineSums(
                x, y, from, count, weights, about.set(target + sum(1) / total, 1, sum(3) / total), stripes);
        double meanX = sum(1) / total, meanY = sum(3) / total, variance = sum(2) / total - meanX * meanX;
        double lever = (about.origin() - target) + meanX;
        boolean hasSlope = variance > Limits.DROP_BELOW * (variance + lever * lever);
        out.slope()[0] = hasSlope ? (sum(4) / total - meanX * meanY) / variance : 0;
        out.value = about.reference() + (meanY - out.slope()[0] * lever);
        if (isSafe(total, SAFE_WEIGHT)
                && isSafe(variance, SAFE_VARIANCE)
                && variance > meanX * meanX
                && Double.isFinite(out.value)) {
            out.rules |= hasSlope ? Estimate.rulesForGain(1 + lever * lever / variance) : Estimate.COLUMN_DROPPED;
            return true;
        }
        scratch.resize(count);
        for (int i = 0; i < count; i++) {
            scratch.offsets()[0][i] = x[from + i] - target;
        }
        System.arraycopy(y, from, scratch.y, 0, count);
        System.arraycopy(weights, 0, scratch.weight, 0, count);
        anyScale = anyScale == null ? LocalSolver.of(Model.leastSquares(1, 0, true), 1, backend) : anyScale;
        anyScale.solve(scratch, out);
        return true;
    }

    private double sum(int which) {
        return Backend.addUp(stripes, which * Backend.STRIPES);
    }

    private static boolean isSafe(double size, double limit) {
        return size < limit && size * limit > 1;
    }
}

package org.lowess4j.internal.model;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;

/** The closed-form weighted line for one predictor: one pass for the means, and one for the sums about them. */
public final class LineFit {
    /** Outside this range, or its reciprocal, products may have overflowed or underflowed. */
    private static final double SAFE_WEIGHT = 1e50;

    private static final double SAFE_VARIANCE = 1e100;

    private final double[] sums = new double[Backend.SUMS_LENGTH];
    private final LocalProblem scratch = new LocalProblem(new double[] {1});
    private final Backend backend;
    private @Nullable LocalSolver general;

    public LineFit(Backend backend) {
        this.backend = backend;
    }

    /** Fits rows [from, from + count), in any order; returns false, and fits nothing, if all weights are 0. */
    public boolean fit(
            double[] x,
            double[] y,
            int from,
            int count,
            double[] weights,
            int weightsAt,
            double target,
            Estimate estimate) {
        backend.lineSums(x, y, from, count, weights, weightsAt, target, 0, sums);
        double total = sums[0];
        if (total == 0) {
            return false;
        }
        double pivot = target + sums[1] / total, reference = sums[3] / total;
        backend.lineSums(x, y, from, count, weights, weightsAt, pivot, reference, sums);
        double meanX = sums[1] / total, meanY = sums[3] / total;
        double variance = sums[2] / total - meanX * meanX;
        double lever = (pivot - target) + meanX;
        boolean hasSlope = variance > Limits.DROP_BELOW * (variance + lever * lever);
        double slope = hasSlope ? (sums[4] / total - meanX * meanY) / variance : 0;
        estimate.value = reference + (meanY - slope * lever);
        estimate.slope()[0] = slope;
        if (isSafe(total, SAFE_WEIGHT)
                && isSafe(variance, SAFE_VARIANCE)
                && variance > meanX * meanX
                && Double.isFinite(estimate.value)) {
            estimate.rules |= hasSlope ? Estimate.rulesForGain(1 + lever * lever / variance) : Estimate.COLUMN_DROPPED;
        } else {
            fitAtAnyScale(x, y, from, count, weights, weightsAt, target, estimate);
        }
        return true;
    }

    private static boolean isSafe(double size, double limit) {
        return size < limit && size * limit > 1;
    }

    private void fitAtAnyScale(
            double[] x,
            double[] y,
            int from,
            int count,
            double[] weights,
            int weightsAt,
            double target,
            Estimate estimate) {
        scratch.resize(count);
        for (int i = 0; i < count; i++) {
            scratch.offsets()[0][i] = x[from + i] - target;
        }
        System.arraycopy(y, from, scratch.y, 0, count);
        System.arraycopy(weights, weightsAt, scratch.weight, 0, count);
        if (general == null) {
            general = Model.leastSquares(1, 0, true).newSolver(1, backend);
        }
        general.solve(scratch, estimate);
    }
}

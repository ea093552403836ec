package org.lowess4j.internal.model;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.PlaneSums;

/** Solves the default model for two or three predictors from its sums, where those are well conditioned. */
public final class PlaneFit {
    private final int width;
    private final Orthogonalization factors;
    private final double[][] triangle;
    private final double[] coefficients;

    public PlaneFit(int dimensions, Backend backend) {
        this.width = 1 + dimensions;
        this.factors = new Orthogonalization(width, false, backend);
        this.triangle = new double[width][width];
        this.coefficients = new double[width];
    }

    /** Returns false if the sums cannot be trusted, and the rows themselves are needed. */
    public boolean solve(PlaneSums sums, double reference, Estimate estimate) {
        for (int j = 0; j < width; j++) {
            for (int k = j; k < width; k++) {
                triangle[j][k] = sums.product(j, k);
            }
            coefficients[j] = sums.product(j, width);
        }
        if (!factors.bySums(triangle, coefficients)) {
            return false;
        }
        factors.solveForY(coefficients);
        estimate.value = reference + coefficients[0];
        System.arraycopy(coefficients, 1, estimate.slope(), 0, width - 1);
        estimate.rules |= Estimate.rulesForGain(factors.boundOnSquaredGain());
        return factors.holdsFor(reference, estimate.value);
    }
}

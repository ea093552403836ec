package org.lowess4j.internal.formulation;

import org.lowess4j.internal.backend.KernelShape;
import org.lowess4j.internal.check.Checks;
import org.lowess4j.internal.local.ModelSpec;
import org.lowess4j.internal.rows.Bandwidth;

/** Everything that defines a local fit. */
public record LocalSpec(Bandwidth bandwidth, KernelShape kernel, ModelSpec model, Strategy strategy) {
    /** Refuses a combination that cannot be served, before any work is done. */
    public void check(int dimensions) {
        if (model.coefficients(dimensions) > ModelSpec.MAX_COEFFICIENTS) {
            throw Checks.bad(
                    "the number of coefficients",
                    model.coefficients(dimensions),
                    "at most " + ModelSpec.MAX_COEFFICIENTS + "; use fewer predictors or a lower degree");
        }
        if (strategy == Strategy.MOMENTS && !suitsMoments(dimensions)) {
            throw new IllegalArgumentException(
                    "formulation is MOMENTS, which serves only one predictor, a polynomial or ridge"
                            + " model with an intercept, and a kernel other than the Gaussian; use AUTO or WINDOW");
        }
    }

    public LocalSpec withModel(ModelSpec other) {
        return new LocalSpec(bandwidth, kernel, other, strategy);
    }

    /** Whether a few local sums determine the fit. */
    boolean suitsSums(int dimensions) {
        return dimensions == 1 && model instanceof ModelSpec.Polynomial polynomial && polynomial.intercept();
    }

    boolean suitsMoments(int dimensions) {
        return suitsSums(dimensions) && kernel != KernelShape.GAUSSIAN;
    }
}

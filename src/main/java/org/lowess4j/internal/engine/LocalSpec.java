package org.lowess4j.internal.engine;

import org.lowess4j.Formulation;
import org.lowess4j.Kernel;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.windows.Bandwidth;

/**
 * Everything that defines a local fit.
 *
 * @param careful whether WINDOW must leave out its fused loops, as for weights that cancel the kernel and so need its
 *     very bits
 */
public record LocalSpec(Bandwidth bandwidth, Kernel kernel, Model model, Formulation formulation, boolean careful) {
    /** Refuses a combination that cannot be served, before any work is done. */
    public void check(int dimensions) {
        if (model.coefficients(dimensions) > Model.MAX_COEFFICIENTS) {
            throw Checks.bad(
                    "the number of coefficients",
                    model.coefficients(dimensions),
                    "at most " + Model.MAX_COEFFICIENTS + "; use fewer predictors or a lower degree");
        }
        if (formulation == Formulation.MOMENTS && !suitsMoments(dimensions)) {
            throw new IllegalArgumentException(
                    "formulation is MOMENTS, which serves only one predictor, a polynomial or ridge"
                            + " model, and a kernel other than the Gaussian; use AUTO or WINDOW");
        }
    }

    public LocalSpec withModel(Model other) {
        return new LocalSpec(bandwidth, kernel, other, formulation, careful);
    }

    /** Whether a few local sums determine the fit. */
    boolean suitsSums(int dimensions) {
        return dimensions == 1 && model.isLeastSquares();
    }

    boolean suitsMoments(int dimensions) {
        return suitsSums(dimensions) && kernel != Kernel.GAUSSIAN;
    }
}

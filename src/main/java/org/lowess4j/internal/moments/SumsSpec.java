package org.lowess4j.internal.moments;

import org.lowess4j.Kernel;
import org.lowess4j.internal.model.ModelSpec;

/**
 * A fit of one predictor that a few local sums determine.
 *
 * @param scale what standardizing multiplies x by
 * @param withInfluence whether leverages and variances are wanted, which need the same sums under K² too
 */
public record SumsSpec(
        Kernel kernel, ModelSpec.Polynomial model, double scale, double heaviestPrior, boolean withInfluence) {
    public boolean isQuadratic() {
        return model.degree() == 2;
    }

    /** Times a frame's scale, the square root of the penalty on the slope along its z. */
    double penaltyRoot() {
        return Math.sqrt(model.ridge()) / scale;
    }
}

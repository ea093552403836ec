package org.lowess4j.internal.engine;

import org.lowess4j.Kernel;
import org.lowess4j.internal.model.Model;

/**
 * A fit of one predictor that a few local sums determine.
 *
 * @param scale what standardizing multiplies x by
 * @param withInfluence whether leverages and variances are wanted, which need the same sums under K² too
 * @param accuracy what the guard must prove, relative to the largest |y| in a window
 */
public record SumsSpec(
        Kernel kernel, Model model, double scale, double heaviestPrior, boolean withInfluence, double accuracy) {
    /** The accuracy of every fit. Tests loosen it, which brings large tiles to small inputs. */
    public static final double PROMISED_ACCURACY = 1e-10;

    public boolean isQuadratic() {
        return model.degree == 2;
    }

    /** How well pivots and variances must be known. It keeps slopes accurate. */
    double pivotAccuracy() {
        return 100 * accuracy;
    }

    /** Times a frame's scale, the square root of the penalty on the slope along its z. */
    double penaltyRoot() {
        return Math.sqrt(model.ridge) / scale;
    }
}

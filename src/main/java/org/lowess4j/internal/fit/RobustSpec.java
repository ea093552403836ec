package org.lowess4j.internal.fit;

import org.lowess4j.Kernel;
import org.lowess4j.Robustness;
import org.lowess4j.internal.support.Kernels;

/** The robustness options. {@code iterations} counts the refits after the first fit. */
public record RobustSpec(int iterations, Robustness shape, double cutoff, double scaleQuantile) {
    /** Turns the sizes of residuals, in units of cutoff × scale, into weights. */
    void weigh(double[] values, int from, int to) {
        if (shape == Robustness.BISQUARE) {
            // C2 vectorizes this loop, since it has no branch.
            for (int i = from; i < to; i++) {
                double root = Math.max(0, 1 - values[i] * values[i]);
                values[i] = root * root;
            }
            return;
        }
        for (int i = from; i < to; i++) {
            double u = values[i];
            values[i] = u < 1
                    ? (shape == Robustness.TRICUBE ? Kernels.withinReach(Kernel.TRICUBE, u) : 1)
                    : shape == Robustness.HUBER ? 1 / u : 0;
        }
    }

    /** The derivative of u·weight(u), at the u that has this weight. */
    double slopeAt(double weight) {
        return switch (shape) {
            case BISQUARE -> 5 * weight - 4 * Math.sqrt(weight);
            case TRICUBE -> 10 * weight - 9 * StrictMath.cbrt(weight * weight);
            case TALWAR, HUBER -> weight == 1 ? 1 : 0;
        };
    }
}

package org.lowess4j.internal.fit;

import org.lowess4j.Kernel;
import org.lowess4j.Robustness;
import org.lowess4j.internal.math.Kernels;

/** The robustness options. {@code iterations} counts the refits after the first fit. */
public record RobustSpec(int iterations, Robustness shape, double cutoff, double scaleQuantile) {
    /** The weight of a residual of size u, in units of cutoff × scale. */
    double weight(double u) {
        if (!(u < 1)) {
            return shape == Robustness.HUBER ? 1 / u : 0;
        }
        if (shape == Robustness.BISQUARE) {
            return (1 - u * u) * (1 - u * u);
        }
        return shape == Robustness.TRICUBE ? Kernels.withinReach(Kernel.TRICUBE, u) : 1;
    }

    /** The derivative of u·weight(u), at the u that has this weight. */
    double slopeAt(double weight) {
        return switch (shape) {
            case BISQUARE -> 5 * weight - 4 * Math.sqrt(weight);
            case TRICUBE -> 10 * weight - 9 * Math.cbrt(weight * weight);
            case TALWAR, HUBER -> weight == 1 ? 1 : 0;
        };
    }
}

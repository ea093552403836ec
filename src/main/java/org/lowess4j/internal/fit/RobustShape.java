package org.lowess4j.internal.fit;

import org.lowess4j.internal.backend.KernelShape;

/** How a residual's size u, in units of cutoff × scale, becomes a robustness weight. */
public enum RobustShape {
    BISQUARE,
    TRICUBE,
    TALWAR,
    HUBER;

    double weight(double u) {
        if (!(u < 1)) {
            return this == HUBER ? 1 / u : 0;
        }
        if (this == BISQUARE) {
            return (1 - u * u) * (1 - u * u);
        }
        return this == TRICUBE ? KernelShape.TRICUBE.withinReach(u) : 1;
    }

    /** The derivative of u·weight(u), at the u that has this weight. */
    double slopeAt(double weight) {
        return switch (this) {
            case BISQUARE -> 5 * weight - 4 * Math.sqrt(weight);
            case TRICUBE -> 10 * weight - 9 * Math.cbrt(weight * weight);
            case TALWAR, HUBER -> weight == 1 ? 1 : 0;
        };
    }
}

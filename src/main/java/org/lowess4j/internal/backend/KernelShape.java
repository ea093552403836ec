package org.lowess4j.internal.backend;

/** The kernels. All but the Gaussian are (1 − |u|^exponent)^power, which is what the moment engine relies on. */
public enum KernelShape {
    TRICUBE(3, 3),
    EPANECHNIKOV(2, 1),
    QUARTIC(2, 2),
    GAUSSIAN(0, 0);

    public static final double GAUSSIAN_CUT = 4;
    /** From this u² on, a row counts as lying on the Gaussian's edge. */
    public static final double GAUSSIAN_EDGE_SQUARE = square(Distances.leastEqual(GAUSSIAN_CUT));

    public final int exponent;
    public final int power;

    KernelShape(int exponent, int power) {
        this.exponent = exponent;
        this.power = power;
    }

    /** The weight as the method defines it. */
    public double weight(double distance, double bandwidth) {
        return distance < reach(bandwidth) ? withinReach(distance / bandwidth) : 0;
    }

    /** A row has positive weight exactly when its distance is below this. */
    public double reach(double bandwidth) {
        return this == GAUSSIAN && bandwidth > 0
                ? Math.nextUp(Distances.greatestEqual(GAUSSIAN_CUT * bandwidth))
                : Distances.leastEqual(bandwidth);
    }

    /** The weight at u = distance / bandwidth, for a row that is known to be within reach. */
    public double withinReach(double u) {
        return switch (this) {
            case TRICUBE -> cube(1 - cube(u));
            case EPANECHNIKOV -> 1 - u * u;
            case QUARTIC -> square(1 - u * u);
            case GAUSSIAN -> StrictMath.exp(-snappedToGaussianEdge(u * u) / 2);
        };
    }

    static double snappedToGaussianEdge(double uSquared) {
        return uSquared < GAUSSIAN_EDGE_SQUARE ? uSquared : GAUSSIAN_CUT * GAUSSIAN_CUT;
    }

    private static double square(double value) {
        return value * value;
    }

    private static double cube(double value) {
        return value * value * value;
    }
}

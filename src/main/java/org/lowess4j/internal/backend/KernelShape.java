package org.lowess4j.internal.backend;

/** The kernels. All but the Gaussian are (1 − |u|^exponent)^power, which is what the moment engine relies on. */
public enum KernelShape {
    TRICUBE(3, 3),
    EPANECHNIKOV(2, 1),
    QUARTIC(2, 2),
    GAUSSIAN(0, 0);

    public static final double GAUSSIAN_CUT = 4;

    public final int exponent;
    public final int power;

    KernelShape(int exponent, int power) {
        this.exponent = exponent;
        this.power = power;
    }

    /** The weight at u = distance / bandwidth ≥ 0, as the method defines it. */
    public double weight(double u) {
        return switch (this) {
            case TRICUBE -> u < 1 ? cube(1 - cube(u)) : 0;
            case EPANECHNIKOV -> u < 1 ? 1 - u * u : 0;
            case QUARTIC -> u < 1 ? (1 - u * u) * (1 - u * u) : 0;
            case GAUSSIAN -> u <= GAUSSIAN_CUT ? StrictMath.exp(-u * u / 2) : 0;
        };
    }

    /** A row has positive weight exactly when its distance is below this. */
    public double reach(double bandwidth) {
        return this == GAUSSIAN && bandwidth > 0 ? Math.nextUp(GAUSSIAN_CUT * bandwidth) : bandwidth;
    }

    private static double cube(double value) {
        return value * value * value;
    }
}

package org.lowess4j.internal.support;

import org.lowess4j.Kernel;

/** The kernels' weights, as the method defines them. */
public final class Kernels {
    /** The method's: the Gaussian ends at this many bandwidths. */
    public static final double GAUSSIAN_CUT = 4;

    /** From this u² on, a row counts as lying on the Gaussian's edge. */
    public static final double GAUSSIAN_EDGE_SQUARE =
            Distances.leastEqual(GAUSSIAN_CUT) * Distances.leastEqual(GAUSSIAN_CUT);

    private Kernels() {}

    /** The a in (1 − uᵃ)ᵇ; 0 for the Gaussian, which is no polynomial. All routes serve 2 and 3. */
    public static int exponent(Kernel kernel) {
        return switch (kernel) {
            case TRICUBE -> 3;
            case EPANECHNIKOV, QUARTIC -> 2;
            case GAUSSIAN -> 0;
        };
    }

    /** The b, likewise. All routes serve 1 to 3. */
    public static int power(Kernel kernel) {
        return switch (kernel) {
            case TRICUBE -> 3;
            case QUARTIC -> 2;
            case EPANECHNIKOV -> 1;
            case GAUSSIAN -> 0;
        };
    }

    public static double weight(Kernel kernel, double distance, double bandwidth) {
        return distance < reach(kernel, bandwidth) ? withinReach(kernel, distance / bandwidth) : 0;
    }

    /** A row has positive weight exactly when its distance is below this. */
    public static double reach(Kernel kernel, double bandwidth) {
        return kernel == Kernel.GAUSSIAN && bandwidth > 0
                ? Math.nextUp(Distances.greatestEqual(GAUSSIAN_CUT * bandwidth))
                : Distances.leastEqual(bandwidth);
    }

    /** The weight at u = distance / bandwidth, for a row that is known to be within reach. */
    public static double withinReach(Kernel kernel, double u) {
        return kernel == Kernel.GAUSSIAN
                ? StrictMath.exp(-snappedToGaussianEdge(u * u) / 2)
                : upToCube(1 - upToCube(u, exponent(kernel)), power(kernel));
    }

    /** The loops are written out for the exponents 1, 2 and 3. */
    public static double upToCube(double value, int exponent) {
        return exponent == 3 ? value * value * value : exponent == 2 ? value * value : value;
    }

    /** For a power of 1, 2, 3, 4 or 6. */
    public static double raise(double base, int power) {
        double square = base * base;
        return power <= 3 ? upToCube(base, power) : power == 4 ? square * square : square * square * square;
    }

    static double snappedToGaussianEdge(double uSquared) {
        return uSquared < GAUSSIAN_EDGE_SQUARE ? uSquared : GAUSSIAN_CUT * GAUSSIAN_CUT;
    }
}

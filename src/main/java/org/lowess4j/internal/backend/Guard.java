package org.lowess4j.internal.backend;

/** The limits that a fit from local sums must meet to be accepted. */
public final class Guard {
    /** The promised accuracy, relative to the size of y in the window. */
    public static final double TOLERANCE = 1e-10;

    /** How well pivots and variances must be known: it keeps slopes accurate and the bound's linearization valid. */
    public static final double PIVOT_TOLERANCE = 1e-8;

    /** Stands in for the size of y when all of it is 0. */
    public static final double TINY_Y = 1e-250;

    /** A reference y more than this many times the fit has swamped it. */
    public static final double MAX_REFERENCE = 0x1p20;

    /** Below this total weight, products with y may have underflowed. */
    public static final double SAFE_WEIGHT = 1e-50;

    /** A sliver's gain is more than this, and more than this many times the gain without robustness. */
    public static final double SLIVER_GAIN = 20;
    /** A bound on the squared gain, such as S₀·(S⁻¹)₀₀, rules a sliver out below this. It leaves room for rounding. */
    public static final double NO_SLIVER = SLIVER_GAIN * SLIVER_GAIN - 1;

    private Guard() {}

    /** The fused loops know the kernel only to a few ulps of 1, which is not enough below this total weight. */
    public static double faintWeight(double heaviestPrior) {
        return Math.max(SAFE_WEIGHT, 1e-12 * heaviestPrior);
    }
}

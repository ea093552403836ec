package org.lowess4j.internal.model;

/** The thresholds that all local solvers share. */
public final class Limits {
    /** A column is dropped when at most this share of its sum of squares is left unexplained by earlier ones. */
    public static final double DROP_BELOW = 1e-12;

    /** A sliver's gain is more than this, and more than this many times the gain without robustness. */
    public static final double SLIVER_GAIN = 20;

    /** A bound on the squared gain, such as S₀·(S⁻¹)₀₀, rules a sliver out below this. It leaves room for rounding. */
    public static final double NO_SLIVER = SLIVER_GAIN * SLIVER_GAIN - 1;

    /** Sums are taken of y less some row's y. That has swamped the fit if it is more than this many times as large. */
    public static final double MAX_REFERENCE = 0x1p20;

    private Limits() {}

    /**
     * Below this total weight, products with y may have underflowed, or the fused loops' kernel, which is right only to
     * a few ulps of 1, is not enough.
     */
    public static double leastWeight(double heaviestPrior) {
        return Math.max(1e-50, 1e-12 * heaviestPrior);
    }

    /** False if the fit overflowed, or if the reference was a barely weighted outlier. */
    public static boolean isHarmless(double reference, double sizeOfFit) {
        return sizeOfFit <= Double.MAX_VALUE && Math.abs(reference) <= MAX_REFERENCE * sizeOfFit;
    }
}

package org.lowess4j.internal.model;

/** The thresholds that all local solvers share. */
public final class Limits {
    /**
     * The method's: a column is dropped when at most this share of its sum of squares is left unexplained by earlier
     * ones.
     */
    public static final double DROP_BELOW = 1e-12;

    /** The method's: a sliver's gain is more than this, and more than this many times the gain without robustness. */
    public static final double SLIVER_GAIN = 20;

    /** A bound on the squared gain, such as S₀·(S⁻¹)₀₀, rules a sliver out below this. It leaves room for rounding. */
    public static final double NO_SLIVER = SLIVER_GAIN * SLIVER_GAIN - 1;

    /** Derived: a reference this many times as large as the y that matter costs them 1e-10. */
    private static final double MAX_REFERENCE = 0x1p20;

    /**
     * Chosen: a row is barely weighted beside one that is this many times as heavy. Bisquare weights are seldom so
     * small.
     */
    public static final double BARELY_WEIGHTED = 1024;

    /** Derived: products of so small a sum of weights with a y of 1e-285 still have the promised digits. */
    private static final double LIGHT = 1e-20;

    /** Derived: the square of a larger weight, summed over any number of rows, would overflow. */
    private static final double TOO_HEAVY = 1e140;

    /** Derived: a product of this size has room for sixteen digits above the least normal number. */
    private static final double LEAST_PRODUCT = 1e-290;

    private Limits() {}

    /**
     * Below this total weight, products with y may have underflowed, or the fused loops' kernel, which is right only to
     * a few ulps of 1, is not enough. No total will do beside a weight that may have made sums overflow.
     */
    public static double leastWeight(double heaviestPrior) {
        return heaviestPrior < TOO_HEAVY ? Math.max(LIGHT, 1e-12 * heaviestPrior) : Double.POSITIVE_INFINITY;
    }

    /**
     * For a fit of this size, from normal equations whose least pivot is this. Underflow itself can make the size 0.
     */
    public static boolean rulesOutUnderflow(double leastPivot, double sizeOfFit) {
        return leastPivot >= LIGHT || leastPivot * sizeOfFit >= LEAST_PRODUCT;
    }

    /**
     * Sums are taken of y less some row's y, which keeps the digits of a y with a large offset, and gives a constant
     * back exactly. That row is in the window, so the promise holds whatever its y. But a barely weighted outlier would
     * swamp the fit and sway robustness, so the y of a far heavier row is asked too, if there is one.
     */
    public static double reference(double y, double heavierY) {
        return Math.abs(y) <= MAX_REFERENCE * Math.abs(heavierY) ? y : 0;
    }

    /**
     * For a reference whose weight is not known: false if the fit overflowed, or if the reference may have swamped it.
     */
    public static boolean isHarmless(double reference, double sizeOfFit) {
        return sizeOfFit <= Double.MAX_VALUE && Math.abs(reference) <= MAX_REFERENCE * sizeOfFit;
    }
}

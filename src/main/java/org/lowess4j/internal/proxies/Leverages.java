package org.lowess4j.internal.proxies;

import org.lowess4j.internal.model.Limits;

/**
 * How much a unit of weight at some place counts in a window's normal equations: Σ π² / pivot, over the polynomials π
 * that are orthogonal under the window's weights. Over the window's own rows that adds up to the number of columns.
 */
final class Leverages {
    /** Derived: a smaller pivot has its column dropped, so it need not be known. */
    private static final double LEAST_PIVOT = Limits.DROP_BELOW / 16;

    // With d = z − center, π₁ = d and π₂ = d² − skew·d − variance. The pivots are per unit of weight.
    private double center;
    private double variance;
    private double skew;
    private double perTotal;
    private double perFirst;
    private double perSecond;

    /**
     * For a mean, or for a line. Sums that are mostly rounding may be negative; their size then shows which nodes to
     * split.
     */
    void set(int degree, double total, double meanZ, double varianceOfZ) {
        center = meanZ;
        variance = Math.max(Math.abs(varianceOfZ), LEAST_PIVOT * meanZ * meanZ);
        skew = 0;
        perTotal = 1 / Math.abs(total);
        perFirst = degree == 0 ? 0 : 1 / variance;
        perSecond = 0;
    }

    /** Goes on to a quadratic, from the means of d³ and d⁴. */
    void addCurvature(double third, double fourth) {
        skew = third * perFirst;
        double pivot = fourth - skew * third - variance * variance;
        perSecond = 1 / Math.max(Math.abs(pivot), LEAST_PIVOT * Math.abs(fourth));
    }

    /** Rewrites them for a z that starts this much further on, and whose unit is this many of the old. */
    void move(double shift, double stretch) {
        center = (center - shift) / stretch;
        skew /= stretch;
        variance /= stretch * stretch;
        perFirst *= stretch * stretch;
        perSecond *= stretch * stretch * (stretch * stretch);
    }

    /** About the largest from one z to another, within a factor of 1.6. */
    double largestBetween(double low, double high) {
        double atLow = at(low);
        double atHigh = at(high);
        double atEnds = atLow > atHigh ? atLow : atHigh;
        return perTotal * (perSecond == 0 ? atEnds : Math.max(atEnds, at((low + high) / 2)));
    }

    private double at(double z) {
        double d = z - center;
        double second = (d - skew) * d - variance;
        return 1 + d * d * perFirst + second * second * perSecond;
    }
}

package org.lowess4j.internal.proxies;

import java.util.Arrays;

/**
 * The polynomial in z near which a logistic model's optimum is sought. The steeper it is, the narrower must nodes be.
 */
final class Logit {
    // Derived in docs/algorithm.md: it may change over a node by this much, or by this share of its distance from 0.
    private static final double MOST_RANGE = 0.8;
    private static final double MOST_SHARE = 0.2;

    /**
     * Derived: beyond this a probability is within 1e-22 of 0 or 1, and so is constant to rounding however many trials
     * there are.
     */
    private static final double FLAT = 52;

    /** Of 1, z and z². They are all 0 until there is a guess, and for any other model. */
    final double[] coefficients = new double[3];

    void forget() {
        Arrays.fill(coefficients, 0);
    }

    /** Whether the probability is nearly a polynomial from one z to another. */
    boolean isResolved(double low, double high) {
        if (isConstant()) {
            return true;
        }
        double[] c = coefficients;
        double middle = (low + high) / 2;
        double radius = (high - low) / 2;
        // A bend counts more, since it brings the poles of the probability nearer than a slope of the same range does.
        double range = 2 * radius * (Math.abs(c[1] + 2 * c[2] * middle) + 8 * Math.abs(c[2]) * radius);
        double distance = Math.abs(c[0] + (c[1] + c[2] * middle) * middle) - range / 2;
        return range <= MOST_RANGE || range <= MOST_SHARE * distance || distance >= FLAT;
    }

    /** Rewrites it for a z that starts this much further on, and whose unit is this many of the old. */
    void move(double shift, double stretch) {
        if (!isConstant()) {
            double[] c = coefficients;
            c[0] += (c[1] + c[2] * shift) * shift;
            c[1] = (c[1] + 2 * c[2] * shift) * stretch;
            c[2] *= stretch * stretch;
        }
    }

    private boolean isConstant() {
        return coefficients[1] == 0 && coefficients[2] == 0;
    }
}

package org.lowess4j.internal.guard;

import org.lowess4j.internal.backend.LocalSums;
import org.lowess4j.internal.support.Arithmetic;

/**
 * The normal equations of some targets, with bounds on their errors. The columns are φ₀ = 1, φ₁ = z and φ₂ = z·z′,
 * where z′ is z itself unless the sums of several pieces were added up in other columns. The error of Σ W·φa·φb is at
 * most √(Ea·Eb), for Ea = error(a) + roundoff·Σ W·φa².
 */
public final class Equations {
    /**
     * Derived by counting, with room to spare: roundings in one row's terms and in the solve, beyond those of adding
     * rows up.
     */
    private static final int FIXED_ROUNDINGS = 48;

    // Derived: an error in a weight meets a y and the fit's mean. A rounding may meet the differences of y from two
    // references too.
    private static final double TRUNCATED_RESPONSE = 2;
    private static final double ROUNDED_RESPONSE = 6;

    public final LocalSums sums;

    // Σ W·φ₂, and z′ at each target.
    final double[] cross;
    final double[] secondPlace;

    final double[] error = new double[3];
    double roundoff;

    /** Bounds |y − the fit's mean| as an error sees it, in units of the largest |y|. */
    double responseSize = ROUNDED_RESPONSE;

    /** E₁ is at most E₀·radius². */
    double radius = 1;

    // No row has a larger weight, and none with weight a larger kernel weight.
    double heaviest = Double.POSITIVE_INFINITY;
    double peakKernel = 1;

    public Equations(LocalSums sums) {
        this(sums, sums.weights(2), sums.place());
    }

    public Equations(LocalSums sums, double[] cross, double[] secondPlace) {
        this.sums = sums;
        this.cross = cross;
        this.secondPlace = secondPlace;
    }

    public void setRadius(double newRadius) {
        radius = newRadius;
    }

    public void setHeaviest(double weight) {
        heaviest = weight;
    }

    public void setPeakKernel(double weight) {
        peakKernel = weight;
    }

    /** Says how much of the error is rounding, and not truncation. */
    public void setRoundedShare(double share) {
        responseSize = Math.sqrt(
                TRUNCATED_RESPONSE * TRUNCATED_RESPONSE * (1 - share) + ROUNDED_RESPONSE * ROUNDED_RESPONSE * share);
    }

    /** Sets the longest chain of additions that a directly added row goes through. */
    public void allowForAdditions(int additions) {
        roundoff = (additions + FIXED_ROUNDINGS)
                * Arithmetic.ROUNDOFF
                * (ROUNDED_RESPONSE * ROUNDED_RESPONSE)
                / (responseSize * responseSize);
    }

    /** √E, for a column with this sum of squares. */
    double root(int column, double squares) {
        return Math.sqrt(error[column] + roundoff * Math.abs(squares));
    }

    /** Σ W·(Σ c·φ)² for a lane, or NaN unless it is known to this relative accuracy. */
    double sumOfSquares(int lane, double c0, double c1, double c2, double accuracy) {
        double s0 = sums.weights(0)[lane];
        double s2 = sums.weights(2)[lane];
        double sum = c0 * (c0 * s0 + 2 * c1 * sums.weights(1)[lane]) + c1 * c1 * s2;
        double errorRoot = Math.abs(c0) * root(0, s0) + Math.abs(c1) * root(1, s2);
        if (c2 != 0) {
            sum += c2 * (2 * (c0 * cross[lane] + c1 * sums.weights(3)[lane]) + c2 * sums.weights(4)[lane]);
            errorRoot += Math.abs(c2) * root(2, sums.weights(4)[lane]);
        }
        return errorRoot * errorRoot <= accuracy * sum ? sum : Double.NaN;
    }

    /** Σ W·φa·φb, for a ≤ b. */
    public double[] products(int a, int b) {
        return a == 0 && b == 2 ? cross : sums.weights(a + b);
    }

    public double[] error() {
        return error;
    }

    public double[] cross() {
        return cross;
    }

    public double roundoff() {
        return roundoff;
    }

    public double[] secondPlace() {
        return secondPlace;
    }

    public double radius() {
        return radius;
    }

    public double peakKernel() {
        return peakKernel;
    }
}

package org.lowess4j.internal.moments;

import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.LocalSums;
import org.lowess4j.internal.math.Arithmetic;
import org.lowess4j.internal.math.Kernels;

/**
 * The normal equations of some targets, with bounds on their errors. The columns are φ₀ = 1, φ₁ = z and φ₂ = z·z′, where z′
 * is z itself unless a {@link Basis} has moved it. The error of Σ W·φa·φb is at most √(Ea·Eb), for Ea = error(a) +
 * roundoff·Σ W·φa².
 */
public final class Equations {
    /** Roundings in one row's terms and in the solve, beyond those of adding rows up. */
    private static final int FIXED_ROUNDINGS = 48;

    /** An error in a weight meets a y and the fit's mean. A rounding may meet the differences of y from two references too. */
    static final double TRUNCATED_RESPONSE = 2, ROUNDED_RESPONSE = 6;

    final LocalSums sums;

    /** Σ W·φ₂, and z′ at each target. */
    final double[] cross, secondPlace;

    final double[] error = new double[3];
    double roundoff;

    /** Bounds |y − the fit's mean| as an error sees it, in units of the largest |y|. */
    double responseSize = ROUNDED_RESPONSE;

    /** E₁ is at most E₀·radius². */
    double radius;

    /** No row with weight has a larger kernel weight. */
    double peakKernel = 1;

    public Equations(LocalSums sums) {
        this(sums, sums.weights(2), sums.place());
    }

    Equations(LocalSums sums, double[] cross, double[] secondPlace) {
        this.sums = sums;
        this.cross = cross;
        this.secondPlace = secondPlace;
        this.radius = sums.kernel().base() == Kernel.GAUSSIAN ? Kernels.GAUSSIAN_CUT : 1;
    }

    public LocalSums sums() {
        return sums;
    }

    /** Sets the longest chain of additions that a directly added row goes through. */
    public void allowForAdditions(int additions) {
        roundoff = (additions + FIXED_ROUNDINGS) * Arithmetic.ROUNDOFF * ROUNDED_RESPONSE / responseSize;
    }

    /** Σ W·φa·φb, for a ≤ b. */
    double[] products(int a, int b) {
        return a == 0 && b == 2 ? cross : sums.weights(a + b);
    }
}

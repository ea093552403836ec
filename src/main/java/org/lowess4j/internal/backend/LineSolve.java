package org.lowess4j.internal.backend;

/**
 * The 2 × 2 solve, which every fast path to a line ends in. With Sₚ = Σ W·zᵖ and Tₚ = Σ W·y·zᵖ:
 *
 * <pre>
 * | S₀ S₁ | | intercept |   | T₀ |        D         = S₀·S₂ − S₁²
 * | S₁ S₂ | | slope     | = | T₁ |        intercept = (S₂·T₀ − S₁·T₁) / D
 *                                         slope     = (S₀·T₁ − S₁·T₀) / D
 * </pre>
 *
 * A ridge adds to S₂, and a mean is the line that has S₁ = T₁ = 0. Each S is divided by D before it meets a T, so that
 * small weights and a small y do not underflow together. D cancels where the rows lie far to one side, so each caller
 * has a guard. {@code SimdLineSolve} is the vector form, and {@code LineFit} the careful solve for what a guard
 * refuses.
 */
public final class LineSolve {
    private LineSolve() {}

    /** 1 / D. */
    public static double perDeterminant(double s0, double s1, double s2) {
        return 1 / (s0 * s2 - s1 * s1);
    }

    public static double intercept(double s1, double s2, double t0, double t1, double perDeterminant) {
        return s2 * perDeterminant * t0 - s1 * perDeterminant * t1;
    }

    public static double slope(double s0, double s1, double t0, double t1, double perDeterminant) {
        return s0 * perDeterminant * t1 - s1 * perDeterminant * t0;
    }
}

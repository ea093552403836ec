package org.lowess4j.internal.backend;

import org.lowess4j.internal.math.Kernels;

/**
 * A kernel on one side of its target, as Σ coefficient·v^exponent with exponents that rise evenly from 0. With
 * v = stretch·(z + shift), the binomial theorem turns each term into a sum of moments, a step for each.
 */
public final class Terms {
    private final double[] coefficients;
    private final int spacing;
    private final boolean signed;

    private final double[] factors;

    /** {@code signed}: v is negative left of the target, so terms of odd exponent take the left rows' moments negated. */
    public Terms(double[] coefficients, int spacing, boolean signed) {
        this.coefficients = coefficients;
        this.spacing = spacing;
        this.signed = signed;
        int steps = 0;
        for (int term = 0; term < coefficients.length; term++) {
            steps += highestPower(term) + 1;
        }
        this.factors = new double[steps];
        for (int term = 0, step = 0; term < coefficients.length; term++) {
            for (int taken = 0, highest = highestPower(term); taken <= highest; taken++) {
                factors[step++] = taken == 0 ? coefficients[term] : (highest + 1.0 - taken) / taken;
            }
        }
    }

    public int count() {
        return coefficients.length;
    }

    public int spacing() {
        return spacing;
    }

    /** The power of z at a term's first step. A term that is absent gets a single step, of no effect. */
    public int highestPower(int term) {
        return coefficients[term] == 0 ? 0 : term * spacing;
    }

    public boolean isOdd(int term) {
        return signed && term * spacing % 2 == 1;
    }

    /** At a term's first step its coefficient; then the ratios of its binomial coefficients, as the power of z falls. */
    public double[] factors() {
        return factors;
    }

    /** The polynomial with every term made positive, which bounds what cancellation can leave behind. */
    public double absoluteAt(double v) {
        double sum = 0, power = Kernels.upToCube(v, spacing);
        for (int term = coefficients.length - 1; term >= 0; term--) {
            sum = sum * power + Math.abs(coefficients[term]);
        }
        return sum;
    }
}

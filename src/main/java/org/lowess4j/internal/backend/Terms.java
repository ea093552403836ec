package org.lowess4j.internal.backend;

import org.lowess4j.internal.support.Kernels;

/**
 * A kernel on one side of its target, as Σ coefficient·v^exponent with exponents that rise evenly from 0. About the
 * target v is u, and about an edge it is 1 − |u|. With v = stretch·(z + shift), the binomial theorem turns each term
 * into a sum of moments, a step for each.
 */
public final class Terms {
    public final int edge;

    /** How many steps there are in all. */
    public final int steps;

    final int count;
    final int spacing;

    /**
     * At a term's first step its coefficient; then the ratios of its binomial coefficients, as the power of z falls.
     */
    final double[] factors;

    /** Where each step's moments start in an entry. */
    final int[] offsets;

    private final double[] coefficients;

    /** {@code edge} is +1 or −1 for the right or left edge of a window, and 0 for its target. */
    public Terms(double[] coefficients, int spacing, int edge) {
        this.coefficients = coefficients;
        this.spacing = spacing;
        this.edge = edge;
        this.count = coefficients.length;
        int steps = 0;
        for (int term = 0; term < coefficients.length; term++) {
            steps += highestPower(term) + 1;
        }
        this.steps = steps;
        this.factors = new double[steps];
        this.offsets = new int[steps];
        for (int term = 0, step = 0; term < coefficients.length; term++) {
            for (int taken = 0, highest = highestPower(term); taken <= highest; taken++) {
                offsets[step] = 2 * (highest - taken);
                factors[step++] = taken == 0 ? coefficients[term] : (highest + 1.0 - taken) / taken;
            }
        }
    }

    /** The power of z at a term's first step. A term that is absent gets a single step, of no effect. */
    int highestPower(int term) {
        return coefficients[term] == 0 ? 0 : term * spacing;
    }

    /** How many powers of z the odd terms have, or the others. */
    int powers(boolean odd) {
        int last = count - 1;
        return isOdd(last) == odd ? last * spacing + 1 : isOdd(1) ? (last - 1) * spacing + 1 : 0;
    }

    /** The stretch is this over the bandwidth. */
    double sign() {
        return edge > 0 ? -1 : 1;
    }

    /** Whether the term takes the moments of the rows left of the target negated. */
    boolean isOdd(int term) {
        return edge == 0 && term * spacing % 2 == 1;
    }

    /** The polynomial with every term made positive, which bounds what cancellation can leave behind. */
    public double absoluteAt(double v) {
        double sum = 0;
        double power = Kernels.upToCube(v, spacing);
        for (int term = coefficients.length - 1; term >= 0; term--) {
            sum = sum * power + Math.abs(coefficients[term]);
        }
        return sum;
    }
}

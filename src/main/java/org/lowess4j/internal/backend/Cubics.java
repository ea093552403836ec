package org.lowess4j.internal.backend;

/**
 * A large tile's sums, from their Taylor series about its middle target. Where that target's kernel is K(v), another's
 * is K(v + d + g·z), so each sum is a cubic in d and g.
 */
public final class Cubics {
    private static final int ROW = MomentLoops.ROW;

    private final Backend backend;

    /** For each power of z, in the even and then in the odd moments: its coefficient in K, K′, K″ / 2 and K‴ / 6. */
    private final double[] polynomials;

    /** Row m holds the moments under the m-th of those. */
    private final double[] derived = new double[4 * ROW];

    private final double[] coefficients = new double[10];

    public Cubics(int order, Backend backend) {
        this.backend = backend;
        this.polynomials = new double[8 * order];
    }

    /** As {@link MomentLoops#expand}. */
    public void expand(Terms terms, double[] even, double[] odd, int at, LocalSums sums, int lane, int endLane) {
        int middle = (lane + endLane) >>> 1;
        int evenSteps = terms.powers(false);
        int oddSteps = terms.powers(true);
        multiplyOut(terms, evenSteps, sums.shift[middle], sums.stretchPower[middle]);
        double inverse = 1 / sums.stretch[middle];
        differentiate(0, evenSteps, inverse);
        differentiate(evenSteps, oddSteps, inverse);
        double[][] all = sums.ofTurn(0);
        backend.moments.convolve(polynomials, evenSteps, oddSteps, even, odd, at, derived, all.length + 6);
        for (int sum = 0; sum < all.length; sum++) {
            evaluate(sum, sums, all[sum], lane, endLane);
        }
    }

    /** Leaves the kernel's own coefficients in the first place of each four. */
    private void multiplyOut(Terms terms, int oddStart, double shift, double stretchPower) {
        double[] factors = terms.factors;
        double[] out = polynomials;
        for (int i = 0; i < out.length; i += 4) {
            out[i] = 0;
        }
        double lead = 1;
        for (int term = 0, step = 0; term < terms.count; term++, lead *= stretchPower) {
            int start = terms.isOdd(term) ? 4 * oddStart : 0;
            int i = start + 4 * terms.highestPower(term);
            double factor = lead * factors[step++];
            out[i] += factor;
            while (i != start) {
                factor *= shift * factors[step++];
                i -= 4;
                out[i] += factor;
            }
        }
    }

    /** By v, which grows by 1 where z grows by {@code inverse}. */
    private void differentiate(int first, int steps, double inverse) {
        double[] out = polynomials;
        double above0 = 0;
        double above1 = 0;
        double above2 = 0;
        double power = steps;
        for (int i = 4 * (first + steps - 1); i >= 4 * first; i -= 4) {
            double rate = power-- * inverse;
            double third = above2 * (rate * (1.0 / 3));
            above2 = above1 * (rate * 0.5);
            above1 = above0 * rate;
            above0 = out[i];
            out[i + 3] = third;
            out[i + 1] = above1;
            out[i + 2] = above2;
        }
    }

    /** The coefficient of dᵃ·gᵇ is C(a + b, b) times the moment that is b powers up, under derivative a + b. */
    private void evaluate(int at, LocalSums sums, double[] out, int lane, int endLane) {
        double[] m = derived;
        double[] c = coefficients;
        c[9] = m[3 * ROW + at];
        c[3] = m[3 * ROW + at + 6];
        c[0] = m[at];
        c[1] = m[ROW + at + 2];
        c[2] = m[2 * ROW + at + 4];
        c[4] = m[ROW + at];
        c[5] = 2 * m[2 * ROW + at + 2];
        c[6] = 3 * m[3 * ROW + at + 4];
        c[7] = m[2 * ROW + at];
        c[8] = 3 * m[3 * ROW + at + 2];
        backend.moments.cubic(c, sums.shift, sums.stretch, out, lane, endLane);
    }
}

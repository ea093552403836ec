package org.lowess4j.internal.backend;

import static org.lowess4j.internal.backend.Backend.DOZEN;
import static org.lowess4j.internal.support.Arithmetic.fma;

/** The loops that write and read moments. */
public class MomentLoops {
    /**
     * Derived: the distance between the rows that {@link #convolve} sets: a quadratic's 15 columns, in whole vectors.
     */
    static final int ROW = 16;

    /**
     * Walks the rows from cuts[0] to cuts[steps], up or down. At cut s, it sets one dozen of the entry at {@code at +
     * s·stride} to that of the one at {@code at} plus the moments of the rows passed.
     */
    public void run(
            SortedRows rows,
            int[] cuts,
            int steps,
            Coordinates about,
            int dozen,
            double[] entries,
            int at,
            int stride) {
        double[] x = rows.x();
        double[] y = rows.y();
        double[] w = rows.weight();
        double scale = about.scale();
        double shift = -about.origin() * scale;
        double reference = about.reference();
        int direction = cuts[steps] < cuts[0] ? -1 : 1;
        int behind = Math.min(0, direction);
        // First the weight and then the response, since the registers hold only twelve sums.
        for (int half = 0; half < 2; half++) {
            int start = at + 2 * DOZEN * dozen + half;
            double m0 = 0;
            double m1 = 0;
            double m2 = 0;
            double m3 = 0;
            double m4 = 0;
            double m5 = 0;
            double m6 = 0;
            double m7 = 0;
            double m8 = 0;
            double m9 = 0;
            double m10 = 0;
            double m11 = 0;

            for (int step = 1, entry = start + stride; step <= steps; step++, entry += stride) {
                for (int i = cuts[step - 1] + behind, end = cuts[step] + behind; i != end; i += direction) {
                    double z = fma(x[i], scale, shift);
                    double square = z * z;
                    double fourth = square * square;
                    double eighth = fourth * fourth;
                    double term = half == 1 ? w[i] * (y[i] - reference) : w[i];
                    term = dozen == 0 ? term : eighth * fourth * term;
                    m0 += term;
                    m4 = fma(term, fourth, m4);
                    m8 = fma(term, eighth, m8);
                    double upper = term * square;
                    m2 += upper;
                    m6 = fma(upper, fourth, m6);
                    m10 = fma(upper, eighth, m10);
                    term *= z;
                    m1 += term;
                    m5 = fma(term, fourth, m5);
                    m9 = fma(term, eighth, m9);
                    upper = term * square;
                    m3 += upper;
                    m7 = fma(upper, fourth, m7);
                    m11 = fma(upper, eighth, m11);
                }
                setFour(entries, start, entry, m0, m1, m2, m3);
                setFour(entries, start + 8, entry + 8, m4, m5, m6, m7);
                setFour(entries, start + 16, entry + 16, m8, m9, m10, m11);
            }
        }
    }

    private static void setFour(double[] entries, int start, int at, double a, double b, double c, double d) {
        entries[at] = entries[start] + a;
        entries[at + 2] = entries[start + 2] + b;
        entries[at + 4] = entries[start + 4] + c;
        entries[at + 6] = entries[start + 6] + d;
    }

    /**
     * Sets the sums of lanes [lane, endLane) from the entries at {@code at}. An {@code even} one holds the moments of
     * the rows right of the target plus those of the rows left of it, and an {@code odd} one the right less the left.
     */
    public void expand(Terms terms, double[] even, double[] odd, int at, LocalSums sums, int lane, int endLane) {
        for (; lane < endLane; lane += 2) {
            for (int turn = 0; turn < sums.turns(); turn++) {
                expandPair(terms, even, odd, at + 4 * turn, sums, lane, turn);
            }
        }
    }

    /** Two lanes share each moment, and a step takes over three of its five from the step before. */
    private static void expandPair(
            Terms terms, double[] even, double[] odd, int at, LocalSums sums, int lane, int turn) {
        double[] factors = terms.factors;
        double shift = sums.shift[lane];
        double twinShift = sums.shift[lane + 1];
        double lead = 1;
        double twinLead = 1;
        double w0 = 0;
        double y0 = 0;
        double w1 = 0;
        double y1 = 0;
        double w2 = 0;
        double twinW0 = 0;
        double twinY0 = 0;
        double twinW1 = 0;
        double twinY1 = 0;
        double twinW2 = 0;
        for (int term = 0, step = 0; step < factors.length; term++, step++) {
            double[] moments = terms.isOdd(term) ? odd : even;
            int i = at + terms.offsets[step];
            double factor = lead * factors[step];
            double twin = twinLead * factors[step];
            double m2 = moments[i + 2];
            double m3 = moments[i + 3];
            double m4 = moments[i + 4];
            while (true) {
                double m0 = moments[i];
                double m1 = moments[i + 1];
                w0 = fma(m0, factor, w0);
                twinW0 = fma(m0, twin, twinW0);
                y0 = fma(m1, factor, y0);
                twinY0 = fma(m1, twin, twinY0);
                w1 = fma(m2, factor, w1);
                twinW1 = fma(m2, twin, twinW1);
                y1 = fma(m3, factor, y1);
                twinY1 = fma(m3, twin, twinY1);
                w2 = fma(m4, factor, w2);
                twinW2 = fma(m4, twin, twinW2);
                if (i == at) {
                    break;
                }
                i -= 2;
                m4 = m2;
                m2 = m0;
                m3 = m1;
                factor *= shift * factors[++step];
                twin *= twinShift * factors[step];
            }
            lead *= sums.stretchPower[lane];
            twinLead *= sums.stretchPower[lane + 1];
        }
        double[][] out = sums.ofTurn(turn);
        out[0][lane] = w0;
        out[0][lane + 1] = twinW0;
        out[1][lane] = y0;
        out[1][lane + 1] = twinY0;
        out[2][lane] = w1;
        out[2][lane + 1] = twinW1;
        out[3][lane] = y1;
        out[3][lane + 1] = twinY1;
        out[4][lane] = w2;
        out[4][lane + 1] = twinW2;
    }

    /**
     * Sets four rows of {@code out}, each {@code width} long, to the moments at {@code at} under four polynomials. For
     * each power, first in the even and then in the odd moments, {@code c} holds one of each polynomial.
     */
    void convolve(double[] c, int evens, int odds, double[] even, double[] odd, int at, double[] out, int width) {
        for (int column = 0; column < width; column++, at++) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int step = 0; step < evens + odds; step++) {
                double moment = step < evens ? even[at + 2 * step] : odd[at + 2 * (step - evens)];
                s3 = fma(moment, c[4 * step + 3], s3);
                s0 = fma(moment, c[4 * step], s0);
                s1 = fma(moment, c[4 * step + 1], s1);
                s2 = fma(moment, c[4 * step + 2], s2);
            }
            out[column] = s0;
            out[ROW + column] = s1;
            out[2 * ROW + column] = s2;
            out[3 * ROW + column] = s3;
        }
    }

    /**
     * Sets lanes of {@code out} to a cubic in d and g, which are how far shift·stretch and stretch are from those of
     * the middle lane. Its coefficients are those of 1, g, g², g³, d, d·g, d·g², d², d²·g and d³.
     */
    public void cubic(double[] c, double[] shift, double[] stretch, double[] out, int lane, int endLane) {
        double c0 = c[0];
        double c1 = c[1];
        double c2 = c[2];
        double c3 = c[3];
        double c4 = c[4];
        double c5 = c[5];
        double c6 = c[6];
        double c7 = c[7];
        double c8 = c[8];
        double c9 = c[9];
        double middleStretch = stretch[(lane + endLane) >>> 1];
        double middle = -shift[(lane + endLane) >>> 1] * middleStretch;
        for (int i = lane; i < endLane; i++) {
            double a = fma(shift[i], stretch[i], middle);
            double b = stretch[i] - middleStretch;
            out[i] = fma(
                    a,
                    fma(a, fma(a, c9, fma(b, c8, c7)), fma(b, fma(b, c6, c5), c4)),
                    fma(b, fma(b, fma(b, c3, c2), c1), c0));
        }
    }
}

package org.lowess4j.internal.engine;

import static org.lowess4j.internal.support.Arithmetic.fma;

import java.util.Arrays;
import org.lowess4j.Kernel;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Kernels;

/**
 * The {@link EvenFilter} in constant time for a target. Each half of a window is the end of one block of that length
 * and the start of the next. Sweeps outward from their border keep Σ C(d, p)·y by additions alone, d being a row's
 * distance from the sweep, and the kernel is a combination of those binomials. No row is ever subtracted.
 */
final class EvenSweeps {
    /** The binomials that the tricube needs, and so the most. */
    private static final int TERMS = 10;

    // The kernel over its half's total: from the target outward, and from the edge inward.
    private final double[] near = new double[TERMS];
    private final double[] far = new double[TERMS];
    private final double[] product = new double[TERMS];

    // For the half that starts at each row: its mean as the right half of a window, and as the left one.
    private double[] right = Indexing.NONE;
    private double[] left = right;

    /** Sets the values of {@code count} targets from a row on, whose u are this step apart. */
    void filter(Kernel kernel, int radius, double step, double[] y, int row, int count, double[] out) {
        double half = 0;
        for (int k = 1; k <= radius; k++) {
            half += Kernels.withinReach(kernel, k * step);
        }
        inBinomials(kernel, step, step, 1 / half, near);
        inBinomials(kernel, radius * step, -step, 1 / half, far);
        int first = row - radius;
        int halves = count + radius + 1;
        right = Indexing.atLeast(right, halves + radius, Integer.MAX_VALUE);
        left = Indexing.atLeast(left, halves + radius, Integer.MAX_VALUE);
        for (int block = 0; block < halves; block += radius) {
            // Every half that starts in this block holds its last row, and about that a constant stays exact.
            int last = first + block + radius - 1;
            Arrays.fill(right, block, block + radius, y[last]);
            Arrays.fill(left, block, block + radius, y[last]);
            sweep(y, last, -1, radius, y[last], near, far, block + radius - 1);
            sweep(y, last + 1, 1, Math.min(radius, halves - block) - 1, y[last], far, near, block + 1);
        }
        double share = half / (1 + 2 * half);
        for (int i = 0; i < count; i++) {
            double own = y[row + i];
            out[i] = fma((right[i + radius + 1] - own) + (left[i] - own), share, own);
        }
    }

    /** Adds to the means from {@code at} on, under the polynomials a and b. */
    private void sweep(double[] y, int row, int direction, int rows, double reference, double[] a, double[] b, int at) {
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
        for (int i = 0; i < rows; i++, row += direction, at += direction) {
            m9 += m8;
            m8 += m7;
            m7 += m6;
            m6 += m5;
            m5 += m4;
            m4 += m3;
            m3 += m2;
            m2 += m1;
            m1 += m0;
            m0 += y[row] - reference;
            right[at] += fma(a[4], m4, fma(a[3], m3, fma(a[2], m2, fma(a[1], m1, a[0] * m0))))
                    + fma(a[9], m9, fma(a[8], m8, fma(a[7], m7, fma(a[6], m6, a[5] * m5))));
            left[at] += fma(b[4], m4, fma(b[3], m3, fma(b[2], m2, fma(b[1], m1, b[0] * m0))))
                    + fma(b[9], m9, fma(b[8], m8, fma(b[7], m7, fma(b[6], m6, b[5] * m5))));
        }
    }

    /** Writes factor·K(start + d·step) as Σ out[p]·C(d, p), by d·C(d, p) = p·C(d, p) + (p + 1)·C(d, p + 1). */
    private void inBinomials(Kernel kernel, double start, double step, double factor, double[] out) {
        Arrays.fill(out, 0);
        out[0] = factor;
        for (int i = 0; i < Kernels.power(kernel); i++) {
            System.arraycopy(out, 0, product, 0, TERMS);
            for (int j = 0; j < Kernels.exponent(kernel); j++) {
                for (int p = TERMS - 1; p >= 0; p--) {
                    product[p] = (start + p * step) * product[p] + (p == 0 ? 0 : p * step * product[p - 1]);
                }
            }
            Arithmetic.addScaled(-1, product, out, TERMS);
        }
    }
}

package org.lowess4j.internal.backend;

import static org.lowess4j.internal.support.Arithmetic.fma;

/** The loops over the rows of a {@link LaneRows}. Each has one index in every array, so C2 vectorizes it. */
public class SeriesLoops {
    /** Sets the rows of {@code out} from {@code at} on to the first of the stencil's sums. */
    public void combine(Stencil stencil, int sums, double[][] matrix, double[][] out, int at, int lanes) {
        int[] rows = stencil.rows();
        for (int sum = 0; sum < sums; sum++) {
            double[] factors = stencil.factors()[sum];
            double[] before = matrix[stencil.start() + sum];
            double[] after = out[at + sum];
            int i = 0;
            for (; i + 4 <= rows.length; i += 4, before = after) {
                addFour(factors, rows, i, matrix, before, after, lanes);
            }
            if (i < rows.length) {
                addTwo(factors, rows, i, matrix, before, after, lanes);
            }
        }
    }

    /** With six rows the body is too large for JDK 17 to vectorize. */
    private static void addFour(
            double[] f, int[] rows, int i, double[][] matrix, double[] in, double[] out, int lanes) {
        double f0 = f[i];
        double f1 = f[i + 1];
        double f2 = f[i + 2];
        double f3 = f[i + 3];
        double[] r0 = matrix[rows[i]];
        double[] r1 = matrix[rows[i + 1]];
        double[] r2 = matrix[rows[i + 2]];
        double[] r3 = matrix[rows[i + 3]];
        for (int s = 0; s < lanes; s++) {
            out[s] = fma(f3, r3[s], fma(f2, r2[s], fma(f1, r1[s], fma(f0, r0[s], in[s]))));
        }
    }

    private static void addTwo(double[] f, int[] rows, int i, double[][] matrix, double[] in, double[] out, int lanes) {
        double f0 = f[i];
        double f1 = f[i + 1];
        double[] r0 = matrix[rows[i]];
        double[] r1 = matrix[rows[i + 1]];
        for (int s = 0; s < lanes; s++) {
            out[s] = fma(f1, r1[s], fma(f0, r0[s], in[s]));
        }
    }
}

package org.lowess4j.internal.backend;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.lowess4j.internal.backend.SimdSpecies.STEP;
import static org.lowess4j.internal.backend.SimdSpecies.WIDEST;
import static org.lowess4j.internal.backend.SimdSpecies.WIDEST_TYPE;

import jdk.incubator.vector.DoubleVector;

/** Keeps the sums of four vectors of series in registers, through all of a stencil's rows. */
final class SimdSeriesLoops extends SeriesLoops {
    @Override
    public void combine(Stencil stencil, int sums, double[][] matrix, double[][] out, int at, int lanes) {
        for (int lane = 0; lane < lanes; lane += 4 * STEP) {
            for (int sum = 0; sum < sums; sum += 3) {
                combineThree(stencil, sum, Math.min(sums - 1, sum + 2), matrix, out, at, lane);
            }
        }
    }

    /**
     * The sums up to {@code last}, which is repeated if they are fewer. A loop for fewer would wait for its loads, and
     * gain little.
     */
    private static void combineThree(
            Stencil stencil, int sum, int last, double[][] matrix, double[][] out, int at, int lane) {
        int second = lane + STEP;
        int third = second + STEP;
        int fourth = third + STEP;
        int middle = Math.min(sum + 1, last);
        int[] rows = stencil.rows();
        double[] fa = stencil.factors()[sum];
        double[] fb = stencil.factors()[middle];
        double[] fc = stencil.factors()[last];
        double[] a = matrix[stencil.start() + sum];
        double[] b = matrix[stencil.start() + middle];
        double[] c = matrix[stencil.start() + last];
        DoubleVector a3 = fromArray(WIDEST, a, fourth);
        DoubleVector a2 = fromArray(WIDEST, a, third);
        DoubleVector a1 = fromArray(WIDEST, a, second);
        DoubleVector a0 = fromArray(WIDEST, a, lane);
        DoubleVector b3 = fromArray(WIDEST, b, fourth);
        DoubleVector b2 = fromArray(WIDEST, b, third);
        DoubleVector b1 = fromArray(WIDEST, b, second);
        DoubleVector b0 = fromArray(WIDEST, b, lane);
        DoubleVector c3 = fromArray(WIDEST, c, fourth);
        DoubleVector c2 = fromArray(WIDEST, c, third);
        DoubleVector c1 = fromArray(WIDEST, c, second);
        DoubleVector c0 = fromArray(WIDEST, c, lane);
        for (int i = 0; i < rows.length; i++) {
            double[] row = matrix[rows[i]];
            DoubleVector ga = broadcast(WIDEST, fa[i]);
            DoubleVector gb = broadcast(WIDEST, fb[i]);
            DoubleVector gc = broadcast(WIDEST, fc[i]);
            DoubleVector r3 = fromArray(WIDEST, row, fourth);
            DoubleVector r2 = fromArray(WIDEST, row, third);
            DoubleVector r1 = fromArray(WIDEST, row, second);
            DoubleVector r0 = fromArray(WIDEST, row, lane);
            a0 = r0.fma(ga, a0);
            b0 = r0.fma(gb, b0);
            c0 = r0.fma(gc, c0);
            a1 = r1.fma(ga, a1);
            b1 = r1.fma(gb, b1);
            c1 = r1.fma(gc, c1);
            a2 = r2.fma(ga, a2);
            b2 = r2.fma(gb, b2);
            c2 = r2.fma(gc, c2);
            a3 = r3.fma(ga, a3);
            b3 = r3.fma(gb, b3);
            c3 = r3.fma(gc, c3);
        }
        a = out[at + sum];
        b = out[at + middle];
        c = out[at + last];
        WIDEST_TYPE.cast(a0).intoArray(a, lane);
        WIDEST_TYPE.cast(a1).intoArray(a, second);
        WIDEST_TYPE.cast(a2).intoArray(a, third);
        WIDEST_TYPE.cast(a3).intoArray(a, fourth);
        WIDEST_TYPE.cast(b0).intoArray(b, lane);
        WIDEST_TYPE.cast(b1).intoArray(b, second);
        WIDEST_TYPE.cast(b2).intoArray(b, third);
        WIDEST_TYPE.cast(b3).intoArray(b, fourth);
        WIDEST_TYPE.cast(c0).intoArray(c, lane);
        WIDEST_TYPE.cast(c1).intoArray(c, second);
        WIDEST_TYPE.cast(c2).intoArray(c, third);
        WIDEST_TYPE.cast(c3).intoArray(c, fourth);
    }
}

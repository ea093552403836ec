package org.lowess4j.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.lowess4j.internal.simd.Species.UP_TO_FOUR;
import static org.lowess4j.internal.simd.Species.UP_TO_FOUR_TYPE;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import org.lowess4j.internal.backend.Piece;
import org.lowess4j.internal.backend.WeightedRows;

/** Running moments. The lanes are four consecutive powers of one row, since a running sum cannot be split by rows. */
final class SimdMoments {

    private static final double[] ODD_POWER = {0, 1, 0, 1};
    private static final double[] HIGH_POWER = {0, 0, 1, 1};

    private SimdMoments() {}

    static void addRunning(WeightedRows rows, int[] cuts, int steps, Piece piece, double[] table, int at, int stride) {
        for (int power = 0; power < piece.order; power += Piece.BAND) {
            addBand(
                    rows.x,
                    rows.y,
                    rows.weight,
                    piece.terms,
                    cuts,
                    steps,
                    power > 0,
                    table,
                    at + power,
                    stride,
                    piece.order);
        }
    }

    private static void addBand(
            double[] x,
            double[] y,
            double[] w,
            double[] terms,
            int[] cuts,
            int steps,
            boolean second,
            double[] table,
            int at,
            int stride,
            int order) {
        DoubleVector one = broadcast(UP_TO_FOUR, 1.0);
        VectorMask<Double> odd = fromArray(UP_TO_FOUR, ODD_POWER, 0).eq(one);
        VectorMask<Double> high = fromArray(UP_TO_FOUR, HIGH_POWER, 0).eq(one);
        DoubleVector w0 = zero(UP_TO_FOUR), w4 = w0, w8 = w0, y0 = w0, y4 = w0, y8 = w0;
        int direction = cuts[steps] < cuts[0] ? -1 : 1, step = 1;
        for (; step <= steps && cuts[step] == cuts[0]; step++) {
            at += stride;
        }
        int behind = Math.min(0, direction), next = step <= steps ? cuts[step] + behind : 0;
        // One loop over the rows, since JDK 17 allocates sums that nested loops carry.
        for (int i = cuts[0] + behind; step <= steps; ) {
            DoubleVector z =
                    broadcast(UP_TO_FOUR, x[i]).fma(broadcast(UP_TO_FOUR, terms[0]), broadcast(UP_TO_FOUR, terms[1]));
            DoubleVector square = z.mul(z), fourth = square.mul(square);
            DoubleVector z0 = one.blend(z, odd).mul(one.blend(square, high));
            if (second) {
                z0 = z0.mul(fourth).mul(fourth).mul(fourth);
            }
            DoubleVector z4 = fourth.mul(z0), z8 = z4.mul(fourth);
            DoubleVector weight = broadcast(UP_TO_FOUR, w[i]),
                    response = broadcast(UP_TO_FOUR, w[i] * (y[i] - terms[2]));
            w0 = weight.fma(z0, w0);
            w4 = weight.fma(z4, w4);
            w8 = weight.fma(z8, w8);
            y0 = response.fma(z0, y0);
            y4 = response.fma(z4, y4);
            y8 = response.fma(z8, y8);
            i += direction;
            while (i == next) {
                int yAt = at + order;
                UP_TO_FOUR_TYPE.cast(fromArray(UP_TO_FOUR, table, at).add(w0)).intoArray(table, at);
                UP_TO_FOUR_TYPE
                        .cast(fromArray(UP_TO_FOUR, table, at + 4).add(w4))
                        .intoArray(table, at + 4);
                UP_TO_FOUR_TYPE
                        .cast(fromArray(UP_TO_FOUR, table, at + 8).add(w8))
                        .intoArray(table, at + 8);
                UP_TO_FOUR_TYPE.cast(fromArray(UP_TO_FOUR, table, yAt).add(y0)).intoArray(table, yAt);
                UP_TO_FOUR_TYPE
                        .cast(fromArray(UP_TO_FOUR, table, yAt + 4).add(y4))
                        .intoArray(table, yAt + 4);
                UP_TO_FOUR_TYPE
                        .cast(fromArray(UP_TO_FOUR, table, yAt + 8).add(y8))
                        .intoArray(table, yAt + 8);
                at += stride;
                next = ++step <= steps ? cuts[step] + behind : Integer.MIN_VALUE;
            }
        }
    }
}

package org.lowess4j.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.lowess4j.internal.simd.Species.UP_TO_FOUR;
import static org.lowess4j.internal.simd.Species.UP_TO_FOUR_TYPE;

import jdk.incubator.vector.DoubleVector;
import org.lowess4j.internal.backend.Expansion;
import org.lowess4j.internal.backend.Frame;
import org.lowess4j.internal.backend.LocalSums;
import org.lowess4j.internal.backend.Terms;

/** The vector forms of ScalarSums' loops that write and read tables of moments. */
final class SimdTables {
    private SimdTables() {}

    /** A running sum cannot be split by rows, so the lanes are one row's two moments at two consecutive powers. */
    static void running(
            double[] x,
            double[] y,
            double[] w,
            int[] cuts,
            int steps,
            double[] lanes,
            int band,
            double[] table,
            int start,
            int stride) {
        DoubleVector scale = broadcast(UP_TO_FOUR, lanes[2]), shift = broadcast(UP_TO_FOUR, lanes[6]);
        DoubleVector timesX = fromArray(UP_TO_FOUR, lanes, 0), plusX = fromArray(UP_TO_FOUR, lanes, 4);
        DoubleVector timesY = fromArray(UP_TO_FOUR, lanes, 8), plusY = fromArray(UP_TO_FOUR, lanes, 12);
        DoubleVector m0 = zero(UP_TO_FOUR), m2 = m0, m4 = m0, m6 = m0, m8 = m0, m10 = m0;
        int direction = cuts[steps] < cuts[0] ? -1 : 1, behind = Math.min(0, direction);

        int step = 1, at = start + stride;
        for (; step <= steps && cuts[step] == cuts[0]; step++, at += stride) {
            System.arraycopy(table, start, table, at, 2 * Frame.BAND);
        }

        // One loop over the rows, since JDK 17 allocates sums that nested loops carry.
        for (int i = cuts[0] + behind, next = step <= steps ? cuts[step] + behind : 0; step <= steps; ) {
            DoubleVector row = broadcast(UP_TO_FOUR, x[i]), z = row.fma(scale, shift);
            DoubleVector square = z.mul(z), sixth = square.mul(square).mul(square);
            DoubleVector plain = broadcast(UP_TO_FOUR, y[i]).fma(timesY, plusY).mul(broadcast(UP_TO_FOUR, w[i]));
            DoubleVector p0 = row.fma(timesX, plusX)
                    .mul(band == 0 ? plain : sixth.mul(sixth).mul(plain));
            DoubleVector p2 = p0.mul(square), p4 = p2.mul(square), p6 = p4.mul(square), p8 = p6.mul(square);
            m0 = p0.add(m0);
            m2 = p2.add(m2);
            m4 = p4.add(m4);
            m6 = p6.add(m6);
            m8 = p8.add(m8);
            m10 = p8.mul(square).add(m10);
            i += direction;
            while (i == next) {
                UP_TO_FOUR_TYPE
                        .cast(fromArray(UP_TO_FOUR, table, start).add(m0))
                        .intoArray(table, at);
                UP_TO_FOUR_TYPE
                        .cast(fromArray(UP_TO_FOUR, table, start + 4).add(m2))
                        .intoArray(table, at + 4);
                UP_TO_FOUR_TYPE
                        .cast(fromArray(UP_TO_FOUR, table, start + 8).add(m4))
                        .intoArray(table, at + 8);
                UP_TO_FOUR_TYPE
                        .cast(fromArray(UP_TO_FOUR, table, start + 12).add(m6))
                        .intoArray(table, at + 12);
                UP_TO_FOUR_TYPE
                        .cast(fromArray(UP_TO_FOUR, table, start + 16).add(m8))
                        .intoArray(table, at + 16);
                UP_TO_FOUR_TYPE
                        .cast(fromArray(UP_TO_FOUR, table, start + 20).add(m10))
                        .intoArray(table, at + 20);
                next = ++step <= steps ? cuts[step] + behind : Integer.MIN_VALUE;
                at += stride;
            }
        }
    }

    /** Two vectors of targets, a and b, share the loads of the moments. */
    static void expand(Terms terms, Expansion from, int at, LocalSums sums, int lane, int turn) {
        int other = lane + UP_TO_FOUR.length();
        double[] factors = terms.factors(), moments = from.even();
        DoubleVector shiftA = fromArray(UP_TO_FOUR, from.shift(), lane),
                shiftB = fromArray(UP_TO_FOUR, from.shift(), other);
        DoubleVector leadA = broadcast(UP_TO_FOUR, 1.0), leadB = leadA, a = broadcast(UP_TO_FOUR, factors[0]), b = a;
        DoubleVector a0 = zero(UP_TO_FOUR),
                a1 = a0,
                a2 = a0,
                a3 = a0,
                a4 = a0,
                b0 = a0,
                b1 = a0,
                b2 = a0,
                b3 = a0,
                b4 = a0;
        for (int step = 1, term = 0, i = at; ; step++) {
            DoubleVector m4 = broadcast(UP_TO_FOUR, moments[i + 4]);
            a4 = m4.fma(a, a4);
            b4 = m4.fma(b, b4);
            DoubleVector m0 = broadcast(UP_TO_FOUR, moments[i]);
            a0 = m0.fma(a, a0);
            b0 = m0.fma(b, b0);
            DoubleVector m1 = broadcast(UP_TO_FOUR, moments[i + 1]);
            a1 = m1.fma(a, a1);
            b1 = m1.fma(b, b1);
            DoubleVector m2 = broadcast(UP_TO_FOUR, moments[i + 2]);
            a2 = m2.fma(a, a2);
            b2 = m2.fma(b, b2);
            DoubleVector m3 = broadcast(UP_TO_FOUR, moments[i + 3]);
            a3 = m3.fma(a, a3);
            b3 = m3.fma(b, b3);
            if (step == factors.length) {
                break;
            }
            DoubleVector factor = broadcast(UP_TO_FOUR, factors[step]);
            if (i > at) {
                i -= 2;
                a = shiftA.mul(factor).mul(a);
                b = shiftB.mul(factor).mul(b);
            } else {
                i = at + 2 * terms.highestPower(++term);
                moments = terms.isOdd(term) ? from.odd() : from.even();
                leadA = fromArray(UP_TO_FOUR, from.stretchPower(), lane).mul(leadA);
                leadB = fromArray(UP_TO_FOUR, from.stretchPower(), other).mul(leadB);
                a = factor.mul(leadA);
                b = factor.mul(leadB);
            }
        }
        UP_TO_FOUR_TYPE.cast(a0).intoArray(sums.ofTurn(turn, 0), lane);
        UP_TO_FOUR_TYPE.cast(b0).intoArray(sums.ofTurn(turn, 0), other);
        UP_TO_FOUR_TYPE.cast(a1).intoArray(sums.ofTurn(turn, 1), lane);
        UP_TO_FOUR_TYPE.cast(b1).intoArray(sums.ofTurn(turn, 1), other);
        UP_TO_FOUR_TYPE.cast(a2).intoArray(sums.ofTurn(turn, 2), lane);
        UP_TO_FOUR_TYPE.cast(b2).intoArray(sums.ofTurn(turn, 2), other);
        UP_TO_FOUR_TYPE.cast(a3).intoArray(sums.ofTurn(turn, 3), lane);
        UP_TO_FOUR_TYPE.cast(b3).intoArray(sums.ofTurn(turn, 3), other);
        UP_TO_FOUR_TYPE.cast(a4).intoArray(sums.ofTurn(turn, 4), lane);
        UP_TO_FOUR_TYPE.cast(b4).intoArray(sums.ofTurn(turn, 4), other);
    }
}

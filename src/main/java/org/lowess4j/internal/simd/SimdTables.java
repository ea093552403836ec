package org.lowess4j.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.lowess4j.internal.simd.Species.STEP;
import static org.lowess4j.internal.simd.Species.WIDEST;
import static org.lowess4j.internal.simd.Species.WIDEST_TYPE;

import jdk.incubator.vector.DoubleVector;
import org.lowess4j.internal.backend.Expansion;
import org.lowess4j.internal.backend.Frame;
import org.lowess4j.internal.backend.LocalSums;
import org.lowess4j.internal.backend.Terms;

/** The vector forms of ScalarSums' loops that write and read tables of moments. */
final class SimdTables {
    /** Which lanes take y, z and z² as a factor. */
    private static final double[] RESPONSE = {0, 1, 0, 1, 0, 1, 0, 1},
            ODD = {0, 0, 1, 1, 0, 0, 1, 1},
            UPPER = {0, 0, 0, 0, 1, 1, 1, 1};

    private SimdTables() {}

    /**
     * A running sum cannot be split by rows, so the lanes are one row's two moments at four powers. Vectors of four lanes need a
     * second set of sums for the upper two.
     */
    static void running(
            double[] x,
            double[] y,
            double[] w,
            int[] cuts,
            int steps,
            Frame frame,
            int band,
            double[] table,
            int start,
            int stride) {
        DoubleVector scale = broadcast(WIDEST, frame.scale()),
                shift = broadcast(WIDEST, -frame.origin() * frame.scale());
        DoubleVector timesY = fromArray(WIDEST, RESPONSE, 0),
                plusY = timesY.fma(-1, 1).sub(timesY.mul(frame.reference()));
        DoubleVector timesZ = fromArray(WIDEST, ODD, 0), plusZ = timesZ.fma(-1, 1);
        DoubleVector timesSquare = fromArray(WIDEST, UPPER, 0), plusSquare = timesSquare.fma(-1, 1);
        DoubleVector m0 = zero(WIDEST), m2 = m0, m4 = m0, m6 = m0, m8 = m0, m10 = m0;
        int direction = cuts[steps] < cuts[0] ? -1 : 1, behind = Math.min(0, direction);

        int step = 1, at = start + stride;
        for (; step <= steps && cuts[step] == cuts[0]; step++, at += stride) {
            System.arraycopy(table, start, table, at, 2 * Frame.BAND);
        }

        // One loop over the rows, since JDK 17 allocates sums that nested loops carry.
        for (int i = cuts[0] + behind, next = step <= steps ? cuts[step] + behind : 0; step <= steps; ) {
            DoubleVector z = broadcast(WIDEST, x[i]).fma(scale, shift),
                    square = z.mul(z),
                    fourth = square.mul(square),
                    eighth = fourth.mul(fourth);
            DoubleVector plain = broadcast(WIDEST, y[i]).fma(timesY, plusY).mul(broadcast(WIDEST, w[i]));
            DoubleVector lower = z.fma(timesZ, plusZ)
                    .mul(band == 0 ? plain : eighth.mul(fourth).mul(plain));
            DoubleVector first =
                    STEP == 4 ? lower : square.fma(timesSquare, plusSquare).mul(lower);
            m0 = first.add(m0);
            m4 = first.fma(fourth, m4);
            m8 = first.fma(eighth, m8);
            if (STEP == 4) {
                DoubleVector upper = lower.mul(square);
                m2 = upper.add(m2);
                m6 = upper.fma(fourth, m6);
                m10 = upper.fma(eighth, m10);
            }
            i += direction;
            while (i == next) {
                WIDEST_TYPE.cast(fromArray(WIDEST, table, start).add(m0)).intoArray(table, at);
                WIDEST_TYPE.cast(fromArray(WIDEST, table, start + 8).add(m4)).intoArray(table, at + 8);
                WIDEST_TYPE.cast(fromArray(WIDEST, table, start + 16).add(m8)).intoArray(table, at + 16);
                if (STEP == 4) {
                    WIDEST_TYPE
                            .cast(fromArray(WIDEST, table, start + 4).add(m2))
                            .intoArray(table, at + 4);
                    WIDEST_TYPE
                            .cast(fromArray(WIDEST, table, start + 12).add(m6))
                            .intoArray(table, at + 12);
                    WIDEST_TYPE
                            .cast(fromArray(WIDEST, table, start + 20).add(m10))
                            .intoArray(table, at + 20);
                }
                next = ++step <= steps ? cuts[step] + behind : Integer.MIN_VALUE;
                at += stride;
            }
        }
    }

    /** The power of the stretch is carried in memory, since JDK 17 allocates a vector that only one branch changes. */
    static void expand(Terms terms, Expansion from, int at, LocalSums sums, int lane, int turn) {
        double[] factors = terms.factors(), moments = from.even(), lead = sums.scratch(STEP);
        DoubleVector shift = fromArray(WIDEST, from.shift(), lane), factor = broadcast(WIDEST, factors[0]);
        DoubleVector w0 = zero(WIDEST), y0 = w0, w1 = w0, y1 = w0, w2 = w0;
        WIDEST_TYPE.cast(broadcast(WIDEST, 1.0)).intoArray(lead, 0);
        for (int step = 1, term = 0, i = at; ; step++) {
            w2 = broadcast(WIDEST, moments[i + 4]).fma(factor, w2);
            w0 = broadcast(WIDEST, moments[i]).fma(factor, w0);
            y0 = broadcast(WIDEST, moments[i + 1]).fma(factor, y0);
            w1 = broadcast(WIDEST, moments[i + 2]).fma(factor, w1);
            y1 = broadcast(WIDEST, moments[i + 3]).fma(factor, y1);
            if (step == factors.length) {
                break;
            }
            if (i > at) {
                i -= 2;
                factor = shift.mul(broadcast(WIDEST, factors[step])).mul(factor);
            } else {
                i = at + 2 * terms.highestPower(++term);
                moments = terms.isOdd(term) ? from.odd() : from.even();
                DoubleVector power =
                        fromArray(WIDEST, from.stretchPower(), lane).mul(fromArray(WIDEST, lead, 0));
                WIDEST_TYPE.cast(power).intoArray(lead, 0);
                factor = power.mul(broadcast(WIDEST, factors[step]));
            }
        }
        WIDEST_TYPE.cast(w0).intoArray(sums.ofTurn(turn, 0), lane);
        WIDEST_TYPE.cast(y0).intoArray(sums.ofTurn(turn, 1), lane);
        WIDEST_TYPE.cast(w1).intoArray(sums.ofTurn(turn, 2), lane);
        WIDEST_TYPE.cast(y1).intoArray(sums.ofTurn(turn, 3), lane);
        WIDEST_TYPE.cast(w2).intoArray(sums.ofTurn(turn, 4), lane);
    }
}

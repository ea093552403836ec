package org.lowess4j.internal.backend;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.lowess4j.internal.backend.SimdSpecies.STEP;
import static org.lowess4j.internal.backend.SimdSpecies.WIDEST;
import static org.lowess4j.internal.backend.SimdSpecies.WIDEST_TYPE;
import static org.lowess4j.internal.backend.SimdSpecies.ZEROS;

import jdk.incubator.vector.DoubleVector;

/** The vector forms of the loops that write and read moments. */
final class SimdMomentLoops extends MomentLoops {
    // Which lanes take y, z and z² as a factor.
    private static final double[] RESPONSE = {0, 1, 0, 1, 0, 1, 0, 1};
    private static final double[] ODD = {0, 0, 1, 1, 0, 0, 1, 1};
    private static final double[] UPPER = {0, 0, 0, 0, 1, 1, 1, 1};

    /** Narrow vectors go through the moments in twos, which halves the loads and the branches. */
    private static final boolean IN_TWOS = STEP < LocalSums.OVERRUN;

    private static final int EXPANDED_LANES = IN_TWOS ? 2 * STEP : STEP;

    /**
     * A running sum cannot be split by rows, so the lanes are one row's two moments at four powers. Vectors of four
     * lanes need a second set of sums for the upper two.
     */
    @Override
    public void run(
            SortedRows rows,
            int[] cuts,
            int steps,
            Coordinates about,
            int dozen,
            double[] entries,
            int entry,
            int stride) {
        if (STEP < 4) {
            super.run(rows, cuts, steps, about, dozen, entries, entry, stride);
            return;
        }
        int start = entry + 2 * Backend.DOZEN * dozen;
        int step = 1;
        int at = start + stride;
        for (; step <= steps && cuts[step] == cuts[0]; step++, at += stride) {
            System.arraycopy(entries, start, entries, at, 2 * Backend.DOZEN);
        }

        double[] x = rows.x();
        double[] y = rows.y();
        double[] w = rows.weight();
        DoubleVector scale = broadcast(WIDEST, about.scale());
        DoubleVector shift = broadcast(WIDEST, -about.origin() * about.scale());
        DoubleVector timesY = fromArray(WIDEST, RESPONSE, 0);
        DoubleVector plusY = timesY.fma(-1, 1).sub(timesY.mul(about.reference()));
        DoubleVector timesZ = fromArray(WIDEST, ODD, 0);
        DoubleVector plusZ = timesZ.fma(-1, 1);
        DoubleVector timesSquare = fromArray(WIDEST, UPPER, 0);
        DoubleVector plusSquare = timesSquare.fma(-1, 1);
        DoubleVector m0 = fromArray(WIDEST, ZEROS, 0);
        DoubleVector m2 = fromArray(WIDEST, ZEROS, 1);
        DoubleVector m4 = fromArray(WIDEST, ZEROS, 2);
        DoubleVector m6 = fromArray(WIDEST, ZEROS, 3);
        DoubleVector m8 = fromArray(WIDEST, ZEROS, 4);
        DoubleVector m10 = fromArray(WIDEST, ZEROS, 5);
        int direction = cuts[steps] < cuts[0] ? -1 : 1;
        int behind = Math.min(0, direction);

        // One loop over the rows, since JDK 17 allocates sums that nested loops carry.
        for (int i = cuts[0] + behind, next = step <= steps ? cuts[step] + behind : 0; step <= steps; ) {
            DoubleVector z = broadcast(WIDEST, x[i]).fma(scale, shift);
            DoubleVector square = z.mul(z);
            DoubleVector fourth = square.mul(square);
            DoubleVector eighth = fourth.mul(fourth);
            DoubleVector plain = broadcast(WIDEST, y[i]).fma(timesY, plusY).mul(broadcast(WIDEST, w[i]));
            DoubleVector lower = z.fma(timesZ, plusZ)
                    .mul(dozen == 0 ? plain : eighth.mul(fourth).mul(plain));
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
                WIDEST_TYPE.cast(fromArray(WIDEST, entries, start).add(m0)).intoArray(entries, at);
                WIDEST_TYPE.cast(fromArray(WIDEST, entries, start + 8).add(m4)).intoArray(entries, at + 8);
                WIDEST_TYPE.cast(fromArray(WIDEST, entries, start + 16).add(m8)).intoArray(entries, at + 16);
                if (STEP == 4) {
                    WIDEST_TYPE
                            .cast(fromArray(WIDEST, entries, start + 4).add(m2))
                            .intoArray(entries, at + 4);
                    WIDEST_TYPE
                            .cast(fromArray(WIDEST, entries, start + 12).add(m6))
                            .intoArray(entries, at + 12);
                    WIDEST_TYPE
                            .cast(fromArray(WIDEST, entries, start + 20).add(m10))
                            .intoArray(entries, at + 20);
                }
                next = ++step <= steps ? cuts[step] + behind : Integer.MIN_VALUE;
                at += stride;
            }
        }
    }

    @Override
    public void expand(Terms terms, double[] even, double[] odd, int at, LocalSums sums, int lane, int endLane) {
        for (; lane < endLane; lane += EXPANDED_LANES) {
            for (int turn = 0; turn < sums.turns(); turn++) {
                expandVector(terms, even, odd, at + 4 * turn, sums, lane, turn);
            }
        }
    }

    /** The power of the stretch is carried in memory, since JDK 17 allocates a vector that only one branch changes. */
    private static void expandVector(
            Terms terms, double[] even, double[] odd, int at, LocalSums sums, int lane, int turn) {
        double[] factors = terms.factors;
        double[] moments = even;
        double[] other = terms.isOdd(1) ? odd : even;
        double[] lead = sums.scratch;
        double[] shifts = sums.shift;
        double[] stretches = sums.stretchPower;
        double[][] out = sums.ofTurn(turn);
        int[] offsets = terms.offsets;
        int twin = EXPANDED_LANES - STEP;
        DoubleVector factor = broadcast(WIDEST, factors[0]);
        DoubleVector twinFactor = factor;
        DoubleVector w0 = zero(WIDEST);
        DoubleVector y0 = w0;
        DoubleVector w1 = w0;
        DoubleVector y1 = w0;
        DoubleVector w2 = w0;
        DoubleVector twinW0 = w0;
        DoubleVector twinY0 = w0;
        DoubleVector twinW1 = w0;
        DoubleVector twinY1 = w0;
        DoubleVector twinW2 = w0;
        WIDEST_TYPE.cast(broadcast(WIDEST, 1.0)).intoArray(lead, twin);
        WIDEST_TYPE.cast(broadcast(WIDEST, 1.0)).intoArray(lead, 0);
        for (int step = 1, i = at; ; step++) {
            DoubleVector moment = broadcast(WIDEST, moments[i + 4]);
            w2 = moment.fma(factor, w2);
            twinW2 = moment.fma(twinFactor, twinW2);
            moment = broadcast(WIDEST, moments[i]);
            w0 = moment.fma(factor, w0);
            twinW0 = moment.fma(twinFactor, twinW0);
            moment = broadcast(WIDEST, moments[i + 1]);
            y0 = moment.fma(factor, y0);
            twinY0 = moment.fma(twinFactor, twinY0);
            moment = broadcast(WIDEST, moments[i + 2]);
            w1 = moment.fma(factor, w1);
            twinW1 = moment.fma(twinFactor, twinW1);
            moment = broadcast(WIDEST, moments[i + 3]);
            y1 = moment.fma(factor, y1);
            twinY1 = moment.fma(twinFactor, twinY1);

            if (step == factors.length) {
                break;
            }
            DoubleVector constant = broadcast(WIDEST, factors[step]);
            if (i > at) {
                i -= 2;
                factor = fromArray(WIDEST, shifts, lane).mul(constant).mul(factor);
                twinFactor =
                        fromArray(WIDEST, shifts, lane + twin).mul(constant).mul(twinFactor);
            } else {
                i = at + offsets[step];
                moments = moments == even ? other : even;
                DoubleVector power = fromArray(WIDEST, stretches, lane).mul(fromArray(WIDEST, lead, 0));
                DoubleVector twinPower =
                        fromArray(WIDEST, stretches, lane + twin).mul(fromArray(WIDEST, lead, twin));
                WIDEST_TYPE.cast(power).intoArray(lead, 0);
                if (IN_TWOS) {
                    WIDEST_TYPE.cast(twinPower).intoArray(lead, twin);
                }
                factor = power.mul(constant);
                twinFactor = twinPower.mul(constant);
            }
        }
        WIDEST_TYPE.cast(w0).intoArray(out[0], lane);
        WIDEST_TYPE.cast(y0).intoArray(out[1], lane);
        WIDEST_TYPE.cast(w1).intoArray(out[2], lane);
        WIDEST_TYPE.cast(y1).intoArray(out[3], lane);
        WIDEST_TYPE.cast(w2).intoArray(out[4], lane);
        if (IN_TWOS) {
            WIDEST_TYPE.cast(twinW0).intoArray(out[0], lane + twin);
            WIDEST_TYPE.cast(twinY0).intoArray(out[1], lane + twin);
            WIDEST_TYPE.cast(twinW1).intoArray(out[2], lane + twin);
            WIDEST_TYPE.cast(twinY1).intoArray(out[3], lane + twin);
            WIDEST_TYPE.cast(twinW2).intoArray(out[4], lane + twin);
        }
    }

    @Override
    void convolve(double[] c, int evens, int odds, double[] even, double[] odd, int at, double[] out, int width) {
        for (int column = 0; column < width; column += STEP) {
            convolveVector(c, evens, odds, even, odd, at + column, out, column);
        }
    }

    private static void convolveVector(
            double[] c, int evens, int odds, double[] even, double[] odd, int at, double[] out, int column) {
        DoubleVector s0 = zero(WIDEST);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        double[] moments = even;
        for (int step = 0, i = at; step < evens + odds; step++, i += 2) {
            if (step == evens) {
                moments = odd;
                i = at;
            }
            DoubleVector moment = fromArray(WIDEST, moments, i);
            s3 = moment.fma(broadcast(WIDEST, c[4 * step + 3]), s3);
            s0 = moment.fma(broadcast(WIDEST, c[4 * step]), s0);
            s1 = moment.fma(broadcast(WIDEST, c[4 * step + 1]), s1);
            s2 = moment.fma(broadcast(WIDEST, c[4 * step + 2]), s2);
        }
        WIDEST_TYPE.cast(s3).intoArray(out, 3 * ROW + column);
        WIDEST_TYPE.cast(s0).intoArray(out, column);
        WIDEST_TYPE.cast(s1).intoArray(out, ROW + column);
        WIDEST_TYPE.cast(s2).intoArray(out, 2 * ROW + column);
    }

    @Override
    public void cubic(double[] c, double[] shift, double[] stretch, double[] out, int lane, int endLane) {
        int step = SimdSpecies.opaque(STEP);
        DoubleVector middleStretch = broadcast(WIDEST, stretch[(lane + endLane) >>> 1]);
        DoubleVector middle = broadcast(WIDEST, -shift[(lane + endLane) >>> 1]).mul(middleStretch);
        DoubleVector c0 = broadcast(WIDEST, c[0]);
        DoubleVector c1 = broadcast(WIDEST, c[1]);
        DoubleVector c2 = broadcast(WIDEST, c[2]);
        DoubleVector c3 = broadcast(WIDEST, c[3]);
        DoubleVector c4 = broadcast(WIDEST, c[4]);
        DoubleVector c5 = broadcast(WIDEST, c[5]);
        DoubleVector c6 = broadcast(WIDEST, c[6]);
        DoubleVector c7 = broadcast(WIDEST, c[7]);
        DoubleVector c8 = broadcast(WIDEST, c[8]);
        DoubleVector c9 = broadcast(WIDEST, c[9]);
        for (int i = lane; i < endLane; i += step) {
            DoubleVector own = fromArray(WIDEST, stretch, i);
            DoubleVector a = fromArray(WIDEST, shift, i).fma(own, middle);
            DoubleVector b = own.sub(middleStretch);
            DoubleVector constant = b.fma(b.fma(b.fma(c3, c2), c1), c0);
            DoubleVector linear = b.fma(b.fma(c6, c5), c4);
            WIDEST_TYPE
                    .cast(a.fma(a.fma(a.fma(c9, b.fma(c8, c7)), linear), constant))
                    .intoArray(out, i);
        }
    }
}

package org.lowess4j.internal.backend;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.LT;
import static org.lowess4j.internal.backend.SimdSpecies.STEP;
import static org.lowess4j.internal.backend.SimdSpecies.WIDEST;
import static org.lowess4j.internal.backend.SimdSpecies.WIDEST_TYPE;
import static org.lowess4j.internal.backend.SimdSpecies.ZEROS;

import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.support.Distances;

/**
 * Adds rows to a vector of targets. Each row is broadcast to all lanes, so no sum is reduced across lanes, and a row
 * outside a lane's window adds an exact zero there.
 */
final class SimdWindowLoops extends WindowLoops {

    static final double REACH = Distances.leastEqual(1);

    @Override
    public void addRows(SortedRows rows, LooseRows loose, LocalSums sums, int lane, int endLane) {
        // Lanes tell their rows by distance alone.
        if (sums.cutShort) {
            super.addRows(rows, loose, sums, lane, endLane);
            return;
        }
        for (; lane < endLane; lane += STEP) {
            int lastLane = Math.min(endLane, lane + STEP) - 1;
            int from = Math.max(loose.from, sums.from(lane));
            int to = Math.min(loose.to, sums.to(lastLane));
            for (int turn = 0; turn < sums.turns() && from < to; turn++) {
                sumParts(rows, loose, from, to, sums, lane, lastLane, turn);
                normalize(sums, lane, turn);
            }
        }
    }

    /** Leaves the five sums at the start of the scratch. */
    private static void sumParts(
            SortedRows rows, LooseRows loose, int from, int to, LocalSums sums, int lane, int lastLane, int turn) {
        double[] x = rows.x();
        double[] y = rows.y();
        double[] w = rows.weight();
        double[] scratch = sums.scratch;
        int exponent = sums.exponent;
        int power = sums.power;
        int center = loose.center;
        int gap = Math.max(from, Math.min(to, loose.leftEnd));
        int last = Math.max(from, Math.min(to, loose.rightStart));
        int middle = Math.max(Math.max(from, loose.middleStart), Math.min(center, sums.split(lane)));
        int secondGap = Math.min(Math.min(to, loose.middleEnd), Math.max(center, sums.split(lastLane)));
        int afterGap = middle >= secondGap ? last : middle;
        int start = from == gap ? afterGap : from;
        DoubleVector scale = fromArray(WIDEST, sums.scale, lane);
        DoubleVector minusTarget =
                fromArray(WIDEST, sums.target, lane).mul(scale).neg();
        DoubleVector h = fromArray(WIDEST, sums.bandwidth, lane).mul(scale);
        DoubleVector reach = h.mul(REACH);
        DoubleVector minusEdge = h.mul(h).neg().mul(exponent == 3 ? h : broadcast(WIDEST, 1.0));
        DoubleVector place = fromArray(WIDEST, sums.place, lane);
        DoubleVector reference = fromArray(WIDEST, sums.reference, lane);
        DoubleVector w0 = fromArray(WIDEST, ZEROS, 0);
        DoubleVector y0 = fromArray(WIDEST, ZEROS, 1);
        DoubleVector w1 = fromArray(WIDEST, ZEROS, 2);
        DoubleVector y1 = fromArray(WIDEST, ZEROS, 3);
        DoubleVector w2 = fromArray(WIDEST, ZEROS, 4);

        // One loop over all parts, since JDK 17 allocates sums that nested loops carry.
        for (int i = start; i < to; i = ++i == gap ? afterGap : i == secondGap ? last : i) {
            DoubleVector offset = broadcast(WIDEST, x[i]).fma(scale, minusTarget);
            DoubleVector distance = offset.abs();
            DoubleVector base = distance.fma(exponent == 3 ? offset.mul(offset) : distance, minusEdge);
            DoubleVector square = base.mul(base);
            DoubleVector cube = square.mul(base);
            DoubleVector kernel = power == 3
                    ? cube
                    : power == 1
                            ? base
                            : power == 2
                                    ? square
                                    : power == 4
                                            ? square.mul(square)
                                            : square.mul(square).mul(square);
            if (i >= middle && i < secondGap) {
                base = offset.mul(offset).fma(i < center ? offset.neg() : offset, minusEdge);
                square = base.mul(base);
                cube = square.mul(base);
                kernel = WIDEST_TYPE
                        .cast(kernel)
                        .sub(
                                power == 3
                                        ? cube
                                        : power == 1
                                                ? base
                                                : power == 2
                                                        ? square
                                                        : power == 4
                                                                ? square.mul(square)
                                                                : square.mul(square)
                                                                        .mul(square));
            }
            DoubleVector z = offset.add(place);
            DoubleVector plain = turn == 0 ? broadcast(WIDEST, w[i]) : z.mul(z).mul(broadcast(WIDEST, w[i]));
            DoubleVector weight = zero(WIDEST).blend(WIDEST_TYPE.cast(kernel).mul(plain), distance.compare(LT, reach));
            DoubleVector moment = z.mul(weight);
            DoubleVector response = broadcast(WIDEST, y[i]).sub(reference);
            w0 = weight.add(w0);
            w1 = moment.add(w1);
            w2 = moment.fma(z, w2);
            y0 = response.fma(weight, y0);
            y1 = response.fma(moment, y1);
        }

        WIDEST_TYPE.cast(w0).intoArray(scratch, 0);
        WIDEST_TYPE.cast(y0).intoArray(scratch, STEP);
        WIDEST_TYPE.cast(w1).intoArray(scratch, 2 * STEP);
        WIDEST_TYPE.cast(y1).intoArray(scratch, 3 * STEP);
        WIDEST_TYPE.cast(w2).intoArray(scratch, 4 * STEP);
    }

    /** Apart from the row loop, whose sums C2 otherwise keeps on the stack. */
    private static void normalize(LocalSums sums, int lane, int turn) {
        int exponent = sums.exponent;
        int power = sums.power;
        int step = SimdSpecies.opaque(1);
        double[][] out = sums.ofTurn(turn);
        DoubleVector h = fromArray(WIDEST, sums.bandwidth, lane).mul(fromArray(WIDEST, sums.scale, lane));
        DoubleVector one = broadcast(WIDEST, 1.0);
        DoubleVector minusEdge = h.mul(h).neg().mul(exponent == 3 ? h : one);
        DoubleVector square = minusEdge.mul(minusEdge);
        DoubleVector even = WIDEST_TYPE.cast(
                power == 1
                        ? one
                        : power < 4
                                ? square
                                : power == 4
                                        ? square.mul(square)
                                        : square.mul(square).mul(square));
        DoubleVector factor = one.div(even.mul(power % 2 == 1 ? minusEdge : one));
        for (int sum = 0; sum < 5; sum += step) {
            WIDEST_TYPE
                    .cast(factor.fma(fromArray(WIDEST, sums.scratch, sum * STEP), fromArray(WIDEST, out[sum], lane)))
                    .intoArray(out[sum], lane);
        }
    }

    @Override
    public void filter(double[] taps, int radius, double sign, double[] y, int from, int to, double[] out, int at) {
        for (; to - from >= STEP; from += STEP, at += STEP) {
            filterVector(taps, radius, sign, y, from, out, at);
        }
        super.filter(taps, radius, sign, y, from, to, out, at);
    }

    private static void filterVector(
            double[] taps, int radius, double sign, double[] y, int row, double[] out, int at) {
        DoubleVector own = fromArray(WIDEST, y, row);
        DoubleVector signs = broadcast(WIDEST, sign);
        DoubleVector sum = zero(WIDEST);
        for (int k = radius; k > 0; k--) {
            sum = fromArray(WIDEST, y, row - k)
                    .sub(own)
                    .fma(signs, fromArray(WIDEST, y, row + k).sub(own))
                    .fma(broadcast(WIDEST, taps[k]), sum);
        }
        WIDEST_TYPE.cast(sum).intoArray(out, at);
    }

    @Override
    public boolean fitLines(
            SortedRows rows, DirectLine line, LineRun run, double[] values, double @Nullable [] slopes, int at) {
        return (run.count < STEP || run.cutShort)
                ? super.fitLines(rows, line, run, values, slopes, at)
                : SimdDirectLines.fit(rows, line, run, values, slopes, at);
    }

    @Override
    public boolean solveLines(LocalSums sums, Lines lines) {
        for (int lane = 0, step = SimdSpecies.opaque(STEP); lane < sums.count(); lane += step) {
            SimdLineSolve.solve(lines.sums, lane);
        }
        return finishLines(sums, lines);
    }

    private static boolean finishLines(LocalSums sums, Lines lines) {
        int step = SimdSpecies.opaque(STEP);
        LineSums given = lines.sums;
        DoubleVector one = broadcast(WIDEST, 1.0);
        DoubleVector error = broadcast(WIDEST, lines.error);
        DoubleVector roundoff = broadcast(WIDEST, lines.roundoff);
        DoubleVector radius = broadcast(WIDEST, lines.radius);
        DoubleVector base = broadcast(WIDEST, lines.base);
        DoubleVector leastWeight = broadcast(WIDEST, lines.leastWeight);
        DoubleVector perGain = broadcast(WIDEST, lines.perGain);
        boolean all = true;
        for (int i = 0, count = sums.count(); i < count; i += step) {
            DoubleVector s0 = fromArray(WIDEST, given.s0, i);
            DoubleVector slope = fromArray(WIDEST, given.slope, i);
            DoubleVector perWeight = one.div(s0);
            DoubleVector mean = fromArray(WIDEST, given.s1, i).mul(perWeight);
            DoubleVector lever = fromArray(WIDEST, sums.place, i).sub(mean);
            DoubleVector meanY = fromArray(WIDEST, given.t0, i).mul(perWeight);
            DoubleVector fitted = fromArray(WIDEST, sums.reference, i).add(slope.fma(lever, meanY));
            WIDEST_TYPE.cast(fitted).intoArray(lines.value, i);
            WIDEST_TYPE
                    .cast(slope.fma(fromArray(WIDEST, sums.scale, i), zero(WIDEST)))
                    .intoArray(lines.slope, i);

            DoubleVector size = perWeight.abs();
            DoubleVector precision =
                    s0.mul(fromArray(WIDEST, given.perDeterminant, i)).mul(s0).abs();
            DoubleVector reach = mean.abs().add(radius);
            DoubleVector arm = lever.abs().mul(precision);
            DoubleVector spread = reach.mul(reach).mul(precision).fma(broadcast(WIDEST, Lines.PER_SPREAD), base);
            DoubleVector large = s0.fma(fromArray(WIDEST, given.s2, i), fitted);
            DoubleVector others = lever.abs().mul(arm).fma(perGain, size.fma(leastWeight, large.sub(large)));
            DoubleVector share =
                    size.fma(error, roundoff).mul(arm.fma(reach, one)).fma(spread, others);
            WIDEST_TYPE.cast(share).intoArray(lines.errorShare, i);
            all &= share.lt(one).allTrue();
        }
        return all;
    }
}

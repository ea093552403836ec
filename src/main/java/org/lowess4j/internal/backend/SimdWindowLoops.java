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
    public void addRows(Series rows, int[] runs, LocalSums sums, int lane, int endLane) {
        // Lanes tell their rows by distance alone.
        if (sums.cutShort) {
            super.addRows(rows, runs, sums, lane, endLane);
            return;
        }
        for (; lane < endLane; lane += STEP) {
            int lastLane = Math.min(endLane, lane + STEP) - 1;
            int from = Math.max(runs[0], sums.from(lane)), to = Math.min(runs[5], sums.to(lastLane));
            for (int turn = 0; turn < sums.turns() && from < to; turn++) {
                sumRuns(rows, runs, from, to, sums, lane, lastLane, turn);
                normalize(sums, lane, turn);
            }
        }
    }

    /** Leaves the five sums at the start of the scratch. */
    private static void sumRuns(
            Series rows, int[] runs, int from, int to, LocalSums sums, int lane, int lastLane, int turn) {
        double[] x = rows.x(), y = rows.y(), w = rows.weight(), scratch = sums.scratch;
        int exponent = sums.exponent, power = sums.power, center = runs[6];
        int gap = Math.max(from, Math.min(to, runs[1])), last = Math.max(from, Math.min(to, runs[4]));
        int middle = Math.max(Math.max(from, runs[2]), Math.min(center, sums.split(lane)));
        int secondGap = Math.min(Math.min(to, runs[3]), Math.max(center, sums.split(lastLane)));
        int afterGap = middle >= secondGap ? last : middle, start = from == gap ? afterGap : from;
        DoubleVector scale = fromArray(WIDEST, sums.scale, lane);
        DoubleVector minusTarget =
                fromArray(WIDEST, sums.target, lane).mul(scale).neg();
        DoubleVector h = fromArray(WIDEST, sums.bandwidth, lane).mul(scale), reach = h.mul(REACH);
        DoubleVector minusEdge = h.mul(h).neg().mul(exponent == 3 ? h : broadcast(WIDEST, 1.0));
        DoubleVector place = fromArray(WIDEST, sums.place, lane), reference = fromArray(WIDEST, sums.reference, lane);
        DoubleVector w0 = fromArray(WIDEST, ZEROS, 0),
                y0 = fromArray(WIDEST, ZEROS, 1),
                w1 = fromArray(WIDEST, ZEROS, 2);
        DoubleVector y1 = fromArray(WIDEST, ZEROS, 3), w2 = fromArray(WIDEST, ZEROS, 4);

        // One loop over all runs, since JDK 17 allocates sums that nested loops carry.
        for (int i = start; i < to; i = ++i == gap ? afterGap : i == secondGap ? last : i) {
            DoubleVector offset = broadcast(WIDEST, x[i]).fma(scale, minusTarget), distance = offset.abs();
            DoubleVector base = distance.fma(exponent == 3 ? offset.mul(offset) : distance, minusEdge);
            DoubleVector square = base.mul(base), cube = square.mul(base);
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
            DoubleVector moment = z.mul(weight),
                    response = broadcast(WIDEST, y[i]).sub(reference);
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
        int exponent = sums.exponent, power = sums.power, step = SimdSpecies.opaque(1);
        double[][] out = sums.ofTurn(turn);
        DoubleVector h = fromArray(WIDEST, sums.bandwidth, lane).mul(fromArray(WIDEST, sums.scale, lane)),
                one = broadcast(WIDEST, 1.0);
        DoubleVector minusEdge = h.mul(h).neg().mul(exponent == 3 ? h : one), square = minusEdge.mul(minusEdge);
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
        DoubleVector own = fromArray(WIDEST, y, row), signs = broadcast(WIDEST, sign), sum = zero(WIDEST);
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
            Series rows, DirectLine line, LineRun run, double[] values, double @Nullable [] slopes, int at) {
        return (run.count < STEP || run.cutShort)
                ? super.fitLines(rows, line, run, values, slopes, at)
                : SimdDirectLines.fit(rows, line, run, values, slopes, at);
    }

    @Override
    public boolean solveLines(LocalSums sums, Lines lines) {
        int step = SimdSpecies.opaque(STEP), count = sums.count();
        double[] w0 = sums.weights(0), w1 = sums.weights(1), w2 = sums.weights(2);
        double[] y0 = sums.responses(0), y1 = sums.responses(1);
        double[] value = lines.value, slope = lines.slope, errorShare = lines.errorShare;
        double[] places = sums.place, scales = sums.scale, references = sums.reference;
        DoubleVector one = broadcast(WIDEST, 1.0), penaltyRoot = broadcast(WIDEST, lines.penaltyRoot);
        DoubleVector error = broadcast(WIDEST, lines.error), roundoff = broadcast(WIDEST, lines.roundoff);
        DoubleVector radius = broadcast(WIDEST, lines.radius), base = broadcast(WIDEST, lines.base);
        DoubleVector leastWeight = broadcast(WIDEST, lines.leastWeight), perGain = broadcast(WIDEST, lines.perGain);
        boolean all = true;
        for (int i = 0; i < count; i += step) {
            DoubleVector scale = fromArray(WIDEST, scales, i), root = scale.mul(penaltyRoot);
            DoubleVector per = one.div(fromArray(WIDEST, w0, i)),
                    mean = fromArray(WIDEST, w1, i).mul(per);
            DoubleVector meanY = fromArray(WIDEST, y0, i).mul(per),
                    lever = fromArray(WIDEST, places, i).sub(mean);
            DoubleVector precision =
                    one.div(root.fma(root, fromArray(WIDEST, w2, i)).mul(per).sub(mean.mul(mean)));
            DoubleVector rise =
                    fromArray(WIDEST, y1, i).mul(per).sub(mean.mul(meanY)).mul(precision);
            DoubleVector fitted = fromArray(WIDEST, references, i).add(rise.fma(lever, meanY));
            WIDEST_TYPE.cast(fitted).intoArray(value, i);
            WIDEST_TYPE.cast(rise.fma(scale, zero(WIDEST))).intoArray(slope, i);

            DoubleVector size = per.abs(), p = precision.abs(), w = mean.abs().add(radius);
            DoubleVector arm = lever.abs().mul(p),
                    spread = w.mul(w).mul(p).fma(broadcast(WIDEST, Lines.PER_SPREAD), base);
            DoubleVector others = lever.abs().mul(arm).fma(perGain, size.fma(leastWeight, fitted.sub(fitted)));
            DoubleVector bound = size.fma(error, roundoff).mul(arm.fma(w, one)).fma(spread, others);
            WIDEST_TYPE.cast(bound).intoArray(errorShare, i);
            all &= bound.lt(one).allTrue();
        }
        return all;
    }
}

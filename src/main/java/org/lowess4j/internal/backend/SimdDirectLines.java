package org.lowess4j.internal.backend;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.LT;
import static org.lowess4j.internal.backend.SimdSpecies.STEP;
import static org.lowess4j.internal.backend.SimdSpecies.WIDEST;
import static org.lowess4j.internal.backend.SimdSpecies.WIDEST_TYPE;
import static org.lowess4j.internal.backend.SimdSpecies.ZEROS;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;

/** {@link DirectLine} for a vector of targets. Each row is broadcast to all lanes, and adds an exact zero outside a lane's window. */
final class SimdDirectLines {
    private SimdDirectLines() {}

    /** For a run that fills a vector. The last one overlaps the one before it. */
    static boolean fit(Series rows, DirectLine line, LineRun run, double[] values, double @Nullable [] slopes, int at) {
        boolean all = true;
        for (int next = 0; next < run.count; next += STEP) {
            int lane = Math.min(next, run.count - STEP), j = run.first + lane;
            int from = run.from[j], to = run.to[j + STEP - 1];
            // Lanes must overlap, or they spend their time on each other's rows.
            if (to - from > STEP * (run.to[j] - from + 2)) {
                all &= WindowLoops.fitEach(rows, line, run, lane, lane + STEP, values, slopes, at);
                continue;
            }
            sum(rows, from, to, line, run, lane);
            boolean solved = solve(line, run, lane, values, slopes, at + lane);
            // Another lane's row may have overflowed, so the plain loop has the last word.
            for (int i = lane; !solved && i < lane + STEP; i++) {
                all &= Double.isFinite(values[at + i])
                        || WindowLoops.fitEach(rows, line, run, i, i + 1, values, slopes, at);
            }
        }
        return all;
    }

    /** Leaves the five sums in the run's scratch. */
    private static void sum(Series rows, int from, int to, DirectLine line, LineRun run, int lane) {
        double[] x = rows.x(), y = rows.y(), w = rows.weight(), sums = run.sums;
        int exponent = line.exponent, power = line.power, step = SimdSpecies.opaque(1);
        DoubleVector scale = fromArray(WIDEST, run.scale, lane), reference = fromArray(WIDEST, run.reference, lane);
        DoubleVector minusTarget =
                fromArray(WIDEST, run.target, run.first + lane).mul(scale).neg();
        DoubleVector h = fromArray(WIDEST, run.bandwidth, run.first + lane).mul(scale),
                reach = h.mul(SimdWindowLoops.REACH);
        DoubleVector minusEdge = h.mul(h).neg().mul(exponent == 3 ? h : broadcast(WIDEST, 1.0));
        DoubleVector s0 = fromArray(WIDEST, ZEROS, 0),
                s1 = fromArray(WIDEST, ZEROS, 1),
                s2 = fromArray(WIDEST, ZEROS, 2);
        DoubleVector t0 = fromArray(WIDEST, ZEROS, 3), t1 = fromArray(WIDEST, ZEROS, 4);
        for (int i = from; i < to; i += step) {
            DoubleVector z = broadcast(WIDEST, x[i]).fma(scale, minusTarget), distance = z.abs();
            DoubleVector base = distance.fma(exponent == 3 ? z.mul(z) : distance, minusEdge);
            DoubleVector last = base.mul(broadcast(WIDEST, w[i]));
            DoubleVector kernel = power == 3 ? base.mul(base).mul(last) : power == 2 ? base.mul(last) : last;
            DoubleVector weight = zero(WIDEST).blend(kernel, distance.compare(LT, reach));
            DoubleVector moment = z.mul(weight),
                    response = broadcast(WIDEST, y[i]).sub(reference);
            s0 = weight.add(s0);
            s1 = moment.add(s1);
            s2 = moment.fma(z, s2);
            t0 = response.fma(weight, t0);
            t1 = response.fma(moment, t1);
        }
        WIDEST_TYPE.cast(s0).intoArray(sums, 0);
        WIDEST_TYPE.cast(s1).intoArray(sums, STEP);
        WIDEST_TYPE.cast(s2).intoArray(sums, 2 * STEP);
        WIDEST_TYPE.cast(t0).intoArray(sums, 3 * STEP);
        WIDEST_TYPE.cast(t1).intoArray(sums, 4 * STEP);
    }

    /** If it returns false, some lane may be refused. */
    private static boolean solve(
            DirectLine line, LineRun run, int lane, double[] values, double @Nullable [] slopes, int at) {
        double[] sums = run.sums;
        if (line.isMean || line.penaltyRoot != 0) {
            adjust(line, run, lane);
        }
        DoubleVector s0 = fromArray(WIDEST, sums, 0),
                s1 = fromArray(WIDEST, sums, STEP),
                s2 = fromArray(WIDEST, sums, 2 * STEP);
        DoubleVector t0 = fromArray(WIDEST, sums, 3 * STEP), t1 = fromArray(WIDEST, sums, 4 * STEP);
        DoubleVector product = s0.mul(s2), determinant = product.sub(s1.mul(s1));
        DoubleVector per = broadcast(WIDEST, 1.0).div(determinant), tilt = s1.mul(per);
        DoubleVector value =
                fromArray(WIDEST, run.reference, lane).add(s2.mul(per).mul(t0).sub(tilt.mul(t1)));
        if (slopes != null) {
            DoubleVector rise = s0.mul(per).mul(t1).sub(tilt.mul(t0));
            WIDEST_TYPE
                    .cast(rise.fma(fromArray(WIDEST, run.scale, lane), zero(WIDEST)))
                    .intoArray(slopes, at);
        }
        DoubleVector refused = broadcast(WIDEST, Double.NaN);
        DoubleVector steady = refused.blend(value, product.lt(determinant.mul(line.mostGain)));
        DoubleVector least = broadcast(WIDEST, line.leastWeight);
        DoubleVector heavy = refused.blend(steady, least.lt(s0.abs()).and(least.lt(s2.abs())));
        WIDEST_TYPE.cast(heavy).intoArray(values, at);
        return heavy.abs().lt(Double.POSITIVE_INFINITY).allTrue();
    }

    /** Turns the sums of a line into those of a mean, or adds the ridge. */
    private static void adjust(DirectLine line, LineRun run, int lane) {
        double[] sums = run.sums;
        for (int i = 0; i < STEP; i++) {
            double bandwidth = run.bandwidth[run.first + lane + i];
            sums[2 * STEP + i] =
                    line.isMean ? sums[i] : line.penalized(sums[2 * STEP + i], bandwidth, run.scale[lane + i]);
        }
        if (line.isMean) {
            Arrays.fill(sums, STEP, 2 * STEP, 0);
            Arrays.fill(sums, 4 * STEP, 5 * STEP, 0);
        }
    }
}

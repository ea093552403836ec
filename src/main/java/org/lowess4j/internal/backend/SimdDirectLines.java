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

/**
 * {@link DirectLine} for a vector of targets. Each row is broadcast to all lanes, and adds an exact zero outside a
 * lane's window.
 */
final class SimdDirectLines {
    private SimdDirectLines() {}

    /** For a run that fills a vector. The last one overlaps the one before it. */
    static boolean fit(
            SortedRows rows, DirectLine line, LineRun run, double[] values, double @Nullable [] slopes, int at) {
        boolean all = true;
        for (int next = 0; next < run.count; next += STEP) {
            int lane = Math.min(next, run.count - STEP);
            int j = run.first + lane;
            int from = run.from[j];
            int to = run.to[j + STEP - 1];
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

    /** Leaves the five sums in the run's lines. */
    private static void sum(SortedRows rows, int from, int to, DirectLine line, LineRun run, int lane) {
        double[] x = rows.x();
        double[] y = rows.y();
        double[] w = rows.weight();
        int exponent = line.exponent;
        int power = line.power;
        int step = SimdSpecies.opaque(1);
        DoubleVector scale = fromArray(WIDEST, run.scale, lane);
        DoubleVector reference = fromArray(WIDEST, run.reference, lane);
        DoubleVector minusTarget =
                fromArray(WIDEST, run.targets, run.first + lane).mul(scale).neg();
        DoubleVector h = fromArray(WIDEST, run.bandwidths, run.first + lane).mul(scale);
        DoubleVector reach = h.mul(SimdWindowLoops.REACH);
        DoubleVector minusEdge = h.mul(h).neg().mul(exponent == 3 ? h : broadcast(WIDEST, 1.0));
        DoubleVector s0 = fromArray(WIDEST, ZEROS, 0);
        DoubleVector s1 = fromArray(WIDEST, ZEROS, 1);
        DoubleVector s2 = fromArray(WIDEST, ZEROS, 2);
        DoubleVector t0 = fromArray(WIDEST, ZEROS, 3);
        DoubleVector t1 = fromArray(WIDEST, ZEROS, 4);
        for (int i = from; i < to; i += step) {
            DoubleVector z = broadcast(WIDEST, x[i]).fma(scale, minusTarget);
            DoubleVector distance = z.abs();
            DoubleVector base = distance.fma(exponent == 3 ? z.mul(z) : distance, minusEdge);
            DoubleVector last = base.mul(broadcast(WIDEST, w[i]));
            DoubleVector kernel = power == 3 ? base.mul(base).mul(last) : power == 2 ? base.mul(last) : last;
            DoubleVector weight = zero(WIDEST).blend(kernel, distance.compare(LT, reach));
            DoubleVector moment = z.mul(weight);
            DoubleVector response = broadcast(WIDEST, y[i]).sub(reference);
            s0 = weight.add(s0);
            s1 = moment.add(s1);
            s2 = moment.fma(z, s2);
            t0 = response.fma(weight, t0);
            t1 = response.fma(moment, t1);
        }
        WIDEST_TYPE.cast(s0).intoArray(run.lines.s0, 0);
        WIDEST_TYPE.cast(s1).intoArray(run.lines.s1, 0);
        WIDEST_TYPE.cast(s2).intoArray(run.lines.s2, 0);
        WIDEST_TYPE.cast(t0).intoArray(run.lines.t0, 0);
        WIDEST_TYPE.cast(t1).intoArray(run.lines.t1, 0);
    }

    /** If it returns false, some lane may be refused. */
    private static boolean solve(
            DirectLine line, LineRun run, int lane, double[] values, double @Nullable [] slopes, int at) {
        LineSums lines = run.lines;
        if (line.isMean || line.penaltyRoot != 0) {
            adjust(line, run, lane);
        }
        SimdLineSolve.solve(lines, 0);
        if (slopes != null) {
            DoubleVector scale = fromArray(WIDEST, run.scale, lane);
            WIDEST_TYPE
                    .cast(fromArray(WIDEST, lines.slope, 0).fma(scale, zero(WIDEST)))
                    .intoArray(slopes, at);
        }
        DoubleVector s0 = fromArray(WIDEST, lines.s0, 0);
        DoubleVector s2 = fromArray(WIDEST, lines.s2, 0);
        DoubleVector gain = s0.mul(s2).mul(fromArray(WIDEST, lines.perDeterminant, 0));
        DoubleVector value = fromArray(WIDEST, run.reference, lane).add(fromArray(WIDEST, lines.intercept, 0));
        DoubleVector refused = broadcast(WIDEST, Double.NaN);
        DoubleVector steady = refused.blend(value, zero(WIDEST).lt(gain).and(gain.lt(line.mostGain)));
        DoubleVector least = broadcast(WIDEST, line.leastWeight);
        DoubleVector heavy = refused.blend(steady, least.lt(s0.abs()).and(least.lt(s2.abs())));
        WIDEST_TYPE.cast(heavy).intoArray(values, at);
        return heavy.abs().lt(Double.POSITIVE_INFINITY).allTrue();
    }

    /** Turns the sums of a line into those of a mean, or adds the ridge. */
    private static void adjust(DirectLine line, LineRun run, int lane) {
        LineSums lines = run.lines;
        for (int i = 0; i < STEP; i++) {
            double bandwidth = run.bandwidths[run.first + lane + i];
            lines.s2[i] = line.isMean ? lines.s0[i] : line.penalized(lines.s2[i], bandwidth, run.scale[lane + i]);
        }
        if (line.isMean) {
            Arrays.fill(lines.s1, 0);
            Arrays.fill(lines.t1, 0);
        }
    }
}

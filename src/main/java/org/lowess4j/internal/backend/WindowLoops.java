package org.lowess4j.internal.backend;

import static org.lowess4j.internal.support.Arithmetic.fma;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.support.Kernels;

/** The loops over neighboring targets of one predictor, a target to a lane. */
public class WindowLoops {
    /**
     * Adds sorted rows to the sums of those lanes in [lane, endLane) whose windows hold them. The windows rise with the
     * lane.
     */
    public void addRows(SortedRows rows, LooseRows loose, LocalSums sums, int lane, int endLane) {
        for (; lane < endLane; lane++) {
            for (int turn = 0; turn < sums.turns(); turn++) {
                addToLane(rows, loose, sums, lane, turn);
            }
        }
    }

    /** Weighs by (|offset|^exponent − h^exponent)^power, and normalizes at the end. */
    private static void addToLane(SortedRows rows, LooseRows loose, LocalSums sums, int lane, int turn) {
        double[] x = rows.x();
        double[] y = rows.y();
        double[] w = rows.weight();
        int exponent = sums.exponent;
        int power = sums.power;
        int from = Math.max(loose.from, sums.from(lane));
        int to = Math.min(loose.to, sums.to(lane));

        double scale = sums.scale[lane];
        double minusTarget = -sums.target[lane] * scale;
        double place = sums.place[lane];
        double reference = sums.reference[lane];
        double h = sums.bandwidth[lane] * scale;
        double minusEdge = -Kernels.upToCube(h, exponent);
        // The default gets one test in place of five, which C2 then takes out of the loop.
        boolean usual = exponent == 3 && power == 3 && turn == 0;
        double w0 = 0;
        double y0 = 0;
        double w1 = 0;
        double y1 = 0;
        double w2 = 0;
        for (int part = LooseRows.LEFT; part <= LooseRows.RIGHT; part++) {
            int start = Math.max(from, loose.start(part));
            int end = Math.min(to, loose.end(part));
            if (part == LooseRows.MIDDLE) {
                start = Math.max(start, Math.min(loose.center, sums.split(lane)));
                end = Math.min(end, Math.max(loose.center, sums.split(lane)));
            }
            for (int i = start; i < end; i++) {
                double offset = fma(x[i], scale, minusTarget);
                double distance = Math.abs(offset);
                double z = offset + place;
                double weight;
                if (usual) {
                    double base = fma(offset * offset, distance, minusEdge);
                    double kernel = base * base * base;
                    if (part == LooseRows.MIDDLE) {
                        base = fma(offset * offset, -distance, minusEdge);
                        kernel -= base * base * base;
                    }
                    weight = kernel * w[i];
                } else {
                    double kernel = kernel(sums, offset, distance, minusEdge);
                    kernel -= part == LooseRows.MIDDLE ? kernel(sums, offset, -distance, minusEdge) : 0;
                    weight = kernel * (turn == 0 ? w[i] : z * z * w[i]);
                }
                double moment = weight * z;
                double response = y[i] - reference;
                w0 += weight;
                w1 += moment;
                w2 = fma(moment, z, w2);
                y0 = fma(weight, response, y0);
                y1 = fma(moment, response, y1);
            }
        }
        sums.add(turn, lane, 1 / Kernels.raise(minusEdge, power), w0, y0, w1, y1, w2);
    }

    private static double kernel(LocalSums sums, double offset, double distance, double minusEdge) {
        return Kernels.raise(fma(sums.exponent == 3 ? offset * offset : distance, distance, minusEdge), sums.power);
    }

    /**
     * For each of the rows [from, to), sets {@code out} to Σ taps[k]·(after + sign·before) over k from {@code radius}
     * down to 1. Those are how far y is from its own value k rows later, and k rows earlier.
     */
    public void filter(double[] taps, int radius, double sign, double[] y, int from, int to, double[] out, int at) {
        for (int row = from; row < to; row++) {
            double own = y[row];
            double sum = 0;
            for (int k = radius; k != 0; k--) {
                sum = fma(fma(y[row - k] - own, sign, y[row + k] - own), taps[k], sum);
            }
            out[at + row - from] = sum;
        }
    }

    /** Writes the run's values and slopes from an index on. If it returns true, none is refused. */
    public boolean fitLines(
            SortedRows rows, DirectLine line, LineRun run, double[] values, double @Nullable [] slopes, int at) {
        return fitEach(rows, line, run, 0, run.count, values, slopes, at);
    }

    static boolean fitEach(
            SortedRows rows,
            DirectLine line,
            LineRun run,
            int lane,
            int endLane,
            double[] values,
            double @Nullable [] slopes,
            int at) {
        double[] x = rows.x();
        double[] y = rows.y();
        double[] w = rows.weight();
        double[] targets = run.targets;
        double[] bandwidths = run.bandwidths;
        double[] scales = run.scale;
        double[] references = run.reference;
        int[] from = run.from;
        int[] to = run.to;
        boolean all = true;
        for (int j = run.first + lane; lane < endLane; lane++, j++) {
            double value = line.fit(
                    x,
                    y,
                    w,
                    from[j],
                    to[j],
                    targets[j],
                    bandwidths[j],
                    scales[lane],
                    references[lane],
                    slopes,
                    at + lane);
            values[at + lane] = value;
            all &= Double.isFinite(value);
        }
        return all;
    }

    /**
     * Fits a line in each lane, from the sums that {@code lines} has loaded. If it returns true, every error share is
     * below 1.
     */
    public boolean solveLines(LocalSums sums, Lines lines) {
        LineSums given = lines.sums;
        boolean all = true;
        for (int i = 0, count = sums.count(); i < count; i++) {
            double s0 = given.s0[i];
            double s1 = given.s1[i];
            double s2 = given.s2[i];
            double per = LineSolve.perDeterminant(s0, s1, s2);
            double slope = LineSolve.slope(s0, s1, given.t0[i], given.t1[i], per);
            // The origin may be far from the weight, so the value is taken from the mean and not from the intercept.
            double perWeight = 1 / s0;
            double mean = s1 * perWeight;
            double lever = sums.place[i] - mean;
            double fitted = sums.reference[i] + fma(slope, lever, given.t0[i] * perWeight);
            lines.value[i] = fitted;
            lines.slope[i] = fma(slope, sums.scale[i], 0);

            double size = Math.abs(perWeight);
            double precision = Math.abs(s0 * per * s0);
            double reach = Math.abs(mean) + lines.radius;
            double arm = Math.abs(lever) * precision;
            double spread = fma(reach * reach * precision, Lines.PER_SPREAD, lines.base);
            double nanOnOverflow = 0 * fma(s0, s2, fitted);
            double others = fma(Math.abs(lever) * arm, lines.perGain, fma(size, lines.leastWeight, nanOnOverflow));
            double share = fma(fma(size, lines.error, lines.roundoff) * fma(arm, reach, 1), spread, others);
            lines.errorShare[i] = share;
            all &= share < 1;
        }
        return all;
    }
}

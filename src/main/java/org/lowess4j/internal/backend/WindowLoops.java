package org.lowess4j.internal.backend;

import static org.lowess4j.internal.support.Arithmetic.fma;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.support.Kernels;

/** The loops over neighboring targets of one predictor, a target to a lane. */
public class WindowLoops {
    /**
     * Adds sorted rows to the sums of those lanes in [lane, endLane) whose windows hold them. The windows rise with the
     * lane. {@code runs} gives the rows as up to three rising pairs [start, end), and then a center. The sums already hold
     * the middle pair's rows, as if those before the center were left of every target and the rest right: only the error
     * of that is added.
     */
    public void addRows(Series rows, int[] runs, LocalSums sums, int lane, int endLane) {
        for (; lane < endLane; lane++) {
            for (int turn = 0; turn < sums.turns(); turn++) {
                addToLane(rows, runs, sums, lane, turn);
            }
        }
    }

    /** Weighs by (|offset|^exponent − h^exponent)^power, and normalizes at the end. */
    private static void addToLane(Series rows, int[] runs, LocalSums sums, int lane, int turn) {
        double[] x = rows.x(), y = rows.y(), w = rows.weight();
        int exponent = sums.exponent,
                power = sums.power,
                from = Math.max(runs[0], sums.from(lane)),
                to = Math.min(runs[5], sums.to(lane));

        double scale = sums.scale[lane], minusTarget = -sums.target[lane] * scale, place = sums.place[lane];
        double reference = sums.reference[lane], h = sums.bandwidth[lane] * scale;
        double minusEdge = -Kernels.upToCube(h, exponent);
        // The default gets one test in place of five, which C2 then takes out of the loop.
        boolean usual = exponent == 3 && power == 3 && turn == 0;
        double w0 = 0, y0 = 0, w1 = 0, y1 = 0, w2 = 0;
        for (int run = 0; run < 6; run += 2) {
            int start = Math.max(from, runs[run]), end = Math.min(to, runs[run + 1]);
            if (run == 2) {
                start = Math.max(start, Math.min(runs[6], sums.split(lane)));
                end = Math.min(end, Math.max(runs[6], sums.split(lane)));
            }
            for (int i = start; i < end; i++) {
                double offset = fma(x[i], scale, minusTarget), distance = Math.abs(offset), z = offset + place;
                double weight;
                if (usual) {
                    double base = fma(offset * offset, distance, minusEdge), kernel = base * base * base;
                    if (run == 2) {
                        base = fma(offset * offset, -distance, minusEdge);
                        kernel -= base * base * base;
                    }
                    weight = kernel * w[i];
                } else {
                    double kernel = kernel(sums, offset, distance, minusEdge);
                    kernel -= run == 2 ? kernel(sums, offset, -distance, minusEdge) : 0;
                    weight = kernel * (turn == 0 ? w[i] : z * z * w[i]);
                }
                double moment = weight * z, response = y[i] - reference;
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
     * For each of the rows [from, to), sets {@code out} to Σ taps[k]·(after + sign·before) over k from
     * {@code radius} down to 1. Those are how far y is from its own value k rows later, and k rows earlier.
     */
    public void filter(double[] taps, int radius, double sign, double[] y, int from, int to, double[] out, int at) {
        for (int row = from; row < to; row++) {
            double own = y[row], sum = 0;
            for (int k = radius; k != 0; k--) {
                sum = fma(fma(y[row - k] - own, sign, y[row + k] - own), taps[k], sum);
            }
            out[at + row - from] = sum;
        }
    }

    /** Writes the run's values and slopes from an index on. If it returns true, none is refused. */
    public boolean fitLines(
            Series rows, DirectLine line, LineRun run, double[] values, double @Nullable [] slopes, int at) {
        return fitEach(rows, line, run, 0, run.count, values, slopes, at);
    }

    static boolean fitEach(
            Series rows,
            DirectLine line,
            LineRun run,
            int lane,
            int endLane,
            double[] values,
            double @Nullable [] slopes,
            int at) {
        double[] x = rows.x(), y = rows.y(), w = rows.weight(), targets = run.target, bandwidths = run.bandwidth;
        double[] scales = run.scale, references = run.reference;
        int[] from = run.from, to = run.to;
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

    /** Fits a line to the sums of each lane. If it returns true, every error share is below 1. */
    public boolean solveLines(LocalSums sums, Lines lines) {
        double[] value = lines.value, slope = lines.slope, errorShare = lines.errorShare;
        double[] w0 = sums.weights(0), w1 = sums.weights(1), w2 = sums.weights(2);
        double[] y0 = sums.responses(0), y1 = sums.responses(1);
        double[] places = sums.place, scales = sums.scale, references = sums.reference;
        double error = lines.error, roundoff = lines.roundoff, radius = lines.radius, base = lines.base;
        double leastWeight = lines.leastWeight, penaltyRoot = lines.penaltyRoot, perGain = lines.perGain;
        boolean all = true;
        for (int i = 0, count = sums.count(); i < count; i++) {
            double per = 1 / w0[i], mean = w1[i] * per, meanY = y0[i] * per, root = scales[i] * penaltyRoot;
            double lever = places[i] - mean, precision = 1 / (fma(root, root, w2[i]) * per - mean * mean);
            double rise = (y1[i] * per - mean * meanY) * precision, fitted = references[i] + fma(rise, lever, meanY);
            value[i] = fitted;
            slope[i] = fma(rise, scales[i], 0);

            double size = Math.abs(per),
                    p = Math.abs(precision),
                    w = Math.abs(mean) + radius,
                    arm = Math.abs(lever) * p;
            // 0·fitted is NaN if the fit has overflowed.
            double others = fma(Math.abs(lever) * arm, perGain, fma(size, leastWeight, 0 * fitted));
            errorShare[i] =
                    fma(fma(size, error, roundoff) * fma(arm, w, 1), fma(w * w * p, Lines.PER_SPREAD, base), others);
            all &= errorShare[i] < 1;
        }
        return all;
    }
}

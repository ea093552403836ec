package org.lowess4j.internal.backend;

import static org.lowess4j.internal.support.Arithmetic.fma;

import org.lowess4j.internal.support.Kernels;

/** The loops over neighboring targets of one predictor, a target to a lane. */
public class WindowLoops {
    /**
     * Adds sorted rows to the sums of those lanes in [lane, endLane) whose windows hold them. The windows rise with the
     * lane. {@code runs} gives the rows as up to three rising pairs [start, end).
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
        double[][] out = sums.ofTurn(turn);
        double w0 = 0, y0 = 0, w1 = 0, y1 = 0, w2 = 0;
        for (int run = 0; run < runs.length; run += 2) {
            for (int i = Math.max(from, runs[run]), end = Math.min(to, runs[run + 1]); i < end; i++) {
                double offset = fma(x[i], scale, minusTarget), distance = Math.abs(offset), z = offset + place;
                double weight;
                if (usual) {
                    double base = fma(offset * offset, distance, minusEdge);
                    weight = base * base * (w[i] * base);
                } else {
                    double base = fma(exponent == 3 ? offset * offset : distance, distance, minusEdge);
                    weight = Kernels.times(turn == 0 ? w[i] : z * z * w[i], base, power);
                }
                double moment = weight * z, response = y[i] - reference;
                w0 += weight;
                w1 += moment;
                w2 = fma(moment, z, w2);
                y0 = fma(weight, response, y0);
                y1 = fma(moment, response, y1);
            }
        }
        double factor = 1 / Kernels.times(1, minusEdge, power);
        out[0][lane] = fma(w0, factor, out[0][lane]);
        out[1][lane] = fma(y0, factor, out[1][lane]);
        out[2][lane] = fma(w1, factor, out[2][lane]);
        out[3][lane] = fma(y1, factor, out[3][lane]);
        out[4][lane] = fma(w2, factor, out[4][lane]);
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

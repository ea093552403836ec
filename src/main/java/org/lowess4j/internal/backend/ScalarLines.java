package org.lowess4j.internal.backend;

import static org.lowess4j.internal.backend.TargetBlock.LANES;
import static org.lowess4j.internal.backend.TargetBlock.RESPONSE;
import static org.lowess4j.internal.backend.TargetBlock.WEIGHT;
import static org.lowess4j.internal.math.Arithmetic.fma;

/** The default fit's share of the block loops: ScalarPieces and the general solver, written out for tricube lines. */
final class ScalarLines {
    private ScalarLines() {}

    /** Adds the block's listed runs of rows, all within the lane's window: weight = (h³ − |x − t|³)³·w. */
    static void addRuns(WeightedRows rows, TargetBlock block, int lane) {
        int[] runs = block.runs;
        double[] x = rows.x, y = rows.y, w = rows.weight, sums = block.sums;
        double target = block.target[lane], reference = block.reference[lane], h = block.bandwidth[lane];
        double cube = h * h * h;
        double s0 = 0, s1 = 0, s2 = 0, t0 = 0, t1 = 0;
        for (int run = 0, i = runs[0], end = runs[1]; i != end; ) {
            double offset = x[i] - target;
            double base = fma(offset * offset, -Math.abs(offset), cube);
            double weight = (base * base) * (base * w[i]);
            double moment = weight * offset;
            double response = y[i] - reference;
            s0 += weight;
            s1 += moment;
            s2 = fma(moment, offset, s2);
            t0 = fma(weight, response, t0);
            t1 = fma(moment, response, t1);
            if (++i == end) {
                run += 2;
                i = runs[run];
                end = runs[run + 1];
            }
        }
        if (block.raw) {
            sums[WEIGHT + lane] = s0;
            sums[WEIGHT + lane + LANES] = s1;
            sums[WEIGHT + lane + 2 * LANES] = s2;
            sums[RESPONSE + lane] = t0;
            sums[RESPONSE + lane + LANES] = t1;
            return;
        }
        double inverse = block.inverse[lane], perCube = inverse * inverse * inverse;
        double scale0 = perCube * perCube * perCube, scale1 = scale0 * inverse;
        int s = WEIGHT + lane, t = RESPONSE + lane;
        sums[s] = fma(s0, scale0, sums[s]);
        sums[s + LANES] = fma(s1, scale1, sums[s + LANES]);
        sums[s + 2 * LANES] = fma(s2, scale1 * inverse, sums[s + 2 * LANES]);
        sums[t] = fma(t0, scale0, sums[t]);
        sums[t + LANES] = fma(t1, scale1, sums[t + LANES]);
    }

    /**
     * Adds to raw sums. A row lies s + z from the target, and h carries the sign of the side, so that h⁹·K is
     * ∓(z³ + a2·z² + a1·z + a0)³. Folding that cubic into the moments three times gives Σh⁹·K·w·z^p.
     */
    static void addPiece(Piece piece, double[] table, int at, TargetBlock block, int lane) {
        double h = block.bandwidth[lane] * piece.side, s = piece.origin - block.target[lane], square = s * s;
        // As a product, s³ − h³ stays accurate for a piece at the window's edge.
        double a0 = (s - h) * fma(h, h + s, square), a1 = square * 3, a2 = s * 3, scale = -piece.side;
        double[] sums = block.sums, folded = block.work;
        int w = WEIGHT + lane, r = RESPONSE + lane;
        fold(table, at, a0, a1, a2, folded);
        double first = fma(s, folded[0], folded[1]), second = fma(s, first, fma(s, folded[1], folded[2]));
        sums[w] = fma(scale, folded[0], sums[w]);
        sums[w + LANES] = fma(scale, first, sums[w + LANES]);
        sums[w + 2 * LANES] = fma(scale, second, sums[w + 2 * LANES]);
        fold(table, at + Piece.BAND, a0, a1, a2, folded);
        sums[r] = fma(scale, folded[0], sums[r]);
        sums[r + LANES] = fma(scale, fma(s, folded[0], folded[1]), sums[r + LANES]);
    }

    private static void fold(double[] m, int at, double a0, double a1, double a2, double[] out) {
        double b0 = cubic(a0, a1, a2, m[at], m[at + 1], m[at + 2], m[at + 3]);
        double b1 = cubic(a0, a1, a2, m[at + 1], m[at + 2], m[at + 3], m[at + 4]);
        double b2 = cubic(a0, a1, a2, m[at + 2], m[at + 3], m[at + 4], m[at + 5]);
        double b3 = cubic(a0, a1, a2, m[at + 3], m[at + 4], m[at + 5], m[at + 6]);
        double b4 = cubic(a0, a1, a2, m[at + 4], m[at + 5], m[at + 6], m[at + 7]);
        double b5 = cubic(a0, a1, a2, m[at + 5], m[at + 6], m[at + 7], m[at + 8]);
        double b6 = cubic(a0, a1, a2, m[at + 6], m[at + 7], m[at + 8], m[at + 9]);
        double b7 = cubic(a0, a1, a2, m[at + 7], m[at + 8], m[at + 9], m[at + 10]);
        double b8 = cubic(a0, a1, a2, m[at + 8], m[at + 9], m[at + 10], m[at + 11]);
        double c0 = cubic(a0, a1, a2, b0, b1, b2, b3);
        double c1 = cubic(a0, a1, a2, b1, b2, b3, b4);
        double c2 = cubic(a0, a1, a2, b2, b3, b4, b5);
        double c3 = cubic(a0, a1, a2, b3, b4, b5, b6);
        double c4 = cubic(a0, a1, a2, b4, b5, b6, b7);
        double c5 = cubic(a0, a1, a2, b5, b6, b7, b8);
        out[0] = cubic(a0, a1, a2, c0, c1, c2, c3);
        out[1] = cubic(a0, a1, a2, c1, c2, c3, c4);
        out[2] = cubic(a0, a1, a2, c2, c3, c4, c5);
    }

    private static double cubic(double a0, double a1, double a2, double m0, double m1, double m2, double m3) {
        return fma(a0, m0, fma(a1, m1, fma(a2, m2, m3)));
    }

    /** The closed form, and the guard of docs/algorithm.md multiplied through by the variance of u. */
    static void solve(TargetBlock block, double roundoff, double leastWeight, int lane) {
        double[] sums = block.sums;
        double perWeight = 1 / sums[WEIGHT + lane], reference = block.reference[lane];
        double m1 = sums[WEIGHT + LANES + lane] * perWeight, m2 = sums[WEIGHT + 2 * LANES + lane] * perWeight;
        double mean = sums[RESPONSE + lane] * perWeight;
        double variance = m2 - m1 * m1, deviation = Math.sqrt(variance), lever = Math.abs(m1);
        double slope = (sums[RESPONSE + LANES + lane] * perWeight - m1 * mean) / variance;
        double intercept = mean - slope * m1;
        block.value[lane] = reference + intercept;
        block.slope[lane] = slope * block.inverse[lane];

        double e0 = fma(block.error[0], perWeight, roundoff);
        double e1 = fma(block.error[1], perWeight, Math.sqrt(m2) * roundoff);
        double e2 = fma(block.error[2], perWeight, m2 * roundoff);
        // The fit's size is at most √2 times the largest |y|, so sizeOfY stays below that largest |y|.
        double sizeOfFit = fma(Math.abs(slope), deviation, Math.abs(reference + mean));
        double sizeOfY = fma(sizeOfFit + Math.abs(reference), 0.4, Guard.TINY_Y);
        double fromWeight = fma(m2, e0, lever * e1), fromSlope = fma(m2, e1, lever * e2) * Math.abs(slope);
        // Of the 6, 4 are for the response sums, and 2 for the mean's part of the intercept.
        double bound = fma(fromWeight, fma(sizeOfY, 6, Math.abs(slope) * lever), fromSlope);
        boolean sure = leastWeight < sums[WEIGHT + lane]
                && fma(lever, fma(lever, e0, e1 + e1), e2) < variance * Guard.PIVOT_TOLERANCE
                && m2 < variance * Guard.NO_SLIVER
                && Math.abs(reference) <= sizeOfFit * Guard.MAX_REFERENCE;
        block.margin[lane] = sure ? variance * sizeOfY * Guard.TOLERANCE - bound : 0;
    }
}

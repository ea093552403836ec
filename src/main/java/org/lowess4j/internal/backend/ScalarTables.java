package org.lowess4j.internal.backend;

import static org.lowess4j.internal.support.Arithmetic.fma;

/** The loops that write and read tables of moments. {@link Backend} says what they do. */
final class ScalarTables {
    private ScalarTables() {}

    /** The moments of the weight or those of the response, since the registers hold only twelve sums. */
    static void runningMoments(
            Series rows,
            int[] cuts,
            int steps,
            Coordinates coordinates,
            int band,
            boolean ofResponse,
            double[] table,
            int start,
            int stride) {
        double[] x = rows.x(), y = rows.y(), w = rows.weight();
        double scale = coordinates.scale(), shift = -coordinates.origin() * scale, reference = coordinates.reference();
        double m0 = 0, m1 = 0, m2 = 0, m3 = 0, m4 = 0, m5 = 0, m6 = 0, m7 = 0, m8 = 0, m9 = 0, m10 = 0, m11 = 0;
        int direction = cuts[steps] < cuts[0] ? -1 : 1, behind = Math.min(0, direction);
        for (int step = 1, at = start + stride; step <= steps; step++, at += stride) {
            for (int i = cuts[step - 1] + behind, end = cuts[step] + behind; i != end; i += direction) {
                double z = fma(x[i], scale, shift), square = z * z, fourth = square * square, eighth = fourth * fourth;
                double term = ofResponse ? w[i] * (y[i] - reference) : w[i];
                term = band == 0 ? term : eighth * fourth * term;
                m0 += term;
                m4 = fma(term, fourth, m4);
                m8 = fma(term, eighth, m8);
                double upper = term * square;
                m2 += upper;
                m6 = fma(upper, fourth, m6);
                m10 = fma(upper, eighth, m10);
                term *= z;
                m1 += term;
                m5 = fma(term, fourth, m5);
                m9 = fma(term, eighth, m9);
                upper = term * square;
                m3 += upper;
                m7 = fma(upper, fourth, m7);
                m11 = fma(upper, eighth, m11);
            }
            setFour(table, start, at, m0, m1, m2, m3);
            setFour(table, start + 8, at + 8, m4, m5, m6, m7);
            setFour(table, start + 16, at + 16, m8, m9, m10, m11);
        }
    }

    private static void setFour(double[] table, int start, int at, double a, double b, double c, double d) {
        table[at] = table[start] + a;
        table[at + 2] = table[start + 2] + b;
        table[at + 4] = table[start + 4] + c;
        table[at + 6] = table[start + 6] + d;
    }

    static void expand(Terms terms, double[] even, double[] odd, int at, LocalSums sums, int lane, int turn) {
        double[] factors = terms.factors(), other = terms.isOdd(1) ? odd : even;
        double shift = sums.shift[lane], stretchPower = sums.stretchPower[lane], lead = 1;
        double[][] out = sums.ofTurn(turn);
        double w0 = 0, y0 = 0, w1 = 0, y1 = 0, w2 = 0;
        double[] moments = even;
        int[] offsets = terms.offsets();
        double factor = factors[0];
        for (int step = 1, i = at; ; step++) {
            w2 = fma(moments[i + 4], factor, w2);
            w0 = fma(moments[i], factor, w0);
            y0 = fma(moments[i + 1], factor, y0);
            w1 = fma(moments[i + 2], factor, w1);
            y1 = fma(moments[i + 3], factor, y1);
            if (step == factors.length) {
                break;
            }
            if (i > at) {
                i -= 2;
                factor *= shift * factors[step];
            } else {
                i = at + offsets[step];
                moments = moments == even ? other : even;
                lead *= stretchPower;
                factor = lead * factors[step];
            }
        }
        out[0][lane] = w0;
        out[1][lane] = y0;
        out[2][lane] = w1;
        out[3][lane] = y1;
        out[4][lane] = w2;
    }

    static void convolve(
            double[] c, int evenSteps, int oddSteps, double[] even, double[] odd, int at, double[] out, int column) {
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
        for (int step = 0; step < evenSteps + oddSteps; step++) {
            double moment = step < evenSteps ? even[at + 2 * step] : odd[at + 2 * (step - evenSteps)];
            s3 = fma(moment, c[4 * step + 3], s3);
            s0 = fma(moment, c[4 * step], s0);
            s1 = fma(moment, c[4 * step + 1], s1);
            s2 = fma(moment, c[4 * step + 2], s2);
        }
        out[column] = s0;
        out[Backend.ROW + column] = s1;
        out[2 * Backend.ROW + column] = s2;
        out[3 * Backend.ROW + column] = s3;
    }

    static void cubic(double[] c, double[] shift, double[] stretch, double[] out, int lane, int endLane) {
        double c0 = c[0], c1 = c[1], c2 = c[2], c3 = c[3], c4 = c[4];
        double c5 = c[5], c6 = c[6], c7 = c[7], c8 = c[8], c9 = c[9];
        double middleStretch = stretch[(lane + endLane) >>> 1], middle = -shift[(lane + endLane) >>> 1] * middleStretch;
        for (int i = lane; i < endLane; i++) {
            double a = fma(shift[i], stretch[i], middle), b = stretch[i] - middleStretch;
            out[i] = fma(
                    a,
                    fma(a, fma(a, c9, fma(b, c8, c7)), fma(b, fma(b, c6, c5), c4)),
                    fma(b, fma(b, fma(b, c3, c2), c1), c0));
        }
    }
}

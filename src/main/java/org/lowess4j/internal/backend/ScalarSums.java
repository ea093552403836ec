package org.lowess4j.internal.backend;

import static org.lowess4j.internal.math.Arithmetic.fma;

import org.lowess4j.Kernel;
import org.lowess4j.internal.math.Arithmetic;
import org.lowess4j.internal.math.Kernels;

/** The three loops behind the local sums of one predictor. {@link Backend} says what they do. */
final class ScalarSums {
    private ScalarSums() {}

    /** Weighs by (|offset|^exponent − h^exponent)^power, and normalizes at the end. */
    static void addRows(double[] x, double[] y, double[] w, int[] runs, LocalSums sums, int lane, int turn) {
        Kernel shape = sums.kernel().base();
        int exponent = shape.exponent(),
                power = sums.kernel().power(),
                from = Math.max(runs[0], sums.from(lane)),
                to = Math.min(runs[5], sums.to(lane));
        boolean gaussian = shape == Kernel.GAUSSIAN;
        double scale = sums.scale()[lane], minusTarget = -sums.target()[lane] * scale, place = sums.place()[lane];
        double reference = sums.reference()[lane], h = sums.bandwidth()[lane] * scale;
        double minusEdge = -Kernels.upToCube(h, exponent), stretch = 1 / h;
        double[][] out = sums.ofTurn(turn);
        double w0 = 0, y0 = 0, w1 = 0, y1 = 0, w2 = 0;
        for (int run = 0; run < runs.length; run += 2) {
            for (int i = Math.max(from, runs[run]), end = Math.min(to, runs[run + 1]); i < end; i++) {
                double offset = fma(x[i], scale, minusTarget), distance = Math.abs(offset), z = offset + place;
                double base = gaussian
                        ? Arithmetic.gaussian(distance * stretch * (distance * stretch))
                        : fma(exponent == 3 ? offset * offset : distance, distance, minusEdge);
                double weight = turn == 0 ? w[i] : z * z * w[i];
                weight = Kernels.times(weight, base, power);
                double moment = weight * z, response = y[i] - reference;
                w0 += weight;
                w1 += moment;
                w2 = fma(moment, z, w2);
                y0 = fma(weight, response, y0);
                y1 = fma(moment, response, y1);
            }
        }
        double factor = gaussian ? 1 : 1 / Kernels.times(1, minusEdge, power);
        out[0][lane] = fma(w0, factor, out[0][lane]);
        out[1][lane] = fma(y0, factor, out[1][lane]);
        out[2][lane] = fma(w1, factor, out[2][lane]);
        out[3][lane] = fma(y1, factor, out[3][lane]);
        out[4][lane] = fma(w2, factor, out[4][lane]);
    }

    static void stripedMoments(
            double[] x,
            double[] y,
            double[] w,
            int from,
            int to,
            Frame frame,
            int band,
            boolean ofResponse,
            double[] stripes) {
        double scale = frame.scale(), shift = -frame.origin() * scale, reference = frame.reference();
        for (int stripe = 0; stripe < Backend.STRIPES; stripe++) {
            double m0 = 0, m1 = 0, m2 = 0, m3 = 0, m4 = 0, m5 = 0, m6 = 0, m7 = 0, m8 = 0, m9 = 0, m10 = 0, m11 = 0;
            for (int i = from + stripe; i < to; i += Backend.STRIPES) {
                double z = fma(x[i], scale, shift), square = z * z, cube = square * z;
                double term = ofResponse ? w[i] * (y[i] - reference) : w[i];
                term = band == 0 ? term : cube * cube * (cube * cube) * term;
                m0 += term;
                m1 = fma(term, z, m1);
                m2 = fma(term, square, m2);
                term *= cube;
                m3 += term;
                m4 = fma(term, z, m4);
                m5 = fma(term, square, m5);
                term *= cube;
                m6 += term;
                m7 = fma(term, z, m7);
                m8 = fma(term, square, m8);
                term *= cube;
                m9 += term;
                m10 = fma(term, z, m10);
                m11 = fma(term, square, m11);
            }
            setStripes(stripes, stripe, m0, m1, m2, m3);
            setStripes(stripes, stripe + 32, m4, m5, m6, m7);
            setStripes(stripes, stripe + 64, m8, m9, m10, m11);
        }
    }

    private static void setStripes(double[] stripes, int at, double a, double b, double c, double d) {
        stripes[at + 24] = d;
        stripes[at] = a;
        stripes[at + 8] = b;
        stripes[at + 16] = c;
    }

    /** The moments of the weight or those of the response, since the registers hold only twelve sums. */
    static void runningMoments(
            double[] x,
            double[] y,
            double[] w,
            int[] cuts,
            int steps,
            Frame frame,
            int band,
            boolean ofResponse,
            double[] table,
            int start,
            int stride) {
        double scale = frame.scale(), shift = -frame.origin() * scale, reference = frame.reference();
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
        double shift = sums.shift()[lane], stretchPower = sums.stretchPower()[lane], lead = 1;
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
}

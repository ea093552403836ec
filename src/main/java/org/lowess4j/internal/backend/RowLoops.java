package org.lowess4j.internal.backend;

import static org.lowess4j.internal.backend.Backend.STRIPES;
import static org.lowess4j.internal.support.Arithmetic.fma;

import java.util.Arrays;
import org.lowess4j.Kernel;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Kernels;

/** The loops over many rows for one target. An output may be one of the inputs at the same offset. */
public class RowLoops {
    /** Sets {@code out} to Σ ((x − target)·scale)² over the columns. */
    public void squares(double[][] x, int from, int count, double[] target, double[] scale, double[] out, int at) {
        Arrays.fill(out, at, at + count, 0);
        for (int d = 0; d < x.length; d++) {
            double[] column = x[d];
            double center = target[d], factor = scale[d];
            for (int i = 0; i < count; i++) {
                double offset = (column[from + i] - center) * factor;
                out[at + i] += offset * offset;
            }
        }
    }

    /** out = K(|x − target| / bandwidth), for a positive bandwidth. */
    public void kernelWeights(
            Kernel kernel, double[] x, int from, int count, double target, double bandwidth, double[] out, int outAt) {
        double reach = Kernels.reach(kernel, bandwidth);
        for (int i = 0; i < count; i++) {
            double distance = Math.abs(x[from + i] - target);
            double u = distance / bandwidth;
            double weight = kernel == Kernel.GAUSSIAN ? Arithmetic.gaussian(u * u) : Kernels.withinReach(kernel, u);
            out[outAt + i] = distance < reach ? weight : 0;
        }
    }

    /** Stripes of Σw, Σw·d, Σw·d², Σw·e and Σw·d·e, for d and e about the origin and the reference. The weights start at 0. */
    public void lineSums(double[] x, double[] y, int from, int count, double[] w, Coordinates about, double[] out) {
        Arrays.fill(out, 0, 5 * STRIPES, 0);
        addToLineSums(x, y, from, 0, count, w, about, out);
    }

    /** Goes on from row {@code done}, which starts a stripe. */
    static void addToLineSums(
            double[] x, double[] y, int from, int done, int count, double[] w, Coordinates about, double[] out) {
        double origin = about.origin(), reference = about.reference();
        for (int stripe = 0; stripe < Math.min(STRIPES, count - done); stripe++) {
            double s0 = out[stripe], s1 = out[STRIPES + stripe], s2 = out[2 * STRIPES + stripe];
            double t0 = out[3 * STRIPES + stripe], t1 = out[4 * STRIPES + stripe];
            for (int i = done + stripe; i < count; i += STRIPES) {
                double offset = x[from + i] - origin, response = y[from + i] - reference, moment = w[i] * offset;
                s0 += w[i];
                s1 += moment;
                s2 = fma(moment, offset, s2);
                t0 = fma(w[i], response, t0);
                t1 = fma(moment, response, t1);
            }
            out[stripe] = s0;
            out[STRIPES + stripe] = s1;
            out[2 * STRIPES + stripe] = s2;
            out[3 * STRIPES + stripe] = t0;
            out[4 * STRIPES + stripe] = t1;
        }
    }

    /** Stripes of Σw·column·others[j], for four others. */
    public void products(double[] w, double[] column, double[][] others, int count, double[] out) {
        Arrays.fill(out, 0, 4 * STRIPES, 0);
        addToProducts(w, column, others, 0, count, out);
    }

    static void addToProducts(double[] w, double[] column, double[][] others, int done, int count, double[] out) {
        double[] a = others[0], b = others[1], c = others[2], d = others[3];
        for (int stripe = 0; stripe < Math.min(STRIPES, count - done); stripe++) {
            double sumA = out[stripe],
                    sumB = out[STRIPES + stripe],
                    sumC = out[2 * STRIPES + stripe],
                    sumD = out[3 * STRIPES + stripe];
            for (int i = done + stripe; i < count; i += STRIPES) {
                double weighted = w[i] * column[i];
                sumA = fma(weighted, a[i], sumA);
                sumB = fma(weighted, b[i], sumB);
                sumC = fma(weighted, c[i], sumC);
                sumD = fma(weighted, d[i], sumD);
            }
            out[stripe] = sumA;
            out[STRIPES + stripe] = sumB;
            out[2 * STRIPES + stripe] = sumC;
            out[3 * STRIPES + stripe] = sumD;
        }
    }

    /**
     * Adds rows [from, from + count) to a plane's sums under the tricube kernel; from is a multiple of STRIPES. Their
     * squared distances start at {@code squares[at]}, and are overwritten.
     */
    public void addToPlane(PlaneSums plane, int from, int count, double[] squares, int at) {
        for (int i = 0; i < count; i++) {
            plane.addRow(from + i, squares[at + i]);
        }
    }

    /** Adds weights[i]·(value + slope·(x[from + i] − anchor)) to the running means of {@code blend}. */
    public void blendLine(
            double[] x, int from, int count, double[] weights, double anchor, double value, double slope, Blend blend) {
        for (int i = 0; i < count; i++) {
            blend.add(from + i, weights[i], fma(x[from + i] - anchor, slope, value));
        }
    }

    /** How many values are below {@code limit}. */
    public int countBelow(double[] values, int from, int count, double limit) {
        int below = 0;
        for (int i = from; i < from + count; i++) {
            below += values[i] < limit ? 1 : 0;
        }
        return below;
    }

    /** Copies the values in [low, high] to the start of {@code out} until that is full, and counts them. */
    public int keepBetween(double[] values, int from, int count, double low, double high, double[] out) {
        return appendBetween(values, from, from + count, low, high, out, 0);
    }

    static int appendBetween(double[] values, int from, int to, double low, double high, double[] out, int kept) {
        for (int i = from; i < to && kept < out.length; i++) {
            double value = values[i];
            out[kept] = value;
            kept += (value >= low ? 1 : 0) & (value <= high ? 1 : 0);
        }
        return kept;
    }
}

package org.lowess4j.internal.backend;

import static org.lowess4j.internal.backend.Backend.STRIPES;
import static org.lowess4j.internal.support.Arithmetic.fma;

import java.util.Arrays;
import org.lowess4j.Kernel;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Kernels;

/** The loops over many rows for one target. An output may be one of the inputs at the same offset. */
public class RowLoops {
    /**
     * Derived: a tricube quadratic needs 14 proxies to a node. With 16, the Gaussian is right to rounding over half a
     * bandwidth.
     */
    public static final int PROXIES = 16;

    /** out = |x − target|, for the first so many rows. */
    public void distances(double[] x, int count, double target, double[] out, int at) {
        // In place, C2 vectorizes the loop.
        System.arraycopy(x, 0, out, at, count);
        for (int i = at; i < at + count; i++) {
            out[i] = Math.abs(out[i] - target);
        }
    }

    /** Sets {@code out} to Σ ((x − target)·scale)² over the columns. */
    public void squares(double[][] x, int from, int count, double[] target, double[] scale, double[] out, int at) {
        Arrays.fill(out, at, at + count, 0);
        for (int d = 0; d < x.length; d++) {
            double[] column = x[d];
            double center = target[d];
            double factor = scale[d];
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

    /** out = values·factor + shift, for one node's proxies. */
    public void stretch(double[] values, int from, double factor, double shift, double[] out, int at) {
        for (int i = 0; i < PROXIES; i++) {
            out[at + i] = fma(values[from + i], factor, shift);
        }
    }

    /** Sums w, w·(x − origin), w·y and the {@linkplain ScanLoops#flawOf flaws} of the kernel's weights. */
    public void lineMeans(LineRows rows, double origin) {
        Arrays.fill(rows.stripes, 0);
        addToLineMeans(rows, origin, 0);
    }

    /** Goes on from row {@code done}, which starts a stripe. */
    static void addToLineMeans(LineRows rows, double origin, int done) {
        double[] x = rows.x;
        double[] y = rows.y;
        double[] factor = rows.factor;
        double[] kernel = rows.kernel;
        double[] out = rows.stripes;
        int at = rows.at;
        int from = rows.from;
        int count = rows.count;
        for (int stripe = 0; stripe < Math.min(STRIPES, count - done); stripe++) {
            double s0 = out[stripe];
            double s1 = out[STRIPES + stripe];
            double t0 = out[2 * STRIPES + stripe];
            double flaw = out[3 * STRIPES + stripe];
            for (int i = done + stripe; i < count; i += STRIPES) {
                double weight = kernel[at + i] * factor[from + i];
                s0 += weight;
                s1 += weight * (x[from + i] - origin);
                t0 = fma(weight, y[from + i], t0);
                flaw += ScanLoops.flawOf(kernel[at + i]);
            }
            out[stripe] = s0;
            out[STRIPES + stripe] = s1;
            out[2 * STRIPES + stripe] = t0;
            out[3 * STRIPES + stripe] = flaw;
        }
    }

    /** Sums w, w·d, w·d², w·e and w·d·e, for d = x − origin and e = y − reference. */
    public void lineSums(LineRows rows, double origin, double reference) {
        Arrays.fill(rows.stripes, 0);
        addToLineSums(rows, origin, reference, 0);
    }

    static void addToLineSums(LineRows rows, double origin, double reference, int done) {
        double[] x = rows.x;
        double[] y = rows.y;
        double[] factor = rows.factor;
        double[] kernel = rows.kernel;
        double[] out = rows.stripes;
        int at = rows.at;
        int from = rows.from;
        int count = rows.count;
        for (int stripe = 0; stripe < Math.min(STRIPES, count - done); stripe++) {
            double s0 = out[stripe];
            double s1 = out[STRIPES + stripe];
            double s2 = out[2 * STRIPES + stripe];
            double t0 = out[3 * STRIPES + stripe];
            double t1 = out[4 * STRIPES + stripe];
            for (int i = done + stripe; i < count; i += STRIPES) {
                double weight = kernel[at + i] * factor[from + i];
                double offset = x[from + i] - origin;
                double response = y[from + i] - reference;
                double moment = weight * offset;
                s0 += weight;
                s1 += moment;
                s2 = fma(moment, offset, s2);
                t0 = fma(weight, response, t0);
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
        double[] a = others[0];
        double[] b = others[1];
        double[] c = others[2];
        double[] d = others[3];
        for (int stripe = 0; stripe < Math.min(STRIPES, count - done); stripe++) {
            double sumA = out[stripe];
            double sumB = out[STRIPES + stripe];
            double sumC = out[2 * STRIPES + stripe];
            double sumD = out[3 * STRIPES + stripe];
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
}

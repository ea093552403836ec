package org.lowess4j.internal.backend;

import static org.lowess4j.internal.support.Arithmetic.fma;

import java.util.Arrays;
import org.lowess4j.Kernel;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Kernels;

/** The back end that runs everywhere, in plain Java. The SIMD back end finishes its tails with its loops. */
public class ScalarBackend implements Backend {
    public static final Backend INSTANCE = new ScalarBackend();

    protected ScalarBackend() {}

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public void addRows(Series rows, int[] runs, LocalSums sums, int lane, int endLane) {
        for (; lane < endLane; lane++) {
            for (int turn = 0; turn < sums.turns(); turn++) {
                ScalarWindows.addRows(rows, runs, sums, lane, turn);
            }
        }
    }

    @Override
    public void runningMoments(
            Series rows,
            int[] cuts,
            int steps,
            Coordinates coordinates,
            int bands,
            double[] table,
            int at,
            int stride) {
        for (int half = 0; half < 2 * bands; half++) {
            int start = at + 2 * BAND * (half / 2) + half % 2;
            ScalarTables.runningMoments(rows, cuts, steps, coordinates, half / 2, half % 2 == 1, table, start, stride);
        }
    }

    @Override
    public void expand(Terms terms, double[] even, double[] odd, int at, LocalSums sums, int lane, int endLane) {
        for (; lane < endLane; lane++) {
            for (int turn = 0; turn < sums.turns(); turn++) {
                ScalarTables.expand(terms, even, odd, at + 4 * turn, sums, lane, turn);
            }
        }
    }

    @Override
    public void convolve(
            double[] c, int evenSteps, int oddSteps, double[] even, double[] odd, int at, double[] out, int width) {
        for (int column = 0; column < width; column++) {
            ScalarTables.convolve(c, evenSteps, oddSteps, even, odd, at + column, out, column);
        }
    }

    @Override
    public void cubic(double[] coefficients, double[] shift, double[] stretch, double[] out, int lane, int endLane) {
        ScalarTables.cubic(coefficients, shift, stretch, out, lane, endLane);
    }

    @Override
    public void filter(
            double[] taps, int radius, double sign, double[] y, int from, int count, double[] out, int outAt) {
        for (int i = 0; i < count; i++) {
            out[outAt + i] = ScalarWindows.filter(taps, radius, sign, y, from + i);
        }
    }

    @Override
    public boolean solveLines(LocalSums sums, Lines lines) {
        return ScalarWindows.solveLines(sums, lines);
    }

    @Override
    public void addSquares(
            double[][] columns,
            int first,
            int from,
            int count,
            double[] target,
            double[] scale,
            double[] out,
            int outAt) {
        if (first == 0) {
            Arrays.fill(out, outAt, outAt + count, 0);
        }
        for (int d = first; d < Math.min(first + 3, columns.length); d++) {
            double[] x = columns[d];
            double center = target[d], factor = scale[d];
            for (int i = 0; i < count; i++) {
                double offset = (x[from + i] - center) * factor;
                out[outAt + i] += offset * offset;
            }
        }
    }

    @Override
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

    @Override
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

    @Override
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

    @Override
    public void blendLine(
            double[] x, int from, int count, double[] weights, double anchor, double value, double slope, Blend blend) {
        for (int i = 0; i < count; i++) {
            blend.add(from + i, weights[i], fma(x[from + i] - anchor, slope, value));
        }
    }

    @Override
    public void addToPlane(PlaneSums plane, int from, int count, double[] squares, int at) {
        for (int i = 0; i < count; i++) {
            plane.addRow(from + i, squares[at + i]);
        }
    }

    @Override
    public int countBelow(double[] values, int from, int count, double limit) {
        int below = 0;
        for (int i = from; i < from + count; i++) {
            below += values[i] < limit ? 1 : 0;
        }
        return below;
    }

    @Override
    public int keepBetween(double[] values, int from, int count, double low, double high, double[] out) {
        return appendBetween(values, from, from + count, low, high, out, 0);
    }

    protected static int appendBetween(
            double[] values, int from, int to, double low, double high, double[] out, int kept) {
        for (int i = from; i < to; i++) {
            double value = values[i];
            out[kept] = value;
            kept += (value >= low ? 1 : 0) & (value <= high ? 1 : 0);
        }
        return kept;
    }
}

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
            Series rows, int[] cuts, int steps, Frame frame, int band, double[] table, int at, int stride) {
        ScalarTables.runningMoments(rows, cuts, steps, frame, band, false, table, at + 2 * Frame.BAND * band, stride);
        ScalarTables.runningMoments(
                rows, cuts, steps, frame, band, true, table, at + 2 * Frame.BAND * band + 1, stride);
    }

    @Override
    public final void addMoments(Series rows, int from, int count, Frame frame, int band, double[] table, int at) {
        double[] stripes = frame.stripes();
        for (int half = 0; half < 2; half++) {
            stripedMoments(rows, from, from + count, frame, band, half == 1, stripes);
            for (int p = 0; p < Frame.BAND; p++) {
                table[at + 2 * (Frame.BAND * band + p) + half] += Backend.addUp(stripes, p * STRIPES);
            }
        }
    }

    /** Leaves stripe s of power p at stripes[p·STRIPES + s]. */
    protected void stripedMoments(
            Series rows, int from, int to, Frame frame, int band, boolean ofResponse, double[] stripes) {
        ScalarTables.stripedMoments(rows, from, to, frame, band, ofResponse, stripes);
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
    public void solveLines(LocalSums sums, Lines lines) {
        ScalarWindows.solveLines(sums, lines);
    }

    @Override
    public void distances(double[] x, int from, int count, double target, double[] out, int outAt) {
        for (int i = 0; i < count; i++) {
            out[outAt + i] = Math.abs(x[from + i] - target);
        }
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
    public void multiply(double[] factors, int from, int count, double[] out, int outAt) {
        for (int i = 0; i < count; i++) {
            out[outAt + i] *= factors[from + i];
        }
    }

    @Override
    public void divide(double[] divisors, int from, int count, double[] out, int outAt) {
        for (int i = 0; i < count; i++) {
            out[outAt + i] /= divisors[from + i];
        }
    }

    @Override
    public void addScaled(double factor, double[] values, int from, int count, double[] out, int outAt) {
        for (int i = 0; i < count; i++) {
            out[outAt + i] = fma(values[from + i], factor, out[outAt + i]);
        }
    }

    @Override
    public final void lineSums(
            double[] x,
            double[] y,
            int from,
            int count,
            double[] weights,
            int weightsAt,
            double pivot,
            double reference,
            double[] sums) {
        int whole = count - count % STRIPES;
        stripedLineSums(x, y, from, whole, weights, weightsAt, pivot, reference, sums);
        addUpStripes(sums, 5);
        for (int i = whole; i < count; i++) {
            double weight = weights[weightsAt + i];
            double offset = x[from + i] - pivot;
            double response = y[from + i] - reference;
            sums[0] += weight;
            sums[1] += weight * offset;
            sums[2] += weight * offset * offset;
            sums[3] += weight * response;
            sums[4] += weight * offset * response;
        }
    }

    /** Leaves stripe s of sum j at sums[j·STRIPES + s]; count is a multiple of STRIPES. */
    protected void stripedLineSums(
            double[] x,
            double[] y,
            int from,
            int count,
            double[] weights,
            int weightsAt,
            double pivot,
            double reference,
            double[] sums) {
        for (int stripe = 0; stripe < STRIPES; stripe++) {
            double s0 = 0, s1 = 0, s2 = 0, t0 = 0, t1 = 0;
            for (int i = stripe; i < count; i += STRIPES) {
                double weight = weights[weightsAt + i];
                double offset = x[from + i] - pivot;
                double response = y[from + i] - reference;
                double moment = weight * offset;
                s0 += weight;
                s1 += moment;
                s2 = fma(moment, offset, s2);
                t0 = fma(weight, response, t0);
                t1 = fma(moment, response, t1);
            }
            sums[stripe] = s0;
            sums[STRIPES + stripe] = s1;
            sums[2 * STRIPES + stripe] = s2;
            sums[3 * STRIPES + stripe] = t0;
            sums[4 * STRIPES + stripe] = t1;
        }
    }

    @Override
    public final void products(
            double[] weights, double[] column, double[][] others, int first, int last, int count, double[] sums) {
        int whole = count - count % STRIPES;
        stripedProducts(
                weights,
                column,
                others[first],
                others[Math.min(first + 1, last)],
                others[Math.min(first + 2, last)],
                others[Math.min(first + 3, last)],
                whole,
                sums);
        addUpStripes(sums, 4);
        for (int i = whole; i < count; i++) {
            for (int j = 0; j < 4; j++) {
                sums[j] += weights[i] * column[i] * others[Math.min(first + j, last)][i];
            }
        }
    }

    /** Leaves stripe s of sum j at sums[j·STRIPES + s]; count is a multiple of STRIPES. */
    protected void stripedProducts(
            double[] weights,
            double[] column,
            double[] a,
            double[] b,
            double[] c,
            double[] d,
            int count,
            double[] sums) {
        for (int stripe = 0; stripe < STRIPES; stripe++) {
            double sumA = 0, sumB = 0, sumC = 0, sumD = 0;
            for (int i = stripe; i < count; i += STRIPES) {
                double weighted = weights[i] * column[i];
                sumA = fma(weighted, a[i], sumA);
                sumB = fma(weighted, b[i], sumB);
                sumC = fma(weighted, c[i], sumC);
                sumD = fma(weighted, d[i], sumD);
            }
            sums[stripe] = sumA;
            sums[STRIPES + stripe] = sumB;
            sums[2 * STRIPES + stripe] = sumC;
            sums[3 * STRIPES + stripe] = sumD;
        }
    }

    private static void addUpStripes(double[] sums, int count) {
        for (int j = 0; j < count; j++) {
            sums[j] = Backend.addUp(sums, j * STRIPES);
        }
    }

    @Override
    public final void blendLine(
            double[] x, int from, int count, double[] weights, double anchor, double value, double slope, Blend blend) {
        for (int i = blendWholeVectors(x, from, count, weights, anchor, value, slope, blend); i < count; i++) {
            blend.add(from + i, weights[i], fma(x[from + i] - anchor, slope, value));
        }
    }

    /** Does a leading part of {@link #blendLine} and returns its length. */
    protected int blendWholeVectors(
            double[] x, int from, int count, double[] weights, double anchor, double value, double slope, Blend blend) {
        return 0;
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

package org.lowess4j.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.LE;
import static org.lowess4j.internal.simd.Species.STEP;
import static org.lowess4j.internal.simd.Species.WIDEST;
import static org.lowess4j.internal.simd.Species.WIDEST_TYPE;

import jdk.incubator.vector.DoubleVector;
import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.LocalSums;
import org.lowess4j.internal.math.Distances;
import org.lowess4j.internal.math.Kernels;

/**
 * Adds rows to a vector of targets. Each row is broadcast to all lanes, so no sum is reduced across lanes, and a row outside
 * a lane's window adds an exact zero there.
 */
final class SimdWindows {

    private static final double[] NO_KERNELS = new double[0];

    private SimdWindows() {}

    static void addRows(double[] x, double[] y, double[] w, int[] runs, LocalSums sums, int lane, int endLane) {
        for (; lane < endLane; lane += STEP) {
            int from = sums.from(lane), to = sums.to(Math.min(endLane, lane + STEP) - 1);
            int[] trimmed = sums.trim(runs, from, to);
            double[] kernels = sums.kernel().base() == Kernel.GAUSSIAN
                    ? gaussian(x, trimmed[0], trimmed[1], sums, lane)
                    : NO_KERNELS;
            for (int turn = 0; turn < sums.turns() && trimmed[0] < trimmed[1]; turn++) {
                addRuns(x, y, w, trimmed, kernels, sums, lane, turn);
            }
        }
    }

    private static void addRuns(
            double[] x, double[] y, double[] w, int[] runs, double[] kernels, LocalSums sums, int lane, int turn) {
        int exponent = sums.kernel().exponent(), power = sums.kernel().base().power();
        boolean squared = sums.kernel().squared();
        DoubleVector scale = fromArray(WIDEST, sums.scale(), lane);
        DoubleVector minusTarget =
                fromArray(WIDEST, sums.target(), lane).mul(scale).neg();
        DoubleVector h = fromArray(WIDEST, sums.bandwidth(), lane).mul(scale), reach = h.mul(Distances.leastEqual(1));
        DoubleVector minusEdge = h.mul(h).neg().mul(exponent == 3 ? h : broadcast(WIDEST, 1.0));
        DoubleVector place = fromArray(WIDEST, sums.place(), lane),
                reference = fromArray(WIDEST, sums.reference(), lane);
        DoubleVector w0 = zero(WIDEST), y0 = w0, w1 = w0, y1 = w0, w2 = w0;

        // One loop over all runs, since JDK 17 allocates sums that nested loops carry.
        for (int run = 0, i = runs[0], end = runs[1]; i != end; ) {
            DoubleVector offset = broadcast(WIDEST, x[i]).fma(scale, minusTarget),
                    distance = offset.abs(),
                    z = offset.add(place);
            DoubleVector kernel;
            if (power == 0) {
                kernel = fromArray(WIDEST, kernels, (i - runs[0]) * STEP);
            } else {
                DoubleVector base = distance.fma(exponent == 3 ? offset.mul(offset) : distance, minusEdge)
                        .blend(zero(WIDEST), reach.compare(LE, distance));
                kernel = power == 3 ? base.mul(base).mul(base) : power == 2 ? base.mul(base) : base;
            }
            DoubleVector plain = broadcast(WIDEST, w[i])
                    .mul(squared ? WIDEST_TYPE.cast(kernel).mul(kernel) : kernel);
            DoubleVector weight = turn == 0 ? plain : plain.mul(z).mul(z);
            DoubleVector moment = z.mul(weight),
                    response = broadcast(WIDEST, y[i]).sub(reference);
            w0 = WIDEST_TYPE.cast(weight).add(w0);
            w1 = moment.add(w1);
            w2 = moment.fma(z, w2);
            y0 = response.fma(weight, y0);
            y1 = response.fma(moment, y1);
            if (++i == end) {
                run += 2;
                i = runs[run];
                end = runs[run + 1];
            }
        }

        DoubleVector factor =
                WIDEST_TYPE.cast(power == 0 ? broadcast(WIDEST, 1.0) : fromArray(WIDEST, sums.normalizer(), lane));
        WIDEST_TYPE
                .cast(factor.fma(w0, fromArray(WIDEST, sums.ofTurn(turn, 0), lane)))
                .intoArray(sums.ofTurn(turn, 0), lane);
        WIDEST_TYPE
                .cast(factor.fma(y0, fromArray(WIDEST, sums.ofTurn(turn, 1), lane)))
                .intoArray(sums.ofTurn(turn, 1), lane);
        WIDEST_TYPE
                .cast(factor.fma(w1, fromArray(WIDEST, sums.ofTurn(turn, 2), lane)))
                .intoArray(sums.ofTurn(turn, 2), lane);
        WIDEST_TYPE
                .cast(factor.fma(y1, fromArray(WIDEST, sums.ofTurn(turn, 3), lane)))
                .intoArray(sums.ofTurn(turn, 3), lane);
        WIDEST_TYPE
                .cast(factor.fma(w2, fromArray(WIDEST, sums.ofTurn(turn, 4), lane)))
                .intoArray(sums.ofTurn(turn, 4), lane);
    }

    /** Its series is a loop of its own, so the Gaussian's weights are laid out first. */
    private static double[] gaussian(double[] x, int from, int to, LocalSums sums, int lane) {
        double[] kernels = sums.scratch((to - from) * STEP);
        DoubleVector scale = fromArray(WIDEST, sums.scale(), lane),
                inverse = fromArray(WIDEST, sums.normalizer(), lane);
        DoubleVector minusTarget =
                fromArray(WIDEST, sums.target(), lane).mul(scale).neg();
        DoubleVector cut = fromArray(WIDEST, sums.bandwidth(), lane)
                .mul(Distances.greatestEqual(Kernels.GAUSSIAN_CUT))
                .mul(scale);
        for (int i = from; i < to; i++) {
            DoubleVector
                    distance = broadcast(WIDEST, x[i]).fma(scale, minusTarget).abs(),
                    u = distance.mul(inverse);
            WIDEST_TYPE
                    .cast(u.mul(u).blend(Double.POSITIVE_INFINITY, cut.lt(distance)))
                    .intoArray(kernels, (i - from) * STEP);
        }
        SimdBackend.squaresToGaussian(kernels, 0, (to - from) * STEP);
        return kernels;
    }
}

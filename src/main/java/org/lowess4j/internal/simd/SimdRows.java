package org.lowess4j.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.lowess4j.internal.backend.TargetBlock.LANES;
import static org.lowess4j.internal.backend.TargetBlock.RESPONSE;
import static org.lowess4j.internal.backend.TargetBlock.WEIGHT;
import static org.lowess4j.internal.simd.Species.WIDEST;
import static org.lowess4j.internal.simd.Species.WIDEST_TYPE;

import jdk.incubator.vector.DoubleVector;
import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.TargetBlock;
import org.lowess4j.internal.backend.WeightedRows;
import org.lowess4j.internal.math.Arithmetic;
import org.lowess4j.internal.math.Distances;
import org.lowess4j.internal.math.Kernels;

/** Adds rows under any kernel to a vector of targets: first the kernel weights, then the sums up to a quadratic's. */
final class SimdRows {
    private static final int STEP = WIDEST.length();

    private SimdRows() {}

    static void add(WeightedRows rows, int from, int to, TargetBlock block, int lane) {
        if (from >= to) {
            return;
        }
        double[] kernels = block.scratch((to - from) * STEP);
        if (block.kernel == Kernel.GAUSSIAN) {
            gaussian(rows.x, from, to, block, lane, kernels);
        } else {
            polynomial(rows.x, from, to, block, lane, kernels);
        }
        accumulate(rows, from, to, block, lane, kernels);
        for (int p = 0; p < block.powers; p++) {
            addInto(block, p * LANES, WEIGHT + p * LANES + lane);
        }
        for (int p = 0; p <= block.powers / 2; p++) {
            addInto(block, RESPONSE + p * LANES, RESPONSE + p * LANES + lane);
        }
    }

    private static void polynomial(double[] x, int from, int to, TargetBlock block, int lane, double[] kernels) {
        int exponent = block.kernel.exponent(), power = block.kernel.power();
        DoubleVector target = fromArray(WIDEST, block.target, lane), inverse = fromArray(WIDEST, block.inverse, lane);
        DoubleVector reach = fromArray(WIDEST, block.bandwidth, lane).mul(Distances.leastEqual(1));
        for (int i = from, step = Species.one; i < to; i += step) {
            DoubleVector distance = broadcast(WIDEST, x[i]).sub(target).abs();
            DoubleVector u = distance.mul(inverse), square = u.mul(u);
            DoubleVector base = zero(WIDEST)
                    .blend(broadcast(WIDEST, 1.0).sub(exponent == 3 ? square.mul(u) : square), distance.lt(reach));
            WIDEST_TYPE
                    .cast(
                            power == 1
                                    ? base
                                    : power == 2
                                            ? base.mul(base)
                                            : base.mul(base).mul(base))
                    .intoArray(kernels, (i - from) * STEP);
        }
    }

    private static void gaussian(double[] x, int from, int to, TargetBlock block, int lane, double[] kernels) {
        DoubleVector target = fromArray(WIDEST, block.target, lane), inverse = fromArray(WIDEST, block.inverse, lane);
        DoubleVector cut = fromArray(WIDEST, block.bandwidth, lane).mul(Distances.greatestEqual(Kernels.GAUSSIAN_CUT));
        for (int i = from, step = Species.one; i < to; i += step) {
            DoubleVector distance = broadcast(WIDEST, x[i]).sub(target).abs();
            DoubleVector u = distance.mul(inverse), unsnapped = u.mul(u);
            DoubleVector square = broadcast(WIDEST, Kernels.GAUSSIAN_CUT * Kernels.GAUSSIAN_CUT)
                    .blend(unsnapped, unsnapped.lt(broadcast(WIDEST, Kernels.GAUSSIAN_EDGE_SQUARE)));
            DoubleVector root = zero(WIDEST);
            for (int term = Arithmetic.GAUSSIAN_TERMS - 1; term >= 0; term--) {
                root = square.fma(root, broadcast(WIDEST, Arithmetic.gaussianCoefficient(term)));
            }
            root = WIDEST_TYPE.cast(root).mul(root);
            root = root.mul(root);
            root = root.mul(root);
            WIDEST_TYPE
                    .cast(root.mul(root).blend(zero(WIDEST), cut.lt(distance)))
                    .intoArray(kernels, (i - from) * STEP);
        }
    }

    /** Leaves the sums in the work area, laid out as the block's own are for lane 0. */
    private static void accumulate(WeightedRows rows, int from, int to, TargetBlock block, int lane, double[] kernels) {
        double[] x = rows.x, y = rows.y, w = rows.weight, work = block.work;
        boolean squared = block.squared;
        DoubleVector target = fromArray(WIDEST, block.target, lane), inverse = fromArray(WIDEST, block.inverse, lane);
        DoubleVector reference = fromArray(WIDEST, block.reference, lane);
        DoubleVector s0 = zero(WIDEST), s1 = s0, s2 = s0, s3 = s0, s4 = s0, t0 = s0, t1 = s0, t2 = s0;
        for (int i = from, step = Species.one; i < to; i += step) {
            DoubleVector u = broadcast(WIDEST, x[i]).sub(target).mul(inverse);
            DoubleVector kernel = fromArray(WIDEST, kernels, (i - from) * STEP);
            DoubleVector weight = broadcast(WIDEST, w[i]).mul(squared ? kernel.mul(kernel) : kernel);
            DoubleVector first = weight.mul(u), second = first.mul(u);
            DoubleVector response = broadcast(WIDEST, y[i]).sub(reference);
            s0 = weight.add(s0);
            s1 = first.add(s1);
            s2 = second.add(s2);
            s3 = second.fma(u, s3);
            s4 = second.fma(u.mul(u), s4);
            t0 = weight.fma(response, t0);
            t1 = first.fma(response, t1);
            t2 = second.fma(response, t2);
        }
        WIDEST_TYPE.cast(s0).intoArray(work, WEIGHT);
        WIDEST_TYPE.cast(s1).intoArray(work, WEIGHT + LANES);
        WIDEST_TYPE.cast(s2).intoArray(work, WEIGHT + 2 * LANES);
        WIDEST_TYPE.cast(s3).intoArray(work, WEIGHT + 3 * LANES);
        WIDEST_TYPE.cast(s4).intoArray(work, WEIGHT + 4 * LANES);
        WIDEST_TYPE.cast(t0).intoArray(work, RESPONSE);
        WIDEST_TYPE.cast(t1).intoArray(work, RESPONSE + LANES);
        WIDEST_TYPE.cast(t2).intoArray(work, RESPONSE + 2 * LANES);
    }

    private static void addInto(TargetBlock block, int work, int sum) {
        WIDEST_TYPE
                .cast(fromArray(WIDEST, block.sums, sum).add(fromArray(WIDEST, block.work, work)))
                .intoArray(block.sums, sum);
    }
}

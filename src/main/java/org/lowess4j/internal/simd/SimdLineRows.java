package org.lowess4j.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.LE;
import static org.lowess4j.internal.backend.TargetBlock.LANES;
import static org.lowess4j.internal.backend.TargetBlock.RESPONSE;
import static org.lowess4j.internal.backend.TargetBlock.WEIGHT;
import static org.lowess4j.internal.simd.Species.WIDEST;
import static org.lowess4j.internal.simd.Species.WIDEST_TYPE;

import jdk.incubator.vector.DoubleVector;
import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.TargetBlock;
import org.lowess4j.internal.backend.WeightedRows;
import org.lowess4j.internal.math.Kernels;

/** The scalar back end's ScalarLines.addRuns, for a vector of targets.  */
final class SimdLineRows {
    private static final double REACH = Kernels.reach(Kernel.TRICUBE, 1);

    private SimdLineRows() {}

    static void addRuns(WeightedRows rows, TargetBlock block, int lane) {
        addRuns(rows.x, rows.y, rows.weight, block.runs, block, block.raw ? block.sums : block.work, lane);
    }

    /** Arrays that arrive as arguments take one register and not two, and this loop has none to spare. */
    private static void addRuns(
            double[] x, double[] y, double[] w, int[] runs, TargetBlock block, double[] into, int lane) {
        DoubleVector target = fromArray(WIDEST, block.target, lane);
        DoubleVector reference = fromArray(WIDEST, block.reference, lane);
        DoubleVector h = fromArray(WIDEST, block.bandwidth, lane);
        DoubleVector minusCube = h.mul(h).mul(h).neg(), reach = h.mul(REACH);
        DoubleVector s0 = zero(WIDEST), s1 = s0, s2 = s0, t0 = s0, t1 = s0;
        // One loop over all runs, since JDK 17 allocates sums that nested loops carry.
        for (int i = runs[0], end = runs[1]; i != end; ) {
            DoubleVector offset = broadcast(WIDEST, x[i]).sub(target);
            DoubleVector distance = offset.abs();
            // With a zero from outside the loop, JDK 17 compiles this to half the speed every other time.
            DoubleVector minusBase =
                    offset.mul(offset).fma(distance, minusCube).blend(offset.sub(offset), reach.compare(LE, distance));
            DoubleVector weight = minusBase.mul(minusBase).mul(minusBase.mul(-w[i]));
            DoubleVector moment = weight.mul(offset);
            DoubleVector response = broadcast(WIDEST, y[i]).sub(reference);
            s0 = weight.add(s0);
            s1 = moment.add(s1);
            s2 = moment.fma(offset, s2);
            t0 = weight.fma(response, t0);
            t1 = moment.fma(response, t1);
            if (++i == end) {
                i = runs[2];
                end = runs[3];
                runs[2] = runs[4];
                runs[3] = runs[5];
                runs[4] = 0;
                runs[5] = 0;
            }
        }

        WIDEST_TYPE.cast(s0).intoArray(into, WEIGHT + lane);
        WIDEST_TYPE.cast(s1).intoArray(into, WEIGHT + lane + LANES);
        WIDEST_TYPE.cast(s2).intoArray(into, WEIGHT + lane + 2 * LANES);
        WIDEST_TYPE.cast(t0).intoArray(into, RESPONSE + lane);
        WIDEST_TYPE.cast(t1).intoArray(into, RESPONSE + lane + LANES);
    }

    /** Apart from the row loop, whose sums C2 otherwise keeps on the stack at half the speed. */
    static void divideOutBandwidths(TargetBlock block) {
        double[] work = block.work, sums = block.sums;
        for (int lane = 0, step = Species.one * WIDEST.length(); lane < block.count; lane += step) {
            DoubleVector inverse = fromArray(WIDEST, block.inverse, lane);
            DoubleVector perCube = inverse.mul(inverse).mul(inverse);
            DoubleVector scale0 = perCube.mul(perCube).mul(perCube),
                    scale1 = scale0.mul(inverse),
                    scale2 = scale1.mul(inverse);
            int s = WEIGHT + lane, t = RESPONSE + lane;
            WIDEST_TYPE
                    .cast(fromArray(WIDEST, work, s).fma(scale0, fromArray(WIDEST, sums, s)))
                    .intoArray(sums, s);
            WIDEST_TYPE
                    .cast(fromArray(WIDEST, work, s + LANES).fma(scale1, fromArray(WIDEST, sums, s + LANES)))
                    .intoArray(sums, s + LANES);
            WIDEST_TYPE
                    .cast(fromArray(WIDEST, work, s + 2 * LANES).fma(scale2, fromArray(WIDEST, sums, s + 2 * LANES)))
                    .intoArray(sums, s + 2 * LANES);
            WIDEST_TYPE
                    .cast(fromArray(WIDEST, work, t).fma(scale0, fromArray(WIDEST, sums, t)))
                    .intoArray(sums, t);
            WIDEST_TYPE
                    .cast(fromArray(WIDEST, work, t + LANES).fma(scale1, fromArray(WIDEST, sums, t + LANES)))
                    .intoArray(sums, t + LANES);
        }
    }
}

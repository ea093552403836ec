package org.lowess4j.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.lowess4j.internal.backend.TargetBlock.LANES;
import static org.lowess4j.internal.backend.TargetBlock.RESPONSE;
import static org.lowess4j.internal.backend.TargetBlock.SQUAD;
import static org.lowess4j.internal.backend.TargetBlock.WEIGHT;
import static org.lowess4j.internal.simd.Species.WIDEST;
import static org.lowess4j.internal.simd.Species.WIDEST_TYPE;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import org.lowess4j.internal.backend.Guard;
import org.lowess4j.internal.backend.Piece;
import org.lowess4j.internal.backend.TargetBlock;

/**
 * The scalar back end's ScalarLines, which explains the formulas, for a vector of targets. The methods are as long
 * as C2 unboxes reliably, and store as little as they can: a misaligned vector store costs four multiplications.
 */
final class SimdLines {
    private SimdLines() {}

    static void addPiece(Piece piece, double[] table, int at, TargetBlock block) {
        for (int lane = 0; lane < block.count; lane += WIDEST.length()) {
            int entry = at + lane / SQUAD * 2 * Piece.BAND;
            foldWeights(piece, table, entry, block, lane);
            foldResponses(piece, table, entry + Piece.BAND, block, lane);
        }
    }

    private static void foldWeights(Piece piece, double[] table, int at, TargetBlock block, int lane) {
        DoubleVector h = fromArray(WIDEST, block.bandwidth, lane).mul(piece.side);
        DoubleVector s = broadcast(WIDEST, piece.origin).sub(fromArray(WIDEST, block.target, lane));
        DoubleVector square = s.mul(s);
        DoubleVector a0 = s.sub(h).mul(h.fma(h.add(s), square)), a1 = square.mul(3.0), a2 = s.mul(3.0);
        DoubleVector m11 = broadcast(WIDEST, table[at + 11]);
        DoubleVector m10 = broadcast(WIDEST, table[at + 10]);
        DoubleVector m9 = broadcast(WIDEST, table[at + 9]);
        DoubleVector m8 = broadcast(WIDEST, table[at + 8]);
        DoubleVector b8 = a0.fma(m8, a1.fma(m9, a2.fma(m10, m11)));
        DoubleVector m7 = broadcast(WIDEST, table[at + 7]);
        DoubleVector b7 = a0.fma(m7, a1.fma(m8, a2.fma(m9, m10)));
        DoubleVector m6 = broadcast(WIDEST, table[at + 6]);
        DoubleVector b6 = a0.fma(m6, a1.fma(m7, a2.fma(m8, m9)));
        DoubleVector m5 = broadcast(WIDEST, table[at + 5]);
        DoubleVector b5 = a0.fma(m5, a1.fma(m6, a2.fma(m7, m8)));
        DoubleVector m4 = broadcast(WIDEST, table[at + 4]);
        DoubleVector b4 = a0.fma(m4, a1.fma(m5, a2.fma(m6, m7)));
        DoubleVector m3 = broadcast(WIDEST, table[at + 3]);
        DoubleVector b3 = a0.fma(m3, a1.fma(m4, a2.fma(m5, m6)));
        DoubleVector m2 = broadcast(WIDEST, table[at + 2]);
        DoubleVector b2 = a0.fma(m2, a1.fma(m3, a2.fma(m4, m5)));
        DoubleVector m1 = broadcast(WIDEST, table[at + 1]);
        DoubleVector b1 = a0.fma(m1, a1.fma(m2, a2.fma(m3, m4)));
        DoubleVector m0 = broadcast(WIDEST, table[at]);
        DoubleVector b0 = a0.fma(m0, a1.fma(m1, a2.fma(m2, m3)));
        DoubleVector c5 = a0.fma(b5, a1.fma(b6, a2.fma(b7, b8)));
        DoubleVector c4 = a0.fma(b4, a1.fma(b5, a2.fma(b6, b7)));
        DoubleVector c3 = a0.fma(b3, a1.fma(b4, a2.fma(b5, b6)));
        DoubleVector c2 = a0.fma(b2, a1.fma(b3, a2.fma(b4, b5)));
        DoubleVector c1 = a0.fma(b1, a1.fma(b2, a2.fma(b3, b4)));
        DoubleVector c0 = a0.fma(b0, a1.fma(b1, a2.fma(b2, b3)));
        DoubleVector d2 = a0.fma(c2, a1.fma(c3, a2.fma(c4, c5)));
        DoubleVector d1 = a0.fma(c1, a1.fma(c2, a2.fma(c3, c4)));
        DoubleVector d0 = a0.fma(c0, a1.fma(c1, a2.fma(c2, c3)));
        DoubleVector scale = broadcast(WIDEST, -piece.side), first = s.fma(d0, d1);
        double[] sums = block.sums;
        int w = WEIGHT + lane;
        WIDEST_TYPE.cast(scale.fma(d0, fromArray(WIDEST, sums, w))).intoArray(sums, w);
        WIDEST_TYPE.cast(scale.fma(first, fromArray(WIDEST, sums, w + LANES))).intoArray(sums, w + LANES);
        WIDEST_TYPE
                .cast(scale.fma(s.fma(first, s.fma(d1, d2)), fromArray(WIDEST, sums, w + 2 * LANES)))
                .intoArray(sums, w + 2 * LANES);
    }

    private static void foldResponses(Piece piece, double[] table, int at, TargetBlock block, int lane) {
        DoubleVector h = fromArray(WIDEST, block.bandwidth, lane).mul(piece.side);
        DoubleVector s = broadcast(WIDEST, piece.origin).sub(fromArray(WIDEST, block.target, lane));
        DoubleVector square = s.mul(s);
        DoubleVector a0 = s.sub(h).mul(h.fma(h.add(s), square)), a1 = square.mul(3.0), a2 = s.mul(3.0);
        DoubleVector m10 = broadcast(WIDEST, table[at + 10]);
        DoubleVector m9 = broadcast(WIDEST, table[at + 9]);
        DoubleVector m8 = broadcast(WIDEST, table[at + 8]);
        DoubleVector m7 = broadcast(WIDEST, table[at + 7]);
        DoubleVector b7 = a0.fma(m7, a1.fma(m8, a2.fma(m9, m10)));
        DoubleVector m6 = broadcast(WIDEST, table[at + 6]);
        DoubleVector b6 = a0.fma(m6, a1.fma(m7, a2.fma(m8, m9)));
        DoubleVector m5 = broadcast(WIDEST, table[at + 5]);
        DoubleVector b5 = a0.fma(m5, a1.fma(m6, a2.fma(m7, m8)));
        DoubleVector m4 = broadcast(WIDEST, table[at + 4]);
        DoubleVector b4 = a0.fma(m4, a1.fma(m5, a2.fma(m6, m7)));
        DoubleVector m3 = broadcast(WIDEST, table[at + 3]);
        DoubleVector b3 = a0.fma(m3, a1.fma(m4, a2.fma(m5, m6)));
        DoubleVector m2 = broadcast(WIDEST, table[at + 2]);
        DoubleVector b2 = a0.fma(m2, a1.fma(m3, a2.fma(m4, m5)));
        DoubleVector m1 = broadcast(WIDEST, table[at + 1]);
        DoubleVector b1 = a0.fma(m1, a1.fma(m2, a2.fma(m3, m4)));
        DoubleVector m0 = broadcast(WIDEST, table[at]);
        DoubleVector b0 = a0.fma(m0, a1.fma(m1, a2.fma(m2, m3)));
        DoubleVector c4 = a0.fma(b4, a1.fma(b5, a2.fma(b6, b7)));
        DoubleVector c3 = a0.fma(b3, a1.fma(b4, a2.fma(b5, b6)));
        DoubleVector c2 = a0.fma(b2, a1.fma(b3, a2.fma(b4, b5)));
        DoubleVector c1 = a0.fma(b1, a1.fma(b2, a2.fma(b3, b4)));
        DoubleVector c0 = a0.fma(b0, a1.fma(b1, a2.fma(b2, b3)));
        DoubleVector d1 = a0.fma(c1, a1.fma(c2, a2.fma(c3, c4)));
        DoubleVector d0 = a0.fma(c0, a1.fma(c1, a2.fma(c2, c3)));
        DoubleVector scale = broadcast(WIDEST, -piece.side), first = s.fma(d0, d1);
        double[] sums = block.sums;
        int r = RESPONSE + lane;
        WIDEST_TYPE.cast(scale.fma(d0, fromArray(WIDEST, sums, r))).intoArray(sums, r);
        WIDEST_TYPE.cast(scale.fma(first, fromArray(WIDEST, sums, r + LANES))).intoArray(sums, r + LANES);
    }

    static void solve(TargetBlock block, double roundoff, double leastWeight) {
        for (int lane = 0; lane < block.count; lane += WIDEST.length()) {
            solve(block, lane);
        }
        for (int lane = 0; lane < block.count; lane += WIDEST.length()) {
            guard(block, roundoff, leastWeight, lane);
        }
    }

    /** Leaves what the guard needs in the work area. */
    private static void solve(TargetBlock block, int lane) {
        double[] sums = block.sums, work = block.work;
        DoubleVector perWeight = broadcast(WIDEST, 1.0).div(fromArray(WIDEST, sums, WEIGHT + lane));
        DoubleVector m1 = fromArray(WIDEST, sums, WEIGHT + LANES + lane).mul(perWeight);
        DoubleVector variance = fromArray(WIDEST, sums, WEIGHT + 2 * LANES + lane)
                .mul(perWeight)
                .sub(m1.mul(m1));
        DoubleVector mean = fromArray(WIDEST, sums, RESPONSE + lane).mul(perWeight);
        DoubleVector slope = fromArray(WIDEST, sums, RESPONSE + LANES + lane)
                .mul(perWeight)
                .sub(m1.mul(mean))
                .div(variance);
        DoubleVector reference = fromArray(WIDEST, block.reference, lane);
        WIDEST_TYPE.cast(reference.add(mean.sub(slope.mul(m1)))).intoArray(block.value, lane);
        WIDEST_TYPE.cast(slope.mul(fromArray(WIDEST, block.inverse, lane))).intoArray(block.slope, lane);
        WIDEST_TYPE.cast(perWeight).intoArray(work, lane);
        WIDEST_TYPE.cast(slope.abs()).intoArray(work, LANES + lane);
        WIDEST_TYPE
                .cast(slope.abs().fma(variance.sqrt(), reference.add(mean).abs()))
                .intoArray(work, 2 * LANES + lane);
    }

    private static void guard(TargetBlock block, double roundoff, double leastWeight, int lane) {
        double[] sums = block.sums, work = block.work;
        DoubleVector perWeight = fromArray(WIDEST, work, lane), slope = fromArray(WIDEST, work, LANES + lane);
        DoubleVector sizeOfFit = fromArray(WIDEST, work, 2 * LANES + lane);
        DoubleVector reference = fromArray(WIDEST, block.reference, lane).abs();
        DoubleVector lever =
                fromArray(WIDEST, sums, WEIGHT + LANES + lane).mul(perWeight).abs();
        DoubleVector m2 = fromArray(WIDEST, sums, WEIGHT + 2 * LANES + lane).mul(perWeight);
        DoubleVector variance = m2.sub(lever.mul(lever)), direct = broadcast(WIDEST, roundoff);
        DoubleVector e0 = broadcast(WIDEST, block.error[0]).fma(perWeight, direct);
        DoubleVector e1 =
                broadcast(WIDEST, block.error[1]).fma(perWeight, m2.sqrt().mul(direct));
        DoubleVector e2 = broadcast(WIDEST, block.error[2]).fma(perWeight, m2.mul(direct));
        DoubleVector sizeOfY = sizeOfFit.add(reference).fma(broadcast(WIDEST, 0.4), broadcast(WIDEST, Guard.TINY_Y));
        DoubleVector fromSlope = m2.fma(e1, lever.mul(e2)).mul(slope);
        DoubleVector bound =
                m2.fma(e0, lever.mul(e1)).fma(sizeOfY.fma(broadcast(WIDEST, 6.0), slope.mul(lever)), fromSlope);
        VectorMask<Double> sure = lever.fma(lever.fma(e0, e1.add(e1)), e2)
                .lt(variance.mul(broadcast(WIDEST, Guard.PIVOT_TOLERANCE)))
                .and(broadcast(WIDEST, leastWeight).lt(fromArray(WIDEST, sums, WEIGHT + lane)))
                .and(m2.lt(variance.mul(broadcast(WIDEST, Guard.NO_SLIVER))))
                .and(reference.compare(VectorOperators.LE, sizeOfFit.mul(broadcast(WIDEST, Guard.MAX_REFERENCE))));
        WIDEST_TYPE
                .cast(zero(WIDEST)
                        .blend(
                                variance.mul(sizeOfY)
                                        .mul(broadcast(WIDEST, Guard.TOLERANCE))
                                        .sub(bound),
                                sure))
                .intoArray(block.margin, lane);
    }
}

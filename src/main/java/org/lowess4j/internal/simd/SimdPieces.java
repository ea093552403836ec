package org.lowess4j.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.lowess4j.internal.backend.TargetBlock.FOLDED;
import static org.lowess4j.internal.backend.TargetBlock.KERNEL;
import static org.lowess4j.internal.backend.TargetBlock.KERNEL_TERMS;
import static org.lowess4j.internal.backend.TargetBlock.LANES;
import static org.lowess4j.internal.backend.TargetBlock.RESPONSE;
import static org.lowess4j.internal.backend.TargetBlock.SHIFT;
import static org.lowess4j.internal.backend.TargetBlock.STRETCH;
import static org.lowess4j.internal.backend.TargetBlock.WEIGHT;
import static org.lowess4j.internal.simd.Species.WIDEST;
import static org.lowess4j.internal.simd.Species.WIDEST_TYPE;

import jdk.incubator.vector.DoubleVector;
import org.lowess4j.internal.backend.Piece;
import org.lowess4j.internal.backend.TargetBlock;

/**
 * The steps of the scalar back end's ScalarPieces, which explains them, for a vector of targets. They are written
 * out because loops this short ran three times slower, and JDK 17 allocates a vector that is chosen by a branch.
 */
final class SimdPieces {
    private SimdPieces() {}

    /** Each step runs over all lanes before the next, so that its long chains of dependent operations overlap. */
    static void add(Piece piece, double[] table, int at, TargetBlock block) {
        int step = WIDEST.length(), count = block.count;
        for (int lane = 0; lane < count; lane += step) {
            expandBase(piece, block, lane);
        }
        for (int lane = 0; lane < count; lane += step) {
            multiplyFactors(block, lane);
        }
        fold(piece, table, at, block.squared ? block.powers + KERNEL_TERMS - 1 : block.powers, block);
        for (int p = 0; block.squared && p < block.powers; p += 3) {
            for (int lane = 0; lane < count; lane += step) {
                foldAgain(block.work, FOLDED + p * LANES + lane, lane);
            }
        }
        for (int lane = 0; lane < count; lane += step) {
            addShifted(block, WEIGHT + lane, block.powers, lane);
        }
        if (!block.squared) {
            fold(piece, table, at + piece.order, 3, block);
            for (int lane = 0; lane < count; lane += step) {
                addShifted(block, RESPONSE + lane, block.powers / 2 + 1, lane);
            }
        }
    }

    private static void fold(Piece piece, double[] table, int at, int powers, TargetBlock block) {
        for (int p = 0; p < powers; p += 3) {
            for (int lane = 0; lane < block.count; lane += WIDEST.length()) {
                foldThree(
                        table,
                        at + lane / TargetBlock.SQUAD * piece.entry() + p,
                        block.work,
                        FOLDED + p * LANES + lane,
                        lane);
            }
        }
    }

    private static void expandBase(Piece piece, TargetBlock block, int lane) {
        double[] work = block.work;
        double cubic = block.cubic;
        DoubleVector inverse = fromArray(WIDEST, block.inverse, lane);
        DoubleVector center = broadcast(WIDEST, piece.origin)
                .sub(fromArray(WIDEST, block.target, lane))
                .mul(inverse);
        DoubleVector stretch = inverse.mul(piece.unit), shift = center.sub(fromArray(WIDEST, block.pivot, lane));
        DoubleVector a = center.mul(piece.side), b = stretch.mul(piece.side), aIfCubic = a.mul(cubic);
        DoubleVector f0 = broadcast(WIDEST, 1.0).sub(a).mul(a.fma(aIfCubic, a.add(1.0)));
        DoubleVector f1 = a.mul(b).mul(aIfCubic.fma(broadcast(WIDEST, -3.0), broadcast(WIDEST, 2 * cubic - 2)));
        DoubleVector f2 = b.mul(b).mul(aIfCubic.fma(broadcast(WIDEST, -3.0), broadcast(WIDEST, cubic - 1)));
        DoubleVector f3 = b.mul(b).mul(b.mul(-cubic));
        WIDEST_TYPE.cast(shift).intoArray(work, SHIFT + lane);
        WIDEST_TYPE.cast(stretch).intoArray(work, STRETCH + lane);

        int k = KERNEL + lane;
        WIDEST_TYPE.cast(f0).intoArray(work, k);
        WIDEST_TYPE.cast(f1).intoArray(work, k + LANES);
        WIDEST_TYPE.cast(f2).intoArray(work, k + 2 * LANES);
        WIDEST_TYPE.cast(f3).intoArray(work, k + 3 * LANES);
    }

    private static void multiplyFactors(TargetBlock block, int lane) {
        double[] work = block.work;
        int k = KERNEL + lane;
        DoubleVector f0 = fromArray(WIDEST, work, k), f1 = fromArray(WIDEST, work, k + LANES);
        DoubleVector f2 = fromArray(WIDEST, work, k + 2 * LANES), f3 = fromArray(WIDEST, work, k + 3 * LANES);
        DoubleVector second = broadcast(WIDEST, block.secondFactor),
                noSecond = broadcast(WIDEST, 1 - block.secondFactor);
        DoubleVector third = broadcast(WIDEST, block.thirdFactor), noThird = broadcast(WIDEST, 1 - block.thirdFactor);
        DoubleVector g0 = f0.fma(second, noSecond), g1 = f1.mul(second), g2 = f2.mul(second), g3 = f3.mul(second);
        DoubleVector p0 = f0.mul(g0);
        DoubleVector p1 = f1.fma(g0, f0.mul(g1));
        DoubleVector p2 = f2.fma(g0, f1.fma(g1, f0.mul(g2)));
        DoubleVector p3 = f3.fma(g0, f2.fma(g1, f1.fma(g2, f0.mul(g3))));
        DoubleVector p4 = f3.fma(g1, f2.fma(g2, f1.mul(g3)));
        DoubleVector p5 = f3.fma(g2, f2.mul(g3));
        DoubleVector p6 = f3.mul(g3);
        DoubleVector h0 = f0.fma(third, noThird), h1 = f1.mul(third), h2 = f2.mul(third), h3 = f3.mul(third);
        WIDEST_TYPE.cast(p0.mul(h0)).intoArray(work, k);
        WIDEST_TYPE.cast(p1.fma(h0, p0.mul(h1))).intoArray(work, k + LANES);
        WIDEST_TYPE.cast(p2.fma(h0, p1.fma(h1, p0.mul(h2)))).intoArray(work, k + 2 * LANES);
        WIDEST_TYPE.cast(p3.fma(h0, p2.fma(h1, p1.fma(h2, p0.mul(h3))))).intoArray(work, k + 3 * LANES);
        WIDEST_TYPE.cast(p4.fma(h0, p3.fma(h1, p2.fma(h2, p1.mul(h3))))).intoArray(work, k + 4 * LANES);
        WIDEST_TYPE.cast(p5.fma(h0, p4.fma(h1, p3.fma(h2, p2.mul(h3))))).intoArray(work, k + 5 * LANES);
        WIDEST_TYPE.cast(p6.fma(h0, p5.fma(h1, p4.fma(h2, p3.mul(h3))))).intoArray(work, k + 6 * LANES);
        WIDEST_TYPE.cast(p6.fma(h1, p5.fma(h2, p4.mul(h3)))).intoArray(work, k + 7 * LANES);
        WIDEST_TYPE.cast(p6.fma(h2, p5.mul(h3))).intoArray(work, k + 8 * LANES);
        WIDEST_TYPE.cast(p6.mul(h3)).intoArray(work, k + 9 * LANES);
    }

    /** Three sums at once, since each is a chain of ten dependent steps. */
    private static void foldThree(double[] moments, int at, double[] work, int into, int lane) {
        DoubleVector m0 = broadcast(WIDEST, moments[at]), m1 = broadcast(WIDEST, moments[at + 1]);
        DoubleVector m2 = broadcast(WIDEST, moments[at + 2]), m3 = broadcast(WIDEST, moments[at + 3]);
        DoubleVector m4 = broadcast(WIDEST, moments[at + 4]), m5 = broadcast(WIDEST, moments[at + 5]);
        DoubleVector m6 = broadcast(WIDEST, moments[at + 6]), m7 = broadcast(WIDEST, moments[at + 7]);
        DoubleVector m8 = broadcast(WIDEST, moments[at + 8]), m9 = broadcast(WIDEST, moments[at + 9]);
        DoubleVector m10 = broadcast(WIDEST, moments[at + 10]), m11 = broadcast(WIDEST, moments[at + 11]);
        int k = KERNEL + lane;
        DoubleVector k0 = fromArray(WIDEST, work, k), k1 = fromArray(WIDEST, work, k + LANES);
        DoubleVector k2 = fromArray(WIDEST, work, k + 2 * LANES), k3 = fromArray(WIDEST, work, k + 3 * LANES);
        DoubleVector k4 = fromArray(WIDEST, work, k + 4 * LANES), k5 = fromArray(WIDEST, work, k + 5 * LANES);
        DoubleVector k6 = fromArray(WIDEST, work, k + 6 * LANES), k7 = fromArray(WIDEST, work, k + 7 * LANES);
        DoubleVector k8 = fromArray(WIDEST, work, k + 8 * LANES), k9 = fromArray(WIDEST, work, k + 9 * LANES);
        DoubleVector sum0 = k9.fma(
                m9,
                k8.fma(
                        m8,
                        k7.fma(
                                m7,
                                k6.fma(m6, k5.fma(m5, k4.fma(m4, k3.fma(m3, k2.fma(m2, k1.fma(m1, k0.mul(m0))))))))));
        DoubleVector sum1 = k9.fma(
                m10,
                k8.fma(
                        m9,
                        k7.fma(
                                m8,
                                k6.fma(m7, k5.fma(m6, k4.fma(m5, k3.fma(m4, k2.fma(m3, k1.fma(m2, k0.mul(m1))))))))));
        DoubleVector sum2 = k9.fma(
                m11,
                k8.fma(
                        m10,
                        k7.fma(
                                m9,
                                k6.fma(m8, k5.fma(m7, k4.fma(m6, k3.fma(m5, k2.fma(m4, k1.fma(m3, k0.mul(m2))))))))));
        WIDEST_TYPE.cast(sum0).intoArray(work, into);
        WIDEST_TYPE.cast(sum1).intoArray(work, into + LANES);
        WIDEST_TYPE.cast(sum2).intoArray(work, into + 2 * LANES);
    }

    /** The same in place, on moments that are already a lane's own. */
    private static void foldAgain(double[] work, int into, int lane) {
        DoubleVector m0 = fromArray(WIDEST, work, into), m1 = fromArray(WIDEST, work, into + LANES);
        DoubleVector m2 = fromArray(WIDEST, work, into + 2 * LANES), m3 = fromArray(WIDEST, work, into + 3 * LANES);
        DoubleVector m4 = fromArray(WIDEST, work, into + 4 * LANES), m5 = fromArray(WIDEST, work, into + 5 * LANES);
        DoubleVector m6 = fromArray(WIDEST, work, into + 6 * LANES), m7 = fromArray(WIDEST, work, into + 7 * LANES);
        DoubleVector m8 = fromArray(WIDEST, work, into + 8 * LANES), m9 = fromArray(WIDEST, work, into + 9 * LANES);
        DoubleVector m10 = fromArray(WIDEST, work, into + 10 * LANES), m11 = fromArray(WIDEST, work, into + 11 * LANES);
        int k = KERNEL + lane;
        DoubleVector k0 = fromArray(WIDEST, work, k), k1 = fromArray(WIDEST, work, k + LANES);
        DoubleVector k2 = fromArray(WIDEST, work, k + 2 * LANES), k3 = fromArray(WIDEST, work, k + 3 * LANES);
        DoubleVector k4 = fromArray(WIDEST, work, k + 4 * LANES), k5 = fromArray(WIDEST, work, k + 5 * LANES);
        DoubleVector k6 = fromArray(WIDEST, work, k + 6 * LANES), k7 = fromArray(WIDEST, work, k + 7 * LANES);
        DoubleVector k8 = fromArray(WIDEST, work, k + 8 * LANES), k9 = fromArray(WIDEST, work, k + 9 * LANES);
        DoubleVector sum0 = k9.fma(
                m9,
                k8.fma(
                        m8,
                        k7.fma(
                                m7,
                                k6.fma(m6, k5.fma(m5, k4.fma(m4, k3.fma(m3, k2.fma(m2, k1.fma(m1, k0.mul(m0))))))))));
        DoubleVector sum1 = k9.fma(
                m10,
                k8.fma(
                        m9,
                        k7.fma(
                                m8,
                                k6.fma(m7, k5.fma(m6, k4.fma(m5, k3.fma(m4, k2.fma(m3, k1.fma(m2, k0.mul(m1))))))))));
        DoubleVector sum2 = k9.fma(
                m11,
                k8.fma(
                        m10,
                        k7.fma(
                                m9,
                                k6.fma(m8, k5.fma(m7, k4.fma(m6, k3.fma(m5, k2.fma(m4, k1.fma(m3, k0.mul(m2))))))))));
        WIDEST_TYPE.cast(sum0).intoArray(work, into);
        WIDEST_TYPE.cast(sum1).intoArray(work, into + LANES);
        WIDEST_TYPE.cast(sum2).intoArray(work, into + 2 * LANES);
    }

    private static void addShifted(TargetBlock block, int into, int count, int lane) {
        double[] work = block.work, sums = block.sums;
        int at = FOLDED + lane;
        DoubleVector shift = fromArray(WIDEST, work, SHIFT + lane), stretch = fromArray(WIDEST, work, STRETCH + lane);
        DoubleVector a0 = fromArray(WIDEST, work, at), a1 = fromArray(WIDEST, work, at + LANES);
        DoubleVector b0 = a0.fma(shift, a1.mul(stretch));
        WIDEST_TYPE.cast(a0.add(fromArray(WIDEST, sums, into))).intoArray(sums, into);
        WIDEST_TYPE.cast(b0.add(fromArray(WIDEST, sums, into + LANES))).intoArray(sums, into + LANES);
        if (count > 2) {
            DoubleVector a2 = fromArray(WIDEST, work, at + 2 * LANES);
            DoubleVector b1 = a1.fma(shift, a2.mul(stretch)), c0 = b0.fma(shift, b1.mul(stretch));
            WIDEST_TYPE.cast(c0.add(fromArray(WIDEST, sums, into + 2 * LANES))).intoArray(sums, into + 2 * LANES);
            if (count > 3) {
                DoubleVector a3 = fromArray(WIDEST, work, at + 3 * LANES), a4 = fromArray(WIDEST, work, at + 4 * LANES);
                DoubleVector b2 = a2.fma(shift, a3.mul(stretch)), b3 = a3.fma(shift, a4.mul(stretch));
                DoubleVector c1 = b1.fma(shift, b2.mul(stretch)), c2 = b2.fma(shift, b3.mul(stretch));
                DoubleVector d0 = c0.fma(shift, c1.mul(stretch)), d1 = c1.fma(shift, c2.mul(stretch));
                WIDEST_TYPE
                        .cast(d0.add(fromArray(WIDEST, sums, into + 3 * LANES)))
                        .intoArray(sums, into + 3 * LANES);
                WIDEST_TYPE
                        .cast(d0.fma(shift, d1.mul(stretch)).add(fromArray(WIDEST, sums, into + 4 * LANES)))
                        .intoArray(sums, into + 4 * LANES);
            }
        }
    }
}

package org.lowess4j.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.lowess4j.internal.backend.Backend.STRIPES;
import static org.lowess4j.internal.simd.Species.UP_TO_FOUR;
import static org.lowess4j.internal.simd.Species.UP_TO_FOUR_TYPE;

import jdk.incubator.vector.DoubleVector;
import org.lowess4j.internal.backend.PlaneSums;

/** PlaneSums.addRow for vectors of rows, in two loops because its fourteen sums do not fit the registers at once. */
final class SimdPlanes {
    private SimdPlanes() {}

    /** Leaves each row's weight in place of its squared distance. */
    static void addFirstOrder(PlaneSums plane, int from, int count, double[] squares, int at, int stripe) {
        double[] x0 = plane.a, x1 = plane.b, x2 = plane.c, y = plane.y, sums = plane.stripes, center = plane.center;
        double[] weights = plane.weight;
        DoubleVector sum = fromArray(UP_TO_FOUR, sums, stripe);
        DoubleVector sumA = fromArray(UP_TO_FOUR, sums, STRIPES + stripe);
        DoubleVector sumB = fromArray(UP_TO_FOUR, sums, 2 * STRIPES + stripe);
        DoubleVector sumC = fromArray(UP_TO_FOUR, sums, 3 * STRIPES + stripe);
        DoubleVector sumY = fromArray(UP_TO_FOUR, sums, 4 * STRIPES + stripe);
        DoubleVector one = broadcast(UP_TO_FOUR, 1.0);
        for (int i = stripe; i < count; i += STRIPES) {
            DoubleVector u2 = fromArray(UP_TO_FOUR, squares, at + i).mul(broadcast(UP_TO_FOUR, center[4]));
            DoubleVector base = zero(UP_TO_FOUR)
                    .blend(one.sub(u2.mul(u2.sqrt())), u2.lt(broadcast(UP_TO_FOUR, PlaneSums.REACH_SQUARE)));
            DoubleVector w = base.mul(base).mul(base.mul(fromArray(UP_TO_FOUR, weights, from + i)));
            UP_TO_FOUR_TYPE.cast(w).intoArray(squares, at + i);
            sum = w.add(sum);
            sumA = w.fma(fromArray(UP_TO_FOUR, x0, from + i).sub(broadcast(UP_TO_FOUR, center[0])), sumA);
            sumB = w.fma(fromArray(UP_TO_FOUR, x1, from + i).sub(broadcast(UP_TO_FOUR, center[1])), sumB);
            sumC = w.fma(fromArray(UP_TO_FOUR, x2, from + i).sub(broadcast(UP_TO_FOUR, center[2])), sumC);
            sumY = w.fma(fromArray(UP_TO_FOUR, y, from + i).sub(broadcast(UP_TO_FOUR, center[3])), sumY);
        }
        UP_TO_FOUR_TYPE.cast(sum).intoArray(sums, stripe);
        UP_TO_FOUR_TYPE.cast(sumA).intoArray(sums, STRIPES + stripe);
        UP_TO_FOUR_TYPE.cast(sumB).intoArray(sums, 2 * STRIPES + stripe);
        UP_TO_FOUR_TYPE.cast(sumC).intoArray(sums, 3 * STRIPES + stripe);
        UP_TO_FOUR_TYPE.cast(sumY).intoArray(sums, 4 * STRIPES + stripe);
    }

    static void addSecondOrder(PlaneSums plane, int from, int count, double[] weights, int at, int stripe) {
        double[] x0 = plane.a, x1 = plane.b, x2 = plane.c, y = plane.y, sums = plane.stripes, center = plane.center;
        DoubleVector aa = fromArray(UP_TO_FOUR, sums, 5 * STRIPES + stripe);
        DoubleVector ab = fromArray(UP_TO_FOUR, sums, 6 * STRIPES + stripe);
        DoubleVector ac = fromArray(UP_TO_FOUR, sums, 7 * STRIPES + stripe);
        DoubleVector ay = fromArray(UP_TO_FOUR, sums, 8 * STRIPES + stripe);
        DoubleVector bb = fromArray(UP_TO_FOUR, sums, 9 * STRIPES + stripe);
        DoubleVector bc = fromArray(UP_TO_FOUR, sums, 10 * STRIPES + stripe);
        DoubleVector by = fromArray(UP_TO_FOUR, sums, 11 * STRIPES + stripe);
        DoubleVector cc = fromArray(UP_TO_FOUR, sums, 12 * STRIPES + stripe);
        DoubleVector cy = fromArray(UP_TO_FOUR, sums, 13 * STRIPES + stripe);
        for (int i = stripe; i < count; i += STRIPES) {
            DoubleVector w = fromArray(UP_TO_FOUR, weights, at + i);
            DoubleVector da = fromArray(UP_TO_FOUR, x0, from + i).sub(broadcast(UP_TO_FOUR, center[0]));
            DoubleVector db = fromArray(UP_TO_FOUR, x1, from + i).sub(broadcast(UP_TO_FOUR, center[1]));
            DoubleVector dc = fromArray(UP_TO_FOUR, x2, from + i).sub(broadcast(UP_TO_FOUR, center[2]));
            DoubleVector dy = fromArray(UP_TO_FOUR, y, from + i).sub(broadcast(UP_TO_FOUR, center[3]));
            DoubleVector wa = w.mul(da), wb = w.mul(db), wc = w.mul(dc);
            aa = wa.fma(da, aa);
            ab = wa.fma(db, ab);
            ac = wa.fma(dc, ac);
            ay = wa.fma(dy, ay);
            bb = wb.fma(db, bb);
            bc = wb.fma(dc, bc);
            by = wb.fma(dy, by);
            cc = wc.fma(dc, cc);
            cy = wc.fma(dy, cy);
        }
        UP_TO_FOUR_TYPE.cast(aa).intoArray(sums, 5 * STRIPES + stripe);
        UP_TO_FOUR_TYPE.cast(ab).intoArray(sums, 6 * STRIPES + stripe);
        UP_TO_FOUR_TYPE.cast(ac).intoArray(sums, 7 * STRIPES + stripe);
        UP_TO_FOUR_TYPE.cast(ay).intoArray(sums, 8 * STRIPES + stripe);
        UP_TO_FOUR_TYPE.cast(bb).intoArray(sums, 9 * STRIPES + stripe);
        UP_TO_FOUR_TYPE.cast(bc).intoArray(sums, 10 * STRIPES + stripe);
        UP_TO_FOUR_TYPE.cast(by).intoArray(sums, 11 * STRIPES + stripe);
        UP_TO_FOUR_TYPE.cast(cc).intoArray(sums, 12 * STRIPES + stripe);
        UP_TO_FOUR_TYPE.cast(cy).intoArray(sums, 13 * STRIPES + stripe);
    }
}

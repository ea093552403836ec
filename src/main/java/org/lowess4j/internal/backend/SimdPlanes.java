package org.lowess4j.internal.backend;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.lowess4j.internal.backend.Backend.STRIPES;
import static org.lowess4j.internal.backend.SimdSpecies.WIDEST;
import static org.lowess4j.internal.backend.SimdSpecies.WIDEST_TYPE;

import jdk.incubator.vector.DoubleVector;

/** PlaneSums.addRow for vectors of rows, in two loops because its fourteen sums do not fit the registers at once. */
final class SimdPlanes {
    private SimdPlanes() {}

    /** Leaves each row's weight in place of its squared distance. */
    static void addFirstOrder(PlaneSums plane, int from, int count, double[] squares, int at, int stripe) {
        double[] x0 = plane.a;
        double[] x1 = plane.b;
        double[] x2 = plane.c;
        double[] y = plane.y;
        double[] sums = plane.stripes;
        double[] center = plane.center;
        double[] weights = plane.weight;
        DoubleVector sum = fromArray(WIDEST, sums, stripe);
        DoubleVector sumA = fromArray(WIDEST, sums, STRIPES + stripe);
        DoubleVector sumB = fromArray(WIDEST, sums, 2 * STRIPES + stripe);
        DoubleVector sumC = fromArray(WIDEST, sums, 3 * STRIPES + stripe);
        DoubleVector sumY = fromArray(WIDEST, sums, 4 * STRIPES + stripe);
        DoubleVector one = broadcast(WIDEST, 1.0);
        for (int i = stripe; i < count; i += STRIPES) {
            DoubleVector u2 = fromArray(WIDEST, squares, at + i).mul(broadcast(WIDEST, center[4]));
            DoubleVector base =
                    zero(WIDEST).blend(one.sub(u2.mul(u2.sqrt())), u2.lt(broadcast(WIDEST, PlaneSums.REACH_SQUARE)));
            DoubleVector w = base.mul(base).mul(base.mul(fromArray(WIDEST, weights, from + i)));
            WIDEST_TYPE.cast(w).intoArray(squares, at + i);
            sum = w.add(sum);
            sumA = w.fma(fromArray(WIDEST, x0, from + i).sub(broadcast(WIDEST, center[0])), sumA);
            sumB = w.fma(fromArray(WIDEST, x1, from + i).sub(broadcast(WIDEST, center[1])), sumB);
            sumC = w.fma(fromArray(WIDEST, x2, from + i).sub(broadcast(WIDEST, center[2])), sumC);
            sumY = w.fma(fromArray(WIDEST, y, from + i).sub(broadcast(WIDEST, center[3])), sumY);
        }
        WIDEST_TYPE.cast(sum).intoArray(sums, stripe);
        WIDEST_TYPE.cast(sumA).intoArray(sums, STRIPES + stripe);
        WIDEST_TYPE.cast(sumB).intoArray(sums, 2 * STRIPES + stripe);
        WIDEST_TYPE.cast(sumC).intoArray(sums, 3 * STRIPES + stripe);
        WIDEST_TYPE.cast(sumY).intoArray(sums, 4 * STRIPES + stripe);
    }

    static void addSecondOrder(PlaneSums plane, int from, int count, double[] weights, int at, int stripe) {
        double[] x0 = plane.a;
        double[] x1 = plane.b;
        double[] x2 = plane.c;
        double[] y = plane.y;
        double[] sums = plane.stripes;
        double[] center = plane.center;
        DoubleVector aa = fromArray(WIDEST, sums, 5 * STRIPES + stripe);
        DoubleVector ab = fromArray(WIDEST, sums, 6 * STRIPES + stripe);
        DoubleVector ac = fromArray(WIDEST, sums, 7 * STRIPES + stripe);
        DoubleVector ay = fromArray(WIDEST, sums, 8 * STRIPES + stripe);
        DoubleVector bb = fromArray(WIDEST, sums, 9 * STRIPES + stripe);
        DoubleVector bc = fromArray(WIDEST, sums, 10 * STRIPES + stripe);
        DoubleVector by = fromArray(WIDEST, sums, 11 * STRIPES + stripe);
        DoubleVector cc = fromArray(WIDEST, sums, 12 * STRIPES + stripe);
        DoubleVector cy = fromArray(WIDEST, sums, 13 * STRIPES + stripe);
        for (int i = stripe; i < count; i += STRIPES) {
            DoubleVector w = fromArray(WIDEST, weights, at + i);
            DoubleVector da = fromArray(WIDEST, x0, from + i).sub(broadcast(WIDEST, center[0]));
            DoubleVector db = fromArray(WIDEST, x1, from + i).sub(broadcast(WIDEST, center[1]));
            DoubleVector dc = fromArray(WIDEST, x2, from + i).sub(broadcast(WIDEST, center[2]));
            DoubleVector dy = fromArray(WIDEST, y, from + i).sub(broadcast(WIDEST, center[3]));
            DoubleVector wa = w.mul(da);
            DoubleVector wb = w.mul(db);
            DoubleVector wc = w.mul(dc);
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
        WIDEST_TYPE.cast(aa).intoArray(sums, 5 * STRIPES + stripe);
        WIDEST_TYPE.cast(ab).intoArray(sums, 6 * STRIPES + stripe);
        WIDEST_TYPE.cast(ac).intoArray(sums, 7 * STRIPES + stripe);
        WIDEST_TYPE.cast(ay).intoArray(sums, 8 * STRIPES + stripe);
        WIDEST_TYPE.cast(bb).intoArray(sums, 9 * STRIPES + stripe);
        WIDEST_TYPE.cast(bc).intoArray(sums, 10 * STRIPES + stripe);
        WIDEST_TYPE.cast(by).intoArray(sums, 11 * STRIPES + stripe);
        WIDEST_TYPE.cast(cc).intoArray(sums, 12 * STRIPES + stripe);
        WIDEST_TYPE.cast(cy).intoArray(sums, 13 * STRIPES + stripe);
    }
}

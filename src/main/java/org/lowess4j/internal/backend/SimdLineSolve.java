package org.lowess4j.internal.backend;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.lowess4j.internal.backend.SimdSpecies.WIDEST;
import static org.lowess4j.internal.backend.SimdSpecies.WIDEST_TYPE;

import jdk.incubator.vector.DoubleVector;

/**
 * {@link LineSolve} for a vector of targets. It works on arrays, since JDK 17 allocates a vector that is passed to a
 * method.
 */
final class SimdLineSolve {
    private SimdLineSolve() {}

    static void solve(LineSums lines, int lane) {
        DoubleVector s0 = fromArray(WIDEST, lines.s0, lane);
        DoubleVector s1 = fromArray(WIDEST, lines.s1, lane);
        DoubleVector s2 = fromArray(WIDEST, lines.s2, lane);
        DoubleVector t0 = fromArray(WIDEST, lines.t0, lane);
        DoubleVector t1 = fromArray(WIDEST, lines.t1, lane);
        DoubleVector per = broadcast(WIDEST, 1.0).div(s0.mul(s2).sub(s1.mul(s1)));
        DoubleVector tilt = s1.mul(per);
        WIDEST_TYPE.cast(per).intoArray(lines.perDeterminant, lane);
        WIDEST_TYPE.cast(s2.mul(per).mul(t0).sub(tilt.mul(t1))).intoArray(lines.intercept, lane);
        WIDEST_TYPE.cast(s0.mul(per).mul(t1).sub(tilt.mul(t0))).intoArray(lines.slope, lane);
    }
}

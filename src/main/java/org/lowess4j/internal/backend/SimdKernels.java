package org.lowess4j.internal.backend;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.lowess4j.internal.backend.SimdSpecies.STEP;
import static org.lowess4j.internal.backend.SimdSpecies.WIDEST;
import static org.lowess4j.internal.backend.SimdSpecies.WIDEST_TYPE;

import jdk.incubator.vector.DoubleVector;
import org.lowess4j.Kernel;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Kernels;

/** Kernel weights for whole vectors of rows. */
final class SimdKernels {
    private static final double[] GAUSSIAN_SERIES = Arithmetic.gaussianSeries();

    private SimdKernels() {}

    static void polynomial(
            Kernel kernel, double[] x, int from, int count, double target, double bandwidth, double[] out, int outAt) {
        int exponent = kernel.exponent(), power = kernel.power();
        DoubleVector one = broadcast(WIDEST, 1.0), reach = broadcast(WIDEST, Kernels.reach(kernel, bandwidth));
        for (int i = 0; i < count; i += STEP) {
            DoubleVector distance = fromArray(WIDEST, x, from + i).sub(target).abs(), u = distance.div(bandwidth);
            DoubleVector base = one.sub(u.mul(u).mul(exponent == 3 ? u : one));
            DoubleVector weight = base.mul(power > 1 ? base : one).mul(power > 2 ? base : one);
            WIDEST_TYPE.cast(zero(WIDEST).blend(weight, distance.lt(reach))).intoArray(out, outAt + i);
        }
    }

    static void gaussian(double[] x, int from, int count, double target, double bandwidth, double[] out, int outAt) {
        DoubleVector reach = broadcast(WIDEST, Kernels.reach(Kernel.GAUSSIAN, bandwidth));
        for (int i = 0; i < count; i += STEP) {
            DoubleVector distance = fromArray(WIDEST, x, from + i).sub(target).abs(), u = distance.div(bandwidth);
            WIDEST_TYPE
                    .cast(broadcast(WIDEST, Double.POSITIVE_INFINITY).blend(u.mul(u), distance.lt(reach)))
                    .intoArray(out, outAt + i);
        }
        squaresToGaussian(out, outAt, count);
    }

    /** Turns each u² into its weight. Infinity stands for a row out of reach. */
    private static void squaresToGaussian(double[] values, int from, int count) {
        for (int i = from; i < from + count; i += STEP) {
            DoubleVector given = fromArray(WIDEST, values, i), root = zero(WIDEST);
            DoubleVector square = broadcast(WIDEST, Kernels.GAUSSIAN_CUT * Kernels.GAUSSIAN_CUT)
                    .blend(given, given.lt(Kernels.GAUSSIAN_EDGE_SQUARE));
            for (int term = GAUSSIAN_SERIES.length - 1; term >= 0; term--) {
                root = square.fma(root, broadcast(WIDEST, GAUSSIAN_SERIES[term]));
            }
            root = WIDEST_TYPE.cast(root).mul(root);
            root = root.mul(root);
            root = root.mul(root);
            WIDEST_TYPE
                    .cast(zero(WIDEST).blend(root.mul(root), given.lt(Double.POSITIVE_INFINITY)))
                    .intoArray(values, i);
        }
    }
}

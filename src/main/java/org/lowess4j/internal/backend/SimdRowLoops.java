package org.lowess4j.internal.backend;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.lowess4j.internal.backend.Backend.STRIPES;
import static org.lowess4j.internal.backend.SimdSpecies.STEP;
import static org.lowess4j.internal.backend.SimdSpecies.WIDEST;
import static org.lowess4j.internal.backend.SimdSpecies.WIDEST_TYPE;
import static org.lowess4j.internal.backend.SimdSpecies.ZEROS;

import jdk.incubator.vector.DoubleVector;
import org.lowess4j.Kernel;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Kernels;

/** A vector body here, the scalar tail inherited. */
final class SimdRowLoops extends RowLoops {
    private static final double[] GAUSSIAN_SERIES = Arithmetic.gaussianSeries();

    @Override
    public void distances(double[] x, int count, double target, double[] out, int at) {
        int whole = WIDEST.loopBound(count);
        for (int i = 0; i < whole; i += STEP) {
            WIDEST_TYPE.cast(fromArray(WIDEST, x, i).sub(target).abs()).intoArray(out, at + i);
        }
        for (int i = whole; i < count; i++) {
            out[at + i] = Math.abs(x[i] - target);
        }
    }

    @Override
    public void squares(double[][] x, int from, int count, double[] target, double[] scale, double[] out, int at) {
        int whole = WIDEST.loopBound(count);
        // Three columns at a time, which spares most loads and stores of the sums.
        for (int first = 0; first < x.length; first += 3) {
            int second = Math.min(first + 1, x.length - 1);
            int third = Math.min(first + 2, x.length - 1);
            double[] a = x[first];
            double[] b = x[second];
            double[] c = x[third];

            double scaleA = scale[first];
            double scaleB = second > first ? scale[second] : 0;
            double scaleC = third > second ? scale[third] : 0;
            double targetA = target[first];
            double targetB = target[second];
            double targetC = target[third];
            for (int i = 0; i < whole; i += STEP) {
                DoubleVector da = fromArray(WIDEST, a, from + i).sub(targetA).mul(scaleA);
                DoubleVector db = fromArray(WIDEST, b, from + i).sub(targetB).mul(scaleB);
                DoubleVector dc = fromArray(WIDEST, c, from + i).sub(targetC).mul(scaleC);
                DoubleVector sum =
                        first == 0 ? da.mul(da) : fromArray(WIDEST, out, at + i).add(da.mul(da));
                WIDEST_TYPE.cast(db.mul(db).add(sum).add(dc.mul(dc))).intoArray(out, at + i);
            }
        }
        super.squares(x, from + whole, count - whole, target, scale, out, at + whole);
    }

    @Override
    public void kernelWeights(
            Kernel kernel, double[] x, int from, int count, double target, double bandwidth, double[] out, int outAt) {
        int whole = WIDEST.loopBound(count);
        int exponent = Kernels.exponent(kernel);
        int power = Kernels.power(kernel);
        DoubleVector one = broadcast(WIDEST, 1.0);
        DoubleVector reach = broadcast(WIDEST, Kernels.reach(kernel, bandwidth));
        for (int i = 0; kernel != Kernel.GAUSSIAN && i < whole; i += STEP) {
            DoubleVector distance = fromArray(WIDEST, x, from + i).sub(target).abs();
            DoubleVector u = distance.div(bandwidth);
            DoubleVector base = one.sub(u.mul(u).mul(exponent == 3 ? u : one));
            DoubleVector weight = base.mul(power > 1 ? base : one).mul(power > 2 ? base : one);
            WIDEST_TYPE.cast(zero(WIDEST).blend(weight, distance.lt(reach))).intoArray(out, outAt + i);
        }
        if (kernel == Kernel.GAUSSIAN) {
            gaussian(x, from, whole, target, bandwidth, out, outAt);
        }
        super.kernelWeights(kernel, x, from + whole, count - whole, target, bandwidth, out, outAt + whole);
    }

    /**
     * As {@link Arithmetic#gaussian}, for whole vectors of rows. The series is written out, since a loop over it takes
     * twice as long.
     */
    private static void gaussian(
            double[] x, int from, int count, double target, double bandwidth, double[] out, int outAt) {
        double[] c = GAUSSIAN_SERIES;
        double reach = Kernels.reach(Kernel.GAUSSIAN, bandwidth);
        DoubleVector edge = broadcast(WIDEST, Kernels.GAUSSIAN_CUT * Kernels.GAUSSIAN_CUT);
        for (int i = 0; i < count; i += STEP) {
            DoubleVector distance = fromArray(WIDEST, x, from + i).sub(target).abs();
            DoubleVector u = distance.div(bandwidth);
            DoubleVector given = u.mul(u);
            DoubleVector square = edge.blend(given, given.lt(Kernels.GAUSSIAN_EDGE_SQUARE));
            DoubleVector root = broadcast(WIDEST, c[14]).fma(square, broadcast(WIDEST, c[13]));
            root = root.fma(square, broadcast(WIDEST, c[12])).fma(square, broadcast(WIDEST, c[11]));
            root = root.fma(square, broadcast(WIDEST, c[10])).fma(square, broadcast(WIDEST, c[9]));
            root = root.fma(square, broadcast(WIDEST, c[8])).fma(square, broadcast(WIDEST, c[7]));
            root = root.fma(square, broadcast(WIDEST, c[6])).fma(square, broadcast(WIDEST, c[5]));
            root = root.fma(square, broadcast(WIDEST, c[4])).fma(square, broadcast(WIDEST, c[3]));
            root = root.fma(square, broadcast(WIDEST, c[2])).fma(square, broadcast(WIDEST, c[1]));
            root = root.fma(square, broadcast(WIDEST, c[0]));
            root = root.mul(root);
            root = root.mul(root);
            root = root.mul(root);
            WIDEST_TYPE
                    .cast(zero(WIDEST).blend(root.mul(root), distance.lt(reach)))
                    .intoArray(out, outAt + i);
        }
    }

    @Override
    public void stretch(double[] values, int from, double factor, double shift, double[] out, int at) {
        DoubleVector factors = broadcast(WIDEST, factor);
        DoubleVector shifts = broadcast(WIDEST, shift);
        for (int i = 0; i < PROXIES; i += STEP) {
            WIDEST_TYPE
                    .cast(fromArray(WIDEST, values, from + i).fma(factors, shifts))
                    .intoArray(out, at + i);
        }
    }

    @Override
    public void lineMeans(LineRows rows, double origin) {
        for (int stripe = 0; stripe < STRIPES; stripe += STEP) {
            lineMeans(rows, origin, stripe);
        }
        addToLineMeans(rows, origin, rows.count & -STRIPES);
    }

    private static void lineMeans(LineRows rows, double origin, int stripe) {
        double[] x = rows.x;
        double[] y = rows.y;
        double[] factor = rows.factor;
        double[] kernel = rows.kernel;
        double[] sums = rows.stripes;
        int at = rows.at;
        int from = rows.from;
        int whole = rows.count & -STRIPES;
        DoubleVector s0 = fromArray(WIDEST, ZEROS, 0);
        DoubleVector s1 = fromArray(WIDEST, ZEROS, 1);
        DoubleVector t0 = fromArray(WIDEST, ZEROS, 2);
        DoubleVector flaws = fromArray(WIDEST, ZEROS, 3);
        for (int i = stripe; i < whole; i += STRIPES) {
            DoubleVector given = fromArray(WIDEST, kernel, at + i);
            DoubleVector weight = given.mul(fromArray(WIDEST, factor, from + i));
            s0 = weight.add(s0);
            s1 = fromArray(WIDEST, x, from + i).sub(origin).mul(weight).add(s1);
            t0 = weight.fma(fromArray(WIDEST, y, from + i), t0);
            flaws = given.sub(given.abs()).add(flaws);
        }
        WIDEST_TYPE.cast(s0).intoArray(sums, stripe);
        WIDEST_TYPE.cast(s1).intoArray(sums, STRIPES + stripe);
        WIDEST_TYPE.cast(t0).intoArray(sums, 2 * STRIPES + stripe);
        WIDEST_TYPE.cast(flaws).intoArray(sums, 3 * STRIPES + stripe);
    }

    @Override
    public void lineSums(LineRows rows, double origin, double reference) {
        for (int stripe = 0; stripe < STRIPES; stripe += STEP) {
            lineSums(rows, origin, reference, stripe);
        }
        addToLineSums(rows, origin, reference, rows.count & -STRIPES);
    }

    private static void lineSums(LineRows rows, double origin, double reference, int stripe) {
        double[] x = rows.x;
        double[] y = rows.y;
        double[] factor = rows.factor;
        double[] kernel = rows.kernel;
        double[] sums = rows.stripes;
        int at = rows.at;
        int from = rows.from;
        int whole = rows.count & -STRIPES;
        DoubleVector s0 = fromArray(WIDEST, ZEROS, 0);
        DoubleVector s1 = fromArray(WIDEST, ZEROS, 1);
        DoubleVector s2 = fromArray(WIDEST, ZEROS, 2);
        DoubleVector t0 = fromArray(WIDEST, ZEROS, 3);
        DoubleVector t1 = fromArray(WIDEST, ZEROS, 4);
        for (int i = stripe; i < whole; i += STRIPES) {
            DoubleVector weight = fromArray(WIDEST, kernel, at + i).mul(fromArray(WIDEST, factor, from + i));
            DoubleVector offset = fromArray(WIDEST, x, from + i).sub(origin);
            DoubleVector response = fromArray(WIDEST, y, from + i).sub(reference);
            DoubleVector moment = weight.mul(offset);
            s0 = weight.add(s0);
            s1 = moment.add(s1);
            s2 = moment.fma(offset, s2);
            t0 = weight.fma(response, t0);
            t1 = moment.fma(response, t1);
        }
        WIDEST_TYPE.cast(s0).intoArray(sums, stripe);
        WIDEST_TYPE.cast(s1).intoArray(sums, STRIPES + stripe);
        WIDEST_TYPE.cast(s2).intoArray(sums, 2 * STRIPES + stripe);
        WIDEST_TYPE.cast(t0).intoArray(sums, 3 * STRIPES + stripe);
        WIDEST_TYPE.cast(t1).intoArray(sums, 4 * STRIPES + stripe);
    }

    @Override
    public void products(double[] w, double[] column, double[][] others, int count, double[] sums) {
        int whole = count - count % STRIPES;
        double[] a = others[0];
        double[] b = others[1];
        double[] c = others[2];
        double[] d = others[3];
        for (int stripe = 0; stripe < STRIPES; stripe += STEP) {
            DoubleVector sumA = zero(WIDEST);
            DoubleVector sumB = sumA;
            DoubleVector sumC = sumA;
            DoubleVector sumD = sumA;
            for (int i = stripe; i < whole; i += STRIPES) {
                DoubleVector weighted = fromArray(WIDEST, w, i).mul(fromArray(WIDEST, column, i));
                sumA = weighted.fma(fromArray(WIDEST, a, i), sumA);
                sumB = weighted.fma(fromArray(WIDEST, b, i), sumB);
                sumC = weighted.fma(fromArray(WIDEST, c, i), sumC);
                sumD = weighted.fma(fromArray(WIDEST, d, i), sumD);
            }
            WIDEST_TYPE.cast(sumA).intoArray(sums, stripe);
            WIDEST_TYPE.cast(sumB).intoArray(sums, STRIPES + stripe);
            WIDEST_TYPE.cast(sumC).intoArray(sums, 2 * STRIPES + stripe);
            WIDEST_TYPE.cast(sumD).intoArray(sums, 3 * STRIPES + stripe);
        }
        addToProducts(w, column, others, whole, count, sums);
    }

    @Override
    public void addToPlane(PlaneSums plane, int from, int count, double[] squares, int at) {
        int whole = count - count % STRIPES;
        for (int stripe = 0; stripe < STRIPES; stripe += STEP) {
            SimdPlanes.addFirstOrder(plane, from, whole, squares, at, stripe);
            SimdPlanes.addSecondOrder(plane, from, whole, squares, at, stripe);
        }
        super.addToPlane(plane, from + whole, count - whole, squares, at + whole);
    }

    @Override
    public void blendLine(
            double[] x, int from, int count, double[] weights, double anchor, double value, double slope, Blend blend) {
        int whole = WIDEST.loopBound(count);
        double[] totals = blend.weight;
        double[] references = blend.reference;
        double[] sums = blend.sum;
        DoubleVector zero = zero(WIDEST);
        DoubleVector slopes = broadcast(WIDEST, slope);
        DoubleVector values = broadcast(WIDEST, value);
        for (int i = 0; i < whole; i += STEP) {
            int at = from + i;
            DoubleVector share = fromArray(WIDEST, weights, i);
            DoubleVector total = fromArray(WIDEST, totals, at);
            DoubleVector line = fromArray(WIDEST, x, at).sub(anchor).fma(slopes, values);
            DoubleVector reference = fromArray(WIDEST, references, at).blend(line, total.eq(zero));
            WIDEST_TYPE
                    .cast(share.fma(line.sub(reference), fromArray(WIDEST, sums, at)))
                    .intoArray(sums, at);
            WIDEST_TYPE.cast(reference).intoArray(references, at);
            WIDEST_TYPE.cast(total.add(share)).intoArray(totals, at);
        }
        for (int i = whole; i < count; i++) {
            blend.add(from + i, weights[i], Math.fma(x[from + i] - anchor, slope, value));
        }
    }
}

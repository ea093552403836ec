package org.lowess4j.internal.engine;

import org.jspecify.annotations.Nullable;
import org.lowess4j.Kernel;
import org.lowess4j.internal.model.Limits;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Kernels;

/** One local line from one loop over its rows, for where laying out lanes would cost more than the sums. One thread at a time. */
public final class BareLine {
    /** Derived as for a {@link LineStencil}, with y about a reference: what each addition adds to the error share. */
    private static final double PER_ADDITION = 16 * Arithmetic.ROUNDOFF / Guard.PROMISED_ACCURACY;

    private final int exponent, power;

    /** Of the last line. */
    double slope;

    /** For a polynomial kernel. */
    public BareLine(Kernel kernel) {
        this.exponent = kernel.exponent();
        this.power = kernel.power();
    }

    /**
     * The value at the target, or NaN unless it surely keeps the promise and is no sliver. The rows [from, to) are all within reach,
     * and there is one. Null weights are all 1. The reference is 0, or the y of a row with weight.
     */
    public double fit(
            double[] x,
            double[] y,
            double @Nullable [] weights,
            int from,
            int to,
            double target,
            double bandwidth,
            double reference,
            double heaviest) {
        double inverse = 1 / bandwidth, w0 = 0, w1 = 0, w2 = 0, y0 = 0, y1 = 0;
        int i = from;
        do {
            double u = (x[i] - target) * inverse;
            double kernel = Kernels.upToCube(1 - Kernels.upToCube(Math.abs(u), exponent), power);
            double weight = weights == null ? kernel : kernel * weights[i];
            double moment = weight * u, response = y[i] - reference;
            w0 += weight;
            w1 += moment;
            w2 += moment * u;
            y0 += weight * response;
            y1 += moment * response;
        } while (++i != to);
        double per = 1 / (w0 * w2 - w1 * w1), value = reference + (w2 * y0 - w1 * y1) * per;
        slope = (w0 * y1 - w1 * y0) * per * inverse + 0.0;
        double gain = w0 * w2 * per, error = (to - from + LineStencil.FIXED_ROUNDINGS) * PER_ADDITION * gain;
        return gain > 0 && error * error * gain <= 1 && w2 >= Limits.leastWeight(heaviest) && Double.isFinite(value)
                ? value
                : Double.NaN;
    }
}

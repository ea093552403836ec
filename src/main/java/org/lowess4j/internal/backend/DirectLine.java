package org.lowess4j.internal.backend;

import static org.lowess4j.internal.support.Arithmetic.fma;

import org.jspecify.annotations.Nullable;
import org.lowess4j.Kernel;
import org.lowess4j.internal.support.Kernels;

/**
 * A local line or mean from one loop over the rows of a short window. Its sums are in z = (x − target)·scale and y −
 * reference, so the value is the reference plus the intercept of the {@link LineSolve}. That holds for any multiple of
 * the weights, so the kernel is taken as (|z|^exponent − h^exponent)^power, which needs no division. Between two
 * changes of its limits, threads may share it.
 */
public final class DirectLine {
    final int exponent;
    final int power;
    final boolean isMean;

    double penaltyRoot;
    double mostGain;
    double leastWeight;

    /** The default gets one test in place of three, which C2 then takes out of the loop. */
    private final boolean isTricube;

    /** For a polynomial kernel. */
    public DirectLine(Kernel kernel, boolean isMean) {
        this.exponent = Kernels.exponent(kernel);
        this.power = Kernels.power(kernel);
        this.isMean = isMean;
        this.isTricube = kernel == Kernel.TRICUBE;
    }

    /**
     * A value is refused unless G = S₀·S₂ / (S₀·S₂ − S₁²) is below the gain, and |S₀| and |S₂| are above the weight.
     * The root is that of the ridge, in the units of x.
     */
    public void setLimits(double gain, double weight, double rootOfPenalty) {
        mostGain = gain;
        leastWeight = weight;
        penaltyRoot = rootOfPenalty;
    }

    /** A power of two near 1 / bandwidth, so that scaling is exact. */
    public static double scaleOf(double bandwidth) {
        // No bandwidth is so large as to need the clamps of Arithmetic.inverseUnitOf, which cost a narrow window 4%.
        long exponentBits =
                Double.doubleToRawLongBits(bandwidth) & Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);
        return Double.longBitsToDouble(Double.doubleToRawLongBits(0x1p1022) - exponentBits);
    }

    /**
     * The value at the target, which is refused unless it is finite. The rows [from, to) are all within reach. Null
     * weights are all 1. The slope goes to an index of its array, if that is given.
     */
    public double fit(
            double[] x,
            double[] y,
            double @Nullable [] weights,
            int from,
            int to,
            double target,
            double bandwidth,
            double scale,
            double reference,
            double @Nullable [] slopes,
            int at) {
        double minusTarget = -target * scale;
        double minusEdge = -Kernels.upToCube(bandwidth * scale, exponent);
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double t0 = 0;
        double t1 = 0;
        for (int i = from; i != to; i++) {
            double z = fma(x[i], scale, minusTarget);
            double weight = weigh(z, minusEdge, weights == null ? 1 : weights[i]);
            double moment = weight * z;
            double response = y[i] - reference;
            s0 += weight;
            s1 += moment;
            s2 = fma(moment, z, s2);
            t0 = fma(weight, response, t0);
            t1 = fma(moment, response, t1);
        }
        // A mean is the line through rows that balance about the target.
        return isMean
                ? solve(s0, 0, s0, t0, 0, scale, reference, slopes, at)
                : solve(
                        s0,
                        s1,
                        penaltyRoot == 0 ? s2 : penalized(s2, bandwidth, scale),
                        t0,
                        t1,
                        scale,
                        reference,
                        slopes,
                        at);
    }

    private double weigh(double z, double minusEdge, double rowWeight) {
        double distance = Math.abs(z);
        double base = fma(isTricube || exponent == 3 ? z * z : distance, distance, minusEdge);
        double last = base * rowWeight;
        return isTricube || power == 3 ? base * base * last : power == 2 ? base * last : last;
    }

    /** S₂ with the ridge, in the same multiple as the kernel. */
    double penalized(double s2, double bandwidth, double scale) {
        double root = penaltyRoot * scale;
        return fma(root * root, Kernels.upToCube(-Kernels.upToCube(bandwidth * scale, exponent), power), s2);
    }

    private double solve(
            double s0,
            double s1,
            double s2,
            double t0,
            double t1,
            double scale,
            double reference,
            double @Nullable [] slopes,
            int at) {
        double per = LineSolve.perDeterminant(s0, s1, s2);
        double gain = s0 * s2 * per;
        if (slopes != null) {
            slopes[at] = fma(LineSolve.slope(s0, s1, t0, t1, per), scale, 0);
        }
        return gain > 0 && gain < mostGain && Math.abs(s0) > leastWeight && Math.abs(s2) > leastWeight
                ? reference + LineSolve.intercept(s1, s2, t0, t1, per)
                : Double.NaN;
    }
}

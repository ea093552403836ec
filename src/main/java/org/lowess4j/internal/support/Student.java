package org.lowess4j.internal.support;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * Student's quantile for a band of some level. One takes longer than a small fit, and a band may need one for each
 * target.
 */
public final class Student {
    /** From these degrees of freedom on, the quantile's logarithm is interpolated, as a polynomial in their inverse. */
    private static final double LEAST_INTERPOLATED = 3;

    /** Measured: so many Chebyshev points give the quantile to 1e-10. */
    private static final int POINTS = 24;

    /** Chosen: a program uses a level or two. */
    private static final int MOST_KEPT = 64;

    private static final Map<Double, double[]> SERIES_BY_LEVEL = new ConcurrentHashMap<>();

    private Student() {}

    private static double quantile(double level, double freedom) {
        return new TDistribution(null, freedom, 1e-13).inverseCumulativeProbability((1 + level) / 2);
    }

    /** One for each of the degrees of freedom. NaN stays so. */
    public static double[] quantiles(double level, double[] freedoms) {
        if (SERIES_BY_LEVEL.size() >= MOST_KEPT) {
            SERIES_BY_LEVEL.clear();
        }
        double[] series = SERIES_BY_LEVEL.computeIfAbsent(level, Student::series);
        double[] quantiles = new double[freedoms.length];
        double last = Double.NaN;
        double ofLast = Double.NaN;
        for (int j = 0; j < freedoms.length; j++) {
            if (freedoms[j] != last && freedoms[j] > 0) {
                last = freedoms[j];
                ofLast = last < LEAST_INTERPOLATED
                        ? quantile(level, last)
                        : StrictMath.exp(sum(series, 2 * LEAST_INTERPOLATED / last - 1));
            }
            quantiles[j] = freedoms[j] > 0 ? ofLast : Double.NaN;
        }
        return quantiles;
    }

    /** The coefficients of the Chebyshev polynomials. */
    private static double[] series(double level) {
        double[] series = new double[POINTS];
        for (int point = 0; point < POINTS; point++) {
            double angle = Math.PI * (point + 0.5) / POINTS;
            double quantile = quantile(level, 2 * LEAST_INTERPOLATED / (1 + StrictMath.cos(angle)));
            double value = StrictMath.log(Math.max(Double.MIN_NORMAL, quantile));
            for (int k = 0; k < POINTS; k++) {
                series[k] += (k == 0 ? 1 : 2) * value * StrictMath.cos(k * angle) / POINTS;
            }
        }
        return series;
    }

    /** Clenshaw's recurrence, for u in [−1, 1]. */
    private static double sum(double[] series, double u) {
        double next = 0;
        double afterNext = 0;
        for (int k = POINTS - 1; k > 0; k--) {
            double current = series[k] - afterNext + 2 * u * next;
            afterNext = next;
            next = current;
        }
        return series[0] - afterNext + u * next;
    }
}

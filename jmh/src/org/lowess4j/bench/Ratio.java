package org.lowess4j.bench;

import java.util.Arrays;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** A ratio of times. With 95% confidence the true one lies within a factor of 1 + {@code noise} of it. */
record Ratio(double value, double noise) {
    /** A smaller slowdown is never reported, however quiet the runs were. */
    static final double LEAST_SLOWDOWN = 0.10;

    /** The geometric mean of independent measurements, with Student's interval. One alone has infinite noise. */
    static Ratio of(double... measurements) {
        double[] logs = Arrays.stream(measurements).map(Math::log).toArray();
        double quantile =
                logs.length < 2 ? Double.NaN : new TDistribution(logs.length - 1).inverseCumulativeProbability(0.975);
        double halfWidth = quantile * Math.sqrt(StatUtils.variance(logs) / logs.length);
        return new Ratio(
                Math.exp(Arrays.stream(logs).sum() / logs.length),
                Double.isNaN(halfWidth) ? Double.POSITIVE_INFINITY : Math.expm1(halfWidth));
    }

    /** The median of many measurements, with the interval of the sign test, which a few wild ones do not widen. */
    static Ratio medianOf(double... measurements) {
        double[] sorted = Arrays.stream(measurements).sorted().toArray();
        int count = sorted.length;
        int outside = new BinomialDistribution(count, 0.5).inverseCumulativeProbability(0.025) - 1;
        double median = Math.sqrt(sorted[(count - 1) / 2] * sorted[count / 2]);
        return new Ratio(
                median,
                outside < 0
                        ? Double.POSITIVE_INFINITY
                        : Math.max(median / sorted[outside], sorted[count - 1 - outside] / median) - 1);
    }

    boolean isSlowdown() {
        return value - 1 > Math.max(LEAST_SLOWDOWN, noise);
    }

    /** Whether it either shows a slowdown or rules one out. */
    boolean isClear() {
        return isSlowdown() || value * (1 + noise) - 1 <= LEAST_SLOWDOWN;
    }
}

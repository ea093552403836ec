package org.lowess4j.uncertainty;

import org.lowess4j.internal.support.Arithmetic;

/** Means and standard deviations of the first {@code count} values, safe against offsets and extreme scales. */
final class Spread {
    private Spread() {}

    static double mean(double[] values, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += values[i] - values[0];
        }
        return count == 0 ? Double.NaN : values[0] + sum / count;
    }

    /** The sample standard deviation; NaN for fewer than two values. */
    static double deviation(double[] values, int count) {
        double mean = mean(values, count);
        double size = 0;
        double squares = 0;
        for (int i = 0; i < count; i++) {
            size += Math.abs(values[i] - mean);
        }
        double unit = Arithmetic.unitOf(size);
        double inverse = 1 / unit;
        for (int i = 0; i < count; i++) {
            double deviation = (values[i] - mean) * inverse;
            squares += deviation * deviation;
        }
        return count < 2 ? Double.NaN : Math.sqrt(squares / (count - 1)) * unit;
    }
}

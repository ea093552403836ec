package org.lowess4j.internal.bands;

import org.lowess4j.internal.support.Student;

/** What a band is made of, for each target: se, its degrees of freedom, and the bias B. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Margins(double[] errors, double[] freedoms, double[] biases) {
    /** The lower edge, center + min(0, B) − q·se, and the upper one, center + max(0, B) + q·se. */
    public double[][] edges(double[] center, double level) {
        double[] quantiles = Student.quantiles(level, freedoms);
        double[] lower = new double[center.length];
        double[] upper = new double[center.length];
        for (int j = 0; j < center.length; j++) {
            double bias = biases[j];
            double half = quantiles[j] * errors[j];
            lower[j] = center[j] + Math.min(0, bias) - half;
            upper[j] = center[j] + Math.max(0, bias) + half;
        }
        return new double[][] {lower, upper};
    }
}

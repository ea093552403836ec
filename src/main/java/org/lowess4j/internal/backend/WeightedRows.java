package org.lowess4j.internal.backend;

/** One predictor's rows, sorted by x. A weight is prior × robustness. */
public final class WeightedRows {
    public final double[] x;
    public final double[] y;
    public final double[] weight;

    public WeightedRows(double[] x, double[] y, double[] weight) {
        this.x = x;
        this.y = y;
        this.weight = weight;
    }
}

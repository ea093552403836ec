package org.lowess4j.internal.rows;

import org.lowess4j.internal.check.Checks;
import org.lowess4j.internal.local.Estimate;

/** The results of the local fits at all targets. */
public final class Estimates {
    public final int dimensions;
    public final boolean withInfluence;
    public final double[] value;
    /** Row-major, targets × dimensions. */
    public final double[] slope;

    public final byte[] rules;
    /** Empty unless influence was asked for; see {@link Estimate}. */
    public final double[] leverage;

    public final double[] variance;

    public Estimates(int count, int dimensions, boolean withInfluence) {
        this.dimensions = dimensions;
        this.withInfluence = withInfluence;
        this.value = new double[count];
        this.slope = new double[Checks.cells("the slopes", count, dimensions)];
        this.rules = new byte[count];
        this.leverage = new double[withInfluence ? count : 0];
        this.variance = new double[withInfluence ? count : 0];
    }

    public void set(int j, Estimate estimate) {
        value[j] = estimate.value;
        System.arraycopy(estimate.slope, 0, slope, j * dimensions, dimensions);
        rules[j] = (byte) estimate.rules;
        if (withInfluence) {
            leverage[j] = estimate.leverage;
            variance[j] = estimate.variance;
        }
    }

    /** For one predictor, when no degenerate rule applied. */
    public void set(int j, double fitted, double fittedSlope) {
        value[j] = fitted;
        slope[j] = fittedSlope;
        rules[j] = 0;
    }
}

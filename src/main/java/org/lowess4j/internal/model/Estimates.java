package org.lowess4j.internal.model;

import org.lowess4j.internal.check.Checks;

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

    private int first;

    public Estimates(int count, int dimensions, boolean withInfluence) {
        this.dimensions = dimensions;
        this.withInfluence = withInfluence;
        this.value = new double[count];
        this.slope = new double[Checks.cells("the slopes", count, dimensions)];
        this.rules = new byte[count];
        this.leverage = new double[withInfluence ? count : 0];
        this.variance = new double[withInfluence ? count : 0];
    }

    /** Makes the first entry that of target j, so that a single entry can serve any target in turn. */
    public void startAt(int j) {
        first = j;
    }

    public void set(int j, Estimate estimate) {
        value[j - first] = estimate.value;
        System.arraycopy(estimate.slope, 0, slope, (j - first) * dimensions, dimensions);
        setRules(j, estimate.rules);
        if (withInfluence) {
            setInfluence(j, estimate.leverage, estimate.variance);
        }
    }

    /** For one predictor. */
    public void set(int j, double fitted, double fittedSlope) {
        value[j - first] = fitted;
        slope[j - first] = fittedSlope;
    }

    public void setRules(int j, int applied) {
        rules[j - first] = (byte) applied;
    }

    public void setInfluence(int j, double ownShare, double varianceOfValue) {
        leverage[j - first] = ownShare;
        variance[j - first] = varianceOfValue;
    }
}

package org.lowess4j.internal.backend;

/**
 * A line for each lane, and its error share: how much of the tolerance a crude bound on its error takes up. With A the relative
 * error of the weight, P = 1 / the mean square about the mean, and w = |mean| + radius, docs/algorithm.md derives
 * A·(1 + |lever|·w·P)·(base + PER_SPREAD·w²·P). To that come perGain·lever²·P and leastWeight / weight, which reach 1
 * where a sliver or too little weight needs a closer look.
 */
public final class Lines {
    /** Derived: a root r is at most (r² / c + c) / 2, and nearly that for r near c. A window reaches about 3.5 deviations. */
    private static final double USUAL_REACH = 3.5;

    static final double PER_SPREAD = 0.5 / USUAL_REACH;

    final double perGain;
    final double[] value, slope, errorShare;
    double penaltyRoot, error, roundoff, radius, base, leastWeight;

    public Lines(double mostSquaredGain, int capacity) {
        this.perGain = 1 / (mostSquaredGain - 1);
        this.value = new double[capacity + LocalSums.OVERRUN];
        this.slope = new double[value.length];
        this.errorShare = new double[value.length];
    }

    /** Times a lane's scale, this is the root of the penalty on the slope. */
    public void setPenaltyRoot(double root) {
        penaltyRoot = root;
    }

    /** A is error / weight + roundoff, in units of the tolerance. */
    public void setErrors(double error, double roundoff, double radius, double responseSize, double leastWeight) {
        this.error = error;
        this.roundoff = roundoff;
        this.radius = radius;
        this.base = responseSize + USUAL_REACH / 2;
        this.leastWeight = leastWeight;
    }

    public double[] value() {
        return value;
    }

    public double[] slope() {
        return slope;
    }

    /** At least 1, or NaN, where the line needs a closer look. */
    public double[] errorShare() {
        return errorShare;
    }
}

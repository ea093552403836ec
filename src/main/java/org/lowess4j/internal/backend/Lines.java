package org.lowess4j.internal.backend;

import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Indexing;

/**
 * A line for each lane, and its error share: how much of the allowed error a crude bound on its error takes up. With A
 * the relative error of the weight, P = 1 / the mean square about the mean, and w = |mean| + radius, docs/algorithm.md
 * derives A·(1 + |lever|·w·P)·(base + PER_SPREAD·w²·P). To that come perGain·lever²·P and leastWeight / weight, which
 * reach 1 where a sliver or too little weight needs a closer look.
 */
public final class Lines {
    /**
     * Derived: a root r is at most (r² / c + c) / 2, and nearly that for r near c. A window reaches about 3.5
     * deviations.
     */
    private static final double USUAL_REACH = 3.5;

    static final double PER_SPREAD = 0.5 / USUAL_REACH;

    final double perGain;
    final LineSums sums;

    // The results take the place of those of the solve.
    final double[] value;
    final double[] slope;
    final double[] errorShare;

    double error;
    double roundoff;
    double radius;
    double base;
    double leastWeight;

    /** Zeros for a mean, or S₂ with a ridge. */
    private double[] scratch = Indexing.NONE;

    public Lines(double mostSquaredGain, int capacity) {
        this.perGain = 1 / (mostSquaredGain - 1);
        this.sums = new LineSums(capacity + LocalSums.OVERRUN);
        this.value = sums.intercept;
        this.slope = sums.slope;
        this.errorShare = sums.perDeterminant;
    }

    /**
     * Takes the sums of a line, or of a mean, and leaves them as they are. The root is that of the ridge, in the units
     * of x.
     */
    public void load(LocalSums given, boolean isMean, double penaltyRoot) {
        if (scratch.length == 0 && (isMean || penaltyRoot != 0)) {
            scratch = new double[value.length];
        }
        sums.s0 = given.weights(0);
        sums.t0 = given.responses(0);
        sums.s1 = isMean ? scratch : given.weights(1);
        sums.t1 = isMean ? scratch : given.responses(1);
        sums.s2 = isMean ? sums.s0 : penaltyRoot == 0 ? given.weights(2) : penalized(given, penaltyRoot);
    }

    private double[] penalized(LocalSums given, double penaltyRoot) {
        double[] squares = given.weights(2);
        for (int i = 0; i < given.count(); i++) {
            double root = given.scale[i] * penaltyRoot;
            scratch[i] = Arithmetic.fma(root, root, squares[i]);
        }
        return scratch;
    }

    /** A is error / weight + roundoff, in units of the allowed error. */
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

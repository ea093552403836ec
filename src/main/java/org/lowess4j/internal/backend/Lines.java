package org.lowess4j.internal.backend;

/**
 * A line for each lane, and its strain: the share of its limits that a bound on its error takes up. With A the relative
 * error of the weight, P = 1 / the mean square about the line's center, and w = |center| + radius, docs/algorithm.md
 * derives strain = A·(1 + |lever|·w·P)·(base + perSpread·w²·P) + perGain·lever²·P + faintWeight / weight.
 */
public final class Lines {
    private final Rule rule;
    private final double[] value, slope, strain;
    private double error, roundoff, radius, base, faintWeight;

    /**
     * What a fit asks of all its lines.
     *
     * @param intercept 1, or 0 for a line through the origin
     * @param penaltyRoot times a lane's scale, the root of the penalty on the slope
     * @param mostReference a value must be at least the reference over this
     */
    public record Rule(double intercept, double penaltyRoot, double perSpread, double perGain, double mostReference) {}

    public Lines(Rule rule, int capacity) {
        this.rule = rule;
        this.value = new double[capacity + LocalSums.OVERRUN];
        this.slope = new double[value.length];
        this.strain = new double[value.length];
    }

    /** A is error / weight + roundoff. */
    public void setErrors(
            double newError, double newRoundoff, double newRadius, double newBase, double newFaintWeight) {
        faintWeight = newFaintWeight;
        base = newBase;
        error = newError;
        roundoff = newRoundoff;
        radius = newRadius;
    }

    public Rule rule() {
        return rule;
    }

    public double error() {
        return error;
    }

    public double roundoff() {
        return roundoff;
    }

    public double radius() {
        return radius;
    }

    public double base() {
        return base;
    }

    public double faintWeight() {
        return faintWeight;
    }

    public double[] value() {
        return value;
    }

    public double[] slope() {
        return slope;
    }

    /** At least 1, or NaN, where the line needs a closer look. */
    public double[] strain() {
        return strain;
    }
}

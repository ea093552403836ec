package org.lowess4j.internal.backend;

import static org.lowess4j.internal.math.Arithmetic.fma;

/**
 * A line for each lane, and its strain: the share of its limits that a bound on its error takes up. With A the relative error of the
 * weight, P = 1 / the mean square about the line's center, and w = |center| + radius, docs/algorithm.md derives
 * strain = A·(1 + |lever|·w·P)·(base + perSpread·w²·P) + perGain·lever²·P + faintWeight / weight.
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

    void solve(LocalSums sums) {
        double[] w0 = sums.weights(0),
                w1 = sums.weights(1),
                w2 = sums.weights(2),
                y0 = sums.responses(0),
                y1 = sums.responses(1);
        double[] places = sums.place(), scales = sums.scale(), targets = sums.target(), references = sums.reference();
        double intercept = rule.intercept, without = 1 - intercept;
        for (int i = 0, count = sums.count(); i < count; i++) {
            double per = 1 / w0[i], mean = w1[i] * per, meanY = y0[i] * per, root = scales[i] * rule.penaltyRoot;
            double fromZero = scales[i] * without * targets[i], lever = fma(places[i] - mean, intercept, fromZero);
            double center = fma(mean, intercept, places[i] * without - fromZero), aside = mean - center;
            double precision = 1 / (fma(root, root, w2[i]) * per - center * (mean + aside));
            double rise = fma(references[i], aside, y1[i] * per - center * meanY) * precision;
            double fitted = fma(references[i], intercept, fma(rise, lever, meanY * intercept));
            value[i] = fitted;
            slope[i] = fma(rise, scales[i], 0);

            double size = Math.abs(per),
                    p = Math.abs(precision),
                    w = Math.abs(center) + radius,
                    arm = Math.abs(lever) * p;
            double others = fma(Math.abs(lever) * arm, rule.perGain, fma(size, faintWeight, fitted - fitted));
            double bound =
                    fma(fma(size, error, roundoff) * fma(arm, w, 1), fma(w * w * p, rule.perSpread, base), others);
            strain[i] = Math.abs(fitted) * rule.mostReference < Math.abs(references[i]) ? 1 : bound;
        }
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

package org.lowess4j.internal.model;

/** The result of one local fit, as reusable scratch. */
public final class Estimate {
    /** No row was within the kernel's reach, so the nearest rows stood in. */
    public static final byte NEAREST_ROWS = 1;
    /** Robustness had rejected the whole window, so it was left out. */
    public static final byte WITHOUT_ROBUSTNESS = 2;
    /** The rows could not determine every coefficient, or were a sliver. */
    public static final byte COLUMN_DROPPED = 4;
    /** No rule, but a request: the bound on the gain was too large to rule out a sliver. */
    public static final byte MAY_BE_SLIVER = 8;

    /** No result yet: a guard has refused the fast path's, and a slower one must follow. */
    public static final byte REFUSED = 16;

    /** Whether to compute {@link #leverage} and {@link #variance}. */
    public final boolean withInfluence;

    private final double[] slope;
    double value;

    /** The degenerate rules that applied. */
    int rules;

    /** The share of the value that comes from a row of weight 1 at the target. */
    double leverage;

    /** The variance of the value, if each y has variance dispersion / weight. */
    double variance;

    public Estimate(int dimensions, boolean withInfluence) {
        this.slope = new double[dimensions];
        this.withInfluence = withInfluence;
    }

    public double[] slope() {
        return slope;
    }

    public double value() {
        return value;
    }

    public void setValue(double fitted) {
        value = fitted;
    }

    public int rules() {
        return rules;
    }

    /** Call before each fit. */
    public void setRules(int applied) {
        rules = applied;
    }

    public void addRules(int applied) {
        rules |= applied;
    }

    /** The rules to add for this bound on the squared gain. */
    public static byte rulesForGain(double boundOnSquare) {
        return boundOnSquare < Limits.NO_SLIVER ? 0 : MAY_BE_SLIVER;
    }
}

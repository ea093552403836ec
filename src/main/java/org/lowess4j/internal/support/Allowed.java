package org.lowess4j.internal.support;

import org.jspecify.annotations.Nullable;
import org.lowess4j.MissingValues;

/** What the elements of an array may be. */
public enum Allowed {
    COORDINATES(-Checks.MAX_COORDINATE, Checks.MAX_COORDINATE, "finite and within +-1e300"),
    FINITE(-Double.MAX_VALUE, Double.MAX_VALUE, "finite"),
    NOT_NEGATIVE(0, Double.MAX_VALUE, "finite and at least 0"),
    SHARES(0, 1, "from 0 to 1 for a {logistic} model; code outcomes as 0 and 1, and percentages as shares");
    private final double low;
    private final double high;
    private final String text;

    Allowed(double low, double high, String text) {
        this.low = low;
        this.high = high;
        this.text = text;
    }

    /** False if any value is missing, too. */
    public boolean holdsFor(double[] values) {
        for (double value : values) {
            if (!holdsFor(value)) {
                return false;
            }
        }
        return true;
    }

    public boolean holdsFor(double value) {
        return value >= low && value <= high;
    }

    /** For an array in which no option allows NaN. */
    public void check(String name, double[] values) {
        check(name, values, null);
    }

    /** Says whether any value is missing. The policy is null where there is no such option. */
    public boolean check(String name, double[] values, @Nullable MissingValues policy) {
        return check(name, values, 0, Checks.present(name, values).length, policy);
    }

    public boolean check(String name, double[] values, int from, int to, @Nullable MissingValues policy) {
        boolean missing = false;
        for (int i = from; i < to; i++) {
            double value = values[i];
            if (!holdsFor(value)) {
                if (!Double.isNaN(value) || policy == null) {
                    throw Checks.bad(name, i, value, text);
                }
                if (policy == MissingValues.REFUSE) {
                    throw Checks.bad(
                            name,
                            i,
                            value,
                            "a number; to skip missing values use withMissingValues(MissingValues.SKIP)");
                }
                missing = true;
            }
        }
        return missing;
    }
}

package org.lowess4j.internal.support;

import org.jspecify.annotations.Nullable;
import org.lowess4j.MissingValues;

/** Argument checks. Every message names the argument, the value and what is allowed. */
public final class Checks {
    /** The longest array that every JVM can allocate. */
    public static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 8;

    /** Keeps every difference of two coordinates, and four times it, finite. */
    public static final double MAX_COORDINATE = 1e300;

    private static final int MAX_COUNT = 100_000_000;

    private Checks() {}

    public static IllegalArgumentException bad(String name, Object value, String allowed) {
        return new IllegalArgumentException(name + " is " + value + ", but must be " + allowed);
    }

    public static IllegalArgumentException bad(String name, int index, double value, String allowed) {
        return new BadElement(name, index, value, allowed);
    }

    public static <T> T present(String name, @Nullable T value) {
        if (value == null) {
            throw new IllegalArgumentException(name + " is null, but must be given");
        }
        return value;
    }

    public static int atLeast(String name, int value, int least) {
        if (value < least) {
            throw bad(name, value, "at least " + least);
        }
        return value;
    }

    /** A number of things to be made, bounded so that a typo is refused and does not exhaust the memory. */
    public static int count(String name, int value, int least) {
        if (value < least || value > MAX_COUNT) {
            throw bad(name, value, "between " + least + " and " + MAX_COUNT);
        }
        return value;
    }

    public static int degree(String name, int value) {
        if (value < 0 || value > 2) {
            throw bad(name, value, "0, 1 or 2");
        }
        return value;
    }

    public static double positive(String name, double value) {
        if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
            throw bad(name, value, "positive and finite");
        }
        return value;
    }

    public static double nonNegative(String name, double value) {
        if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
            throw bad(name, value, "finite and at least 0");
        }
        // Options that differ only in the sign of a zero must be equal.
        return value + 0.0;
    }

    /** In (0, 1]. */
    public static double fraction(String name, double value) {
        if (!(value > 0 && value <= 1)) {
            throw bad(name, value, "above 0 and at most 1");
        }
        return value;
    }

    /** In (0, 1). */
    public static double probability(String name, double value) {
        if (!(value > 0 && value < 1)) {
            throw bad(name, value, "strictly between 0 and 1, such as 0.95 for 95%");
        }
        return value;
    }

    public static void length(String name, double[] array, long expected, String why) {
        if (present(name, array).length != expected) {
            throw bad(name + ".length", array.length, expected + " (" + why + ")");
        }
    }

    /** The number of points in a flat, row-major array. */
    public static int points(String name, double[] flat, int dimensions) {
        if (present(name, flat).length % dimensions != 0) {
            throw bad(name + ".length", flat.length, "a multiple of the " + dimensions + " dimensions");
        }
        return flat.length / dimensions;
    }

    /** That an array has {@code count} values from an index on. */
    public static void range(String name, double[] array, int from, int count) {
        if (from < 0 || from > present(name, array).length - count) {
            throw bad(
                    name + "From",
                    from,
                    "at least 0, and leave room for " + count + " values in an array of "
                            + present(name, array).length);
        }
    }

    /** An array for each point, as one flat, row-major array. */
    public static double[] flatten(String name, double[][] points, int dimensions) {
        double[] flat = new double[cells(name, present(name, points).length, dimensions)];
        for (int i = 0; i < points.length; i++) {
            if (points[i] == null || points[i].length != dimensions) {
                length(name + "[" + i + "]", points[i], dimensions, "one value for each predictor");
            }
            System.arraycopy(points[i], 0, flat, i * dimensions, dimensions);
        }
        return flat;
    }

    /** The length of a rows × columns array, if there can be one. */
    public static int cells(String name, long rows, long columns) {
        if (rows * columns > MAX_ARRAY_LENGTH) {
            throw new IllegalArgumentException(name + " would be " + rows + " x " + columns
                    + ", but an array holds at most " + MAX_ARRAY_LENGTH + " values; work in smaller blocks");
        }
        return (int) (rows * columns);
    }

    public static void finite(String name, double[] values) {
        for (int i = 0; i < present(name, values).length; i++) {
            if (!Double.isFinite(values[i])) {
                throw bad(name, i, values[i], "finite");
            }
        }
    }

    public static void nonNegative(String name, double[] values) {
        for (int i = 0; i < present(name, values).length; i++) {
            if (!(values[i] >= 0 && values[i] <= Double.MAX_VALUE)) {
                throw bad(name, i, values[i], "finite and at least 0");
            }
        }
    }

    /** Checks predictors or targets for which no option allows NaN. */
    public static void coordinates(String name, double[] values) {
        coordinates(name, values, null);
    }

    /**
     * Checks predictors or targets, and says whether any is missing. The policy is null where there is no such option.
     */
    public static boolean coordinates(String name, double[] values, @Nullable MissingValues policy) {
        return within(
                name,
                values,
                0,
                present(name, values).length,
                -MAX_COORDINATE,
                MAX_COORDINATE,
                policy,
                "finite and within +-1e300");
    }

    /** Checks y, and says whether any is missing. */
    public static boolean responses(double[] y, @Nullable MissingValues policy) {
        return responses("y", y, 0, present("y", y).length, policy);
    }

    public static boolean responses(String name, double[] y, int from, int to, @Nullable MissingValues policy) {
        return within(name, y, from, to, -Double.MAX_VALUE, Double.MAX_VALUE, policy, "finite");
    }

    /** As {@link #responses}, for a logistic model. */
    public static boolean shares(String name, double[] y, int from, int to, @Nullable MissingValues policy) {
        return within(
                name,
                y,
                from,
                to,
                0,
                1,
                policy,
                "from 0 to 1 for a logistic model; code outcomes as 0 and 1, and percentages as shares");
    }

    /** Checks prior weights, and says whether any is missing. */
    public static boolean weights(double[] weights, @Nullable MissingValues policy) {
        return within("weights", weights, 0, weights.length, 0, Double.MAX_VALUE, policy, "finite and at least 0");
    }

    /** Checks a single row, and says whether it takes part. */
    public static boolean row(double x, double y, double weight, MissingValues policy) {
        boolean missingX = coordinates("x", new double[] {x}, policy), missingY = responses(new double[] {y}, policy);
        return !weights(new double[] {weight}, policy) && !missingX && !missingY && weight > 0;
    }

    /** Checks the shape of a data set and returns its number of rows. */
    public static int rows(double[] x, int dimensions, double[] y, double @Nullable [] weights) {
        int rows = points("x", x, dimensions);
        length("y", y, rows, "one value for each row of x");
        if (weights != null) {
            length("weights", weights, rows, "one value for each row of x");
        }
        atLeast("the number of rows", rows, 1);
        return rows;
    }

    private static boolean within(
            String name,
            double[] values,
            int from,
            int to,
            double low,
            double high,
            @Nullable MissingValues policy,
            String allowed) {
        boolean missing = false;
        for (int i = from; i < to; i++) {
            double value = values[i];
            if (!(value >= low && value <= high)) {
                if (!Double.isNaN(value) || policy == null) {
                    throw bad(name, i, value, allowed);
                }
                if (policy == MissingValues.REFUSE) {
                    throw bad(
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

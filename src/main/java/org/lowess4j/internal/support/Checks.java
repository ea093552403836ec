package org.lowess4j.internal.support;

import org.jspecify.annotations.Nullable;
import org.lowess4j.BadArgumentException;

/** Argument checks. Every message names the argument, the value and what is allowed. */
public final class Checks {
    /** The longest array that every JVM can allocate. */
    public static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 8;

    /** Derived: keeps every difference of two coordinates, and four times it, finite. */
    public static final double MAX_COORDINATE = 1e300;

    /** Chosen: so many things take gigabytes. */
    private static final int MAX_COUNT = 100_000_000;

    private Checks() {}

    /** A name of one word is a setting's. Other texts put such names in braces. */
    public static IllegalArgumentException bad(String name, Object value, String allowed) {
        return BadArgumentException.of(
                (name.matches("\\w+") ? "{" + name + "}" : name) + " is " + value + ", but must be " + allowed);
    }

    public static IllegalArgumentException bad(String name, int index, double value, String allowed) {
        return BadElement.of(name, index, value, allowed);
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

    /** Checks the shape of a data set and returns its number of rows, which may be 0. */
    public static int shape(double[] x, int dimensions, double[] y, double @Nullable [] weights) {
        int rows = points("x", x, dimensions);
        length("y", y, rows, "one value for each row of x");
        if (weights != null) {
            length("weights", weights, rows, "one value for each row of x");
        }
        return rows;
    }

    /** The same for one that must have a row. */
    public static int rows(double[] x, int dimensions, double[] y, double @Nullable [] weights) {
        return atLeast("the number of rows", shape(x, dimensions, y, weights), 1);
    }
}

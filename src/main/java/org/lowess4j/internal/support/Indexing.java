package org.lowess4j.internal.support;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Moving values between orders. */
public final class Indexing {
    public static final double[] NONE = {};
    public static final int[] NO_ROWS = {};

    private Indexing() {}

    /** The values at the given indices. */
    public static double[] gather(double[] values, int[] indices) {
        return gather(values, 1, indices);
    }

    /** The given rows of a row-major table. */
    public static double[] gather(double[] table, int width, int[] rows) {
        double[] gathered = new double[Checks.cells("the selected rows", rows.length, width)];
        for (int column = 0; column < width; column++) {
            for (int i = 0; i < rows.length; i++) {
                gathered[i * width + column] = table[rows[i] * width + column];
            }
        }
        return gathered;
    }

    /** The given rows of a row-major table, as one array for each column. */
    public static double[][] columns(double[] table, int width, int[] rows) {
        double[][] columns = new double[width][rows.length];
        for (int column = 0; column < width; column++) {
            for (int i = 0; i < rows.length; i++) {
                columns[column][i] = table[rows[i] * width + column];
            }
        }
        return columns;
    }

    /** Writes row i of {@code table} to row rows[i] of the one that starts at {@code out[at]}. */
    public static void scatter(double[] table, int width, int[] rows, double[] out, int at) {
        for (int column = 0; column < width; column++) {
            for (int i = 0; i < rows.length; i++) {
                out[at + rows[i] * width + column] = table[i * width + column];
            }
        }
    }

    /** The indices below {@code count} that pass the test, in order. */
    public static int[] where(int count, IntPredicate test) {
        int[] passing = new int[count];
        int size = 0;
        for (int i = 0; i < count; i++) {
            if (test.test(i)) {
                passing[size++] = i;
            }
        }
        return size == count ? passing : Arrays.copyOf(passing, size);
    }

    public static boolean hasNaN(double[] table, int width, int row) {
        for (int i = row * width; i < (row + 1) * width; i++) {
            if (Double.isNaN(table[i])) {
                return true;
            }
        }
        return false;
    }

    /** From {@code first} to exactly {@code last} in equal steps; a single value is {@code first}. */
    public static double[] evenlySpaced(double first, double last, int count) {
        double[] values = filled(count, first);
        double step = (last - first) / (count - 1);
        for (int i = 1; i < count; i++) {
            values[i] = i == count - 1 ? last : first + i * step;
        }
        return values;
    }

    /** The largest absolute value; 0 if there are none. */
    public static double largest(double[] values) {
        return largest(values, 0, values.length);
    }

    /** Absolute values order as their bits do, with NaN above all. */
    public static double largest(double[] values, int from, int to) {
        long bits = 0;
        for (int i = from; i < to; i++) {
            long size = Double.doubleToRawLongBits(values[i]) & Long.MAX_VALUE;
            if (size > bits) {
                bits = size;
            }
        }
        return Double.longBitsToDouble(bits);
    }

    /** The same scratch, or if that is too short a new one with room to grow, up to a limit. */
    public static double[] atLeast(double[] scratch, int length, int limit) {
        return scratch.length < length ? new double[(int) Math.min(limit, 2L * length)] : scratch;
    }

    /**
     * Ends sorted values after so many, in an array that is filled again and again: the rest becomes +∞, which searches
     * never pass. It takes time only for what the last filling left.
     */
    public static void endAfter(double[] sorted, int count) {
        for (int i = count; i < sorted.length && sorted[i] != Double.POSITIVE_INFINITY; i++) {
            sorted[i] = Double.POSITIVE_INFINITY;
        }
    }

    public static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    /**
     * At most {@code count} of some points, evenly spread from the first to the last. They are one array for each
     * coordinate.
     */
    public static double[][] evenlyAmong(double[][] points, int count) {
        int size = points[0].length;
        if (size <= count) {
            return points;
        }
        int[] chosen = new int[count];
        Arrays.setAll(chosen, i -> (int) (i * (size - 1L) / (count - 1)));
        return Arrays.stream(points).map(column -> gather(column, chosen)).toArray(double[][]::new);
    }
}

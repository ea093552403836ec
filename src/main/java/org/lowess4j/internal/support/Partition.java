package org.lowess4j.internal.support;

/** In-place selection: quickselect without branches on the data, and median of medians if pivots go badly. */
public final class Partition {
    /** Measured: a shorter range is quicker by insertion. */
    private static final int INSERTION_LIMIT = 8;

    private Partition() {}

    /** Reorders [from, to), which holds no NaN, so that nothing before index is larger and nothing after it smaller. */
    public static void select(double[] values, int from, int to, int index) {
        // Cheap pivots get a budget that is linear in the length, so the worst case is linear too.
        select(values, from, to, index, 6L * (to - from));
    }

    /**
     * Selects {@code rank} among the first {@code count} values, and goes this fraction of the way to the next rank.
     */
    public static double interpolate(double[] values, int count, int rank, double fraction) {
        select(values, 0, count, rank);
        double lower = values[rank];
        double upper = fraction == 0 ? lower : values[rank + 1];
        for (int i = rank + 2; fraction > 0 && i < count; i++) {
            if (values[i] < upper) {
                upper = values[i];
            }
        }
        return between(lower, upper, fraction);
    }

    /** The q-quantile of the first {@code count} values, which it reorders. */
    public static double quantile(double[] values, int count, double q) {
        double position = q * (count - 1);
        return interpolate(values, count, (int) position, position - (int) position);
    }

    public static double between(double lower, double upper, double fraction) {
        return lower == upper ? lower : (1 - fraction) * lower + fraction * upper;
    }

    static void select(double[] values, int from, int to, int index, long budget) {
        while (to - from > INSERTION_LIMIT) {
            budget -= to - from;
            double pivot = budget > 0 ? medianOfThree(values, from, to) : medianOfMedians(values, from, to);
            int below = moveBelow(values, from, to, pivot);
            if (index < below) {
                to = below;
            } else if (budget > 0 && below - from > (to - from) / 8) {
                from = below;
            } else {
                // Little progress suggests ties, so set aside everything equal to the pivot.
                from = pivot == Double.POSITIVE_INFINITY ? to : moveBelow(values, below, to, Math.nextUp(pivot));
                if (index < from) {
                    return;
                }
            }
        }
        insertionSort(values, from, to);
    }

    /**
     * Moves the rows whose key column is below the limit to the front, and their entries of {@code order} alike. It
     * swaps at every row, since a branch on its side of the median would be mispredicted half the time.
     */
    public static int moveBelow(double[][] columns, int[] order, int key, int from, int to, double limit) {
        double[] keys = columns[key];
        int below = from;
        for (int i = from; i < to; i++) {
            int step = keys[i] < limit ? 1 : 0;
            for (double[] column : columns) {
                double value = column[i];
                column[i] = column[below];
                column[below] = value;
            }
            int index = order[i];
            order[i] = order[below];
            order[below] = index;
            below += step;
        }
        return below;
    }

    private static int moveBelow(double[] values, int from, int to, double pivot) {
        int below = from;
        for (int i = from; i < to; i++) {
            double value = values[i];
            values[i] = values[below];
            values[below] = value;
            below += value < pivot ? 1 : 0;
        }
        return below;
    }

    private static double medianOfThree(double[] values, int from, int to) {
        int quarter = (to - from) / 4;
        double a = values[from + quarter];
        double b = values[from + 2 * quarter];
        double c = values[from + 3 * quarter];
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }

    private static double medianOfMedians(double[] values, int from, int to) {
        int medians = from;
        for (int group = from; group <= to - 5; group += 5, medians++) {
            insertionSort(values, group, group + 5);
            double median = values[group + 2];
            values[group + 2] = values[medians];
            values[medians] = median;
        }
        int middle = (from + medians) >>> 1;
        select(values, from, medians, middle, 0);
        return values[middle];
    }

    private static void insertionSort(double[] values, int from, int to) {
        for (int i = from + 1; i < to; i++) {
            double value = values[i];
            int j = i;
            for (; j > from && values[j - 1] > value; j--) {
                values[j] = values[j - 1];
            }
            values[j] = value;
        }
    }
}

package org.lowess4j.internal.support;

/** Binary searches in sorted values. They compare the rounded offset x − target, as distances are computed. */
public final class Search {
    private Search() {}

    /** The first index in [from, to) with x − target ≥ offset, or {@code to}. */
    public static int firstAtLeast(double[] x, int from, int to, double target, double offset) {
        while (from < to) {
            int middle = (from + to) >>> 1;
            if (x[middle] - target >= offset) {
                to = middle;
            } else {
                from = middle + 1;
            }
        }
        return from;
    }

    /** The first index in [from, to) with x − target > offset, or {@code to}. */
    public static int firstAbove(double[] x, int from, int to, double target, double offset) {
        return firstAtLeast(x, from, to, target, Math.nextUp(offset));
    }

    /** The distance from the target to the nearest value, given the first index at or right of it. */
    public static double nearestDistance(double[] x, int split, double target) {
        return Math.min(
                split > 0 ? target - x[split - 1] : Double.POSITIVE_INFINITY,
                split < x.length ? x[split] - target : Double.POSITIVE_INFINITY);
    }

    /** As {@link #firstAtLeast} up to the end of x, but quick when the answer lies just after {@code from}. */
    public static int gallop(double[] x, int from, double target, double offset) {
        int to = from;
        for (long step = 1; to < x.length && x[to] - target < offset; step *= 2) {
            from = to + 1;
            to = (int) Math.min(x.length, to + step);
        }
        return firstAtLeast(x, from, to, target, offset);
    }
}

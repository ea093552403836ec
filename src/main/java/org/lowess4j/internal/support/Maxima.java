package org.lowess4j.internal.support;

/**
 * Finds the largest of a range of values that are not negative, or the first or last above a floor, in logarithmic
 * time. Short searches need no index, so it is built at the first long one. Between two expiries, threads may share
 * this.
 */
public final class Maxima {
    /** Chosen: each level holds the largest of every 2⁴ entries of the one below, which is two cache lines. */
    private static final int BITS = 4;

    /** Chosen: a search passes this many values one by one, since robustness seldom rejects a longer run. */
    private static final int SHORT_SEARCH = 64;

    private final double[] values;
    private final double[][] levels;
    private int count;
    private volatile boolean built;

    public Maxima(double[] values) {
        this.values = values;
        this.levels = new double[1 + log2(values.length) / BITS][];
        this.count = values.length;
        levels[0] = values;
    }

    /** Call when the values have changed. Only so many of them count from now on. */
    public void expire(int newCount) {
        count = newCount;
        built = false;
    }

    /** 0 for an empty range. */
    public double largest(int from, int to) {
        build();
        double largest = 0;
        for (int i = from, level; i < to; i += 1 << (BITS * level)) {
            level = levelAt(i, to - i);
            double value = levels[level][i >>> (BITS * level)];
            largest = value > largest ? value : largest;
        }
        return largest;
    }

    /** The first index of [from, to) whose value is above the floor, or {@code to}. */
    public int firstAbove(int from, int to, double floor) {
        int i = from;
        while (i < to && values[i] <= floor) {
            i += i - from < SHORT_SEARCH ? 1 : lowStretch(i, levelAt(i, to - i), floor);
        }
        return i;
    }

    /** The index after the last of [from, to) whose value is above the floor, or {@code from}. */
    public int endAbove(int from, int to, double floor) {
        int end = to;
        while (end > from && values[end - 1] <= floor) {
            end -= to - end < SHORT_SEARCH ? 1 : lowStretch(end - 1, levelAt(end, end - from), floor);
        }
        return end;
    }

    /** The length of the longest block around an index, up to this level, that has nothing above the floor. */
    private int lowStretch(int index, int level, double floor) {
        build();
        while (levels[level][index >>> (BITS * level)] > floor) {
            level--;
        }
        return 1 << (BITS * level);
    }

    /** The highest level whose blocks have a boundary here, and fit into the length. */
    private static int levelAt(int boundary, int length) {
        return Math.min(Integer.numberOfTrailingZeros(boundary), log2(length)) / BITS;
    }

    private static int log2(int length) {
        return 31 - Integer.numberOfLeadingZeros(length);
    }

    private void build() {
        if (!built) {
            buildOnce();
        }
    }

    private synchronized void buildOnce() {
        for (int level = 1; !built && level < levels.length; level++) {
            double[] below = levels[level - 1];
            double[] own = levels[level] == null ? new double[below.length >>> BITS] : levels[level];
            for (int block = 0; block < count >>> (BITS * level); block++) {
                own[block] = Indexing.largest(below, block << BITS, (block + 1) << BITS);
            }
            levels[level] = own;
        }
        built = true;
    }
}

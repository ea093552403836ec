package org.lowess4j.internal.rows;

import java.util.Arrays;

/** A reusable list of runs of rows, in rising order; adjacent runs merge. */
public final class RowRuns {
    private int[] cuts = new int[32];
    private int length;
    private int rows;

    void clear() {
        length = 0;
        rows = 0;
    }

    void add(int from, int to) {
        rows += to - from;
        if (length == 0 || cuts[length - 1] != from) {
            if (length == cuts.length) {
                cuts = Arrays.copyOf(cuts, 2 * length);
            }
            cuts[length] = from;
            length += 2;
        }
        cuts[length - 1] = to;
    }

    public int count() {
        return length / 2;
    }

    public int from(int run) {
        return cuts[2 * run];
    }

    public int to(int run) {
        return cuts[2 * run + 1];
    }

    /** The rows in all runs together. */
    public int rows() {
        return rows;
    }
}

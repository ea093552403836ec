package org.lowess4j.internal.windows;

import java.util.Arrays;
import org.lowess4j.internal.backend.Backend;

/** A reusable list of runs of rows, in rising order; adjacent runs merge. */
public final class RowRuns {
    private int[] cuts = new int[32];
    private int length;
    private int rows;

    void clear() {
        length = 0;
        rows = 0;
    }

    /** Widens the run to whole stripes, but not past {@code limit}, so that SIMD loops over it have no tail. */
    void add(int from, int to, int limit) {
        int start = from & -Backend.STRIPES;
        int end = (int) Math.min(limit, (to + Backend.STRIPES - 1L) & -Backend.STRIPES);
        if (length == 0 || cuts[length - 1] < start) {
            if (length == cuts.length) {
                cuts = Arrays.copyOf(cuts, 2 * length);
            }
            cuts[length++] = start;
            cuts[length++] = start;
        }
        rows += end - cuts[length - 1];
        cuts[length - 1] = end;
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

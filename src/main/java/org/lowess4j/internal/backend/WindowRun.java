package org.lowess4j.internal.backend;

import org.lowess4j.internal.support.Indexing;

/**
 * Some consecutive targets of one predictor with their windows, a target to a lane. The arrays have an entry for each
 * target of the pass.
 */
public abstract class WindowRun {
    double[] targets = Indexing.NONE;
    double[] bandwidths = Indexing.NONE;
    int[] from = Indexing.NO_ROWS;
    int[] to = Indexing.NO_ROWS;
    private int[] split = Indexing.NO_ROWS;

    /** The target in the first lane. */
    int first;

    int count;

    /** Whether windows may end at rows that the kernel still reaches. */
    boolean cutShort;

    /** A window is the rows [start, end). There are no splits if the targets are the rows. */
    public final void setWindows(
            double[] places, double[] widths, int[] starts, int[] splits, int[] ends, boolean cut) {
        targets = places;
        bandwidths = widths;
        from = starts;
        split = splits;
        to = ends;
        cutShort = cut;
    }

    /** Starts on so many of the targets. */
    public void load(int firstTarget, int lanes) {
        first = firstTarget;
        count = lanes;
    }

    public final int count() {
        return count;
    }

    final int from(int lane) {
        return from[first + lane];
    }

    final int split(int lane) {
        return split.length == 0 ? first + lane : split[first + lane];
    }

    final int to(int lane) {
        return to[first + lane];
    }
}

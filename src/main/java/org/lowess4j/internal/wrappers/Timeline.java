package org.lowess4j.internal.wrappers;

import java.util.Arrays;
import org.lowess4j.Kernel;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Kernels;
import org.lowess4j.internal.support.Search;

/** Times in rising order, with the index that each came from. */
public final class Timeline {
    private final double[] times;

    private final int[] order;

    /** The times at the given indices, an array that this takes over. */
    public Timeline(double[] allTimes, int[] indices) {
        this.times = Indexing.gather(allTimes, indices);
        this.order = indices;
        IndexSort.sort(times, order);
    }

    public double[] times() {
        return times;
    }

    public static double weight(double time, double date, double width) {
        return Kernels.weight(Kernel.TRICUBE, Math.abs(time - date), width);
    }

    /** A time has weight exactly when it is closer to the date than this. */
    public static double reach(double width) {
        return Kernels.reach(Kernel.TRICUBE, width);
    }

    public boolean hasAnyWithin(double date, double width) {
        return Search.nearestDistance(times, Search.firstAtLeast(times, 0, times.length, date, 0), date) < reach(width);
    }

    /** The indices, in rising order, whose times are less than the width from the date. */
    public int[] within(double date, double width) {
        int from = Search.firstAbove(times, 0, times.length, date, -reach(width));
        int[] indices =
                Arrays.copyOfRange(order, from, Search.firstAtLeast(times, from, times.length, date, reach(width)));
        Arrays.sort(indices);
        return indices;
    }
}

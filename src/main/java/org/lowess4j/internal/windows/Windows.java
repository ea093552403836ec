package org.lowess4j.internal.windows;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.LocalSums;
import org.lowess4j.internal.support.Distances;
import org.lowess4j.internal.support.Kernels;
import org.lowess4j.internal.support.Search;
import org.lowess4j.internal.support.Workers;

/**
 * For sorted targets among sorted rows: each target's bandwidth, and the run of rows with positive kernel weight.
 * Where there are none, the run holds the nearest rows instead. Computed once, and reused by every pass.
 */
public final class Windows implements Workers.Task {
    /** Derived: no run of rising windows crosses a chunk, so it is as long as the longest chunk of a pass. */
    private static final int CHUNK = 65_536;

    /** Measured: a window that has further than this to slide is found by binary search. */
    private static final int SLIDE_LIMIT = 32;

    private final double[] target;
    private final double[] bandwidth;
    private final int[] from;
    private final int[] to;

    /** Empty if the targets are the rows. */
    private final int[] split;

    /** A bit for each target, set if it cannot share a run with the one before it. */
    private final long[] breaks;

    private final double[] x;
    private final int neighbors;
    private final Kernel kernel;
    private final @Nullable Circle circle;

    /** Whether a polynomial kernel may reach beyond half a period, where the windows end. */
    private final boolean cutShort;

    /**
     * On a circle, x goes on past the ends of a turn, and no window holds more than one turn.
     *
     * @param neighbors k, whose bandwidths this writes to {@code bandwidths}; or 0 if that already holds them
     */
    public Windows(
            double[] x,
            @Nullable Circle circle,
            double[] targets,
            int neighbors,
            double[] bandwidths,
            Kernel kernel,
            Workers workers) {
        int count = targets.length;
        this.x = x;
        this.neighbors = neighbors;
        this.kernel = kernel;
        this.circle = circle;
        this.cutShort = circle != null && count > 0 && bandwidths[0] > circle.period / 2;
        this.target = targets;
        this.bandwidth = bandwidths;
        this.from = new int[count];
        this.to = new int[count];
        this.split = new int[targets == x ? 0 : count];
        this.breaks = new long[Workers.chunks(count, Long.SIZE)];

        workers.run(Workers.chunks(count, CHUNK), this);
    }

    @Override
    public void run(int worker, int chunk) {
        int first = chunk * CHUNK, end = Workers.end(chunk, CHUNK, target.length);
        findSplits(first, Math.min(end, split.length));
        if (neighbors > 0) {
            slideNeighbors(first, end, neighbors);
        }
        if (neighbors == 0 || kernel == Kernel.GAUSSIAN) {
            slideReach(first, end);
        }
        markBreaks(first, end);
    }

    public double[] bandwidths() {
        return bandwidth;
    }

    public double target(int j) {
        return target[j];
    }

    public double bandwidth(int j) {
        return bandwidth[j];
    }

    public int from(int j) {
        return from[j];
    }

    public int to(int j) {
        return to[j];
    }

    public int count() {
        return target.length;
    }

    /** The most rows in a window. */
    public int longest() {
        int most = 0;
        for (int j = 0; j < from.length; j++) {
            most = Math.max(most, to[j] - from[j]);
        }
        return most;
    }

    /** The first row at or right of target j. */
    public int split(int j) {
        return split.length == 0 ? j : split[j];
    }

    /** Starts the sums on {@code count} targets. */
    public void load(LocalSums sums, int first, int count) {
        sums.load(target, bandwidth, from, split, to, cutShort, first, count);
    }

    /** Whether the window holds the nearest rows, for want of any within reach. */
    public boolean isNearestRows(int j) {
        return !(Math.abs(x[from[j]] - target[j]) < Kernels.reach(kernel, bandwidth[j]));
    }

    /** The number of rows that the windows' ends refer to. */
    public int rows() {
        return x.length;
    }

    /** How far target j is from the row nearest to it. */
    public double nearestDistance(int j) {
        return Search.nearestDistance(x, split(j), target[j]);
    }

    /** The end of the run from target j, at most {@code limit}, in which both edges of the window only rise. */
    public int runEnd(int j, int limit) {
        for (long next = j + 1L; next < limit; next = (next | (Long.SIZE - 1)) + 1) {
            long ahead = breaks[(int) (next / Long.SIZE)] >>> next;
            if (ahead != 0) {
                return (int) Math.min(limit, next + Long.numberOfTrailingZeros(ahead));
            }
        }
        return limit;
    }

    /** Writes target j's kernel weights for rows [first, end) of its window to the start of {@code out}. */
    public void kernelWeights(Backend backend, int j, int first, int end, double[] out) {
        if (isNearestRows(j)) {
            Arrays.fill(out, 0, end - first, 1);
        } else {
            backend.rows.kernelWeights(kernel, x, first, end - first, target[j], bandwidth[j], out, 0);
        }
    }

    private void findSplits(int first, int end) {
        for (int j = first, row = 0; j < end; j++) {
            row = Search.gallop(x, row, target[j], 0);
            split[j] = row;
        }
    }

    /** The k nearest rows are a run, which moves right while its first row is further than the row after its last. */
    private int slide(int start, double t, int k) {
        int lastStart = x.length - k;
        // Most windows slide by a row or two. Counting four candidates without a branch avoids a misprediction.
        if (start < lastStart - SLIDE_LIMIT) {
            int steps =
                    passes(start, t, k) + passes(start + 1, t, k) + (passes(start + 2, t, k) + passes(start + 3, t, k));
            start += steps;
            if (steps < 4) {
                return start;
            }
        }
        if (start < lastStart - SLIDE_LIMIT && passes(start + SLIDE_LIMIT, t, k) == 1) {
            return searchStart(t, start, lastStart, k);
        }
        while (start < lastStart && x[start + k] - t < t - x[start]) {
            start++;
        }
        return start;
    }

    private int passes(int start, double t, int k) {
        return isLess(x[start + k] - t, t - x[start]);
    }

    /** Finds the k nearest rows and their bandwidth, and leaves out those on the edge. That work hides behind the next slide's wait. */
    private void slideNeighbors(int first, int end, int k) {
        double[] x = this.x;
        for (int j = first, start = 0; j < end; j++) {
            start = slide(start, target[j], k);
            double t = target[j], left = t - x[start], right = x[start + k - 1] - t;
            double h = Math.max(left, right) + 0.0, reach = Distances.leastEqual(h);
            int low = start + 1 - isLess(left, reach), high = start + k - 1 + isLess(right, reach);
            if (low < high && (t - x[low] >= reach || x[high - 1] - t >= reach)) {
                low = Search.firstAbove(x, low, high, t, -reach);
                high = Search.firstAtLeast(x, low, high, t, reach);
            }
            bandwidth[j] = h;
            from[j] = low;
            to[j] = high;
        }
    }

    /** 1 if a &lt; b, else 0. It takes −0 for less than +0, where the bandwidth is 0 and the nearest rows stand in either way. */
    private static int isLess(double a, double b) {
        return (int) (Double.doubleToRawLongBits(a - b) >>> 63);
    }

    private int searchStart(double t, int low, int high, int k) {
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (passes(middle, t, k) == 1) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private void slideReach(int first, int end) {
        for (int j = first, low = 0, high = 0; j < end; j++) {
            double t = target[j], reach = Kernels.reach(kernel, bandwidth[j]);
            // A Gaussian reaches four bandwidths, so its edges can move left as the bandwidth changes.
            low = low > 0 && x[low - 1] - t > -reach
                    ? Search.firstAbove(x, 0, low, t, -reach)
                    : Search.gallop(x, low, t, Math.nextUp(-reach));
            high = high > 0 && x[high - 1] - t >= reach
                    ? Search.firstAtLeast(x, 0, high, t, reach)
                    : Search.gallop(x, high, t, reach);
            from[j] = low;
            to[j] = high;
        }
    }

    private void markBreaks(int first, int end) {
        boolean afterNearest = false;
        for (int j = first, turn = 0; j < end; j++) {
            boolean nearest = from[j] >= to[j];
            if (nearest) {
                takeNearestRows(j);
            }
            if (circle != null) {
                turn = circle.firstAround(x, turn, target[j]);
                from[j] = Math.max(from[j], turn);
                to[j] = from[j] + Math.min(to[j] - from[j], circle.size);
            }
            if (j == first || nearest || afterNearest || from[j] < from[j - 1] || to[j] < to[j - 1]) {
                breaks[j / Long.SIZE] |= 1L << j;
            }
            afterNearest = nearest;
        }
    }

    private void takeNearestRows(int j) {
        double t = target[j];
        int row = split(j);
        double least = Distances.greatestEqual(nearestDistance(j));
        from[j] = Search.firstAtLeast(x, 0, row, t, -least);
        to[j] = Search.firstAbove(x, row, x.length, t, least);
    }
}

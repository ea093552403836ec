package org.lowess4j.internal.windows;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.WindowRun;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Distances;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Kernels;
import org.lowess4j.internal.support.Search;
import org.lowess4j.internal.support.Workers;

/**
 * For sorted targets among sorted rows: each target's bandwidth, and the run of rows with positive kernel weight. Where
 * there are none, the run holds the nearest rows instead. Computed once, and reused by every pass.
 */
public final class Windows implements Workers.Task {
    /** Derived: no run of rising windows crosses a chunk, so it is as long as the longest chunk of a pass. */
    private static final int CHUNK = 65_536;

    /** Measured: a window that has further than this to slide is found by binary search. */
    private static final int SLIDE_LIMIT = 32;

    private final double[] x;
    private final Kernel kernel;
    private final @Nullable Circle circle;

    private final double[] bandwidth;
    private final int[] from;
    private final int[] to;

    /** A bit for each target, set if it cannot share a run with the one before it. */
    private final long[] breaks;

    private double[] target = Indexing.NONE;
    private int count;
    private int neighbors;

    // Empty if the targets are the rows, and else the room.
    private int[] split = Indexing.NO_ROWS;
    private int[] roomForSplits = Indexing.NO_ROWS;

    /** Whether a polynomial kernel may reach beyond half a period, where the windows end. */
    private boolean cutShort;

    /**
     * Room for as many targets as there are bandwidths. On a circle, x goes on past the ends of a turn, and no window
     * holds more than one turn.
     */
    public Windows(double[] x, @Nullable Circle circle, double[] bandwidths, Kernel kernel) {
        this.x = x;
        this.kernel = kernel;
        this.circle = circle;
        this.bandwidth = bandwidths;
        this.from = new int[bandwidths.length];
        this.to = new int[bandwidths.length];
        this.breaks = new long[Workers.chunks(bandwidths.length, Long.SIZE)];
    }

    /**
     * Finds the windows of the first so many targets, in place of any that it had.
     *
     * @param k the neighbors, whose bandwidths this writes; or 0 if those are in place
     */
    public Windows find(double[] targets, int targetCount, int k, Workers workers) {
        target = targets;
        count = targetCount;
        neighbors = k;
        cutShort = circle != null && count > 0 && k == 0 && bandwidth[0] > circle.period / 2;
        roomForSplits = targets == x || roomForSplits.length > 0 ? roomForSplits : new int[capacity()];
        split = targets == x ? Indexing.NO_ROWS : roomForSplits;
        workers.run(Workers.chunks(count, CHUNK), this);
        return this;
    }

    @Override
    public void run(int worker, int chunk) {
        int first = chunk * CHUNK;
        int end = Workers.end(chunk, CHUNK, count);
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
        return count;
    }

    /** The most targets that it has room for. */
    public int capacity() {
        return bandwidth.length;
    }

    /** The first row at or right of target j. */
    public int split(int j) {
        return split.length == 0 ? j : split[j];
    }

    /** Starts a run on so many targets. */
    public void load(WindowRun run, int first, int lanes) {
        run.setWindows(target, bandwidth, from, split, to, cutShort);
        run.load(first, lanes);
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

    /**
     * The k nearest rows are a run, which moves right while its first row is further than the row after its last.
     * Returns where it starts for a target, given where it did for an earlier one.
     */
    public static int slide(double[] x, int lastStart, int start, double t, int k) {
        // Most windows slide by a row or two. Counting four candidates without a branch avoids a misprediction.
        if (start <= lastStart - 4) {
            int steps = passes(x, start, t, k)
                    + passes(x, start + 1, t, k)
                    + (passes(x, start + 2, t, k) + passes(x, start + 3, t, k));
            start += steps;
            if (steps < 4) {
                return start;
            }
        }
        if (start < lastStart - SLIDE_LIMIT && passes(x, start + SLIDE_LIMIT, t, k) == 1) {
            return firstOfNearest(x, start, lastStart, t, k);
        }
        while (start < lastStart && x[start + k] - t < t - x[start]) {
            start++;
        }
        return start;
    }

    /** The first of the rows [from, to) that is not out of reach on the left. */
    public static int firstWithin(double[] x, int from, int to, double target, double bandwidth) {
        while (from < to && target - x[from] >= Distances.leastEqual(bandwidth)) {
            from++;
        }
        return from;
    }

    /** The end of those that are not out of reach on the right. */
    public static int endWithin(double[] x, int from, int to, double target, double bandwidth) {
        while (from < to && x[to - 1] - target >= Distances.leastEqual(bandwidth)) {
            to--;
        }
        return to;
    }

    private static int passes(double[] x, int start, double t, int k) {
        return Arithmetic.isLess(x[start + k] - t, t - x[start]);
    }

    /**
     * Finds the k nearest rows and their bandwidth, and leaves out those on the edge. That work hides behind the next
     * slide's wait.
     */
    private void slideNeighbors(int first, int end, int k) {
        // Each slide waits for the one before it, so the two halves take turns.
        int half = (end - first) / 2;
        int early = 0;
        int late = half == 0 ? 0 : firstOfNearest(x, 0, x.length - k, target[first + half], k);
        for (int j = first; j < first + half; j++) {
            early = slide(x, x.length - k, early, target[j], k);
            late = slide(x, x.length - k, late, target[j + half], k);
            setNeighbors(j, early, k);
            setNeighbors(j + half, late, k);
        }
        if (first + 2 * half < end) {
            setNeighbors(end - 1, slide(x, x.length - k, late, target[end - 1], k), k);
        }
    }

    /** Finds the bandwidth of the k rows from the start, and leaves out those on the edge. */
    private void setNeighbors(int j, int start, int k) {
        double t = target[j];
        double left = t - x[start];
        double right = x[start + k - 1] - t;
        double h = Math.max(left, right) + 0.0;
        double reach = Distances.leastEqual(h);
        int low = start + 1 - Arithmetic.isLess(left, reach);
        int high = start + k - 1 + Arithmetic.isLess(right, reach);
        if (low < high && (t - x[low] >= reach || x[high - 1] - t >= reach)) {
            low = Search.firstAbove(x, low, high, t, -reach);
            high = Search.firstAtLeast(x, low, high, t, reach);
        }
        bandwidth[j] = h;
        from[j] = low;
        to[j] = high;
    }

    /** Where the k rows that are nearest to a target start, which is known to be from {@code low} to {@code high}. */
    public static int firstOfNearest(double[] x, int low, int high, double t, int k) {
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (passes(x, middle, t, k) == 1) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private void slideReach(int first, int end) {
        for (int j = first, low = 0, high = 0; j < end; j++) {
            double t = target[j];
            double reach = Kernels.reach(kernel, bandwidth[j]);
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
        Arrays.fill(breaks, first / Long.SIZE, Workers.chunks(end, Long.SIZE), 0);
        for (int j = first, turn = 0; j < end; j++) {
            boolean nearest = from[j] >= to[j];
            if (nearest) {
                takeNearestRows(j);
            }
            if (circle != null) {
                turn = circle.firstAround(x, turn, target[j]);
                from[j] = Math.max(from[j], turn);
                to[j] = from[j] + Math.min(to[j] - from[j], circle.size());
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

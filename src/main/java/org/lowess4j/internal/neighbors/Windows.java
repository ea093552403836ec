package org.lowess4j.internal.neighbors;

import java.util.Arrays;
import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.LocalSums;
import org.lowess4j.internal.math.Distances;
import org.lowess4j.internal.math.Kernels;
import org.lowess4j.internal.order.Search;
import org.lowess4j.internal.parallel.Workers;

/**
 * For sorted targets among sorted rows: each target's bandwidth, and the run of rows with positive kernel weight.
 * Where there are none, the run holds the nearest rows instead. Computed once, and reused by every pass.
 */
public final class Windows {
    private static final int CHUNK = 16_384;

    /** A window that has further than this to slide is found by binary search. */
    private static final int SLIDE_LIMIT = 32;

    public final double[] target;
    public final double[] bandwidth;
    public final int[] from;
    public final int[] to;
    /** The first row at or right of the target. */
    public final int[] split;

    /** Marks a target that cannot share a block with the one before it. */
    private final boolean[] breaks;

    private final double[] x;
    private final Kernel kernel;

    public Windows(double[] x, double scale, double[] targets, Bandwidth rule, Kernel kernel, Workers workers) {
        int count = targets.length;
        this.x = x;
        this.kernel = kernel;
        this.target = targets;
        this.bandwidth = new double[count];
        this.from = new int[count];
        this.to = new int[count];
        this.split = new int[count];
        this.breaks = new boolean[count];
        int neighbors = rule.isWidth() ? 0 : rule.neighbors(x.length);
        double width = rule.width(scale);
        workers.run(Workers.chunks(count, CHUNK), (worker, chunk) -> {
            int first = chunk * CHUNK, end = Workers.end(chunk, CHUNK, count);
            findSplits(first, end);
            if (neighbors > 0) {
                slideNeighbors(first, end, neighbors);
            } else {
                Arrays.fill(bandwidth, first, end, width);
            }
            if (neighbors == 0 || kernel == Kernel.GAUSSIAN) {
                slideReach(first, end);
            }
            markBreaks(first, end);
        });
    }

    /** Starts the sums on {@code count} targets. */
    public void load(LocalSums sums, int first, int count) {
        sums.load(target, bandwidth, from, to, first, count);
    }

    /** Whether the window holds the nearest rows, for want of any within reach. */
    public boolean isNearestRows(int j) {
        return !(Math.abs(x[from[j]] - target[j]) < Kernels.reach(kernel, bandwidth[j]));
    }

    /** The end of the run from target j, at most {@code limit}, in which both edges of the window only rise. */
    public int runEnd(int j, int limit) {
        int end = j + 1;
        while (end < limit && !breaks[end]) {
            end++;
        }
        return end;
    }

    /** Writes target j's kernel weights to the start of {@code out}. */
    public void kernelWeights(Backend backend, int j, double[] out) {
        kernelWeights(backend, j, from[j], to[j], out);
    }

    /** The same for rows [first, end) of its window. */
    public void kernelWeights(Backend backend, int j, int first, int end, double[] out) {
        if (isNearestRows(j)) {
            Arrays.fill(out, 0, end - first, 1);
        } else {
            backend.kernelWeights(kernel, x, first, end - first, target[j], bandwidth[j], out, 0);
        }
    }

    private void findSplits(int first, int end) {
        for (int j = first, row = 0; j < end; j++) {
            // When the targets are the rows, the answer is the very next row.
            boolean next = row + 1 < x.length && x[row] < target[j] && x[row + 1] >= target[j];
            row = next
                    ? row + 1
                    : j == first
                            ? Search.firstAtLeast(x, 0, x.length, target[j], 0)
                            : Search.gallop(x, row, target[j], 0);
            split[j] = row;
        }
    }

    /** The k nearest rows are a run, which moves right while its first row is further than the row after its last. */
    private void slideNeighbors(int first, int end, int k) {
        double[] x = this.x;
        int lastStart = x.length - k;
        for (int j = first, start = 0; j < end; j++) {
            double t = target[j];
            if (start < lastStart - SLIDE_LIMIT && t - x[start + SLIDE_LIMIT] > x[start + SLIDE_LIMIT + k] - t) {
                start = searchStart(t, start, lastStart, k);
            }
            // Most windows slide by a row or two. Counting three candidates without a branch avoids a misprediction.
            if (start < lastStart - 2) {
                start += isLess(x[start + k] - t, t - x[start])
                        + isLess(x[start + k + 1] - t, t - x[start + 1])
                        + isLess(x[start + k + 2] - t, t - x[start + 2]);
            }
            while (start < lastStart && t - x[start] > x[start + k] - t) {
                start++;
            }
            double left = t - x[start], right = x[start + k - 1] - t;
            double h = Math.max(left, right), reach = Distances.leastEqual(h);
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

    /** 1 if a &lt; b, else 0. Adding 0 turns a difference of −0 into +0. */
    private static int isLess(double a, double b) {
        return (int) (Double.doubleToRawLongBits(a - b + 0.0) >>> 63);
    }

    private int searchStart(double t, int low, int high, int k) {
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (t - x[middle] > x[middle + k] - t) {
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
        for (int j = first; j < end; j++) {
            boolean nearest = from[j] >= to[j];
            if (nearest) {
                takeNearestRows(j);
            }
            breaks[j] = j == first || nearest || afterNearest || from[j] < from[j - 1] || to[j] < to[j - 1];
            afterNearest = nearest;
        }
    }

    private void takeNearestRows(int j) {
        double t = target[j];
        int row = split[j];
        double least = Distances.greatestEqual(Search.nearestDistance(x, row, t));
        from[j] = Search.firstAtLeast(x, 0, row, t, -least);
        to[j] = Search.firstAbove(x, row, x.length, t, least);
    }
}

package org.lowess4j.internal.proxies;

import static org.lowess4j.internal.proxies.Nodes.LEAF_ROWS;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Kernel;
import org.lowess4j.internal.support.Distances;
import org.lowess4j.internal.support.Kernels;
import org.lowess4j.internal.support.Search;

/**
 * Cuts a window into parts: the largest nodes over which the kernel is smooth, and the loose rows between them. One
 * thread at a time.
 */
final class Cover {
    /** A further condition on a node whose rows are not all tied. */
    interface Test {
        boolean passes(int first, int size);
    }

    /** Derived in docs/algorithm.md: the widest node, in bandwidths. */
    private static final double WIDEST = 0.5;

    private final double[] x;
    private final Kernel kernel;
    private final boolean keepsOffEdge;

    /** Part i is the rows from {@code starts[i]} to the next start. */
    private int[] starts = new int[2 * LEAF_ROWS];

    private boolean[] areNodes = new boolean[starts.length];
    private int count;
    private double target;
    private double bandwidth;

    /** @param keepsOffEdge whether nodes must be {@linkplain #isOffEdge off the edge} of a polynomial kernel */
    Cover(double[] x, Kernel kernel, boolean keepsOffEdge) {
        this.x = x;
        this.kernel = kernel;
        this.keepsOffEdge = keepsOffEdge && kernel != Kernel.GAUSSIAN;
    }

    /**
     * Over such a node a polynomial kernel varies at most 27-fold, so that even the least of its weights keeps its
     * digits.
     */
    static boolean isOffEdge(double width, double distanceToEdge) {
        return distanceToEdge >= width / 2;
    }

    /** Rows that count as lying on the Gaussian's edge all have one weight, so it has a tiny step just inside. */
    static double smoothReach(Kernel kernel, double bandwidth) {
        return kernel == Kernel.GAUSSIAN ? Distances.leastEqual(Kernels.GAUSSIAN_CUT * bandwidth) : bandwidth;
    }

    /** For the rows [from, to), which are all within reach. */
    void find(int from, int to, double newTarget, double newBandwidth, @Nullable Test test) {
        target = newTarget;
        bandwidth = newBandwidth;
        count = 0;
        starts[0] = from;
        if (kernel == Kernel.GAUSSIAN) {
            double edge = smoothReach(kernel, bandwidth);
            extendTo(target - x[from] < edge ? from : Search.firstAbove(x, from, to, target, -edge), test);
            extendTo(x[to - 1] - target < edge ? to : Search.firstAtLeast(x, starts[count], to, target, edge), test);
        } else {
            extendTo(Search.firstAtLeast(x, from, to, target, 0), test);
        }
        extendTo(to, test);
    }

    int count() {
        return count;
    }

    int first(int part) {
        return starts[part];
    }

    int size(int part) {
        return starts[part + 1] - starts[part];
    }

    boolean isNode(int part) {
        return areNodes[part];
    }

    /** Whether all its nodes pass. */
    boolean passes(Test test) {
        for (int part = 0; part < count; part++) {
            if (isNode(part) && Nodes.width(x, first(part), size(part)) > 0 && !test.passes(first(part), size(part))) {
                return false;
            }
        }
        return true;
    }

    private void extendTo(int end, @Nullable Test test) {
        for (int row = starts[count]; row < end; row = starts[count]) {
            int size = Integer.lowestOneBit(row | Integer.highestOneBit(end - row));
            while (size >= LEAF_ROWS && !takes(row, size, test)) {
                size /= 2;
            }
            add(size >= LEAF_ROWS ? size : Math.min(end - row, LEAF_ROWS - row % LEAF_ROWS), size >= LEAF_ROWS);
        }
    }

    private boolean takes(int first, int size, @Nullable Test test) {
        double width = Nodes.width(x, first, size);
        if (width == 0) {
            return true;
        }
        double furthest = target - x[first] > 0 ? target - x[first] : x[first + size - 1] - target;
        return width <= WIDEST * bandwidth
                && (!keepsOffEdge || isOffEdge(width, bandwidth - furthest))
                && (test == null || test.passes(first, size));
    }

    private void add(int size, boolean isNode) {
        if (count + 1 == starts.length) {
            starts = Arrays.copyOf(starts, 2 * starts.length);
            areNodes = Arrays.copyOf(areNodes, starts.length);
        }
        areNodes[count] = isNode;
        starts[count + 1] = starts[count] + size;
        count++;
    }
}

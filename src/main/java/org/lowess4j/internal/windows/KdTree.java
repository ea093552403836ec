package org.lowess4j.internal.windows;

import org.lowess4j.internal.backend.Selector;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Partition;

/**
 * A k-d tree whose nodes are runs of rows: node 1 is all of them, and node i splits at its middle into 2i and 2i + 1.
 * Rows that are near each other end up adjacent, so distances to a node are one SIMD loop.
 */
public final class KdTree {
    /** Measured: fewer rows cost less to measure than to leave out. */
    private static final int LEAF_ROWS = 24;

    public final Metric metric;

    private final int size;
    private final int dimensions;
    /** For each node, the low and high of each coordinate in turn. */
    private final double[] bounds;

    /** Reorders the columns and {@code order} into the tree's order. */
    public KdTree(double[][] columns, int[] order, Metric metric) {
        this.metric = metric;
        this.size = order.length;
        this.dimensions = columns.length;
        long nodes = 2;
        for (int rows = size; rows > LEAF_ROWS; rows -= rows / 2) {
            nodes *= 2;
        }
        this.bounds = new double[Checks.cells("the spatial index", nodes, 2L * dimensions)];
        build(columns, order, new Selector(), 1, 0, size);
    }

    /** The run of rows around the target that is the smallest node with at least {@code rows} rows. */
    public void enclose(double[] target, int rows, RowRuns out) {
        int node = 1;
        int from = 0;
        int to = size;
        while (to - from > LEAF_ROWS && (to - from) / 2 >= rows) {
            int middle = (from + to) >>> 1;
            boolean left = nearestSquare(2 * node, target) <= nearestSquare(2 * node + 1, target);
            node = left ? 2 * node : 2 * node + 1;
            from = left ? from : middle;
            to = left ? middle : to;
        }
        out.clear();
        out.add(from, to, size);
    }

    /** Runs, in row order, that hold every row within the squared distance; nodes of {@code grain} rows stay whole. */
    public void cover(double[] target, double square, int grain, RowRuns out) {
        out.clear();
        cover(target, square, Math.max(grain, LEAF_ROWS), out, 1, 0, size);
    }

    private void cover(double[] target, double square, int grain, RowRuns out, int node, int from, int to) {
        if (nearestSquare(node, target) > square) {
            return;
        }
        if (to - from <= grain) {
            out.add(from, to, size);
        } else {
            int middle = (from + to) >>> 1;
            cover(target, square, grain, out, 2 * node, from, middle);
            cover(target, square, grain, out, 2 * node + 1, middle, to);
        }
    }

    /** Rounds as {@link Metric#squares} does, so it never exceeds the squared distance to a row of the node. */
    private double nearestSquare(int node, double[] target) {
        double sum = 0;
        for (int d = 0, at = 2 * dimensions * node; d < dimensions; d++, at += 2) {
            double below = bounds[at] - target[d];
            double above = target[d] - bounds[at + 1];
            double gap = (below + Math.abs(below) + (above + Math.abs(above))) / 2 * metric.factor[d];
            sum += gap * gap;
        }
        return sum;
    }

    /** Node 0 stands for the parts of a leaf, which keep no bounds. */
    private void build(double[][] columns, int[] order, Selector selector, int node, int from, int to) {
        Box box = Box.around(columns, from, to);
        int widest = 0;
        for (int d = 0; d < dimensions; d++) {
            if (node > 0) {
                bounds[2 * (dimensions * node + d)] = box.low(d);
                bounds[2 * (dimensions * node + d) + 1] = box.high(d);
            }
            if ((box.high(d) - box.low(d)) * metric.factor[d]
                    > (box.high(widest) - box.low(widest)) * metric.factor[widest]) {
                widest = d;
            }
        }
        // Rows are ordered within a leaf too, since they are also the targets, and each starts from the one before.
        if (to - from > 2) {
            int middle = (from + to) >>> 1;
            double median = selector.select(columns[widest], from, to - from, middle - from);
            int below = Partition.moveBelow(columns, order, widest, from, to, median);
            if (below < middle) {
                Partition.moveBelow(columns, order, widest, below, to, Math.nextUp(median));
            }
            build(columns, order, selector, to - from > LEAF_ROWS ? 2 * node : 0, from, middle);
            build(columns, order, selector, to - from > LEAF_ROWS ? 2 * node + 1 : 0, middle, to);
        }
    }
}

package org.lowess4j.internal.moments;

import java.util.Arrays;
import org.lowess4j.internal.backend.WeightedRows;
import org.lowess4j.internal.check.Checks;
import org.lowess4j.internal.parallel.Workers;

/**
 * The moments of runs of rows: leaves of 64 rows, and four children to a parent. Each node is centered on its own
 * rows of positive weight and holds nothing else, so any range is a sum of nodes and nothing is ever subtracted.
 */
public final class MomentTree {
    static final int LEAF_ROWS = 64;
    static final int FANOUT = 4;

    /** A thread builds one subtree of this many levels at a time. */
    private static final int CHUNK_LEVELS = 5;

    final WeightedRows rows;
    final int order;
    final double[] moments;
    /** The smallest and largest x with positive weight in each node. */
    final double[] low;

    final double[] high;
    final double[] reference;

    /** Where each level's nodes start, leaves first; a last entry ends the root's. */
    private final int[] levelStart;

    private final Workers.Task buildChunk = this::buildChunk;
    private MomentSums[] builders = new MomentSums[0];

    public MomentTree(WeightedRows rows, int order) {
        this.rows = rows;
        this.order = order;
        int[] starts = new int[Integer.SIZE];
        int levels = 0;
        for (int nodes = Workers.chunks(rows.x.length, LEAF_ROWS); ; nodes = Workers.chunks(nodes, FANOUT)) {
            starts[levels + 1] = starts[levels] + nodes;
            levels++;
            if (nodes == 1) {
                break;
            }
        }
        levelStart = Arrays.copyOf(starts, levels + 1);
        moments = new double[Checks.cells("the moment tree", levelStart[levels], 2L * order)];
        low = new double[levelStart[levels]];
        high = new double[low.length];
        reference = new double[low.length];
    }

    /** Recomputes every node from the rows' current y and weights. */
    public void build(Workers workers) {
        int chunkTop = Math.min(CHUNK_LEVELS, levels()) - 1;
        if (builders.length == 0) {
            builders = new MomentSums[Math.min(workers.threads(), nodes(chunkTop))];
            Arrays.setAll(builders, worker -> new MomentSums(this));
        }
        workers.run(nodes(chunkTop), buildChunk);
        for (int level = chunkTop + 1; level < levels(); level++) {
            for (int index = 0; index < nodes(level); index++) {
                builders[0].buildParent(level, index);
            }
        }
    }

    private void buildChunk(int worker, int chunk) {
        buildSubtree(builders[worker], Math.min(CHUNK_LEVELS, levels()) - 1, chunk);
    }

    private void buildSubtree(MomentSums builder, int level, int index) {
        if (level == 0) {
            builder.buildLeaf(index);
        } else {
            for (int child = FANOUT * index; child < childrenEnd(level, index); child++) {
                buildSubtree(builder, level - 1, child);
            }
            builder.buildParent(level, index);
        }
    }

    int levels() {
        return levelStart.length - 1;
    }

    int node(int level, int index) {
        return levelStart[level] + index;
    }

    int childrenEnd(int level, int index) {
        return Math.min(FANOUT * (index + 1), nodes(level - 1));
    }

    int leafEnd(int index) {
        return Workers.end(index, LEAF_ROWS, rows.x.length);
    }

    int at(int node) {
        return 2 * order * node;
    }

    /** The node's total weight. */
    double mass(int node) {
        return moments[at(node)];
    }

    /** The most roundings between a row and a local sum: powers, a leaf, each level's shifts and sums, the kernel. */
    int roundings() {
        return order + LEAF_ROWS + levels() * (order + 3 * FANOUT) + 3 * order;
    }

    private int nodes(int level) {
        return levelStart[level + 1] - levelStart[level];
    }
}

package org.lowess4j.internal.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Coordinates;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Workers;

/**
 * The moments of runs of rows: leaves of 64 rows, and four children to a parent. Each node is centered on its own rows
 * of positive weight and holds nothing else, so any range is a sum of nodes. Short windows do better without, so the
 * nodes are built at the first call that needs them. Between two expiries, threads may share the tree.
 */
final class MomentTree implements Workers.Task {
    static final int LEAF_ROWS = 64;
    static final int FANOUT = 4;

    /** Up to this many rows, going through them costs less than building the tree would. */
    static final int FEW_ROWS = 512;

    /** A thread builds one subtree of this many levels at a time. */
    private static final int CHUNK_LEVELS = 5;

    final Rows rows;
    final KernelForms forms;

    /** Whether most windows hold more than a few rows. */
    final boolean busy;

    /** Where each level's nodes start, leaves first; a last entry ends the root's. */
    private final int[] levelStart;

    private final int entry;

    private MomentAdder[] builders = new MomentAdder[0];
    private double[] moments = new double[0], reference = moments;

    /** The middle of each node's rows, and half their extent. Reading x instead would miss the cache. */
    private double[] origin = moments, radius = moments;

    /** Each node's first and last row of positive weight. */
    private int[] first = new int[0], last = first;

    private double heaviest, largestResponse;
    private volatile boolean built;
    private @Nullable MomentTree plain;

    MomentTree(Rows rows, KernelForms forms, boolean busy) {
        this.rows = rows;
        this.forms = forms;
        this.busy = busy;
        this.entry = forms.entry;
        int[] starts = new int[Integer.SIZE];
        int levels = 0;
        for (int nodes = Workers.chunks(rows.size, LEAF_ROWS);
                levels == 0 || nodes(starts, levels - 1) > 1;
                nodes = Workers.chunks(nodes, FANOUT)) {
            starts[levels + 1] = starts[levels] + nodes;
            levels++;
        }
        this.levelStart = Arrays.copyOf(starts, levels + 1);
    }

    /** Call when y or the weights have changed. */
    void expire() {
        heaviest = rows.heaviestPrior();
        built = false;
        if (plain != null) {
            plain.expire();
        }
    }

    /** For windows that are wholly rejected. */
    synchronized MomentTree withoutRobustness() {
        if (plain == null) {
            plain = new MomentTree(rows.withoutRobustness(), forms, busy);
            plain.expire();
        }
        return plain;
    }

    /** Builds now, on all threads, what most targets will need. */
    void prepare(Workers workers, Backend backend) {
        if (busy && !built) {
            build(workers, backend);
        }
    }

    void ensureBuilt(Backend backend) {
        if (!built) {
            build(Workers.ONE, backend);
        }
    }

    private synchronized void build(Workers workers, Backend backend) {
        if (built) {
            return;
        }
        int chunkTop = Math.min(CHUNK_LEVELS, levels()) - 1, nodes = levelStart[levels()];
        if (moments.length == 0) {
            moments = new double[Checks.cells("the moment tree", nodes, entry)];
            reference = new double[nodes];
            origin = new double[nodes];
            radius = new double[nodes];
            first = new int[nodes];
            last = new int[nodes];
        }
        if (builders.length < workers.threads() || builders[0].backend != backend) {
            builders = new MomentAdder[workers.threads()];
            for (int worker = 0; worker < builders.length; worker++) {
                builders[worker] = new MomentAdder(entry, backend);
            }
        }
        workers.run(nodes(levelStart, chunkTop), this);
        for (int level = chunkTop + 1; level < levels(); level++) {
            buildNodes(builders[0], level, 0, nodes(levelStart, level));
        }
        largestResponse = 0;
        for (int leaf = 0; leaf < nodes(levelStart, 0); leaf++) {
            largestResponse = response(leaf) > largestResponse ? response(leaf) : largestResponse;
        }
        built = true;
    }

    /** The first row of [from, to) that has weight, or {@code to}. */
    int firstWeighted(int from, int to, Backend backend) {
        int row = from;
        for (; row < to && (row - from < FEW_ROWS || row % LEAF_ROWS != 0); row++) {
            if (rows.weight()[row] > 0) {
                return row;
            }
        }
        int node = row < to ? nearestWithWeight(row / LEAF_ROWS, 1, backend) : -1;
        return node < 0 ? to : Math.min(to, first[node]);
    }

    /** The row after the last of [from, to) that has weight, or {@code from}. */
    int endOfWeighted(int from, int to, Backend backend) {
        int end = to;
        for (; end > from && (to - end < FEW_ROWS || end % LEAF_ROWS != 0); end--) {
            if (rows.weight()[end - 1] > 0) {
                return end;
            }
        }
        int node = end > from ? nearestWithWeight(end / LEAF_ROWS - 1, -1, backend) : -1;
        return node < 0 ? from : Math.max(from, last[node] + 1);
    }

    double heaviest() {
        return heaviest;
    }

    /** Bounds the weight of a range of rows, by that of the leaves that it touches. */
    double massAround(int from, int to, Backend backend) {
        ensureBuilt(backend);
        double sum = 0;
        for (int level = 0, start = from / LEAF_ROWS, end = Workers.chunks(to, LEAF_ROWS);
                start < end;
                level++, start /= FANOUT, end /= FANOUT) {
            while (start < end && start % FANOUT != 0) {
                sum += mass(node(level, start++));
            }
            while (start < end && end % FANOUT != 0) {
                sum += mass(node(level, --end));
            }
        }
        return sum;
    }

    /**
     * Whether |Σw·y| exceeds the limit in a leaf around a short range, which shows a y that is far larger than the
     * rest.
     */
    boolean hasResponseAbove(double limit, int from, int to, Backend backend) {
        ensureBuilt(backend);
        for (int leaf = from / LEAF_ROWS; largestResponse > limit && leaf <= (to - 1) / LEAF_ROWS; leaf++) {
            if (response(leaf) > limit) {
                return true;
            }
        }
        return false;
    }

    private double response(int node) {
        return Math.abs(moments[node * entry + 1] + reference[node] * mass(node));
    }

    int node(int level, int index) {
        return levelStart[level] + index;
    }

    double mass(int node) {
        return moments[node * entry];
    }

    /** Sets the node's own frame, and returns where its moments start. */
    int read(int node, Coordinates coordinates) {
        coordinates.set(origin[node], radius[node] == 0 ? 0 : Arithmetic.inverseUnitOf(radius[node]), reference[node]);
        return node * entry;
    }

    double radius(int node) {
        return radius[node];
    }

    double[] moments() {
        return moments;
    }

    private int levels() {
        return levelStart.length - 1;
    }

    private static int nodes(int[] levelStart, int level) {
        return levelStart[level + 1] - levelStart[level];
    }

    /**
     * The first node with weight from this leaf on in the given direction, or −1. It climbs as soon as it has passed a
     * parent.
     */
    private int nearestWithWeight(int leaf, int direction, Backend backend) {
        ensureBuilt(backend);
        for (int level = 0, index = leaf; index >= 0 && index < nodes(levelStart, level); index += direction) {
            while (level + 1 < levels() && index % FANOUT == (direction > 0 ? 0 : FANOUT - 1)) {
                index /= FANOUT;
                level++;
            }
            if (mass(node(level, index)) != 0) {
                return node(level, index);
            }
        }
        return -1;
    }

    /** Level by level: C2 would inline a recursion, and spend a fifth of a first call on compiling it. */
    @Override
    public void run(int worker, int chunk) {
        int top = Math.min(CHUNK_LEVELS, levels()) - 1;
        for (int level = 0; level <= top; level++) {
            int size = 1 << (2 * (top - level));
            buildNodes(builders[worker], level, chunk * size, Workers.end(chunk, size, nodes(levelStart, level)));
        }
    }

    private void buildNodes(MomentAdder adder, int level, int from, int to) {
        for (int index = from; index < to; index++) {
            if (level == 0) {
                buildLeaf(adder, index);
            } else {
                buildParent(adder, level, index);
            }
        }
    }

    private int childrenEnd(int level, int index) {
        return Math.min(FANOUT * (index + 1), nodes(levelStart, level - 1));
    }

    private void buildLeaf(MomentAdder adder, int leaf) {
        int end = Workers.end(leaf, LEAF_ROWS, rows.size);
        int from = firstWeighted(leaf * LEAF_ROWS, end, adder.backend), to = endOfWeighted(from, end, adder.backend);
        Arrays.fill(moments, leaf * entry, (leaf + 1) * entry, 0);
        if (from < to) {
            first[leaf] = from;
            last[leaf] = to - 1;
            reference[leaf] = rows.y()[rows.weight()[from] > rows.weight()[to - 1] ? from : to - 1];
            adder.addRows(this, leaf * LEAF_ROWS, end, center(leaf, adder.ofNewNode), moments, leaf * entry);
        }
    }

    private void buildParent(MomentAdder adder, int level, int index) {
        int node = node(level, index),
                from = node(level - 1, FANOUT * index),
                to = node(level - 1, childrenEnd(level, index));
        int heavy = -1;
        for (int child = from; child < to; child++) {
            if (mass(child) != 0) {
                first[node] = heavy < 0 ? first[child] : first[node];
                last[node] = last[child];
                heavy = heavy < 0 || mass(child) > mass(heavy) ? child : heavy;
            }
        }
        Arrays.fill(moments, node * entry, (node + 1) * entry, 0);
        if (heavy >= 0) {
            reference[node] = reference[heavy];
            center(node, adder.ofNewNode);
            for (int child = from; child < to; child++) {
                adder.addNode(this, child, adder.ofNewNode, moments, node * entry);
            }
        }
    }

    /** Centers a node on its rows. */
    private Coordinates center(int node, Coordinates coordinates) {
        double low = rows.x()[first[node]], high = rows.x()[last[node]];
        origin[node] = low + (high - low) / 2;
        radius[node] = low == high ? 0 : Math.max(Double.MIN_VALUE, (high - low) / 2);
        read(node, coordinates);
        return coordinates;
    }
}

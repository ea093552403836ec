package org.lowess4j.internal.tiles;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Coordinates;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Maxima;
import org.lowess4j.internal.support.Workers;

/**
 * The moments of runs of rows: leaves of 64 rows, and four children to a parent. Each node is centered on its own rows
 * of positive weight and holds nothing else, so any range is a sum of nodes. Short windows do better without, so the
 * nodes are built at the first call that needs them. Between two expiries, threads may share the tree.
 */
public final class MomentTree implements Workers.Task {
    // Measured: smaller leaves cost more in moving nodes, and larger ones in smaller tiles. Chosen: four children.
    static final int LEAF_ROWS = 64;
    static final int FANOUT = 4;

    /** Measured: up to this many rows, going through them costs less than building the tree would. */
    public static final int FEW_ROWS = 512;

    /** Chosen: a thread builds a subtree of this many levels at a time, which takes some 50 µs. */
    private static final int CHUNK_LEVELS = 5;

    public final Rows rows;
    final KernelForms forms;
    public final Maxima weights;

    /** Whether most windows hold more than a few rows. */
    boolean hasLongWindows;

    /** Where each level's nodes start, leaves first; the entry after the root's level ends it. */
    private final int[] levelStart = new int[Integer.SIZE / 2];

    private final int entry;

    /** The nodes of as many rows as there is room for. */
    private final int mostNodes;

    private int levels;
    private MomentAdder[] builders = new MomentAdder[0];
    private double[] moments = Indexing.NONE;
    private double[] reference = moments;

    // The least and greatest x of each node's rows with weight. Reading x instead would miss the cache.
    private double[] low = moments;
    private double[] high = moments;

    private double largestResponse;
    private volatile boolean built;
    private @Nullable MomentTree plain;

    public MomentTree(Rows rows, KernelForms forms) {
        this.rows = rows;
        this.forms = forms;
        this.entry = forms.entry;
        this.weights = new Maxima(rows.weight());
        layOut(rows.capacity());
        this.mostNodes = levelStart[levels];
    }

    /** Call before the first use, and whenever other rows have been loaded. */
    public void reload(boolean longWindows) {
        hasLongWindows = longWindows;
        layOut(rows.size());
        if (plain != null) {
            plain.reload(longWindows);
        }
        expire();
    }

    private void layOut(int size) {
        levels = 0;
        for (int nodes = Workers.chunks(size, LEAF_ROWS); levels == 0 || nodes(levels - 1) > 1; levels++) {
            levelStart[levels + 1] = levelStart[levels] + nodes;
            nodes = Workers.chunks(nodes, FANOUT);
        }
    }

    public boolean hasLongWindows() {
        return hasLongWindows;
    }

    /** Call when y or the weights have changed. */
    public void expire() {
        built = false;
        weights.expire(rows.size());
        if (plain != null) {
            plain.expire();
        }
    }

    /** For windows that are wholly rejected. */
    synchronized MomentTree withoutRobustness() {
        if (plain == null) {
            plain = new MomentTree(rows.withoutRobustness(), forms);
            plain.reload(hasLongWindows);
        }
        return plain;
    }

    /** No row of the range has a larger weight. */
    public double heaviest(int from, int to) {
        return rows.prior() == null ? 1 : weights.largest(from, to);
    }

    /**
     * Whether |Σw·y| exceeds the limit in a leaf around a short range, which shows a y that is far larger than the
     * rest.
     */
    boolean hasResponseAbove(double limit, int from, int to, Backend backend) {
        build(Workers.ONE, backend);
        for (int leaf = from / LEAF_ROWS; largestResponse > limit && leaf <= (to - 1) / LEAF_ROWS; leaf++) {
            if (response(leaf) > limit) {
                return true;
            }
        }
        return false;
    }

    /** False if no leaf has such a sum. It builds nothing, since short windows seldom need to know. */
    boolean mayHaveResponseAbove(double limit) {
        return !built || largestResponse > limit;
    }

    int node(int level, int index) {
        return levelStart[level] + index;
    }

    /** A node's start at node·entry. */
    double[] moments() {
        return moments;
    }

    /** Sets the node's own coordinates, and returns half the extent of its rows. */
    double read(int node, Coordinates coordinates) {
        double radius = (high[node] - low[node]) / 2;
        coordinates.set(
                low[node] + radius, high[node] == low[node] ? 0 : Arithmetic.inverseUnitOf(radius), reference[node]);
        return radius;
    }

    /** Does nothing if the nodes are up to date. */
    public void build(Workers workers, Backend backend) {
        if (!built) {
            buildOnce(workers, backend);
        }
    }

    private synchronized void buildOnce(Workers workers, Backend backend) {
        if (built) {
            return;
        }
        if (moments.length == 0) {
            moments = new double[Checks.cells("the moment tree", mostNodes, entry)];
            reference = new double[mostNodes];
            low = new double[reference.length];
            high = new double[reference.length];
        }
        if (builders.length < workers.threads() || builders[0].backend != backend) {
            builders = new MomentAdder[workers.threads()];
            for (int worker = 0; worker < builders.length; worker++) {
                builders[worker] = new MomentAdder(this, backend);
            }
        }
        workers.run(nodes(Math.min(CHUNK_LEVELS, levels) - 1), this);
        for (int level = CHUNK_LEVELS; level < levels; level++) {
            buildNodes(builders[0], level, 0, nodes(level));
        }
        largestResponse = 0;
        for (int leaf = 0; leaf < nodes(0); leaf++) {
            largestResponse = response(leaf) > largestResponse ? response(leaf) : largestResponse;
        }
        built = true;
    }

    /**
     * Builds a subtree level by level: C2 would inline a recursion, and spend a fifth of a first call on compiling it.
     */
    @Override
    public void run(int worker, int chunk) {
        int top = Math.min(CHUNK_LEVELS, levels) - 1;
        for (int level = 0; level <= top; level++) {
            int size = 1 << (2 * (top - level));
            buildNodes(builders[worker], level, chunk * size, Workers.end(chunk, size, nodes(level)));
        }
    }

    private void buildNodes(MomentAdder adder, int level, int from, int to) {
        Arrays.fill(moments, node(level, from) * entry, node(level, to) * entry, 0);
        for (int index = from; index < to; index++) {
            if (level == 0) {
                buildLeaf(adder, index);
            } else {
                int end = Workers.end(index, FANOUT, nodes(level - 1));
                buildParent(adder, node(level, index), node(level - 1, FANOUT * index), node(level - 1, end));
            }
        }
    }

    private void buildLeaf(MomentAdder adder, int leaf) {
        int end = Workers.end(leaf, LEAF_ROWS, rows.size());
        int from = weights.firstAbove(leaf * LEAF_ROWS, end, 0);
        if (from < end) {
            int last = weights.endAbove(from, end, 0) - 1;
            low[leaf] = rows.x()[from];
            high[leaf] = rows.x()[last];
            reference[leaf] = rows.y()[rows.weight()[from] > rows.weight()[last] ? from : last];
            read(leaf, adder.coordinates);
            adder.addRows(from, last + 1, moments, leaf * entry);
        }
    }

    private void buildParent(MomentAdder adder, int node, int firstChild, int endChild) {
        double heaviest = 0;
        for (int child = firstChild; child < endChild; child++) {
            double mass = moments[child * entry];
            if (mass > 0) {
                low[node] = heaviest == 0 ? low[child] : low[node];
                high[node] = high[child];
                reference[node] = mass > heaviest ? reference[child] : reference[node];
                heaviest = Math.max(heaviest, mass);
            }
        }
        read(node, adder.coordinates);
        for (int child = firstChild; child < endChild; child++) {
            adder.addNode(child, moments, node * entry);
        }
    }

    private double response(int node) {
        return Math.abs(moments[node * entry + 1] + reference[node] * moments[node * entry]);
    }

    private int nodes(int level) {
        return levelStart[level + 1] - levelStart[level];
    }
}

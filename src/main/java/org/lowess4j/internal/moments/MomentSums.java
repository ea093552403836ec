package org.lowess4j.internal.moments;

import static org.lowess4j.internal.math.Arithmetic.fma;
import static org.lowess4j.internal.moments.MomentTree.FANOUT;
import static org.lowess4j.internal.moments.MomentTree.LEAF_ROWS;

import java.util.Arrays;
import org.lowess4j.internal.backend.Backends;
import org.lowess4j.internal.backend.Piece;
import org.lowess4j.internal.parallel.Workers;

/** One thread's means of adding up rows and tree nodes in a common frame. */
final class MomentSums {
    /** A shorter range is summed from its rows, which is quicker than moving a node or two. */
    private static final int DIRECT_ROWS = 3 * LEAF_ROWS;

    private final MomentTree tree;
    private final int order;
    private final Piece parent;
    private final Piece child;
    private final double[] moved;
    private final int[] cuts = new int[2];

    MomentSums(MomentTree tree) {
        this.tree = tree;
        this.order = tree.order;
        this.parent = new Piece(order);
        this.child = new Piece(order);
        this.moved = new double[2 * order];
    }

    void buildLeaf(int leaf) {
        double[] weight = tree.rows.weight;
        int from = leaf * LEAF_ROWS, to = tree.leafEnd(leaf);
        while (from < to && weight[from] == 0) {
            from++;
        }
        while (from < to && weight[to - 1] == 0) {
            to--;
        }
        clear(leaf);
        if (from < to) {
            int heavy = weight[from] > weight[to - 1] ? from : to - 1;
            frame(leaf, tree.rows.x[from], tree.rows.x[to - 1], tree.rows.y[heavy]);
            addRows(from, to, parent, tree.moments, tree.at(leaf));
        }
    }

    void buildParent(int level, int index) {
        int node = tree.node(level, index);
        int from = tree.node(level - 1, FANOUT * index), to = tree.node(level - 1, tree.childrenEnd(level, index));
        int first = -1, last = -1, heaviest = from;
        for (int c = from; c < to; c++) {
            if (tree.mass(c) != 0) {
                first = first < 0 ? c : first;
                last = c;
                heaviest = tree.mass(c) > tree.mass(heaviest) ? c : heaviest;
            }
        }
        clear(node);
        if (first >= 0) {
            frame(node, tree.low[first], tree.high[last], tree.reference[heaviest]);
            for (int c = first; c <= last; c++) {
                addNode(c, parent, tree.moments, tree.at(node));
            }
        }
    }

    /** Adds the moments of rows [from, to), which lie within the frame, to {@code out[at…]}. */
    void addRange(int from, int to, Piece frame, double[] out, int at) {
        if (to - from < DIRECT_ROWS) {
            for (; from < to; from += LEAF_ROWS) {
                addRows(from, Math.min(to, from + LEAF_ROWS), frame, out, at);
            }
            return;
        }
        int first = Workers.chunks(from, LEAF_ROWS), end = to / LEAF_ROWS;
        addRows(from, first * LEAF_ROWS, frame, out, at);
        addRows(end * LEAF_ROWS, to, frame, out, at);
        for (int level = 0; first < end; level++, first /= FANOUT, end /= FANOUT) {
            while (first < end && first % FANOUT != 0) {
                addNode(tree.node(level, first++), frame, out, at);
            }
            while (first < end && end % FANOUT != 0) {
                addNode(tree.node(level, --end), frame, out, at);
            }
        }
    }

    /** The node's moments with y taken about another reference; valid until the next call. */
    double[] aboutReference(int node, double reference) {
        System.arraycopy(tree.moments, tree.at(node), moved, 0, 2 * order);
        double rise = tree.reference[node] - reference;
        for (int p = 0; p < order; p++) {
            moved[order + p] = fma(rise, moved[p], moved[order + p]);
        }
        return moved;
    }

    private void clear(int node) {
        Arrays.fill(tree.moments, tree.at(node), tree.at(node + 1), 0);
    }

    private void frame(int node, double low, double high, double reference) {
        tree.low[node] = low;
        tree.high[node] = high;
        tree.reference[node] = reference;
        parent.span(low, high, reference);
    }

    private void addRows(int from, int to, Piece frame, double[] out, int at) {
        cuts[0] = from;
        cuts[1] = to;
        Backends.blocks().addRunningMoments(tree.rows, cuts, 1, frame, out, at, 0);
    }

    /** The frame's z is shift + stretch·(the node's z). Each round multiplies the node's moments by it once more. */
    private void addNode(int node, Piece frame, double[] out, int at) {
        if (tree.mass(node) == 0) {
            return;
        }
        child.span(tree.low[node], tree.high[node], tree.reference[node]);
        double[] m = aboutReference(node, frame.reference());
        double stretch = child.reach == 0 ? 0 : child.unit / frame.unit, power = 1;
        for (int p = 1; p < order; p++) {
            power *= stretch;
            m[p] *= power;
            m[order + p] *= power;
        }
        double shift = (child.origin - frame.origin) / frame.unit;
        if (order == Piece.BAND) {
            addShiftedBand(m, 0, shift, out, at);
            addShiftedBand(m, order, shift, out, at + order);
            return;
        }
        for (int p = 0; p < order; p++) {
            out[at + p] += m[0];
            out[at + order + p] += m[order];
            for (int j = 0; j < order - 1 - p; j++) {
                m[j] = fma(m[j], shift, m[j + 1]);
                m[order + j] = fma(m[order + j], shift, m[order + j + 1]);
            }
        }
    }

    /** The same rounds for a single band, which fits in registers and runs four times as fast there. */
    private static void addShiftedBand(double[] m, int from, double shift, double[] out, int at) {
        double m0 = m[from], m1 = m[from + 1], m2 = m[from + 2], m3 = m[from + 3], m4 = m[from + 4], m5 = m[from + 5];
        double m6 = m[from + 6],
                m7 = m[from + 7],
                m8 = m[from + 8],
                m9 = m[from + 9],
                m10 = m[from + 10],
                m11 = m[from + 11];
        for (int p = 0; p < Piece.BAND; p++) {
            out[at + p] += m0;
            m0 = fma(m0, shift, m1);
            m1 = fma(m1, shift, m2);
            m2 = fma(m2, shift, m3);
            m3 = fma(m3, shift, m4);
            m4 = fma(m4, shift, m5);
            m5 = fma(m5, shift, m6);
            m6 = fma(m6, shift, m7);
            m7 = fma(m7, shift, m8);
            m8 = fma(m8, shift, m9);
            m9 = fma(m9, shift, m10);
            m10 = fma(m10, shift, m11);
        }
    }
}

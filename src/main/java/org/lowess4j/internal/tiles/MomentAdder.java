package org.lowess4j.internal.tiles;

import static org.lowess4j.internal.support.Arithmetic.fma;
import static org.lowess4j.internal.tiles.MomentTree.FANOUT;
import static org.lowess4j.internal.tiles.MomentTree.LEAF_ROWS;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Coordinates;
import org.lowess4j.internal.support.Workers;

/** One thread's means of adding up rows and tree nodes in common coordinates. */
final class MomentAdder {

    final Backend backend;

    /** What it adds in; the caller sets them. */
    final Coordinates coordinates = new Coordinates();

    /**
     * Σw, Σw·z² and Σw·z⁴ of what has been added, with a node's rows all at its far end. Roundings are relative to
     * these.
     */
    final double[] bulk = new double[3];

    private final Coordinates ofNode = new Coordinates();
    private final double[] moved;
    private final int[] cuts = new int[2];
    /** The caller may go over to another tree under the same kernel. */
    MomentTree tree;

    private int additions;

    MomentAdder(MomentTree tree, Backend backend) {
        this.tree = tree;
        this.backend = backend;
        this.moved = new double[tree.forms.entry];
    }

    /** The most roundings that a row goes through on its way into the moments of a range of this many rows. */
    int roundings(int rows) {
        int levels = tree.hasLongWindows || rows > MomentTree.FEW_ROWS
                ? (33 - Integer.numberOfLeadingZeros(rows / LEAF_ROWS)) / 2
                : 0;
        return LEAF_ROWS + MomentTree.FEW_ROWS / LEAF_ROWS + levels * (tree.forms.order + 2 * FANOUT + 2);
    }

    /** Adds the moments of rows [from, to) to {@code out[at…]}, and returns how many parts that took. */
    int addRange(int from, int to, double[] out, int at) {
        int first = Workers.chunks(from, LEAF_ROWS);
        int end = to / LEAF_ROWS;
        boolean byRows = first >= end || (!tree.hasLongWindows && to - from <= MomentTree.FEW_ROWS);
        additions = 0;
        if (from == to) {
            return 0;
        }
        if (byRows || ((from | to) & (LEAF_ROWS - 1)) != 0) {
            addToBulk(-1, out, at);
            addRows(from, byRows ? to : first * LEAF_ROWS, out, at);
            addRows(byRows ? to : end * LEAF_ROWS, to, out, at);
            addToBulk(1, out, at);
        }
        if (byRows) {
            return additions;
        }
        tree.build(Workers.ONE, backend);
        for (int level = 0; first < end; ) {
            if (first % FANOUT != 0 || end % FANOUT != 0) {
                addNode(tree.node(level, first % FANOUT != 0 ? first++ : --end), out, at);
            } else {
                level++;
                first /= FANOUT;
                end /= FANOUT;
            }
        }
        return additions;
    }

    void addToBulk(double sign, double[] entries, int at) {
        bulk[2] += sign * entries[at + 8];
        bulk[1] += sign * entries[at + 4];
        bulk[0] += sign * entries[at];
    }

    /** A leaf's worth at a time, which bounds the rounding. */
    void addRows(int from, int to, double[] out, int at) {
        for (cuts[1] = from; cuts[1] < to; additions++) {
            cuts[0] = cuts[1];
            cuts[1] += Math.min(LEAF_ROWS, to - cuts[0]);
            for (int dozen = 0; dozen < tree.forms.dozens; dozen++) {
                backend.moments.run(tree.rows, cuts, 1, coordinates, dozen, out, at, 0);
            }
        }
    }

    /** The common z is shift + stretch·(the node's z). Each round multiplies the node's moments by it once more. */
    void addNode(int node, double[] out, int at) {
        double[] own = tree.moments();
        double[] m = moved;
        int from = node * m.length;
        int length = 2 * tree.forms.order;
        if (own[from] == 0) {
            return;
        }
        additions++;
        double radius = tree.read(node, ofNode);
        double stretch = ofNode.scale() == 0 ? 0 : coordinates.scale() / ofNode.scale();
        double square = stretch * stretch;
        double power = 1;
        double rise = ofNode.reference() - coordinates.reference();
        double shift = (ofNode.origin() - coordinates.origin()) * coordinates.scale();
        double far = Math.abs(shift) + radius * coordinates.scale();
        bulk[2] += own[from] * (far * far) * (far * far);
        bulk[1] += own[from] * (far * far);
        bulk[0] += own[from];
        for (int i = 0; i != m.length; i += 4, power *= square) {
            m[i + 3] = fma(rise, own[from + i + 2], own[from + i + 3]) * (power * stretch);
            m[i] = own[from + i] * power;
            m[i + 1] = fma(rise, own[from + i], own[from + i + 1]) * power;
            m[i + 2] = own[from + i + 2] * (power * stretch);
        }
        if (m.length == 2 * Backend.DOZEN) {
            addShiftedDozen(m, 0, shift, out, at);
            addShiftedDozen(m, 1, shift, out, at + 1);
            return;
        }
        for (; length > 0; length -= 2, at += 2) {
            out[at] += m[0];
            out[at + 1] += m[1];
            for (int i = 0; i < length - 2; i++) {
                m[i] = fma(m[i], shift, m[i + 2]);
            }
        }
    }

    /**
     * The same rounds for a single dozen, which fits in registers and runs four times as fast there. That is a tenth of
     * a long fit.
     */
    private static void addShiftedDozen(double[] m, int from, double shift, double[] out, int at) {
        double m0 = m[from];
        double m1 = m[from + 2];
        double m2 = m[from + 4];
        double m3 = m[from + 6];
        double m4 = m[from + 8];
        double m5 = m[from + 10];
        double m6 = m[from + 12];
        double m7 = m[from + 14];
        double m8 = m[from + 16];
        double m9 = m[from + 18];
        double m10 = m[from + 20];
        double m11 = m[from + 22];
        out[at] += m0;
        for (int round = 1; round < 6; round++) {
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
            out[at + 2 * round] += m0;
        }
        // Each round leaves one moment fewer that matters.
        for (int round = 6; round < Backend.DOZEN; round++) {
            m0 = fma(m0, shift, m1);
            m1 = fma(m1, shift, m2);
            m2 = fma(m2, shift, m3);
            m3 = fma(m3, shift, m4);
            m4 = fma(m4, shift, m5);
            m5 = fma(m5, shift, m6);
            out[at + 2 * round] += m0;
        }
    }
}

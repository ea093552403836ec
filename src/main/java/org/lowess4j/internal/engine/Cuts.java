package org.lowess4j.internal.engine;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.support.Search;
import org.lowess4j.internal.windows.Windows;

/**
 * Cuts a group's rows into pieces. One is enough for most. Where the weight sits in clusters or near an edge, each part
 * needs a tight frame of its own.
 */
final class Cuts {
    private static final int MOST_DEPTH = 5;
    private static final int MOST_PIECES = 24;

    /** A piece is cut in its middle if the halves' rows then span less than this share of it. */
    private static final double GAP = 0.7;

    private final Backend backend;
    private final int[] bounds = new int[2 * (MOST_PIECES + MOST_DEPTH + 2)];
    private int count;
    private double leftEdge, rightEdge;

    Cuts(Backend backend) {
        this.backend = backend;
    }

    /**
     * At fineness 1 it cuts halfway to the edges and at gaps. Each step beyond halves the pieces at the edges once
     * more, and from the third on all pieces.
     */
    void find(MomentTree tree, Windows w, int first, int last, int fineness) {
        int from = w.from(first), to = w.to(last);
        count = 0;
        if (fineness == 0) {
            add(tree, from, to, 0, 0);
            return;
        }
        leftEdge = w.target(last) - w.bandwidth(last);
        rightEdge = w.target(first) + w.bandwidth(first);
        int inner = Search.firstAbove(tree.rows.x(), from, to, w.target(first), -0.6 * w.bandwidth(first));
        int outer = Search.firstAtLeast(tree.rows.x(), inner, to, w.target(last), 0.6 * w.bandwidth(last));
        add(tree, from, inner, MOST_DEPTH, fineness - 1);
        add(tree, inner, outer, MOST_DEPTH, fineness - 1);
        add(tree, outer, to, MOST_DEPTH, fineness - 1);
    }

    int count() {
        return count;
    }

    int from(int piece) {
        return bounds[2 * piece];
    }

    int to(int piece) {
        return bounds[2 * piece + 1];
    }

    private void add(MomentTree tree, int firstRow, int endRow, int depth, int halvings) {
        int from = tree.firstWeighted(firstRow, endRow, backend), to = tree.endOfWeighted(from, endRow, backend);
        if (from == to) {
            return;
        }
        double[] x = tree.rows.x();
        double length = x[to - 1] - x[from];
        int middle = depth > 0 && count < MOST_PIECES ? Search.firstAbove(x, from, to, x[from], length / 2) : to;
        if (middle < to) {
            double gap = x[tree.firstWeighted(middle, to, backend)] - x[tree.endOfWeighted(from, middle, backend) - 1];
            boolean nearEdge = Math.min(x[from] - leftEdge, rightEdge - x[to - 1]) < length;
            if (length - gap < GAP * length || halvings > (nearEdge ? 0 : 2)) {
                add(tree, from, middle, depth - 1, halvings - 1);
                add(tree, middle, to, depth - 1, halvings - 1);
                return;
            }
        }
        bounds[2 * count] = from;
        bounds[2 * count++ + 1] = to;
    }
}

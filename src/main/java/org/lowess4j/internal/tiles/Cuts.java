package org.lowess4j.internal.tiles;

import org.lowess4j.internal.support.Maxima;
import org.lowess4j.internal.support.Search;
import org.lowess4j.internal.windows.Windows;

/**
 * Cuts a mosaic's rows into pieces. One is enough for most. Where the weight sits in clusters, in a few rows or near an
 * edge, each part needs tight coordinates of its own.
 */
final class Cuts {
    /** Measured: more pieces in each of the first three parts cost more than smaller mosaics do. */
    private static final int MOST_PIECES = 24;

    /** Chosen: a piece is cut if its heavy rows then cover less than this share of it. */
    private static final double GAP = 0.7;

    /** Chosen, since 64 made more pieces for nothing: a row is heavy beside one this much lighter. */
    private static final double OUTWEIGHS = 1024;

    /**
     * Chosen: the first cuts are this share of a bandwidth from the targets, where expanding about an edge starts to
     * cancel less.
     */
    private static final double TOWARD_EDGE = 0.6;

    private final int[] bounds = new int[2 * 3 * MOST_PIECES];
    private int count;
    private double leftEdge;
    private double rightEdge;

    /**
     * At fineness 0 there is one piece. At 1 it cuts toward the edges, at gaps, and around heavy rows. Each step beyond
     * halves the pieces at the edges once more, and from the third on all pieces. Returns how many there are.
     */
    int find(MomentTree tree, Windows w, int first, int last, int fineness) {
        int from = w.from(first);
        int to = w.to(last);
        count = 0;
        if (fineness == 0) {
            add(tree, from, to, 1, 0);
            return count;
        }
        leftEdge = w.target(last) - w.bandwidth(last);
        rightEdge = w.target(first) + w.bandwidth(first);
        int inner = Search.firstAbove(tree.rows.x(), from, to, w.target(first), -TOWARD_EDGE * w.bandwidth(first));
        int outer = Search.firstAtLeast(tree.rows.x(), inner, to, w.target(last), TOWARD_EDGE * w.bandwidth(last));
        add(tree, from, inner, MOST_PIECES, fineness - 1);
        add(tree, inner, outer, MOST_PIECES, fineness - 1);
        add(tree, outer, to, MOST_PIECES, fineness - 1);
        return count;
    }

    int from(int piece) {
        return bounds[2 * piece];
    }

    int to(int piece) {
        return bounds[2 * piece + 1];
    }

    /** Adds some rows as at most so many pieces. */
    private void add(MomentTree tree, int firstRow, int endRow, int most, int halvings) {
        int from = tree.weights.firstAbove(firstRow, endRow, 0);
        int to = tree.weights.endAbove(from, endRow, 0);
        if (from < to && (most < 2 || !split(tree, from, to, count + most, halvings))) {
            bounds[2 * count] = from;
            bounds[2 * count++ + 1] = to;
        }
    }

    /**
     * Adds the parts of some rows, or returns false if they are better left whole. Each part leaves the later ones
     * their share of the limit.
     */
    private boolean split(MomentTree tree, int from, int to, int limit, int halvings) {
        double[] x = tree.rows.x();
        Maxima weights = tree.weights;
        // Without prior weights no row stands out, and the search for one is spared.
        double length = x[to - 1] - x[from];
        double light = tree.rows.prior() == null ? 0 : tree.heaviest(from, to) / OUTWEIGHS;
        int firstHeavy = weights.firstAbove(from, to, light);
        int endHeavy = weights.endAbove(firstHeavy, to, light);
        if (limit - count > 2 && x[endHeavy - 1] - x[firstHeavy] < GAP * length) {
            add(tree, from, firstHeavy, (limit - count) / 3, halvings);
            add(tree, firstHeavy, endHeavy, (limit - count) / 2, halvings);
            add(tree, endHeavy, to, limit - count, halvings);
            return true;
        }
        int middle = Search.firstAbove(x, from, to, x[from], length / 2);
        if (middle <= firstHeavy || middle >= endHeavy) {
            return false;
        }
        double gap = x[weights.firstAbove(middle, to, light)] - x[weights.endAbove(from, middle, light) - 1];
        boolean nearEdge = Math.min(x[from] - leftEdge, rightEdge - x[to - 1]) < length;
        if (length - gap >= GAP * length && halvings <= (nearEdge ? 0 : 2)) {
            return false;
        }
        add(tree, from, middle, (limit - count) / 2, halvings - 1);
        add(tree, middle, to, limit - count, halvings - 1);
        return true;
    }
}

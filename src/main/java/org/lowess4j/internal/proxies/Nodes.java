package org.lowess4j.internal.proxies;

import org.lowess4j.internal.backend.RowLoops;

/**
 * The layout of a binary tree over sorted rows. A node is a run of rows whose size is a leaf's times a power of two, and whose first row is a
 * multiple of its size. Rows past the last whole leaf are in no node.
 */
final class Nodes {
    static final int POINTS = RowLoops.PROXIES;

    /** Derived: the least size at which proxies halve the rows. */
    static final int LEAF_ROWS = 2 * POINTS;

    /** A node's proxies lie at these shares of the way from its first row to its last. */
    static final Chebyshev CHEBYSHEV = new Chebyshev(POINTS);

    private Nodes() {}

    /** Nodes are numbered from left to right, each between its two halves. */
    static int index(int first, int size) {
        return 2 * (first / LEAF_ROWS) + size / LEAF_ROWS - 1;
    }

    /** No index is as large as this. */
    static int count(int rows) {
        return 2 * (rows / LEAF_ROWS);
    }

    static double width(double[] x, int first, int size) {
        return x[first + size - 1] - x[first];
    }
}

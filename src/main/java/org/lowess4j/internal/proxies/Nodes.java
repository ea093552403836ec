package org.lowess4j.internal.proxies;

import org.lowess4j.internal.backend.RowLoops;

/**
 * The layout of a binary tree over sorted rows. A node is a run of rows whose size is a leaf's times a power of two,
 * and whose first row is a multiple of its size. Rows past the last whole leaf are in no node.
 */
final class Nodes {
    static final int POINTS = RowLoops.PROXIES;

    /** Derived: the least size at which proxies halve the rows. */
    static final int LEAF_ROWS = 2 * POINTS;

    /** A node's proxies lie at these shares of the way from its first row to its last. */
    static final Chebyshev CHEBYSHEV = new Chebyshev(POINTS);

    private Nodes() {}

    /** Nodes are numbered from left to right, each between its two halves, with a few gaps. */
    static int index(int first, int size) {
        return withGaps(2 * (first / LEAF_ROWS) + size / LEAF_ROWS - 1);
    }

    /** No index is as large as this. */
    static int count(int rows) {
        return withGaps(2 * (rows / LEAF_ROWS));
    }

    /** Without them all large nodes would lie a power of two apart, and so share one set of the cache. */
    private static int withGaps(int place) {
        return place + (place >> 5) + (place >> 10) + (place >> 15);
    }

    static double width(double[] x, int first, int size) {
        return x[first + size - 1] - x[first];
    }
}

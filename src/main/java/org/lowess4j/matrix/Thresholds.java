package org.lowess4j.matrix;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Selector;
import org.lowess4j.internal.support.Checks;

/** Each target's bandwidth, by partial sort. */
public final class Thresholds {
    private Thresholds() {}

    /**
     * Finds the k-th smallest distance in each row of the matrix, which is left as it is. The time is linear in the
     * worst case, ties included.
     *
     * @param distances a matrix of finite, non-negative distances
     * @param columns its number of columns
     * @param k from 1, the smallest, to {@code columns}
     * @param thresholds receives one distance for each row of the matrix
     */
    public static void kthSmallest(double[] distances, int columns, int k, double[] thresholds) {
        int rows = Shapes.rows("distances", distances, columns);
        if (k < 1 || k > columns) {
            throw Checks.bad("k", k, "between 1 and the " + columns + " columns");
        }
        Checks.length("thresholds", thresholds, rows, "one for each row of the matrix");
        Backend backend = Shapes.backendFor(distances);
        Shapes.nonNegative(backend, "distances", distances);
        Selector selector = new Selector(backend);
        for (int i = 0; i < rows; i++) {
            thresholds[i] = selector.select(distances, i * columns, columns, k - 1);
        }
    }
}

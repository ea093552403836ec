package org.lowess4j.matrix;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.stages.ThresholdStage;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;

/** Each target's bandwidth, by partial sort. */
public final class Thresholds {
    private Thresholds() {}

    /**
     * Finds the k-th smallest distance in each row of the matrix, which is left as it is. The time is linear in the
     * worst case, ties included. It is least where each row is that of a target near the one before.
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
        double[] found = thresholds;
        if (Shapes.checksAsItGoes(rows, columns)) {
            found = new double[rows];
        } else {
            Shapes.nonNegative(backend, "distances", distances);
        }
        ThresholdStage stage = new ThresholdStage(columns, k, backend);
        for (int i = 0; i < rows; i++) {
            found[i] = stage.find(distances, i * columns);
            if (Double.isNaN(found[i])) {
                Allowed.NOT_NEGATIVE.check("distances", distances);
            }
        }
        System.arraycopy(found, 0, thresholds, 0, rows);
    }
}

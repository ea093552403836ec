package org.lowess4j.matrix;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Checks;

/** Makes each data row's weights add up to 1 over the targets, as anchored LOWESS does. */
public final class Normalization {
    private Normalization() {}

    /**
     * Divides each column by its sum. A column of zeros stays so.
     *
     * @param weights a matrix of non-negative weights whose column sums are finite
     * @param columns its number of columns
     * @param normalized receives the result; it may be {@code weights} itself
     */
    public static void byColumn(double[] weights, int columns, double[] normalized) {
        int rows = Shapes.rows("weights", weights, columns);
        Checks.length("normalized", normalized, weights.length, "the length of weights");
        Backend backend = Shapes.backendFor(weights);
        Shapes.nonNegative(backend, "weights", weights);
        double[] sums = new double[rows == 0 ? 0 : columns];
        // C2 vectorizes a loop over a row's own copy.
        double[] row = new double[sums.length];
        for (int i = 0; i < rows; i++) {
            System.arraycopy(weights, i * columns, row, 0, columns);
            Arithmetic.addScaled(1, row, sums, columns);
        }
        Allowed.FINITE.check("the column sums of weights", sums);
        for (int column = 0; column < sums.length; column++) {
            sums[column] = sums[column] == 0 ? 1 : sums[column];
        }
        for (int i = 0; i < rows; i++) {
            System.arraycopy(weights, i * columns, row, 0, columns);
            divide(row, sums);
            System.arraycopy(row, 0, normalized, i * columns, columns);
        }
    }

    private static void divide(double[] row, double[] sums) {
        for (int column = 0; column < row.length; column++) {
            row[column] /= sums[column];
        }
    }
}

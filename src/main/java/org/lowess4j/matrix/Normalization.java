package org.lowess4j.matrix;

import java.util.Arrays;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Checks;

/** Makes each data row's weights add up to 1 over the targets, as anchored LOWESS does. */
public final class Normalization {
    /** Chosen: so many columns fill a page of memory. */
    private static final int PIECE = 512;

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
        // C2 vectorizes a loop over arrays that share one index, so each piece of a row is copied out.
        double[] piece = new double[Math.min(sums.length, PIECE)];
        double[] ofPiece = new double[piece.length];
        for (int first = 0, count; first < sums.length; first += count) {
            count = Math.min(PIECE, columns - first);
            Arrays.fill(ofPiece, 0);
            for (int i = 0; i < rows; i++) {
                System.arraycopy(weights, i * columns + first, piece, 0, count);
                Arithmetic.addScaled(1, piece, ofPiece, count);
            }
            System.arraycopy(ofPiece, 0, sums, first, count);
        }
        Allowed.FINITE.check("the column sums of weights", sums);
        for (int column = 0; column < sums.length; column++) {
            sums[column] = sums[column] == 0 ? 1 : sums[column];
        }
        for (int first = 0, count; first < sums.length; first += count) {
            count = Math.min(PIECE, columns - first);
            System.arraycopy(sums, first, ofPiece, 0, count);
            for (int i = 0; i < rows; i++) {
                System.arraycopy(weights, i * columns + first, piece, 0, count);
                divide(piece, ofPiece, count);
                System.arraycopy(piece, 0, normalized, i * columns + first, count);
            }
        }
    }

    private static void divide(double[] piece, double[] sums, int count) {
        for (int column = 0; column < count; column++) {
            piece[column] /= sums[column];
        }
    }
}

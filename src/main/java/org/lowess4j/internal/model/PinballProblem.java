package org.lowess4j.internal.model;

import java.util.Arrays;
import org.lowess4j.internal.support.Indexing;

/** Rows for the simplex: independent columns of which the first is the constant, responses, and positive weights. */
final class PinballProblem {
    final double[][] columns;
    // What the rows that were set aside add to the gradient, and the sizes of those terms.
    final double[] outerGradient;
    final double[] outerSize;

    double[] y = Indexing.NONE;
    double[] weight = y;
    int width;
    int size;
    /** The rows with those set aside, which says how much rounding the sums hold. */
    int represented;

    PinballProblem(int maxWidth) {
        columns = new double[maxWidth][0];
        outerGradient = new double[maxWidth];
        outerSize = new double[maxWidth];
    }

    /** Copies the listed rows of another problem, and has no outer gradient. */
    void choose(PinballProblem whole, int[] rows, int count) {
        width = whole.width;
        represented = whole.represented;
        size = count;
        if (y.length < count) {
            int capacity = (int) Math.min(whole.y.length, 2L * count);
            y = new double[capacity];
            weight = new double[capacity];
            Arrays.setAll(columns, j -> new double[capacity]);
        }
        for (int j = 0; j < width; j++) {
            copy(whole.columns[j], rows, columns[j]);
        }
        copy(whole.y, rows, y);
        copy(whole.weight, rows, weight);
        Arrays.fill(outerGradient, 0);
        Arrays.fill(outerSize, 0);
    }

    /** Sets the loss's downhill gradient, and the sizes of its terms, from how hard each row pulls the fit up. */
    void gradient(double[] pull, double[] gradient, double[] sizes) {
        for (int j = 0; j < width; j++) {
            double[] column = columns[j];
            double sum = outerGradient[j];
            double terms = outerSize[j];
            for (int i = 0; i < size; i++) {
                sum += pull[i] * column[i];
                terms += Math.abs(pull[i] * column[i]);
            }
            gradient[j] = sum;
            sizes[j] = terms;
        }
    }

    private void copy(double[] values, int[] rows, double[] out) {
        for (int i = 0; i < size; i++) {
            out[i] = values[rows[i]];
        }
    }
}

package org.lowess4j.matrix;

import org.lowess4j.internal.backend.ArrayOps;
import org.lowess4j.internal.backend.Backends;
import org.lowess4j.internal.check.Checks;

/** Argument checks that the building blocks share. */
final class Shapes {
    private Shapes() {}

    /** The number of rows of a matrix. */
    static int rows(String name, double[] matrix, int columns) {
        if (Checks.present(name, matrix).length % Checks.atLeast("columns", columns, 1) != 0) {
            throw Checks.bad(name + ".length", matrix.length, "a multiple of the " + columns + " columns");
        }
        return matrix.length / columns;
    }

    /** Checks a whole matrix at SIMD speed, and looks for the culprit only if there is one. */
    static void nonNegative(String name, double[] matrix) {
        ArrayOps ops = Backends.arrays();
        if (ops.countBelow(matrix, 0, matrix.length, 0) > 0
                || ops.countBelow(matrix, 0, matrix.length, Double.POSITIVE_INFINITY) < matrix.length) {
            Checks.nonNegative(name, matrix);
        }
    }

    static void separate(String name, double[] output, double[]... inputs) {
        for (double[] input : inputs) {
            if (input == output && output.length > 0) {
                throw new IllegalArgumentException(name + " is also another argument, but must be an array of its own");
            }
        }
    }
}

package org.lowess4j.matrix;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Backends;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;

/** Argument checks that the building blocks share. */
final class Shapes {
    /** Chosen: scratch for so many results is small, however short a row is. */
    private static final int FEW_RESULTS = 128;

    private Shapes() {}

    /** A scalar loop takes about a nanosecond for each cell. */
    static Backend backendFor(double[] matrix) {
        return Backends.forJob(matrix.length);
    }

    /** The number of rows of a matrix. */
    static int rows(String name, double[] matrix, int columns) {
        if (Checks.present(name, matrix).length % Checks.atLeast("columns", columns, 1) != 0) {
            throw Checks.bad(name + ".length", matrix.length, "a multiple of the " + columns + " columns");
        }
        return matrix.length / columns;
    }

    /** Checks a whole matrix at SIMD speed, and looks for the culprit only if there is one. */
    static void nonNegative(Backend backend, String name, double[] matrix) {
        if (!backend.scans.areNonNegative(matrix, 0, matrix.length)) {
            Allowed.NOT_NEGATIVE.check(name, matrix);
        }
    }

    /**
     * Whether a block checks a matrix in the passes that read it anyway. Its results must then wait in scratch, so a
     * matrix with more rows than that holds is checked first.
     */
    static boolean checksAsItGoes(int rows, int columns) {
        return rows <= Math.max(columns / 4, FEW_RESULTS);
    }

    static void separate(String name, double[] output, double[]... inputs) {
        for (double[] input : inputs) {
            if (input == output && output.length > 0) {
                throw new IllegalArgumentException(name + " is also another argument, but must be an array of its own");
            }
        }
    }
}

package org.lowess4j.internal.model;

/** Reusable copies of a design's columns, for steps that overwrite them. */
final class ColumnCopy {
    private final double[][] copies;

    ColumnCopy(int columns) {
        copies = new double[columns][0];
    }

    double[] column(double[][] columns, int j, int size) {
        if (copies[j].length < size) {
            copies[j] = new double[columns[j].length];
        }
        System.arraycopy(columns[j], 0, copies[j], 0, size);
        return copies[j];
    }

    double[][] all(double[][] columns, int size) {
        for (int j = 0; j < copies.length; j++) {
            column(columns, j, size);
        }
        return copies;
    }
}

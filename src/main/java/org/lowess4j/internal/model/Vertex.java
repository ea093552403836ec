package org.lowess4j.internal.model;

import java.util.Arrays;

/** The rows that a quantile fit passes through, and the fit and edges that follow from them. */
final class Vertex {
    /** The row at each position, or −1 while that coefficient is still pinned to its starting value. */
    final int[] rows;

    final double[] coefficients;
    /** The sizes of the terms behind each coefficient, which bound its rounding error. */
    final double[] coefficientSizes;
    /** The fit to the rows' nudges. */
    final double[] nudgeCoefficients;

    private final double[] pinned;
    /** The basis rows' matrix beside the identity, which elimination turns into its inverse. */
    private final double[][] tableau;

    private double[][] columns = new double[0][];
    private double[] y = new double[0];
    private int width;

    Vertex(int maxWidth) {
        rows = new int[maxWidth];
        coefficients = new double[maxWidth];
        coefficientSizes = new double[maxWidth];
        nudgeCoefficients = new double[maxWidth];
        pinned = new double[maxWidth];
        tableau = new double[maxWidth][2 * maxWidth];
    }

    /** A fixed value for each row, scrambled so that no line passes through three of them. */
    static double nudge(int row) {
        long bits = (row + 1) * 0x9E3779B97F4A7C15L;
        return ((bits ^ (bits >>> 32)) * 0xD6E8FEB86659FD93L) * 0x1p-63;
    }

    void start(double[][] columns, int width, double[] y, double[] start) {
        this.columns = columns;
        this.width = width;
        this.y = y;
        Arrays.fill(rows, -1);
        System.arraycopy(start, 0, pinned, 0, width);
        solve();
    }

    boolean isComplete() {
        for (int position = 0; position < width; position++) {
            if (rows[position] < 0) {
                return false;
            }
        }
        return true;
    }

    void replace(int position, int row) {
        rows[position] = row;
        solve();
    }

    /** How coefficient j moves as the fit rises by 1 at this position's row and stays at the others. */
    double edge(int position, int j) {
        return tableau[j][width + position];
    }

    /** The largest sum of the sizes of a basis row's terms along a direction, which sets the scale of its rounding. */
    double largestTerms(double[] direction) {
        double largest = 0;
        for (int position = 0; position < width; position++) {
            double terms = 0;
            for (int j = 0; j < width && rows[position] >= 0; j++) {
                terms += Math.abs(columns[j][rows[position]] * direction[j]);
            }
            largest = Math.max(largest, terms);
        }
        return largest;
    }

    /** Whether the first coefficient that moves along this edge falls. */
    boolean lowersCoefficients(int position, int sign) {
        double largest = 0;
        for (int j = 0; j < width; j++) {
            largest = Math.max(largest, Math.abs(edge(position, j)));
        }
        int j = 0;
        while (Math.abs(edge(position, j)) < 1e-12 * largest) {
            j++;
        }
        return sign * edge(position, j) < 0;
    }

    private void solve() {
        for (int position = 0; position < width; position++) {
            for (int j = 0; j < width; j++) {
                double identity = j == position ? 1 : 0;
                tableau[position][j] = rows[position] < 0 ? identity : columns[j][rows[position]];
                tableau[position][width + j] = identity;
            }
        }
        invert();
        // Column 0 is the constant, so an offset common to the basis rows can go straight to its coefficient.
        double reference = rows[0] < 0 ? pinned[0] : y[rows[0]];
        for (int j = 0; j < width; j++) {
            double sum = 0;
            double size = 0;
            double nudges = 0;
            for (int position = 0; position < width; position++) {
                int row = rows[position];
                double value = row >= 0 ? y[row] - reference : position == 0 ? 0 : pinned[position];
                sum += edge(position, j) * value;
                size += Math.abs(edge(position, j) * value);
                nudges += row < 0 ? 0 : edge(position, j) * nudge(row);
            }
            coefficients[j] = j == 0 ? reference + sum : sum;
            coefficientSizes[j] = size;
            nudgeCoefficients[j] = nudges;
        }
    }

    /** Gauss-Jordan elimination with partial pivoting. */
    private void invert() {
        for (int j = 0; j < width; j++) {
            int largest = j;
            for (int i = j + 1; i < width; i++) {
                largest = Math.abs(tableau[i][j]) > Math.abs(tableau[largest][j]) ? i : largest;
            }
            double[] pivotRow = tableau[largest];
            tableau[largest] = tableau[j];
            tableau[j] = pivotRow;
            double pivot = pivotRow[j];
            for (int k = j; k < 2 * width; k++) {
                pivotRow[k] /= pivot;
            }
            for (int i = 0; i < width; i++) {
                double factor = i == j ? 0 : tableau[i][j];
                for (int k = j; k < 2 * width; k++) {
                    tableau[i][k] -= factor * pivotRow[k];
                }
            }
        }
    }
}

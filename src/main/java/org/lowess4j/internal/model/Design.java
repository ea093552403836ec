package org.lowess4j.internal.model;

import java.util.Arrays;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Indexing;

/** The columns of a local polynomial, in the method's order: constant, linear, then quadratic (aa, ab, …, bb, …). */
final class Design {
    final int width;
    /** The columns, and then y. */
    final double[][] columns;
    /** Each column's value at the target. */
    final double[] atTarget;
    /** What turns each column's coefficient into one per standardized unit of x. */
    final double[] toStandard;

    /** For steps that overwrite the columns. */
    private final double[][] copies;

    private final int degree;
    private final int firstLinear;
    private final double[] unit;
    private final double[] rise;

    Design(Model model, int dimensions) {
        this.degree = model.degree;
        this.firstLinear = model.intercept ? 1 : 0;
        this.width = (int) model.coefficients(dimensions);
        this.columns = new double[width + 1][0];
        this.copies = new double[width + 1][0];
        this.atTarget = new double[width];
        this.toStandard = new double[width];
        this.rise = new double[width];
        this.unit = new double[dimensions];
    }

    /** Builds the columns on top of the rows' own arrays. Rescaling them to about 1 rules out overflow. */
    void build(LocalProblem rows, boolean rescale) {
        columns[width] = rows.y;
        if (firstLinear == 1) {
            if (columns[0].length < rows.size) {
                columns[0] = Indexing.filled(rows.y.length, 1);
            }
            atTarget[0] = 1;
        }
        for (int d = 0; d < rows.dimensions && degree > 0; d++) {
            double[] column = rows.offsets()[d];
            for (int i = 0; firstLinear == 0 && i < rows.size; i++) {
                column[i] += rows.target()[d];
            }
            unit[d] = rescale ? rows.normalize(column) : 1;
            columns[firstLinear + d] = column;
            atTarget[firstLinear + d] = firstLinear == 0 ? rows.target()[d] / unit[d] : 0;
            toStandard[firstLinear + d] = 1 / (unit[d] * rows.scale()[d]);
        }
        if (degree > 1) {
            buildQuadratics(rows);
        }
    }

    private void buildQuadratics(LocalProblem rows) {
        int j = 1 + rows.dimensions;
        for (int a = 1; a <= rows.dimensions; a++) {
            for (int b = a; b <= rows.dimensions; b++, j++) {
                if (columns[j].length < rows.size) {
                    columns[j] = new double[rows.y.length];
                }
                System.arraycopy(columns[a], 0, columns[j], 0, rows.size);
                Arithmetic.multiply(columns[b], columns[j], columns[j], rows.size);
                toStandard[j] = toStandard[a] * toStandard[b];
            }
        }
    }

    /** What the offsets of the one predictor have been divided by. */
    double unit() {
        return unit[0];
    }

    /** What each column rises by over a run of the one predictor, at its rate at the target. */
    double[] riseAtTarget(double run) {
        Arrays.setAll(rise, j -> j == firstLinear ? run / unit[0] : 0);
        return rise;
    }

    double[] copyOf(int column, int size) {
        copies[column] = Indexing.atLeast(copies[column], size, columns[column].length);
        System.arraycopy(columns[column], 0, copies[column], 0, size);
        return copies[column];
    }

    double[][] copyOfAll(int size) {
        for (int column = 0; column <= width; column++) {
            copyOf(column, size);
        }
        return copies;
    }

    /** Reads the value and slope off coefficients that were fitted to y / yUnit − reference. */
    void report(double[] coefficients, double reference, double yUnit, Estimate estimate) {
        double value = 0;
        for (int j = 0; j < width; j++) {
            value += atTarget[j] * coefficients[j];
        }
        estimate.value = (reference + value) * yUnit;
        for (int d = 0; d < unit.length; d++) {
            estimate.slope()[d] = degree == 0 ? 0 : coefficients[firstLinear + d] * yUnit / unit[d];
        }
    }
}

package org.lowess4j.matrix;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Trimmed;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.LineFit;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;

/** A weighted least-squares line for each target, by the closed form of its 2 × 2 system. */
public final class LineSolves {
    private LineSolves() {}

    /**
     * Fits y = value + slope·(x − target) under each row of the weight matrix. Where the weighted x do not spread, the
     * slope is 0 and the value is the weighted mean. Where all weights are 0, both are NaN.
     *
     * @param targets the targets
     * @param x the data rows' x
     * @param y the data rows' y
     * @param weights the targets × rows matrix of finite, non-negative weights
     * @param values receives each line's value at its target
     * @param slopes receives each line's slope
     */
    public static void solve(
            double[] targets, double[] x, double[] y, double[] weights, double[] values, double[] slopes) {
        solveAll(targets, x, y, Indexing.filled(Checks.present("x", x).length, 1), weights, values, slopes);
    }

    /**
     * As {@link #solve(double[], double[], double[], double[], double[], double[])}, with each data row's weights
     * multiplied by a factor of its own, such as its prior or robustness weight.
     *
     * @param targets the targets
     * @param x the data rows' x
     * @param y the data rows' y
     * @param rowWeights a finite, non-negative factor for each data row
     * @param weights the targets × rows matrix of finite, non-negative weights
     * @param values receives each line's value at its target
     * @param slopes receives each line's slope
     */
    public static void solve(
            double[] targets,
            double[] x,
            double[] y,
            double[] rowWeights,
            double[] weights,
            double[] values,
            double[] slopes) {
        Checks.length("rowWeights", rowWeights, Checks.present("x", x).length, "one for each row of x");
        Allowed.NOT_NEGATIVE.check("rowWeights", rowWeights);
        Shapes.separate("values", values, rowWeights);
        Shapes.separate("slopes", slopes, rowWeights);
        solveAll(targets, x, y, rowWeights, weights, values, slopes);
    }

    private static void solveAll(
            double[] targets,
            double[] x,
            double[] y,
            double[] rowWeights,
            double[] weights,
            double[] values,
            double[] slopes) {
        check(targets, x, y, weights, values, slopes);
        Backend backend = Shapes.backendFor(weights);
        int columns = x.length;
        int rows = targets.length;
        double[] foundValues = values;
        double[] foundSlopes = slopes;
        if (Shapes.checksAsItGoes(rows, columns)) {
            foundValues = new double[rows];
            foundSlopes = new double[rows];
        } else {
            Shapes.nonNegative(backend, "weights", weights);
        }
        Trimmed trimmed = new Trimmed(backend);
        LineFit line = new LineFit(x, y, rowWeights, backend);
        Estimate estimate = new Estimate(1, false);
        for (int i = 0, at = 0; i < rows; i++, at += columns) {
            trimmed.find(weights, at, columns, 0, 0);
            int first = at + trimmed.first();
            boolean fitted = line.fit(weights, first, trimmed.first(), trimmed.count(), targets[i], estimate);
            if (!fitted) {
                Allowed.NOT_NEGATIVE.check("weights", weights, first, first + trimmed.count(), null);
            }
            foundValues[i] = fitted ? estimate.value() : Double.NaN;
            foundSlopes[i] = fitted ? estimate.slope()[0] : Double.NaN;
        }
        System.arraycopy(foundValues, 0, values, 0, rows);
        System.arraycopy(foundSlopes, 0, slopes, 0, rows);
    }

    private static void check(
            double[] targets, double[] x, double[] y, double[] weights, double[] values, double[] slopes) {
        int rows = Checks.rows(x, 1, y, null);
        int count = Checks.present("targets", targets).length;
        Checks.length("weights", weights, Checks.cells("the weight matrix", count, rows), "targets x rows");
        Checks.length("values", values, count, "one for each target");
        Checks.length("slopes", slopes, count, "one for each target");
        Shapes.separate("values", values, targets, x, y, weights, slopes);
        Shapes.separate("slopes", slopes, targets, x, y, weights);
        Allowed.COORDINATES.check("targets", targets);
        Allowed.COORDINATES.check("x", x);
        Allowed.FINITE.check("y", y);
    }
}

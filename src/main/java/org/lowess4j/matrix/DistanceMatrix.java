package org.lowess4j.matrix;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Distances;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.windows.Box;
import org.lowess4j.internal.windows.Metric;

/** The distance from every target to every data row. */
public final class DistanceMatrix {
    private DistanceMatrix() {}

    /**
     * Computes |x − target| for one predictor.
     *
     * @param targets the targets, in any order
     * @param x the data rows, in any order
     * @param distances receives the targets × rows matrix
     */
    public static void absolute(double[] targets, double[] x, double[] distances) {
        check(targets, x, 1, distances);
        for (int i = 0; i < targets.length; i++) {
            // In place, C2 vectorizes the loop.
            System.arraycopy(x, 0, distances, i * x.length, x.length);
            measureFrom(targets[i], distances, i * x.length, (i + 1) * x.length);
        }
    }

    private static void measureFrom(double target, double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            values[i] = Math.abs(values[i] - target);
        }
    }

    /**
     * Computes Euclidean distances for several predictors.
     *
     * @param targets the targets, row-major
     * @param x the data rows, row-major
     * @param dimensions the coordinates of each point
     * @param distances receives the targets × rows matrix
     */
    public static void euclidean(double[] targets, double[] x, int dimensions, double[] distances) {
        Checks.points("x", x, Checks.atLeast("dimensions", dimensions, 1));
        euclidean(targets, x, Indexing.filled(dimensions, 1), distances);
    }

    /**
     * Computes Euclidean distances after multiplying each coordinate by a scale, as standardizing does.
     *
     * @param targets the targets, row-major
     * @param x the data rows, row-major
     * @param scales a positive factor for each coordinate
     * @param distances receives the targets × rows matrix
     */
    public static void euclidean(double[] targets, double[] x, double[] scales, double[] distances) {
        int dimensions = Checks.atLeast("scales.length", Checks.present("scales", scales).length, 1);
        for (int d = 0; d < dimensions; d++) {
            Checks.positive("scales[" + d + "]", scales[d]);
        }
        if (dimensions == 1 && scales[0] == 1) {
            absolute(targets, x, distances);
            return;
        }
        check(targets, x, dimensions, distances);
        Backend backend = Shapes.backendFor(distances);
        int rows = x.length / dimensions;
        double[][] columns = Indexing.columns(x, dimensions, IndexSort.identity(rows));
        Box box = Box.around(columns, 0, rows);
        double[] target = new double[dimensions], low = new double[dimensions], high = new double[dimensions];
        for (int i = 0; rows > 0 && i < targets.length / dimensions; i++) {
            for (int d = 0; d < dimensions; d++) {
                target[d] = targets[i * dimensions + d];
                low[d] = Math.min(box.low(d), target[d]);
                high[d] = Math.max(box.high(d), target[d]);
            }
            Metric metric = new Metric(new Box(low, high), scales);
            metric.squares(backend, columns, 0, rows, target, distances, i * rows);
            Distances.fromSquares(distances, i * rows, rows, metric.unit);
        }
    }

    private static void check(double[] targets, double[] x, int dimensions, double[] distances) {
        int cells = Checks.cells(
                "the distance matrix",
                Checks.points("targets", targets, dimensions),
                Checks.points("x", x, dimensions));
        Checks.length("distances", distances, cells, "targets x rows");
        Shapes.separate("distances", distances, targets, x);
        Allowed.COORDINATES.check("targets", targets);
        Allowed.COORDINATES.check("x", x);
    }
}

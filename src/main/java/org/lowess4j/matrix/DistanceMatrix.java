package org.lowess4j.matrix;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.stages.DistanceStage;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;

/** The distance from every target to every data row. */
public final class DistanceMatrix {
    /**
     * Derived: the data rows are turned into columns a tile at a time, and so many numbers stay in the first-level
     * cache.
     */
    private static final int TILE_CELLS = 3072;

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
        Backend backend = Shapes.backendFor(distances);
        for (int i = 0; i < targets.length; i++) {
            backend.rows.distances(x, x.length, targets[i], distances, i * x.length);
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
        int rows = x.length / dimensions;
        double[][] columns = new double[dimensions][Math.min(rows, Math.max(Backend.STRIPES, TILE_CELLS / dimensions))];
        DistanceStage stage = new DistanceStage(columns, 0, scales, Shapes.backendFor(distances));
        double[] target = new double[dimensions];
        for (int first = 0, count; first < rows; first += count) {
            count = Math.min(rows - first, columns[0].length);
            transpose(x, first, count, columns);
            stage.reload(count);
            for (int i = 0; i < targets.length / dimensions; i++) {
                System.arraycopy(targets, i * dimensions, target, 0, dimensions);
                stage.measure(target, distances, i * rows + first);
            }
        }
    }

    private static void transpose(double[] x, int first, int count, double[][] columns) {
        for (int d = 0; d < columns.length; d++) {
            for (int i = 0; i < count; i++) {
                columns[d][i] = x[(first + i) * columns.length + d];
            }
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

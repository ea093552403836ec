package org.lowess4j.matrix;

import java.util.Arrays;
import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.stages.WeightStage;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;

/**
 * The weight matrix under each kernel, with u = distance / bandwidth. Distances that agree to 1e-9 count as equal, at
 * the kernel's edge and among the smallest.
 */
public enum KernelWeights {
    /** (1 − u³)³, and 0 from u = 1. */
    TRICUBE(Kernel.TRICUBE),
    /** 1 − u², and 0 from u = 1. */
    EPANECHNIKOV(Kernel.EPANECHNIKOV),
    /** (1 − u²)², and 0 from u = 1. */
    QUARTIC(Kernel.QUARTIC),
    /** exp(−u² / 2), and 0 past u = 4. */
    GAUSSIAN(Kernel.GAUSSIAN);

    private final Kernel kernel;

    KernelWeights(Kernel kernel) {
        this.kernel = kernel;
    }

    /**
     * Turns distances into weights. In a row whose bandwidth is 0, or that would get no positive weight, the smallest
     * distances get weight 1.
     *
     * @param distances a matrix of finite, non-negative distances
     * @param columns its number of columns
     * @param bandwidths one for each row of the matrix, at least 0
     * @param weights receives the weight matrix; it may be {@code distances} itself
     */
    public void weigh(double[] distances, int columns, double[] bandwidths, double[] weights) {
        weigh(kernel, distances, columns, bandwidths, weights);
    }

    /**
     * As {@link #weigh(double[], int, double[], double[])}, for a smoother's kernel.
     *
     * @param kernel the kernel
     * @param distances a matrix of finite, non-negative distances
     * @param columns its number of columns
     * @param bandwidths one for each row of the matrix, at least 0
     * @param weights receives the weight matrix; it may be {@code distances} itself
     */
    public static void weigh(Kernel kernel, double[] distances, int columns, double[] bandwidths, double[] weights) {
        Checks.present("kernel", kernel);
        int rows = Shapes.rows("distances", distances, columns);
        Checks.length("bandwidths", bandwidths, rows, "one for each row of the matrix");
        Checks.length("weights", weights, distances.length, "the length of distances");
        Allowed.NOT_NEGATIVE.check("bandwidths", bandwidths);
        Backend backend = Shapes.backendFor(distances);
        // This check needs a pass of its own, since a refused call must leave the matrix as it was.
        Shapes.nonNegative(backend, "distances", distances);
        WeightStage stage = new WeightStage(kernel, columns, backend);
        for (int i = 0, at = 0; i < rows; i++, at += columns) {
            stage.find(distances, at, bandwidths[i]);
            int first = at + stage.trimmed.first();
            stage.weigh(distances, at, weights, first);
            Arrays.fill(weights, at, first, 0);
            Arrays.fill(weights, first + stage.trimmed.count(), at + columns, 0);
        }
    }
}

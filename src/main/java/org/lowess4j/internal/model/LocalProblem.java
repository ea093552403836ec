package org.lowess4j.internal.model;

import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;

/**
 * What one local fit sees of the rows, as reusable scratch. Weights may be 0, but not all; those of proxies may be
 * negative. A solver may overwrite it.
 */
public final class LocalProblem {
    public final int dimensions;
    private final double[] target;
    /** What standardizing multiplies each coordinate by; 1 without it. */
    private final double[] scale;
    /** x − target, one array for each coordinate. */
    private final double[][] offsets;

    double[] y = new double[0];
    double[] weight = y;
    double[] kernel = y;
    int size;

    /** The N of the whole fit, for a logistic model. */
    double trials;

    /** Each 1 − y, where that has more digits than y tells; else empty. */
    double[] complement = Indexing.NONE;

    /** What the weights are in units of. */
    double weightUnit = 1;

    public LocalProblem(double[] scale) {
        this.dimensions = scale.length;
        this.scale = scale;
        this.target = new double[dimensions];
        this.offsets = new double[dimensions][0];
    }

    public double[] target() {
        return target;
    }

    public double[] scale() {
        return scale;
    }

    public double[][] offsets() {
        return offsets;
    }

    public int size() {
        return size;
    }

    public double[] y() {
        return y;
    }

    /** Kernel × prior × robustness. */
    public double[] weight() {
        return weight;
    }

    /** The kernel's part of the weight, times the row's dispersion if it has one. */
    public double[] kernel() {
        return kernel;
    }

    /** For rows that are not {@linkplain #gather gathered}. */
    public void setScales(double unitOfWeights, double trialsOfFit) {
        weightUnit = unitOfWeights;
        trials = trialsOfFit;
    }

    /** Call after each resize, or never. */
    public void setComplements(double[] complements) {
        complement = Indexing.atLeast(complement, size, y.length);
        System.arraycopy(complements, 0, complement, 0, size);
    }

    /** Keeps the first rows. */
    public void truncate(int rows) {
        size = rows;
    }

    /** Sets the size; the contents are undefined afterwards. */
    public void resize(int rows) {
        size = rows;
        if (y.length < rows) {
            int capacity = (int) Math.min(Checks.MAX_ARRAY_LENGTH, rows + rows / 4L);
            y = new double[capacity];
            weight = new double[capacity];
            kernel = new double[capacity];
            for (int d = 0; d < dimensions; d++) {
                offsets[d] = new double[capacity];
            }
        }
    }

    /**
     * Step 3 of the method, for the rows at the first {@link #size} indices, whose kernel weights are in place: weight
     * = kernel × prior × robustness, or without robustness if that leaves nothing. Also copies their y and offsets, and
     * returns the degenerate rules that applied.
     */
    public int gather(Rows rows, int[] indices) {
        trials = rows.trials();
        double[] allY = rows.y();
        double[] allWeights = rows.weight();
        double[] dispersion = rows.dispersion();
        for (int i = 0; i < size; i++) {
            y[i] = allY[indices[i]];
            weight[i] = kernel[i] * allWeights[indices[i]];
        }
        for (int d = 0; d < dimensions; d++) {
            double[] x = rows.layout.columns()[d];
            double[] out = offsets[d];
            for (int i = 0; i < size; i++) {
                out[i] = x[indices[i]] - target[d];
            }
        }
        int weightless = 0;
        while (weightless < size && weight[weightless] == 0) {
            weightless++;
        }
        for (int i = 0; weightless == size && i < size; i++) {
            weight[i] = rows.priorTimes(indices[i], kernel[i]);
        }
        for (int i = 0; dispersion != null && i < size; i++) {
            kernel[i] *= dispersion[indices[i]];
        }
        return weightless == size ? Estimate.WITHOUT_ROBUSTNESS : 0;
    }

    public LocalProblem copy() {
        LocalProblem copy = new LocalProblem(scale);
        copy.resize(size);
        copy.trials = trials;
        System.arraycopy(target, 0, copy.target, 0, dimensions);
        System.arraycopy(y, 0, copy.y, 0, size);
        System.arraycopy(weight, 0, copy.weight, 0, size);
        System.arraycopy(kernel, 0, copy.kernel, 0, size);
        for (int d = 0; d < dimensions; d++) {
            System.arraycopy(offsets[d], 0, copy.offsets[d], 0, size);
        }
        return copy;
    }

    /** Becomes the weighted means of each run of another's rows. Kernel weights are left out. */
    void pool(LocalProblem rows, int run) {
        resize((rows.size - 1) / run + 1);
        trials = rows.trials;
        for (int d = 0; d < dimensions; d++) {
            double[] allWeights = rows.weight;
            double[] allY = rows.y;
            double[] column = rows.offsets[d];
            for (int mean = 0, i = 0; mean < size; mean++) {
                double total = 0;
                double ofY = 0;
                double ofOffsets = 0;
                for (int end = i + Math.min(run, rows.size - i); i != end; i++) {
                    total += allWeights[i];
                    ofY += allWeights[i] * allY[i];
                    ofOffsets += allWeights[i] * column[i];
                }
                weight[mean] = total;
                y[mean] = total > 0 ? ofY / total : 0;
                offsets[d][mean] = total > 0 ? ofOffsets / total : 0;
            }
        }
    }

    public void dropWeightless() {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (weight[i] != 0) {
                if (kept < i) {
                    y[kept] = y[i];
                    weight[kept] = weight[i];
                    kernel[kept] = kernel[i];
                    if (complement.length > 0) {
                        complement[kept] = complement[i];
                    }
                    for (double[] column : offsets) {
                        column[kept] = column[i];
                    }
                }
                kept++;
            }
        }
        size = kept;
    }

    /** Brings the weights near 1, and returns their unit. */
    double normalizeWeights() {
        return normalize(weight) * weightUnit;
    }

    /** Divides the first {@code size} values by a power of two near their largest size, and returns it. */
    double normalize(double[] values) {
        double largest = Indexing.largest(values, 0, size);
        double unit = largest == 0 ? 1 : Arithmetic.unitOf(largest);
        double inverse = 1 / unit;
        for (int i = 0; i < size; i++) {
            values[i] *= inverse;
        }
        return unit;
    }
}

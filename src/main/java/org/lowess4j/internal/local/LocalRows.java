package org.lowess4j.internal.local;

import org.lowess4j.internal.check.Checks;
import org.lowess4j.internal.math.Arithmetic;

/** The rows that one local fit sees, as reusable scratch. Weights may be 0, but not all. A solver may overwrite it. */
public final class LocalRows {
    public final int dimensions;
    public final double[] target;
    /** What standardizing multiplies each coordinate by; 1 without it. */
    public final double[] scale;
    /** x − target, one array for each coordinate. */
    public final double[][] offsets;

    public double[] y = new double[0];
    /** Kernel × prior × robustness. */
    public double[] weight = new double[0];
    /** The kernel's part of the weight, times the row's dispersion if it has one. */
    public double[] kernel = new double[0];

    public int size;

    public LocalRows(double[] scale) {
        this.dimensions = scale.length;
        this.scale = scale;
        this.target = new double[dimensions];
        this.offsets = new double[dimensions][0];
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

    public LocalRows copy() {
        LocalRows copy = new LocalRows(scale);
        copy.resize(size);
        System.arraycopy(target, 0, copy.target, 0, dimensions);
        System.arraycopy(y, 0, copy.y, 0, size);
        System.arraycopy(weight, 0, copy.weight, 0, size);
        System.arraycopy(kernel, 0, copy.kernel, 0, size);
        for (int d = 0; d < dimensions; d++) {
            System.arraycopy(offsets[d], 0, copy.offsets[d], 0, size);
        }
        return copy;
    }

    public void dropWeightless() {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (weight[i] > 0) {
                if (kept < i) {
                    y[kept] = y[i];
                    weight[kept] = weight[i];
                    kernel[kept] = kernel[i];
                    for (double[] column : offsets) {
                        column[kept] = column[i];
                    }
                }
                kept++;
            }
        }
        size = kept;
    }

    /** Divides the first {@code size} values by a power of two near their largest size, and returns it. */
    double normalize(double[] values) {
        double largest = 0;
        for (int i = 0; i < size; i++) {
            if (Math.abs(values[i]) > largest) {
                largest = Math.abs(values[i]);
            }
        }
        double unit = largest == 0 ? 1 : Arithmetic.unitOf(largest);
        double inverse = 1 / unit;
        for (int i = 0; i < size; i++) {
            values[i] *= inverse;
        }
        return unit;
    }
}

package org.lowess4j.internal.backend;

import static org.lowess4j.internal.backend.Backend.STRIPES;

import org.lowess4j.internal.support.Indexing;

/** The rows of one line, and room for its sums. Row from + i has the weight w = kernel[at + i]·factor[from + i]. */
public final class LineRows {
    final double[] x;
    final double[] y;
    final double[] factor;
    final double[] stripes = new double[5 * STRIPES];

    double[] kernel = Indexing.NONE;
    int at;
    int from;
    int count;

    public LineRows(double[] x, double[] y, double[] factor) {
        this.x = x;
        this.y = y;
        this.factor = factor;
    }

    public void load(double[] kernelWeights, int firstWeight, int firstRow, int rows) {
        kernel = kernelWeights;
        at = firstWeight;
        from = firstRow;
        count = rows;
    }

    /** The same rows under other kernel weights, which start at 0. */
    public void useKernel(double[] kernelWeights) {
        load(kernelWeights, 0, from, count);
    }

    /** One of the sums that a loop has left, in the order in which that names them. */
    public double sum(int which) {
        return Backend.addUp(stripes, which * STRIPES);
    }

    public int count() {
        return count;
    }

    /** Writes out each row's x − origin, y and weight. */
    public void copy(double origin, double[] offsets, double[] responses, double[] weights) {
        for (int i = 0; i < count; i++) {
            offsets[i] = x[from + i] - origin;
            responses[i] = y[from + i];
            weights[i] = kernel[at + i] * factor[from + i];
        }
    }
}

package org.lowess4j.internal.rows;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.WeightedRows;
import org.lowess4j.internal.local.Estimate;
import org.lowess4j.internal.local.LocalRows;
import org.lowess4j.internal.order.Indexing;

/** Rows with their y and current weights. The robustness loop rewrites the weights between passes. */
public final class Sample {
    public final Rows rows;
    public final double[] y;
    /** Prior × robustness. */
    public final double[] weight;
    /** What remains of the weight when robustness is left out; null if that is 1 throughout. */
    public final double @Nullable [] prior;

    /** The variance of each y in units of 1 / weight, which the variance of a value rests on; null if 1 throughout. */
    public final double @Nullable [] dispersion;

    public final WeightedRows weighted;
    /** Whether the weights hold robustness weights yet. */
    public boolean reweighed;

    public Sample(Rows rows, double[] y, double[] weight, double @Nullable [] prior) {
        this(rows, y, weight, prior, null);
    }

    private Sample(Rows rows, double[] y, double[] weight, double @Nullable [] prior, double @Nullable [] dispersion) {
        this.dispersion = dispersion;
        this.rows = rows;
        this.y = y;
        this.weight = weight;
        this.prior = prior;
        this.weighted = new WeightedRows(rows.x, y, weight);
    }

    public double prior(int row) {
        return prior == null ? 1 : prior[row];
    }

    public double heaviestPrior() {
        double heaviest = prior == null ? 1 : 0;
        for (int i = 0; prior != null && i < prior.length; i++) {
            if (prior[i] > heaviest) {
                heaviest = prior[i];
            }
        }
        return heaviest;
    }

    /** The same rows under their prior weights alone. */
    public Sample withoutRobustness() {
        return new Sample(rows, y, prior == null ? Indexing.filled(rows.size, 1) : prior, prior);
    }

    public Sample withDispersion(double @Nullable [] newDispersion) {
        return new Sample(rows, y, weight, prior, newDispersion);
    }

    /**
     * Step 3 of the method, for rows[0, local.size): weight = kernel × prior × robustness, or without robustness if
     * that leaves nothing. Also copies their y and offsets, and returns the degenerate rules that applied.
     */
    public int fill(int[] indices, LocalRows local) {
        int size = local.size;
        double[] localY = local.y, localWeight = local.weight;
        for (int i = 0; i < size; i++) {
            localY[i] = y[indices[i]];
            localWeight[i] = local.kernel[i] * weight[indices[i]];
        }
        int weightless = 0;
        while (weightless < size && localWeight[weightless] == 0) {
            weightless++;
        }
        // Three columns at a time, repeating the last if there are fewer, share the loads of the indices.
        for (int a = 0, last = local.dimensions - 1; a <= last; a += 3) {
            int b = Math.min(a + 1, last), c = Math.min(a + 2, last);
            double[] xa = rows.columns[a],
                    xb = rows.columns[b],
                    xc = rows.columns[c],
                    outA = local.offsets[a],
                    outB = local.offsets[b],
                    outC = local.offsets[c];
            double ta = local.target[a], tb = local.target[b], tc = local.target[c];
            for (int i = 0; i < size; i++) {
                int row = indices[i];
                outA[i] = xa[row] - ta;
                outB[i] = xb[row] - tb;
                outC[i] = xc[row] - tc;
            }
        }
        for (int i = 0; weightless == size && i < size; i++) {
            local.weight[i] = priorTimes(indices[i], local.kernel[i]);
        }
        for (int i = 0; dispersion != null && i < size; i++) {
            local.kernel[i] *= dispersion[indices[i]];
        }
        return weightless == size ? Estimate.WITHOUT_ROBUSTNESS : 0;
    }

    /** Kernel × prior, kept from underflowing to 0, since some row must be left to fit. */
    public double priorTimes(int row, double kernel) {
        return kernel > 0 ? Math.max(Double.MIN_VALUE, kernel * prior(row)) : 0;
    }
}

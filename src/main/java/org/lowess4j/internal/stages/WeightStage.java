package org.lowess4j.internal.stages;

import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Trimmed;
import org.lowess4j.internal.support.Distances;
import org.lowess4j.internal.support.Kernels;

/**
 * The kernel's weights for one row of distances after another. The ends of a row that are out of reach are only
 * scanned: {@link #find} the columns between them, and then {@link #weigh} those. One thread at a time.
 */
public final class WeightStage {
    /** Columns outside it have no weight. */
    public final Trimmed trimmed;

    private final Kernel kernel;
    private final Backend backend;
    private final int columns;

    private double bandwidth;

    /** NaN, unless no column is within reach, and those up to this distance stand in. */
    private double nearest;

    public WeightStage(Kernel kernel, int columns, Backend backend) {
        this.kernel = kernel;
        this.columns = columns;
        this.backend = backend;
        this.trimmed = new Trimmed(backend);
    }

    /** Trims the row that starts at {@code distances[at]}. Returns false if the nearest columns must stand in. */
    public boolean find(double[] distances, int at, double rowBandwidth) {
        bandwidth = rowBandwidth;
        nearest = Double.NaN;
        if (trimmed.find(distances, at, columns, Kernels.reach(kernel, bandwidth), Double.MAX_VALUE)) {
            return true;
        }
        double least = distances[at];
        for (int i = at; i < at + columns; i++) {
            least = Math.min(least, distances[i]);
        }
        nearest = Distances.greatestEqual(least);
        trimmed.find(distances, at, columns, Math.nextUp(nearest), Double.MAX_VALUE);
        return false;
    }

    /**
     * Writes the weights of that row's trimmed columns from {@code out[outAt]} on, which may be where its distances
     * are.
     */
    public void weigh(double[] distances, int at, double[] out, int outAt) {
        int from = at + trimmed.first();
        if (Double.isNaN(nearest)) {
            backend.rows.kernelWeights(kernel, distances, from, trimmed.count(), 0, bandwidth, out, outAt);
            return;
        }
        for (int i = 0; i < trimmed.count(); i++) {
            out[outAt + i] = distances[from + i] <= nearest ? 1 : 0;
        }
    }
}

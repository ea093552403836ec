package org.lowess4j.internal.data;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.windows.Windows;

/**
 * The points at which to fit, as an array for each predictor. For one predictor they are sorted, and have windows.
 *
 * @param keptBandwidths where a formulation that searches for them keeps those of its first pass; 0 until then
 * @param alone whether each result must have the very bits that it would have if it were asked for alone
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Targets(double[][] columns, @Nullable Windows located, double[] keptBandwidths, boolean alone) {
    public int count() {
        return located == null ? columns[0].length : located.count();
    }

    /** The most targets that there can ever be. */
    public int capacity() {
        return columns[0].length;
    }

    public Windows windows() {
        return Objects.requireNonNull(located);
    }

    public void copy(int j, double[] point) {
        for (int d = 0; d < point.length; d++) {
            point[d] = columns[d][j];
        }
    }
}

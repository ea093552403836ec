package org.lowess4j.internal.data;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.windows.Windows;

/** The points at which to fit. For one predictor they are sorted and distinct. */
public final class Targets {
    public final int count;
    private final double[][] columns;
    /** Whether each result must have the very bits that it would have if it were asked for alone. */
    public final boolean alone;

    private final @Nullable Windows windows;

    public Targets(double[][] columns, @Nullable Windows windows, boolean alone) {
        this.count = columns[0].length;
        this.columns = columns;
        this.windows = windows;
        this.alone = alone;
    }

    public double[][] columns() {
        return columns;
    }

    /** The windows, which one predictor has. */
    public Windows windows() {
        return Objects.requireNonNull(windows);
    }

    public void copy(int j, double[] point) {
        for (int d = 0; d < point.length; d++) {
            point[d] = columns[d][j];
        }
    }
}

package org.lowess4j.internal.stages;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.support.Distances;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.windows.Box;
import org.lowess4j.internal.windows.Metric;

/** The distances from one target after another to the same data rows. One thread at a time. */
public final class DistanceStage {
    private final double[][] columns;
    private final double[] scales;
    private final double[] factors;
    private final double largestScale;
    private final Backend backend;
    private final Box box;
    private int count;

    /** For the first so many rows of the columns, each of which is multiplied by its scale. */
    public DistanceStage(double[][] columns, int count, double[] scales, Backend backend) {
        this.columns = columns;
        this.scales = scales;
        this.factors = new double[scales.length];
        this.largestScale = Indexing.largest(scales);
        this.backend = backend;
        this.box = new Box(new double[scales.length], new double[scales.length]);
        reload(count);
    }

    /** Call when the columns hold other rows. */
    public void reload(int rows) {
        count = rows;
        if (!isAbsolute()) {
            box.moveAround(columns, 0, rows);
        }
    }

    /** Writes a distance for each row, from {@code out[at]} on. Returns false if some may have overflowed. */
    public boolean measure(double[] target, double[] out, int at) {
        if (isAbsolute()) {
            backend.rows.distances(columns[0], count, target[0], out, at);
            return true;
        }
        double extent = 0;
        for (int d = 0; d < scales.length; d++) {
            extent = Math.max(extent, (Math.max(box.high(d), target[d]) - Math.min(box.low(d), target[d])) * scales[d]);
        }
        double unit = Metric.unitFor(extent, largestScale);
        for (int d = 0; d < scales.length; d++) {
            factors[d] = scales[d] / unit;
        }
        backend.rows.squares(columns, 0, count, target, factors, out, at);
        Distances.fromSquares(out, at, count, unit);
        return extent * scales.length <= Double.MAX_VALUE;
    }

    private boolean isAbsolute() {
        return scales.length == 1 && scales[0] == 1;
    }
}

package org.lowess4j.internal.stages;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Selector;

/**
 * The k-th smallest of one row of distances after another. It moves by no more than the distances do, so for a
 * neighboring target the last one brackets it, and a single scan finds it. Other rows take a whole selection. One
 * thread at a time.
 */
public final class ThresholdStage {
    /** Chosen: so many columns tell how far the target has moved. If they tell too little, that costs one more scan. */
    private static final int PROBES = 4;

    /** Chosen: the threshold often moves exactly as far as the target, so the bracket must allow for rounding. */
    private static final double SLACK = 1e-12;

    /** Measured: a wider bracket keeps about as many distances as that of a sample does. */
    private static final double MOST_MOVE = 0.5;

    private final Backend backend;
    private final Selector selector;
    private final int columns;
    private final int rank;

    /** The last row's threshold, and its distances in the probed columns. */
    private double last = Double.NaN;

    private final double[] probed = new double[PROBES];

    public ThresholdStage(int columns, int k, Backend backend) {
        this.backend = backend;
        this.selector = new Selector(backend);
        this.columns = columns;
        this.rank = k - 1;
    }

    /** For the row that starts at {@code distances[at]}. It is NaN unless all of those are finite and at least 0. */
    public double find(double[] distances, int at) {
        double move = probe(distances, at);
        double margin = move + SLACK * (last + move);
        last = move <= MOST_MOVE * last
                ? selector.selectDistanceWithin(distances, at, columns, rank, last - margin, last + margin)
                : Double.NaN;
        if (Double.isNaN(last) && backend.scans.areNonNegative(distances, at, columns)) {
            last = selector.select(distances, at, columns, rank);
        }
        return Math.abs(last);
    }

    /** The largest change among the probed columns since the last row. */
    private double probe(double[] distances, int at) {
        double move = 0;
        for (int i = 0; i < PROBES; i++) {
            double distance = distances[at + (int) (i * (columns - 1L) / (PROBES - 1))];
            move = Math.max(move, Math.abs(distance - probed[i]));
            probed[i] = distance;
        }
        return move;
    }
}

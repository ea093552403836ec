package org.lowess4j.internal.fit;

import java.util.Arrays;
import org.lowess4j.internal.backend.Selector;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Partition;
import org.lowess4j.internal.support.Workers;

/**
 * The sizes |y − fitted| of a fit's residuals. They are never stored: a sample brackets their quantile, and one pass
 * keeps the few in the bracket.
 */
final class Residuals implements Workers.Task {
    private static final int CHUNK = 4096;

    private final double[] y;
    private final Workers workers;

    /** For each worker: the sizes that it has kept, their number, and the number below the bracket. */
    private final double[][] kept;

    private final int[] keptCount, belowCount;

    private double[] fitted;

    /** The bracket [low, high) as bits, which order as sizes do and compare without a branch. */
    private long low, high;

    private double floor;

    Residuals(double[] y, Workers workers) {
        this.y = y;
        this.fitted = y;
        this.workers = workers;
        this.kept = new double[workers.threads()][];
        Arrays.fill(kept, Indexing.NONE);
        this.keptCount = new int[kept.length];
        this.belowCount = new int[kept.length];
    }

    /** Makes room now, so that no quantile will allocate on one thread. */
    void reserve() {
        makeRoom(0, y.length);
    }

    double size(int row) {
        return Math.min(Double.MAX_VALUE, Math.abs(y[row] - fitted[row]));
    }

    void divide(int from, int to, double unit, double[] out) {
        double[] y = this.y, fitted = this.fitted;
        double divisor = Math.min(Double.MAX_VALUE, unit);
        for (int i = from; i < to; i++) {
            out[i] = Math.abs(y[i] - fitted[i]) / divisor;
        }
    }

    /** The q-quantile, interpolated linearly between ranks. */
    double quantile(double[] values, double q) {
        fitted = values;
        double position = q * (y.length - 1);
        int rank = (int) position, samples = Selector.samples(y.length), below = -1;
        if (samples > 0) {
            double[] sample = makeRoom(0, samples);
            double step = (double) y.length / samples;
            for (int i = 0; i < samples; i++) {
                sample[i] = size((int) (i * step));
            }
            below = keep(
                    Math.max(0, Selector.bracket(sample, samples, q, -1)), Selector.bracket(sample, samples, q, 1));
        }
        if (below < 0 || below > rank || Math.ceil(position) >= below + keptCount[0]) {
            below = keep(0, Double.POSITIVE_INFINITY);
        }
        double quantile = Partition.interpolate(kept[0], keptCount[0], rank - below, position - rank);
        floor = kept[0][rank - below];
        return Math.min(Double.MAX_VALUE, quantile);
    }

    /** The lower of the two sizes that the last quantile lay between. */
    double floor() {
        return floor;
    }

    /** Gathers the sizes in [least, most] at worker 0, and returns how many are smaller. */
    private int keep(double least, double most) {
        low = Double.doubleToRawLongBits(least);
        high = Double.doubleToRawLongBits(most) + 1;
        for (int worker = 0; worker < kept.length; worker++) {
            keptCount[worker] = 0;
            belowCount[worker] = 0;
        }
        workers.run(Workers.chunks(y.length, CHUNK), this);
        for (int worker = 1; worker < kept.length; worker++) {
            System.arraycopy(
                    kept[worker], 0, makeRoom(0, keptCount[0] + keptCount[worker]), keptCount[0], keptCount[worker]);
            keptCount[0] += keptCount[worker];
            belowCount[0] += belowCount[worker];
        }
        return belowCount[0];
    }

    /** Sifts a chunk of rows through the bracket. */
    @Override
    public void run(int worker, int chunk) {
        int from = chunk * CHUNK, to = Workers.end(chunk, CHUNK, y.length), count = keptCount[worker];
        double[] out = makeRoom(worker, count + (to - from)), y = this.y, fitted = this.fitted;
        long low = this.low, high = this.high, below = 0;
        for (int i = from; i < to; i++) {
            double size = Math.abs(y[i] - fitted[i]);
            long bits = Double.doubleToRawLongBits(size), isBelow = (bits - low) >>> 63;
            out[count] = size;
            count += (int) (((bits - high) >>> 63) - isBelow);
            below += isBelow;
        }
        keptCount[worker] = count;
        belowCount[worker] += (int) below;
    }

    private double[] makeRoom(int worker, int length) {
        if (kept[worker].length < length) {
            kept[worker] = Arrays.copyOf(kept[worker], (int) Math.min(y.length, 2L * length));
        }
        return kept[worker];
    }
}

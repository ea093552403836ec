package org.lowess4j.internal.backend;

import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Partition;

/**
 * Order statistics that leave their input alone, in linear time. For long inputs a sample brackets the answer, and SIMD
 * scans cut the input down to the bracket (after Floyd and Rivest). One thread at a time.
 */
public final class Selector {
    /** Measured: below this, sampling costs more than it saves. */
    private static final int SAMPLING_LIMIT = 400;

    /**
     * Derived: a bracket of this many standard deviations of the sample rank misses once in 370, which only costs time.
     */
    private static final double BRACKET_SIGMAS = 3;

    /** Derived: from this many values on, a bracket holds under a tenth of them. */
    private static final int SHORT_INPUT = 1 << 14;

    private final Backend backend;
    private final Sieve sieve;

    private double[] scratch = Indexing.NONE;

    /** For a few selections, which the scalar loops serve well enough. */
    public Selector() {
        this(Backend.SCALAR);
    }

    public Selector(Backend backend) {
        this.backend = backend;
        this.sieve = new Sieve(backend);
    }

    /** The value of 0-based {@code rank} in values[from, from + count), which holds no NaN. */
    public double select(double[] values, int from, int count, int rank) {
        return interpolate(values, from, count, rank, 0);
    }

    /** The q-quantile, interpolated linearly between ranks. */
    public double quantile(double[] values, int from, int count, double q) {
        double position = q * (count - 1);
        return interpolate(values, from, count, (int) position, position - (int) position);
    }

    /** Makes room now, so that no selection among this many values will allocate. */
    public void reserve(int count) {
        scratch(count + 1);
    }

    private double[] scratch(int length) {
        if (scratch.length < length) {
            scratch = new double[(int) Math.min(Checks.MAX_ARRAY_LENGTH, length + length / 8L)];
        }
        return scratch;
    }

    /** As {@link #select}, for a caller who expects the answer in [low, high]. A wrong guess only costs time. */
    public double selectNear(double[] values, int count, int rank, double low, double high) {
        double found = searchBracket(values, 0, count, rank, 0, low, high);
        return Double.isNaN(found) ? select(values, 0, count, rank) : found;
    }

    /**
     * The same in one scan that also checks the values. It is NaN if the guess was wrong, or unless all are finite and
     * at least 0.
     */
    public double selectDistanceWithin(double[] values, int from, int count, int rank, double low, double high) {
        sift(values, from, count, low, high);
        return sieve.flaw == 0 ? selectKept(rank, 0) : Double.NaN;
    }

    /** The size of the sample that brackets a quantile of this many values; 0 if they are too few. */
    private static int samples(int count) {
        return count < SAMPLING_LIMIT ? 0 : (int) Math.min(8 * Math.sqrt(count), count / 16.0);
    }

    /**
     * A likely lower (side −1) or upper (side 1) bound on the q-quantile of what the sample was drawn from. It reorders
     * the sample.
     */
    private static double bracket(double[] sample, int samples, double q, int side) {
        int rank = (int) (q * samples) + side * (1 + (int) (BRACKET_SIGMAS * Math.sqrt(samples * q * (1 - q))));
        return rank < 0 || rank >= samples
                ? side * Double.POSITIVE_INFINITY
                : Partition.interpolate(sample, samples, rank, 0);
    }

    private double interpolate(double[] values, int from, int count, int rank, double fraction) {
        int samples = samples(count);
        if (samples > 0) {
            double[] sample = scratch(samples);
            double step = (double) count / samples;
            double q = (rank + 0.5) / count;
            for (int i = 0; i < samples; i++) {
                sample[i] = values[from + (int) (i * step)];
            }
            double low = bracket(sample, samples, q, -1);
            double high = bracket(sample, samples, q, 1);
            double found = searchBracket(values, from, count, rank, fraction, low, high);
            if (!Double.isNaN(found)) {
                return found;
            }
        }
        double[] work = scratch(count);
        System.arraycopy(values, from, work, 0, count);
        return Partition.interpolate(work, count, rank, fraction);
    }

    /** NaN if the answer is not in [low, high]. */
    private double searchBracket(
            double[] values, int from, int count, int rank, double fraction, double low, double high) {
        sift(values, from, count, low, high);
        return selectKept(rank, fraction);
    }

    private void sift(double[] values, int from, int count, double low, double high) {
        // A long input's bracket is narrow, unless there are many ties.
        sieve.start(low, high, scratch(count < SHORT_INPUT ? count : count / 4));
        backend.scans.sift(values, from, count, sieve);
    }

    private double selectKept(int rank, double fraction) {
        int place = rank - sieve.below;
        boolean found = sieve.size < sieve.kept.length && place >= 0 && place + (fraction > 0 ? 1 : 0) < sieve.size;
        return found ? Partition.interpolate(sieve.kept, sieve.size, place, fraction) : Double.NaN;
    }
}

package org.lowess4j.internal.order;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.ScalarBackend;
import org.lowess4j.internal.check.Checks;

/**
 * Order statistics that leave their input alone, in linear time. For long inputs a sample brackets the answer, and
 * SIMD scans cut the input down to the bracket (after Floyd and Rivest). One thread at a time.
 */
public final class Selector {
    /** Below this, sampling costs more than it saves. */
    private static final int SAMPLING_LIMIT = 400;

    /** The bracket reaches this many standard deviations of the sample rank each way; a miss only costs time. */
    private static final double BRACKET_SIGMAS = 3;

    private static final int NARROWINGS = 5;

    private final Backend backend;
    private double[] scratch = new double[0];

    /** For a few selections, which the scalar loops serve well enough. */
    public Selector() {
        this(ScalarBackend.INSTANCE);
    }

    public Selector(Backend backend) {
        this.backend = backend;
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
        double found = count < SAMPLING_LIMIT / 4 ? Double.NaN : searchBracket(values, 0, count, rank, 0, low, high);
        return Double.isNaN(found) ? select(values, 0, count, rank) : found;
    }

    private double interpolate(double[] values, int from, int count, int rank, double fraction) {
        if (count >= SAMPLING_LIMIT) {
            int samples = (int) Math.min(8 * Math.sqrt(count), count / 16.0);
            double[] sample = scratch(samples);
            double step = (double) count / samples;
            for (int i = 0; i < samples; i++) {
                sample[i] = values[from + (int) (i * step)];
            }
            double share = (rank + 0.5) / count;
            int margin = 1 + (int) (BRACKET_SIGMAS * Math.sqrt(samples * share * (1 - share)));
            int lowRank = (int) (share * samples) - margin, highRank = (int) (share * samples) + margin;
            double low = lowRank < 0 ? Double.NEGATIVE_INFINITY : pick(sample, 0, samples, lowRank);
            double high = highRank >= samples
                    ? Double.POSITIVE_INFINITY
                    : pick(sample, Math.max(0, lowRank), samples, highRank);
            double found = searchBracket(values, from, count, rank, fraction, low, high);
            if (!Double.isNaN(found)) {
                return found;
            }
        }
        double[] work = scratch(count);
        System.arraycopy(values, from, work, 0, count);
        return interpolateInPlace(work, count, rank, fraction);
    }

    /** NaN if the answer is not in [low, high]. */
    private double searchBracket(
            double[] values, int from, int count, int rank, double fraction, double low, double high) {
        int lastRank = fraction > 0 ? rank + 1 : rank, below = backend.countBelow(values, from, count, low);
        int upTo =
                high == Double.POSITIVE_INFINITY ? count : backend.countBelow(values, from, count, Math.nextUp(high));
        if (below > rank || lastRank >= upTo) {
            return Double.NaN;
        }
        // A count is far cheaper than copying values out, so move the further end to just short of where the rank
        // should be.
        for (int round = 0;
                round < NARROWINGS && upTo - below > 24 + count / 64 && high - low < Double.POSITIVE_INFINITY;
                round++) {
            double inside = upTo - below, margin = 1 + Math.sqrt(inside);
            double cut =
                    low + (high - low) * ((rank - below + (rank - below > inside / 2 ? -margin : margin)) / inside);
            int belowCut = backend.countBelow(values, from, count, cut);
            if (belowCut <= rank) {
                low = Math.max(low, cut);
                below = Math.max(below, belowCut);
            } else if (belowCut > lastRank) {
                high = Math.min(high, Math.nextDown(cut));
                upTo = Math.min(upTo, belowCut);
            }
        }
        if (low == high) {
            return low;
        }
        double[] work = scratch(upTo - below + 1);
        return interpolateInPlace(
                work, backend.keepBetween(values, from, count, low, high, work), rank - below, fraction);
    }

    private static double pick(double[] work, int from, int to, int index) {
        Partition.select(work, from, to, index);
        return work[index];
    }

    private static double interpolateInPlace(double[] work, int count, int rank, double fraction) {
        double lower = pick(work, 0, count, rank);
        if (fraction == 0) {
            return lower;
        }
        double upper = work[rank + 1];
        for (int i = rank + 2; i < count; i++) {
            if (work[i] < upper) {
                upper = work[i];
            }
        }
        return lower == upper ? lower : (1 - fraction) * lower + fraction * upper;
    }
}

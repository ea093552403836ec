package org.lowess4j.internal.order;

import org.lowess4j.internal.backend.ArrayOps;
import org.lowess4j.internal.backend.Backends;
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

    private double[] scratch = new double[0];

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

    private double interpolate(double[] values, int from, int count, int rank, double fraction) {
        if (count >= SAMPLING_LIMIT) {
            int samples = (int) Math.pow(count, 2.0 / 3);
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
            ArrayOps ops = Backends.arrays();
            int below = ops.countBelow(values, from, count, low);
            int upTo =
                    high == Double.POSITIVE_INFINITY ? count : ops.countBelow(values, from, count, Math.nextUp(high));
            if (below <= rank && rank + (fraction > 0 ? 1 : 0) < upTo) {
                if (low == high) {
                    return low;
                }
                double[] work = scratch(upTo - below + 1);
                return interpolateInPlace(
                        work, ops.keepBetween(values, from, count, low, high, work), rank - below, fraction);
            }
        }
        double[] work = scratch(count);
        System.arraycopy(values, from, work, 0, count);
        return interpolateInPlace(work, count, rank, fraction);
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

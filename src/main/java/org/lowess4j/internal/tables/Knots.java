package org.lowess4j.internal.tables;

/**
 * A polyline, with an index that finds a target's segment in nearly constant time. Its buckets are the leading bits of
 * x − first + offset, so they are even for an offset as large as the range, and grow geometrically for a small one.
 */
public final class Knots {
    /** Measured: with fewer, more targets share a bucket with a knot, and pay for a mispredicted branch. */
    private static final int BUCKETS_TO_A_KNOT = 16;

    /** Chosen: a larger index would not stay in the caches. */
    private static final int MOST_BUCKETS = 1 << 18;

    /** Chosen: offsets from the whole range down to 2⁻⁴⁸ of it are tried, each an eighth of the last. */
    private static final int OFFSETS = 17;

    private final double[] x;
    private final double[] y;

    /** To the next knot, rounded so that no value between the two leaves their range. */
    private final double[] rise;

    private final double offset;
    private final int shift;
    private final long firstKey;

    /** For each bucket, the last knot in an earlier one; 0 for the first. */
    private final int[] before;

    public Knots(double[] x, double[] y) {
        this.x = x;
        this.y = y;
        this.rise = new double[x.length];
        for (int i = 0; i + 1 < x.length; i++) {
            rise[i] = y[i + 1] - y[i];
            while (rise[i] > 0 ? y[i] + rise[i] > y[i + 1] : y[i] + rise[i] < y[i + 1]) {
                rise[i] = Math.nextAfter(rise[i], 0);
            }
        }
        this.offset = bestOffset();
        this.shift = shiftFor(offset);
        this.firstKey = bits(x[0], offset) >> shift;
        this.before = new int[bucket(last()) + 2];
        for (int b = 1, i = 0; b < before.length; b++) {
            while (i + 1 < x.length && bucket(x[i + 1]) < b) {
                i++;
            }
            before[b] = i;
        }
    }

    /** The same place in the period [from, to]. */
    public static double wrapped(double target, double from, double to, double period) {
        if (target >= from && target <= to) {
            return target;
        }
        double offset = target - from;
        double turns = Math.floor(offset / period);
        // The product is quick, and as exact as the target is until the turns are very many.
        double rest = Math.abs(turns) < 0x1p40 ? offset - turns * period : (offset % period + period) % period;
        return rest <= 0 ? from : Math.min(to, from + rest);
    }

    /** Rising strictly. */
    public double[] x() {
        return x;
    }

    /** NaN where there is no value. */
    public double[] y() {
        return y;
    }

    public double last() {
        return x[x.length - 1];
    }

    /** For a target from the first knot to the last. */
    public double at(double target) {
        int bucket = bucket(target);
        int low = before[bucket];
        int high = before[bucket + 1];
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (x[middle] <= target) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        // A knot keeps its value beside a gap. The share cannot overflow, as a slope could.
        return target == x[low] ? y[low] : y[low] + rise[low] * ((target - x[low]) / (x[low + 1] - x[low]));
    }

    /** For a target outside: the end's value, carried on with the slope of the nearest segment that is no jump. */
    public double beyond(double target) {
        int end = target < x[0] ? 0 : x.length - 1;
        int step = end == 0 ? 1 : -1;
        for (int i = end == 0 ? 0 : end - 1; i >= 0 && i + 1 < x.length; i += step) {
            if (Math.nextUp(x[i]) < x[i + 1]) {
                return y[end] + (rise[i] == 0 ? 0 : rise[i] * ((target - x[end]) / (x[i + 1] - x[i])));
            }
        }
        return y[end];
    }

    private int bucket(double target) {
        return (int) ((bits(target, offset) >> shift) - firstKey);
    }

    private long bits(double target, double withOffset) {
        return Double.doubleToRawLongBits(target - x[0] + withOffset);
    }

    private int shiftFor(double withOffset) {
        long keys = bits(last(), withOffset) - bits(x[0], withOffset);
        return Long.SIZE - Long.numberOfLeadingZeros(keys / Math.min(MOST_BUCKETS, 2 * BUCKETS_TO_A_KNOT * x.length));
    }

    /** The one that leaves the fewest pairs of knots in one bucket. */
    private double bestOffset() {
        double best = 0;
        long fewest = Long.MAX_VALUE;
        for (int tried = 0; tried < OFFSETS && fewest > 0; tried++) {
            double candidate = Math.scalb(last() - x[0], -3 * tried) + Double.MIN_VALUE;
            int bitsLeftOut = shiftFor(candidate);
            long pairs = 0;
            for (int i = 1, run = 0; i < x.length; i++) {
                run = bits(x[i], candidate) >> bitsLeftOut == bits(x[i - 1], candidate) >> bitsLeftOut ? run + 1 : 0;
                pairs += run;
            }
            best = pairs < fewest ? candidate : best;
            fewest = Math.min(fewest, pairs);
        }
        return best;
    }
}

package org.lowess4j.internal.backend;

import java.util.Arrays;
import org.lowess4j.internal.math.Arithmetic;

/**
 * Some consecutive targets of one predictor and their local sums, a target to a lane. Each lane has a frame, in which a
 * row is at z = (x − target)·scale + place. The sums are ΣK·w·z^p and ΣK·w·(y − reference)·z^p.
 */
public final class LocalSums {
    /** A vector loop may run over this many lanes past its last. What it leaves there means nothing. */
    public static final int OVERRUN = 8;

    private final KernelPower kernel;
    private final boolean quadratic;
    private final double[] target, bandwidth, scale, place, reference;

    /** Powers 0 to 4 of the weight, powers 0 to 2 of the response, and a place for sums that nobody needs. */
    private final double[][] sums = new double[9][];

    private final int[] trimmed = new int[8];
    private int[] from = new int[0], to = from;
    private int first, count;
    private double[] scratch = new double[0];

    public LocalSums(KernelPower kernel, boolean quadratic, int capacity) {
        int lanes = capacity + OVERRUN;
        this.kernel = kernel;
        this.quadratic = quadratic;
        this.target = new double[lanes];
        this.bandwidth = new double[lanes];
        this.scale = new double[lanes];
        this.place = new double[lanes];
        this.reference = new double[lanes];

        for (int sum = 0; sum < sums.length; sum++) {
            boolean forLines = sum < 3 || sum == 5 || sum == 6;
            sums[sum] = quadratic || forLines ? new double[lanes] : scratch;
        }
    }

    /** Starts on some targets, whose windows are the rows [from, to). The caller then gives each lane a frame. */
    public void load(
            double[] targets, double[] bandwidths, int[] windowFrom, int[] windowTo, int firstTarget, int targetCount) {
        from = windowFrom;
        to = windowTo;
        first = firstTarget;
        count = targetCount;
        System.arraycopy(targets, first, target, 0, count);
        System.arraycopy(bandwidths, first, bandwidth, 0, count);
    }

    /** Gives all lanes the same frame. */
    public void frameAll(Frame frame) {
        double origin = frame.origin(), factor = frame.scale(), referenceY = frame.reference();
        for (int i = 0; i < count; i++) {
            scale[i] = factor;
            reference[i] = referenceY;
            place[i] = (target[i] - origin) * factor;
        }
    }

    /** Gives a lane a frame about its own target, if no other frame was ever set. */
    public void frameLane(int lane, double referenceY) {
        scale[lane] = Arithmetic.inverseUnitOf(bandwidth[lane]);
        reference[lane] = referenceY;
    }

    public void clear(int firstLane, int endLane) {
        for (double[] sum : sums) {
            if (sum.length > 0) {
                Arrays.fill(sum, firstLane, endLane, 0);
            }
        }
    }

    public KernelPower kernel() {
        return kernel;
    }

    /** Loops add five sums at a time, and a quadratic takes a second turn with every power raised by 2. */
    public int turns() {
        return quadratic ? 2 : 1;
    }

    /** The five sums of a turn alternate between weight and response, as moments do. */
    public double[] ofTurn(int turn, int position) {
        boolean needless = turn == 1 && (position == 0 || position == 3);
        return sums[needless ? 8 : 2 * turn + position / 2 + 5 * (position % 2)];
    }

    public double[] weights(int power) {
        return sums[power];
    }

    public double[] responses(int power) {
        return sums[5 + power];
    }

    public int count() {
        return count;
    }

    /** The lane's window is the rows [from, to). */
    public int from(int lane) {
        return from[first + lane];
    }

    public int to(int lane) {
        return to[first + lane];
    }

    public double[] target() {
        return target;
    }

    public double[] bandwidth() {
        return bandwidth;
    }

    /** A power of two near 1 / bandwidth, so that scaling is exact. */
    public double[] scale() {
        return scale;
    }

    public double[] place() {
        return place;
    }

    public double[] reference() {
        return reference;
    }

    /** The parts of the runs that lie in [start, end), and then an empty run. Valid until the next call. */
    public int[] trim(int[] runs, int start, int end) {
        int length = 0;
        for (int run = 0; run < runs.length; run += 2) {
            trimmed[length] = Math.max(start, runs[run]);
            trimmed[length + 1] = Math.min(end, runs[run + 1]);
            length += 2 * ((trimmed[length] - trimmed[length + 1]) >>> 31);
        }
        trimmed[length] = 0;
        trimmed[length + 1] = 0;
        return trimmed;
    }

    /** Room for the back end to lay out kernel weights. */
    public double[] scratch(int length) {
        if (scratch.length < length) {
            scratch = new double[2 * length];
        }
        return scratch;
    }
}

package org.lowess4j.internal.backend;

import java.util.Arrays;
import org.lowess4j.internal.support.Arithmetic;

/**
 * Some consecutive targets of one predictor and their local sums, a target to a lane. Each lane has a frame, in which a
 * row is at z = (x − target)·scale + place. The sums are ΣK·w·z^p and ΣK·w·(y − reference)·z^p.
 */
public final class LocalSums {
    /** A vector loop may run over this many lanes past its last. What it leaves there means nothing. */
    public static final int OVERRUN = 8;

    private final KernelPower kernel;
    private final boolean quadratic;
    private final double[] target, bandwidth, scale, place, reference, stretch, stretchPower, shift;

    /** They alternate between weight and response, as moments do. */
    private final double[][] sums, secondTurn;

    private int[] from = new int[0], to = from;
    private int first, count;
    private double origin;
    private double[] scratch = new double[0];
    private boolean cutShort;

    public LocalSums(KernelPower kernel, boolean quadratic, int capacity) {
        int lanes = capacity + OVERRUN;
        this.kernel = kernel;
        this.quadratic = quadratic;
        this.target = new double[lanes];
        this.bandwidth = new double[lanes];
        this.scale = new double[lanes];
        this.place = new double[lanes];
        this.reference = new double[lanes];
        this.stretchPower = new double[lanes];
        this.stretch = new double[lanes];
        this.shift = new double[lanes];

        this.sums = new double[quadratic ? 9 : 5][];
        for (int sum = 0; sum < sums.length; sum++) {
            sums[sum] = new double[lanes];
        }
        // The second turn's first sum is the first one's last, so it goes where no model looks.
        this.secondTurn = quadratic ? new double[][] {sums[7], sums[5], sums[6], sums[7], sums[8]} : sums;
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

    /** Gives all lanes the same frame, for this and later targets. */
    public void frameAll(Frame frame) {
        origin = frame.origin();
        Arrays.fill(scale, frame.scale());
        Arrays.fill(reference, frame.reference());
    }

    /** Gives a lane a frame about its own target, if no other frame was ever set. */
    public void frameLane(int lane, double referenceY) {
        scale[lane] = Arithmetic.inverseUnitOf(bandwidth[lane]);
        reference[lane] = referenceY;
    }

    /**
     * Places the lanes in their common frame, ready for {@link Backend#expand}. C2 vectorizes the loop, as long as it
     * has no branch.
     */
    public void prepare(Terms terms) {
        double factor = scale[0],
                sign = terms.sign(),
                away = -terms.edge(),
                second = terms.spacing() > 1 ? 1 : 0,
                third = terms.spacing() > 2 ? 1 : 0;
        for (int i = 0; i < count; i++) {
            double h = bandwidth[i] * factor, z = (target[i] - origin) * factor;
            place[i] = z;
            shift[i] = away * h - z;
            double inverse = sign / h;
            stretch[i] = inverse;
            stretchPower[i] = inverse * (second * inverse + (1 - second)) * (third * inverse + (1 - third));
        }
    }

    public void clear(int firstLane, int endLane) {
        for (double[] sum : sums) {
            Arrays.fill(sum, firstLane, endLane, 0);
        }
    }

    public KernelPower kernel() {
        return kernel;
    }

    /** Loops add five sums at a time, and a quadratic takes a second turn with every power raised by 2. */
    public int turns() {
        return quadratic ? 2 : 1;
    }

    /** It starts with the five sums of a turn. */
    public double[][] ofTurn(int turn) {
        return turn == 0 ? sums : secondTurn;
    }

    public double[] weights(int power) {
        return sums[2 * power];
    }

    public double[] responses(int power) {
        return sums[2 * power + 1];
    }

    public int count() {
        return count;
    }

    /** Whether windows may end at rows that the kernel still reaches. */
    public boolean isCutShort() {
        return cutShort;
    }

    public void setCutShort(boolean mayBe) {
        cutShort = mayBe;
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

    /** With {@link #shift}, a lane's form of the terms last prepared. */
    public double[] stretchPower() {
        return stretchPower;
    }

    public double[] stretch() {
        return stretch;
    }

    public double[] shift() {
        return shift;
    }

    public double[] place() {
        return place;
    }

    public double[] reference() {
        return reference;
    }

    /** Room for the back end to lay out kernel weights. */
    public double[] scratch(int length) {
        if (scratch.length < length) {
            scratch = new double[2 * length];
        }
        return scratch;
    }
}

package org.lowess4j.internal.model;

import java.util.Arrays;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;

/** The results of the local fits at all targets. */
public final class Estimates {
    private final int dimensions;
    private final boolean withInfluence;
    private final double[] value;
    /** Row-major, targets × dimensions; empty unless asked for. */
    private final double[] slope;

    private final byte[] rules;
    /** Empty unless influence was asked for; see {@link Estimate}. */
    private final double[] leverage;

    private final double[] variance;

    private int first;

    /** Spares most fits the search for a rule. Threads only ever set it, and read it for their own targets. */
    private boolean hasRules;

    public Estimates(int count, int dimensions, boolean withSlopes, boolean withInfluence) {
        this.dimensions = dimensions;
        this.withInfluence = withInfluence;
        this.value = new double[count];
        this.slope = withSlopes ? new double[Checks.cells("the slopes", count, dimensions)] : Indexing.NONE;
        this.rules = new byte[count];
        this.leverage = withInfluence ? new double[count] : Indexing.NONE;
        this.variance = withInfluence ? new double[count] : Indexing.NONE;
    }

    /** These arrays start at the first target. Whoever made the estimates may keep them, or overwrite them. */
    public double[] values() {
        return value;
    }

    public double[] slopes() {
        return slope;
    }

    public double[] leverages() {
        return leverage;
    }

    public double[] variances() {
        return variance;
    }

    public int count() {
        return value.length;
    }

    /** Bare values of one predictor. */
    public static Estimates of(double[] values) {
        Estimates estimates = new Estimates(values.length, 1, false, false);
        System.arraycopy(values, 0, estimates.value, 0, values.length);
        return estimates;
    }

    /** Makes the first entry that of target j, so that a single entry can serve any target in turn. */
    public Estimates startAt(int j) {
        first = j;
        return this;
    }

    public void set(int j, Estimate estimate) {
        value[j - first] = estimate.value;
        if (hasSlopes()) {
            System.arraycopy(estimate.slope(), 0, slope, (j - first) * dimensions, dimensions);
        }
        setRules(j, estimate.rules);
        if (withInfluence) {
            setInfluence(j, estimate.leverage, estimate.variance);
        }
    }

    /** For targets whose results are about to be written into the arrays. */
    public void clearRules(int from, int to) {
        Arrays.fill(rules, from - first, to - first, (byte) 0);
    }

    /** Where target j is in the arrays. */
    public int indexOf(int j) {
        return j - first;
    }

    /** For one predictor. */
    public void set(int j, double fitted, double fittedSlope, int applied) {
        setRules(j, applied);
        value[j - first] = fitted;
        if (hasSlopes()) {
            slope[j - first] = fittedSlope;
        }
    }

    /** For {@code count} targets of one predictor from j on, none of which needed a rule. */
    public void set(int j, int count, double[] values, double[] slopes) {
        System.arraycopy(values, 0, value, j - first, count);
        clearRules(j, j + count);
        if (hasSlopes()) {
            System.arraycopy(slopes, 0, slope, j - first, count);
        }
    }

    /** How many numbers a target has: the value, then leverage and variance if wanted, then slopes if wanted. */
    public int channels() {
        return firstSlope() + (hasSlopes() ? dimensions : 0);
    }

    public double get(int j, int channel) {
        return arrayOf(channel)[indexOf(j, channel)];
    }

    public void setChannel(int j, int channel, double number) {
        arrayOf(channel)[indexOf(j, channel)] = number;
    }

    public boolean hasSlopes() {
        return slope.length > 0;
    }

    public int rules(int j) {
        return rules[j - first];
    }

    /** The end of the run of targets from j, at most {@code limit}, that have these bits under the mask. */
    public int runEnd(int j, int limit, int mask, int bits) {
        while (j < limit && (rules[j - first] & mask) == bits) {
            j++;
        }
        return j;
    }

    public void setRules(int j, int applied) {
        rules[j - first] = (byte) applied;
        if (applied != 0) {
            hasRules = true;
        }
    }

    public void addRules(int from, int to, int applied) {
        for (int j = from; j < to; j++) {
            setRules(j, rules(j) | applied);
        }
    }

    /** False if no target has ever had one. */
    public boolean hasRules() {
        return hasRules;
    }

    public void setInfluence(int j, double ownShare, double varianceOfValue) {
        leverage[j - first] = ownShare;
        variance[j - first] = varianceOfValue;
    }

    private int firstSlope() {
        return withInfluence ? 3 : 1;
    }

    private double[] arrayOf(int channel) {
        return channel == 0 ? value : channel >= firstSlope() ? slope : channel == 1 ? leverage : variance;
    }

    private int indexOf(int j, int channel) {
        return channel < firstSlope() ? j - first : (j - first) * dimensions + channel - firstSlope();
    }
}

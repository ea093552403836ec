package org.lowess4j.internal.guard;

import org.jspecify.annotations.Nullable;
import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.DirectLine;
import org.lowess4j.internal.model.Limits;
import org.lowess4j.internal.support.Arithmetic;

/**
 * A {@link DirectLine} that is held to the accuracy of the {@link Guard}. Between two calls of {@link #limit}, threads
 * may share it.
 */
public final class GuardedLine {
    /** Derived: a longer sum leaves room for little more than the gain at the end of ordinary rows. */
    public static final int MOST_ROWS = 512;

    /** Derived by counting, with room to spare: the roundings in a factor and in the solve. */
    public static final int FIXED_ROUNDINGS = 16;

    /**
     * Derived as for the lines of many series, with y about a reference: the error share is this times G^1.5 for each
     * addition.
     */
    private static final double PER_ADDITION = 16 * Arithmetic.ROUNDOFF / Guard.ACCURACY;

    /**
     * The largest G for windows whose rows and fixed roundings number below each power of two. All are too small for a
     * sliver.
     */
    private static final double[] MOST_GAINS = mostGains();

    public final DirectLine line;

    private double heaviest;

    /** For a polynomial kernel. */
    public GuardedLine(Kernel kernel, boolean isMean) {
        this.line = new DirectLine(kernel, isMean);
    }

    /**
     * Gives the most rows that a window can have, the largest prior weight, and the root of the ridge in the units of
     * x.
     */
    public void limit(int mostRows, double heaviestPrior, double penaltyRoot) {
        heaviest = heaviestPrior;
        int bits = Long.SIZE - Long.numberOfLeadingZeros((long) mostRows + FIXED_ROUNDINGS);
        line.setLimits(MOST_GAINS[bits], Limits.leastWeight(heaviestPrior), penaltyRoot);
    }

    /**
     * The value at a target, which needs a closer look unless it is finite. The rows [from, to) are those within reach,
     * and the split is the first at or right of the target, or the last of all. Null weights are all 1.
     */
    public double valueAt(
            double[] x,
            double[] y,
            double @Nullable [] weights,
            int from,
            int split,
            int to,
            double target,
            double bandwidth) {
        double reference = weights == null ? y[split] : References.near(y, weights, from, split, to, heaviest);
        return line.fit(x, y, weights, from, to, target, bandwidth, DirectLine.scaleOf(bandwidth), reference, null, 0);
    }

    /** By trial, since loading the JDK's roots would slow a first call. */
    private static double[] mostGains() {
        double[] gains = new double[Integer.SIZE + 1];
        double gain = Limits.NO_SLIVER;
        for (int bits = 0; bits < gains.length; bits++) {
            double error = PER_ADDITION * (1L << bits);
            while (error * error * gain * gain * gain > 1) {
                gain *= 0.9;
            }
            gains[bits] = gain;
        }
        return gains;
    }
}

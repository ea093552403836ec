package org.lowess4j.internal.backend;

import java.util.Arrays;
import org.lowess4j.Kernel;

/**
 * Some neighboring targets and their local sums, a target to a lane. With u = (x − target) / bandwidth and
 * v = u − pivot, row p of {@link #sums} after WEIGHT holds ΣK(u)·w·v^p, after RESPONSE ΣK(u)·w·(y − reference)·v^p.
 */
public final class TargetBlock {
    /** Enough that each step of the work is a loop whose iterations overlap. */
    public static final int LANES = 32;

    /** This many targets share their moments. It is not the vector width, so that bits do not depend on the machine. */
    public static final int SQUAD = 8;

    /** A quadratic needs powers 0 to 4. */
    public static final int MAX_POWERS = 5;

    public static final int WEIGHT = 0;
    public static final int RESPONSE = MAX_POWERS * LANES;

    /** Terms of a kernel as a polynomial: the tricube has degree 9. */
    public static final int KERNEL_TERMS = 10;

    /** Rows of the work area: v = SHIFT + STRETCH·z, the kernel's terms in z, and the folded moments. */
    public static final int SHIFT = 0;

    public static final int STRETCH = SHIFT + LANES;
    public static final int KERNEL = STRETCH + LANES;
    public static final int FOLDED = KERNEL + KERNEL_TERMS * LANES;

    public final Kernel kernel;
    /** Whether to use K² for K, as variances need. The response sums then mean nothing. */
    public final boolean squared;
    /** 3 for a constant or a line, 5 for a quadratic. */
    public final int powers;

    /** Whether these are the default fit's sums, which have loops of their own. */
    public final boolean tricubeLine;

    /**
     * Whether the sums are left in the units of x, with x − target for u and h⁹·K for K. A plain line comes out the
     * same, and the default fit's sweep is spared all scaling. It needs moderate bandwidths, and pieces in unit 1.
     */
    public boolean raw;

    /** Lanes in use. The rest of the last squad repeat the last target. */
    public int count;

    public final double[] target = new double[LANES];
    /** 1 / bandwidth. */
    public final double[] inverse = new double[LANES];

    public final double[] bandwidth = new double[LANES];
    public final double[] reference = new double[LANES];
    /** Only {@link BlockOps#addPiece} reads it; the row loops take it to be 0. */
    public final double[] pivot = new double[LANES];
    /** Each target's window, [from, to); both rise with the lane. */
    public final int[] from = new int[LANES];

    public final int[] to = new int[LANES];
    /** The first row at or right of each target. */
    public final int[] split = new int[LANES];

    /** Results of {@link BlockOps#solveLines}. A lane's may be trusted only if its margin is positive. */
    public final double[] value = new double[LANES];

    public final double[] slope = new double[LANES];
    public final double[] margin = new double[LANES];

    public final double[] sums = new double[RESPONSE + (MAX_POWERS / 2 + 1) * LANES];
    /** For each power, a bound on the rounding error that moments brought into any lane's WEIGHT sum. */
    public final double[] error = new double[MAX_POWERS];
    /** Runs of rows as pairs [start, end); the first empty one ends the list. Adding them may use it up. */
    public final int[] runs = new int[8];

    public final double[] work;

    // Switches, each 1 or 0, that let one piece of code without branches expand every polynomial kernel.
    public final double cubic;
    public final double secondFactor;
    public final double thirdFactor;

    private double[] scratch = new double[0];

    /** A block that takes no pieces needs less than half the work area, which a small fit notices. */
    public TargetBlock(Kernel kernel, int degree, boolean squared, boolean takesPieces) {
        this.kernel = kernel;
        this.squared = squared;
        this.powers = degree == 2 ? MAX_POWERS : 3;
        this.tricubeLine = kernel == Kernel.TRICUBE && degree < 2 && !squared;
        this.work = new double
                [takesPieces ? FOLDED + (squared ? MAX_POWERS + KERNEL_TERMS : MAX_POWERS + 1) * LANES : sums.length];
        this.cubic = kernel.exponent() == 3 ? 1 : 0;
        this.secondFactor = kernel.power() >= 2 ? 1 : 0;
        this.thirdFactor = kernel.power() >= 3 ? 1 : 0;
    }

    /** Whether {@link BlockOps#addTricubeRows} can serve this bandwidth: its sums hold up to its 11th power. */
    public static boolean isModerate(double bandwidth) {
        return bandwidth > 1e-9 && bandwidth < 1e14;
    }

    /** The same for y, judged by its reference: a tiny one times that power would underflow. */
    public static boolean isModerateY(double reference) {
        return reference == 0 || Math.abs(reference) > 1e-160;
    }

    /** The lanes in use, rounded up to whole squads. */
    public int paddedCount() {
        return (count + SQUAD - 1) / SQUAD * SQUAD;
    }

    /** Empties the sums, and derives the inverses from the bandwidths. */
    public void prepare() {
        Arrays.fill(error, 0);
        if (raw) {
            // The loose rows, which come first, overwrite the sums.
            Arrays.fill(inverse, 1);
            return;
        }
        for (int lane = 0; lane < paddedCount(); lane += SQUAD) {
            for (int i = 0; i < SQUAD; i++) {
                inverse[lane + i] = 1 / bandwidth[lane + i];
            }
        }

        if (count > SQUAD) {
            Arrays.fill(sums, WEIGHT, WEIGHT + powers * LANES, 0);
            Arrays.fill(sums, RESPONSE, RESPONSE + (powers / 2 + 1) * LANES, 0);
        } else {
            for (int row = 0; row < sums.length; row += LANES) {
                Arrays.fill(sums, row, row + SQUAD, 0);
            }
        }
    }

    /** Lists in {@link #runs} the rows of [start, end) that are in the window of any of the lanes. */
    public void listRun(int start, int end, int firstLane, int lastLane) {
        endRuns(appendRun(0, Math.max(start, from[firstLane]), Math.min(end, to[lastLane])));
    }

    /** Lists in {@link #runs} the loose rows of the lanes' squad that are in the window of any of the lanes. */
    public void listLooseRuns(int firstLane, int lastLane) {
        int first = firstLane & -SQUAD, last = first + SQUAD - 1;
        int length = appendRun(0, from[firstLane], from[last]);
        length = appendRun(length, split[first], split[last]);
        endRuns(appendRun(length, to[first], to[lastLane]));
    }

    private int appendRun(int length, int start, int end) {
        runs[length] = start;
        runs[length + 1] = end;
        return length + 2 * ((start - end) >>> 31);
    }

    private void endRuns(int length) {
        runs[length] = 0;
        runs[length + 1] = 0;
    }

    /** Room for the back end to lay out kernel weights. */
    public double[] scratch(int length) {
        if (scratch.length < length) {
            scratch = new double[2 * length];
        }
        return scratch;
    }
}

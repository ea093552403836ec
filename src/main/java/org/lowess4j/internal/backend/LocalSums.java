package org.lowess4j.internal.backend;

import java.util.Arrays;
import org.lowess4j.Kernel;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Kernels;

/**
 * Some consecutive targets of one predictor and their local sums, a target to a lane. Each lane has coordinates, in
 * which a row is at z = (x − target)·scale + place. The sums are ΣK·w·z^p and ΣK·w·(y − reference)·z^p.
 */
public final class LocalSums extends WindowRun {
    /**
     * Derived: a vector loop may run over this many lanes past its last, as the widest vector has. What it leaves there
     * means nothing.
     */
    public static final int OVERRUN = Backend.STRIPES;

    // The weight is (1 − |u|^exponent)^power. Variances square the kernel.
    final int exponent;
    final int power;

    private final boolean quadratic;
    final double[] target;
    final double[] bandwidth;
    final double[] scale;
    final double[] place;
    final double[] reference;

    // Each lane's form of the terms last prepared.
    final double[] stretch;
    final double[] stretchPower;
    final double[] shift;

    // They alternate between weight and response, as moments do.
    private final double[][] sums;
    private final double[][] secondTurn;

    private double origin;

    /** Room for the back end to lay out five vectors. */
    final double[] scratch = new double[5 * OVERRUN];

    public LocalSums(Kernel kernel, boolean squared, boolean quadratic, int capacity) {
        int lanes = capacity + OVERRUN;

        this.exponent = Kernels.exponent(kernel);
        this.power = Kernels.power(kernel) * (squared ? 2 : 1);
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

    /** The caller then gives each lane coordinates. */
    @Override
    public void load(int firstTarget, int lanes) {
        super.load(firstTarget, lanes);
        System.arraycopy(targets, first, target, 0, count);
        System.arraycopy(bandwidths, first, bandwidth, 0, count);
    }

    void add(int turn, int lane, double factor, double w0, double y0, double w1, double y1, double w2) {
        double[][] out = ofTurn(turn);
        out[0][lane] = Arithmetic.fma(w0, factor, out[0][lane]);
        out[1][lane] = Arithmetic.fma(y0, factor, out[1][lane]);
        out[2][lane] = Arithmetic.fma(w1, factor, out[2][lane]);
        out[3][lane] = Arithmetic.fma(y1, factor, out[3][lane]);
        out[4][lane] = Arithmetic.fma(w2, factor, out[4][lane]);
    }

    /** Gives all lanes the same coordinates, for this and later targets. */
    public void setCoordinates(Coordinates coordinates) {
        origin = coordinates.origin();
        Arrays.fill(scale, coordinates.scale());
        Arrays.fill(reference, coordinates.reference());
    }

    /** Gives a lane coordinates about its own target, if no others were ever set. */
    public void centerLane(int lane, double referenceY) {
        scale[lane] = Arithmetic.inverseUnitOf(bandwidth[lane]);
        reference[lane] = referenceY;
    }

    /**
     * Places the lanes in their common coordinates, ready for {@link MomentLoops#expand}. C2 vectorizes the loop, as
     * long as it has no branch.
     */
    public void prepare(Terms terms) {
        double factor = scale[0];
        double sign = terms.sign();
        double away = -terms.edge;
        double second = terms.spacing > 1 ? 1 : 0;
        double third = terms.spacing > 2 ? 1 : 0;
        for (int i = 0; i < count; i++) {
            double h = bandwidth[i] * factor;
            double z = (target[i] - origin) * factor;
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

    /** Loops add five sums at a time, and a quadratic takes a second turn with every power raised by 2. */
    int turns() {
        return quadratic ? 2 : 1;
    }

    /** It starts with the five sums of a turn. */
    double[][] ofTurn(int turn) {
        return turn == 0 ? sums : secondTurn;
    }

    public double[] weights(int power) {
        return sums[2 * power];
    }

    public double[] responses(int power) {
        return sums[2 * power + 1];
    }

    public double[] target() {
        return target;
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
}

package org.lowess4j.internal.model;

import java.util.Arrays;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Partition;

/**
 * Minimizes the pinball loss of many rows by the simplex on few, after Portnoy and Koenker 1997. Rows outside a
 * corridor around a guess add a constant to the gradient. If the minimum with that constant lies within the corridor,
 * it has crossed none of them, and so is the exact minimum of the whole. Newton steps bring the guess that close.
 */
final class PinballReduction {
    /** Measured: fewer rows than this for each column go to the simplex as they are; a first guess rests on as many. */
    private static final int FEW_ROWS = 64;

    /** Chosen: so many residuals place the corridor's edge well enough, since a miss only costs a round. */
    private static final int CORRIDOR_SAMPLES = 1024;

    /**
     * Chosen: after so many rounds the guess is not converging, as with a y of few values, and the corridor starts to
     * grow.
     */
    private static final int PATIENCE = 4;

    /** Chosen: a narrower corridor, relative to the fit, is rounding error. */
    private static final double NARROWEST_CORRIDOR = 0x1p-30;

    private final double q;
    private final Backend backend;
    private final PinballSimplex simplex;
    private final PinballProblem few;
    private final double[] step;
    private final double[] trial;
    private final double[] noPenalties;
    private final double[] sample = new double[CORRIDOR_SAMPLES];
    private final double[][] curvatureColumns;
    private Orthogonalization curvature;
    private double[] residuals = Indexing.NONE;
    private double[] pull = residuals;
    private int[] near = new int[0];

    PinballReduction(double q, int maxWidth, Backend backend) {
        this.q = q;
        this.backend = backend;
        this.simplex = new PinballSimplex(q, maxWidth, PinballSimplex.STEPS_FOR_A_ROW);
        this.few = new PinballProblem(maxWidth);
        this.step = new double[maxWidth];
        this.trial = new double[maxWidth];
        this.noPenalties = new double[maxWidth];
        this.curvatureColumns = new double[maxWidth + 1][];
        this.curvature = new Orthogonalization(maxWidth, false, backend);
    }

    /** Improves {@code coefficients} to the minimum. No y and no entry of a column is larger than 1. */
    void minimize(PinballProblem all, double[] coefficients, boolean isClose) {
        if (all.size < FEW_ROWS * all.width || !minimizeInCorridors(all, coefficients, isClose)) {
            simplex.minimize(all, coefficients);
        }
    }

    private boolean minimizeInCorridors(PinballProblem all, double[] coefficients, boolean isClose) {
        if (near.length < all.size) {
            residuals = new double[all.y.length];
            pull = new double[all.y.length];
            near = new int[all.y.length];
        }
        if (!isClose) {
            guess(all, coefficients);
        }
        double share = all.width / Math.sqrt(all.size);
        for (int round = 1; share < 0.5; share *= round++ < PATIENCE ? 1 : 2) {
            double corridor = reduce(all, coefficients, share);
            if (few.size > all.size / 2) {
                return false;
            }
            if (newtonStep(corridor) < corridor && holdsMinimum(coefficients, corridor)) {
                System.arraycopy(trial, 0, coefficients, 0, all.width);
                return true;
            }
            Arithmetic.addScaled(1, step, coefficients, all.width);
        }
        return false;
    }

    private void guess(PinballProblem all, double[] coefficients) {
        int count = (int) Math.max(FEW_ROWS * all.width, all.width * Math.sqrt(all.size));
        for (int i = 0; i < count; i++) {
            near[i] = (int) ((long) i * all.size / count);
        }
        few.choose(all, near, count);
        simplex.minimize(few, coefficients);
    }

    /** Keeps about this share of the rows, those nearest the fit, and returns how far from it they may be. */
    private double reduce(PinballProblem all, double[] coefficients, double share) {
        System.arraycopy(all.y, 0, residuals, 0, all.size);
        for (int j = 0; j < all.width; j++) {
            Arithmetic.addScaled(-coefficients[j], all.columns[j], residuals, all.size);
        }
        int samples = Math.min(CORRIDOR_SAMPLES, all.size / 4);
        for (int i = 0; i < samples; i++) {
            sample[i] = Math.abs(residuals[i * (all.size / samples)]);
        }
        double corridor = Math.max(
                Partition.interpolate(sample, samples, (int) (share * samples), 0),
                NARROWEST_CORRIDOR * sizeOf(coefficients, all.width));
        few.choose(all, near, setAside(all, corridor));
        all.gradient(pull, few.outerGradient, few.outerSize);
        return corridor;
    }

    /** Gives the rows outside the corridor their pull, and lists the others. Returns how many those are. */
    private int setAside(PinballProblem all, double corridor) {
        double[] weight = all.weight;
        double[] residuals = this.residuals;
        double[] pull = this.pull;
        int count = 0;
        for (int i = 0; i < all.size; i++) {
            // A branch on the side would be mispredicted.
            pull[i] = weight[i] * (q - (Double.doubleToRawLongBits(residuals[i]) >>> 63));
            if (Math.abs(residuals[i]) <= corridor) {
                pull[i] = 0;
                near[count++] = i;
            }
        }
        return count;
    }

    /**
     * The corridor's rows give the density of the residuals at 0, and so the loss's curvature. Returns the step's size.
     */
    private double newtonStep(double corridor) {
        if (curvature.unexplained.length != few.width) {
            curvature = new Orthogonalization(few.width, false, backend);
        }
        for (int i = 0; i < few.size; i++) {
            pull[i] = few.weight[i] * (residuals[near[i]] < 0 ? q - 1 : q);
        }
        few.gradient(pull, step, trial);
        System.arraycopy(few.columns, 0, curvatureColumns, 0, few.width);
        curvatureColumns[few.width] = few.y;
        boolean known = curvature.byNormalEquations(curvatureColumns, few.weight, few.size, noPenalties);
        curvature.solve(step, step);
        for (int j = 0; j < few.width; j++) {
            step[j] *= 2 * corridor;
        }
        if (!known || !(sizeOf(step, few.width) <= 1)) {
            Arrays.fill(step, 0);
        }
        return sizeOf(step, few.width);
    }

    /** Whether the reduced problem's minimum, which is left in {@link #trial}, lies within the corridor. */
    private boolean holdsMinimum(double[] coefficients, double corridor) {
        for (int j = 0; j < few.width; j++) {
            trial[j] = coefficients[j] + step[j];
        }
        boolean found = simplex.minimize(few, trial);
        double moved = 0;
        for (int j = 0; j < few.width; j++) {
            moved += Math.abs(trial[j] - coefficients[j]);
        }
        return found && moved < 0.99 * corridor;
    }

    /** No row's fitted value is larger than this. */
    private static double sizeOf(double[] coefficients, int width) {
        double size = 0;
        for (int j = 0; j < width; j++) {
            size += Math.abs(coefficients[j]);
        }
        return size;
    }
}

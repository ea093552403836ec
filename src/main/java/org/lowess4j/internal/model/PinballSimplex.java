package org.lowess4j.internal.model;

import java.util.Arrays;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Indexing;

/**
 * The exact minimizer of Σ weight·max(q·r, (q − 1)·r), by the simplex method in the manner of Barrodale and Roberts. A
 * vertex is a fit through as many rows as there are columns; a step frees one of them and slides along that edge for as
 * long as the loss falls.
 *
 * <p>Extra rows that lie on the fit would let the steps cycle. So each y carries an infinitesimal, scrambled nudge,
 * which decides the sign of a zero residual. Among equal minima the lowest value, then the lowest slope, is taken, so
 * that the answer does not depend on the start.
 */
final class PinballSimplex {
    /** Chosen: a residual or derivative this small, relative to its terms, is rounding error. */
    private static final double NOISE = 64 * Arithmetic.ROUNDOFF;

    /** Chosen: far more than any problem has been seen to need. */
    static final int STEPS_FOR_A_ROW = 100;

    /** Derived: even with this slack a value keeps the promised accuracy. */
    private static final double MOST_SLACK = 1e-11;

    /**
     * Chosen, where the largest |y| is near 1. A line through two rows that nearly coincide magnifies the rounding of
     * their y, and so can need more slack. It gets no more than ends the cycle.
     */
    private static final double MOST_ILL_CONDITIONED_MOVE = 1e-8;

    private final double q;
    private final int stepsForARow;
    private final Vertex vertex;
    private final Breakpoints breakpoints = new Breakpoints();
    private final int[] earlierRows;
    private final double[] gradient;
    private final double[] gradientSize;
    private final double[] direction;

    private PinballProblem rows;
    private double[] residual = Indexing.NONE;
    private double[] nudge = residual;
    private double[] pull = residual;
    private int width;
    private int size;
    private double noiseShare;
    /**
     * Residuals within this share of the fit count as 0, beyond their own rounding error. While it is positive, their
     * rows are also moved onto the fit, so that the next vertex cannot judge them otherwise.
     */
    private double slack;

    PinballSimplex(double q, int maxWidth, int stepsForARow) {
        this.q = q;
        this.stepsForARow = stepsForARow;
        this.rows = new PinballProblem(0);
        this.earlierRows = new int[maxWidth];
        this.vertex = new Vertex(maxWidth);
        this.gradient = new double[maxWidth];
        this.gradientSize = new double[maxWidth];
        this.direction = new double[maxWidth];
    }

    /**
     * Improves {@code coefficients} to the minimum. Returns false if these rows do not hold the fit in place, as
     * happens when too many were set aside.
     */
    boolean minimize(PinballProblem rows, double[] coefficients) {
        this.rows = rows;
        this.slack = 0;
        this.width = rows.width;
        this.size = rows.size;
        this.noiseShare = NOISE * Math.sqrt(rows.represented);
        if (residual.length < size) {
            residual = new double[rows.y.length];
            nudge = new double[rows.y.length];
            pull = new double[rows.y.length];
        }
        vertex.start(rows.columns, width, rows.y, coefficients);
        for (int position = 0; position < width; position++) {
            measure();
            slide(position, derivative(position, 1) <= derivative(position, -1) ? 1 : -1);
        }
        boolean stopped = descend();
        System.arraycopy(vertex.coefficients, 0, coefficients, 0, width);
        return stopped && vertex.isComplete();
    }

    /**
     * Exact arithmetic never revisits a vertex. Rounding can, which Brent's method detects: along level edges, where
     * any vertex will do, or by misjudging which rows lie on the fit, which more slack mends.
     */
    private boolean descend() {
        long limit = (long) stepsForARow * size;
        long lastDescent = -1;
        long remembered = -1;
        for (long steps = 0; steps <= limit && slack <= 1 && Double.isFinite(vertex.coefficients[0]); steps++) {
            boolean revisited = remembered >= 0 && Arrays.equals(vertex.rows, earlierRows);
            if (revisited && lastDescent < remembered) {
                return true;
            }
            slack = revisited ? Math.max(NOISE, 8 * slack) : slack;
            if (revisited || Long.bitCount(steps) <= 1) {
                System.arraycopy(vertex.rows, 0, earlierRows, 0, earlierRows.length);
                remembered = steps;
            }
            measure();
            int edge = steepestEdge();
            lastDescent = edge < 0 ? lastDescent : steps;
            // Where the curve jumps, an edge can seem level from one end and downhill from the other.
            edge = edge < 0 && 8 * slack <= MOST_SLACK ? levelEdge() : edge;
            if (edge < 0 || !slide(edge / 2, signOf(edge))) {
                return edge < 0;
            }
        }
        throw new ArithmeticException(
                "a local quantile fit of " + rows.represented
                        + " rows did not reach its minimum; lower the degree, or leave out a predictor that nearly repeats another");
    }

    /** Finds the residuals, and the gradient that the rows off the basis contribute. */
    private void measure() {
        double[] y = rows.y;
        double[] weight = rows.weight;
        double[][] columns = rows.columns;
        double fitSize = Math.abs(vertex.coefficients[0]) / 8;
        for (int j = 0; j < width; j++) {
            fitSize += vertex.coefficientSizes[j];
        }
        double allowed = Double.MIN_NORMAL
                + Math.min(slack * fitSize, Math.max(MOST_SLACK * fitSize, MOST_ILL_CONDITIONED_MOVE));
        double[] coefficients = vertex.coefficients;
        double[] nudges = vertex.nudgeCoefficients;
        double[] sizes = vertex.coefficientSizes;
        for (int i = 0; i < size; i++) {
            double r = y[i];
            double terms = Math.abs(r);
            double tieBreak = Vertex.nudge(i);
            for (int j = 0; j < width; j++) {
                double x = columns[j][i];
                r -= x * coefficients[j];
                terms += Math.abs(x) * sizes[j];
                tieBreak -= x * nudges[j];
            }
            if (Math.abs(r) <= NOISE / 8 * terms + allowed) {
                y[i] -= slack > 0 ? r : 0;
                r = 0;
            }
            residual[i] = r;
            nudge[i] = tieBreak;
            pull[i] = weight[i] * (q - (Double.doubleToRawLongBits(r == 0 ? tieBreak : r) >>> 63));
        }
        for (int position = 0; position < width; position++) {
            if (vertex.rows[position] >= 0) {
                pull[vertex.rows[position]] = 0;
            }
        }
        rows.gradient(pull, gradient, gradientSize);
    }

    /** The edge along which the loss falls fastest; −1 at a minimum. */
    private int steepestEdge() {
        int best = -1;
        double steepest = -1;
        for (int edge = 0; edge < 2 * width; edge++) {
            double steepness = derivative(edge / 2, signOf(edge)) / noise(edge / 2);
            if (steepness < steepest) {
                best = edge;
                steepest = steepness;
            }
        }
        return best;
    }

    /** An edge that keeps the loss and lowers the coefficients; −1 if there is none. */
    private int levelEdge() {
        for (int edge = 0; edge < 2 * width; edge++) {
            if (derivative(edge / 2, signOf(edge)) <= noise(edge / 2)
                    && vertex.lowersCoefficients(edge / 2, signOf(edge))) {
                return edge;
            }
        }
        return -1;
    }

    private static int signOf(int edge) {
        return 1 - 2 * (edge % 2);
    }

    /** How the loss changes as the fit rises (sign 1) or falls (−1) at one basis row and stays at the others. */
    private double derivative(int position, int sign) {
        int row = vertex.rows[position];
        double derivative = row < 0 ? 0 : rows.weight[row] * (sign > 0 ? 1 - q : q);
        for (int j = 0; j < width; j++) {
            derivative -= sign * gradient[j] * vertex.edge(position, j);
        }
        return derivative;
    }

    private double noise(int position) {
        double terms = Double.MIN_NORMAL;
        for (int j = 0; j < width; j++) {
            terms += gradientSize[j] * Math.abs(vertex.edge(position, j));
        }
        return noiseShare * terms;
    }

    /** Each row that the fit crosses adds weight·|speed| to the derivative; stop at the one that makes it positive. */
    private boolean slide(int position, int sign) {
        for (int j = 0; j < width; j++) {
            direction[j] = sign * vertex.edge(position, j);
        }
        double[][] columns = rows.columns;
        breakpoints.clear(size);
        double atBasis = vertex.largestTerms(direction);
        for (int i = 0; i < size; i++) {
            double speed = 0;
            double terms = atBasis;
            for (int j = 0; j < width; j++) {
                speed += columns[j][i] * direction[j];
                terms += Math.abs(columns[j][i] * direction[j]);
            }
            // A row whose speed is rounding error depends on the rest of the basis, and cannot join it.
            if (pull[i] * Math.signum(speed) > 0 && Math.abs(speed) > 1024 * NOISE * terms) {
                breakpoints.add(i, residual[i] / speed, nudge[i] / speed, rows.weight[i] * Math.abs(speed));
            }
        }
        int entering = breakpoints.firstToReach(-derivative(position, sign) - noise(position));
        if (entering >= 0) {
            vertex.replace(position, entering);
        }
        return entering >= 0;
    }
}

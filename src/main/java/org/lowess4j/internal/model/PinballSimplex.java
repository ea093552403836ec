package org.lowess4j.internal.model;

import org.lowess4j.internal.math.Arithmetic;

/**
 * The exact minimizer of Σ weight·max(q·r, (q − 1)·r), by the simplex method in the manner of Barrodale and
 * Roberts. A vertex is a fit through as many rows as there are columns; a step frees one of them and slides along
 * that edge for as long as the loss falls.
 *
 * <p>Extra rows that lie on the fit would let the steps cycle. So each y carries an infinitesimal, scrambled nudge,
 * which decides the sign of a zero residual. Among equal minima the lowest value, then the lowest slope, is taken,
 * so that the answer does not depend on the start.
 */
final class PinballSimplex {
    /** A residual or derivative this small, relative to its terms, is rounding error. */
    private static final double NOISE = 64 * Arithmetic.ROUNDOFF;

    private final double q;
    private final Vertex vertex;
    private final Breakpoints breakpoints = new Breakpoints();
    private final double[] gradient;
    private final double[] gradientSize;
    private final double[] direction;

    private double[][] columns = new double[0][];
    private double[] weight = new double[0];
    private double[] residual = new double[0];
    private double[] nudge = new double[0];
    private double[] pull = new double[0];
    private int width;
    private int size;

    PinballSimplex(double q, int maxWidth) {
        this.q = q;
        this.vertex = new Vertex(maxWidth);
        this.gradient = new double[maxWidth];
        this.gradientSize = new double[maxWidth];
        this.direction = new double[maxWidth];
    }

    /** Improves {@code coefficients} to the minimum. The columns are independent, and the weights positive. */
    void minimize(double[][] columns, int width, LocalProblem rows, double[] coefficients) {
        this.columns = columns;
        this.width = width;
        this.weight = rows.weight;
        this.size = rows.size;
        if (residual.length < size) {
            residual = new double[rows.y.length];
            nudge = new double[rows.y.length];
            pull = new double[rows.y.length];
        }
        vertex.start(columns, width, rows.y, coefficients);
        for (int position = 0; position < width; position++) {
            measure(rows.y);
            slide(position, derivative(position, 1) <= derivative(position, -1) ? 1 : -1);
        }
        // Exact arithmetic never revisits a vertex. Rounding could, between vertices whose losses it cannot tell apart.
        for (long steps = 100L * width + 10L * size; steps > 0; steps--) {
            measure(rows.y);
            if (!step()) {
                break;
            }
        }
        System.arraycopy(vertex.coefficients, 0, coefficients, 0, width);
    }

    /** Finds the residuals, and the gradient that the rows off the basis contribute. */
    private void measure(double[] y) {
        double[] coefficients = vertex.coefficients, nudges = vertex.nudgeCoefficients, sizes = vertex.coefficientSizes;
        for (int i = 0; i < size; i++) {
            double r = y[i], terms = Math.abs(r), tieBreak = Vertex.nudge(i);
            for (int j = 0; j < width; j++) {
                double x = columns[j][i];
                r -= x * coefficients[j];
                terms += Math.abs(x) * sizes[j];
                tieBreak -= x * nudges[j];
            }
            r = Math.abs(r) <= NOISE / 8 * terms ? 0 : r;
            residual[i] = r;
            nudge[i] = tieBreak;
            pull[i] = weight[i] * (q - (Double.doubleToRawLongBits(r == 0 ? tieBreak : r) >>> 63));
        }
        for (int position = 0; position < width; position++) {
            if (vertex.rows[position] >= 0) {
                pull[vertex.rows[position]] = 0;
            }
        }
        for (int j = 0; j < width; j++) {
            double[] column = columns[j];
            double sum = 0, terms = 0;
            for (int i = 0; i < size; i++) {
                sum += pull[i] * column[i];
                terms += Math.abs(pull[i] * column[i]);
            }
            gradient[j] = sum;
            gradientSize[j] = terms;
        }
    }

    /** Takes the steepest edge down; at a minimum, a level edge that lowers the coefficients. */
    private boolean step() {
        int best = -1;
        double steepest = 0;
        for (int edge = 0; edge < 2 * width; edge++) {
            int position = edge / 2, sign = 1 - 2 * (edge % 2);
            double derivative = derivative(position, sign), noise = noise(position);
            if (derivative < -noise && derivative / noise < steepest) {
                best = edge;
                steepest = derivative / noise;
            } else if (best < 0 && derivative <= noise && vertex.lowersCoefficients(position, sign)) {
                best = edge;
            }
        }
        return best >= 0 && slide(best / 2, 1 - 2 * (best % 2));
    }

    /** How the loss changes as the fit rises (sign 1) or falls (−1) at one basis row and stays at the others. */
    private double derivative(int position, int sign) {
        int row = vertex.rows[position];
        double derivative = row < 0 ? 0 : weight[row] * (sign > 0 ? 1 - q : q);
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
        return NOISE * Math.sqrt(size) * terms;
    }

    /** Each row that the fit crosses adds weight·|speed| to the derivative; stop at the one that makes it positive. */
    private boolean slide(int position, int sign) {
        for (int j = 0; j < width; j++) {
            direction[j] = sign * vertex.edge(position, j);
        }
        breakpoints.clear(size);
        for (int i = 0; i < size; i++) {
            double speed = 0, terms = 0;
            for (int j = 0; j < width; j++) {
                speed += columns[j][i] * direction[j];
                terms += Math.abs(columns[j][i] * direction[j]);
            }
            // A row whose speed is rounding error depends on the rest of the basis, and cannot join it.
            if (pull[i] * Math.signum(speed) > 0 && Math.abs(speed) > 1024 * NOISE * terms) {
                breakpoints.add(i, residual[i] / speed, nudge[i] / speed, weight[i] * Math.abs(speed));
            }
        }
        int entering = breakpoints.firstToReach(-derivative(position, sign) - noise(position));
        if (entering >= 0) {
            vertex.replace(position, entering);
        }
        return entering >= 0;
    }
}

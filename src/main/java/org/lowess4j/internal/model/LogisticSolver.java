package org.lowess4j.internal.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Kernels;

/**
 * The local logistic model, by Newton's method. With influence, the estimate is on the logit scale: its value is η, and
 * its variance that of η for binomial y.
 */
public final class LogisticSolver implements LocalSolver {
    /** How a search for the optimum has ended. */
    public enum Outcome {
        FOUND,
        /** It has left the neighborhood of its start. */
        MOVED,
        FAILED
    }

    /** Chosen: the neighborhood of a start is where no logit has changed by more than this. */
    private static final double NEAR = 0.1;

    /** Derived: a step that moves no logit by more than this leaves an error of at most half its square. */
    private static final double LAST_STEP = 1e-5;

    /** Chosen: nor can a step get below this share of the logits themselves. */
    private static final double ROUNDING = 1e-11;

    /** Chosen: keeps the pivots positive where nearly all curvature sits in one place. It does not move the optimum. */
    private static final double DAMPING = 1e-12;

    // Chosen: a long window starts from the optimum for the means of its runs of rows. For a very long one, one step is
    // then enough.
    private static final int LONG_WINDOW = 512;
    private static final int RUN = 16;

    /** Chosen: far more than Newton needs, so that only rounding can get here. */
    private static final int MOST_STEPS = 500;

    private final Backend backend;
    private final Model model;
    private final int width;
    private final Design design;
    private final Orthogonalization basis;
    private final Orthogonalization hessian;
    private final Likelihood likelihood;
    private final double[] coefficients;
    private final double[] start;
    private final double[] step;
    private final double[] trial;
    private final double[] largest;
    private final double[] noPenalties;
    private final LocalProblem pooled;
    private @Nullable LogisticSolver coarse;

    public LogisticSolver(Model model, int dimensions, Backend backend) {
        this.backend = backend;
        this.design = new Design(model, dimensions);
        this.width = design.width;
        this.model = model;
        this.pooled = new LocalProblem(Indexing.filled(dimensions, 1));
        this.basis = new Orthogonalization(width, false, backend);
        this.hessian = new Orthogonalization(width, false, backend);
        this.likelihood = new Likelihood(width, backend);
        this.coefficients = new double[width];
        this.start = new double[width];
        this.step = new double[width];
        this.trial = new double[width];
        this.largest = new double[width];
        this.noPenalties = new double[width];
    }

    @Override
    public void solve(LocalProblem rows, Estimate estimate) {
        if (search(rows, null, estimate) == Outcome.FAILED) {
            throw new ArithmeticException("rounding kept the logistic fit at " + Arrays.toString(rows.target())
                    + " from its optimum; use a larger span or a lower degree");
        }
        report(rows, estimate);
    }

    /**
     * For rows of one predictor that serve only near a logit: a polynomial in their offsets, or all 0 for the constant
     * that fits best. It is replaced by where the search ends. The estimate is set if that is the optimum.
     */
    public Outcome solveNear(LocalProblem rows, double[] logit, Estimate estimate) {
        Outcome outcome = search(rows, logit, estimate);
        for (int j = 0; j < width; j++) {
            logit[j] = j == 0 ? coefficients[0] : coefficients[j] / Kernels.upToCube(design.unit(), j);
        }
        if (outcome == Outcome.FOUND) {
            report(rows, estimate);
        }
        return outcome;
    }

    private Outcome search(LocalProblem rows, double @Nullable [] near, Estimate estimate) {
        Outcome outcome = searchQuickly(rows, near);
        if (outcome == Outcome.FOUND && estimate.withInfluence) {
            addInfluence(rows, design.atTarget, rows.weightUnit, estimate);
        }
        return outcome == Outcome.FAILED ? searchCarefully(rows, near, estimate) : outcome;
    }

    private void report(LocalProblem rows, Estimate estimate) {
        design.report(coefficients, 0, 1, estimate);
        if (!estimate.withInfluence) {
            double logit = estimate.value;
            estimate.value = Arithmetic.inverseLogit(logit);
            for (int d = 0; d < rows.dimensions; d++) {
                estimate.slope()[d] *= estimate.value * Arithmetic.inverseLogit(-logit);
            }
        }
    }

    /** On the columns as they are, which it leaves alone. It fails unless they are well conditioned. */
    private Outcome searchQuickly(LocalProblem rows, double @Nullable [] near) {
        design.build(rows, false);
        if (rows.size < LONG_WINDOW || near != null) {
            if (!basis.byNormalEquations(design.columns, rows.weight, rows.size, noPenalties)) {
                return Outcome.FAILED;
            }
            startFrom(rows, near);
        } else {
            coarse = coarse == null ? new LogisticSolver(model, rows.dimensions, backend) : coarse;
            pooled.pool(rows, RUN);
            if (coarse.searchQuickly(pooled, null) == Outcome.FAILED) {
                return Outcome.FAILED;
            }
            System.arraycopy(coarse.coefficients, 0, coefficients, 0, width);
        }
        return maximize(rows, near != null);
    }

    /** On columns that are orthogonal under the weights, and without those that the method drops. */
    private Outcome searchCarefully(LocalProblem rows, double @Nullable [] near, Estimate estimate) {
        rows.dropWeightless();
        double weightUnit = rows.normalizeWeights();
        design.build(rows, true);
        design.columns[width] = design.copyOf(width, rows.size);
        if (basis.byGramSchmidt(design.columns, rows, noPenalties)) {
            estimate.rules |= Estimate.COLUMN_DROPPED;
        }
        for (int j = 0; j < width; j++) {
            if (basis.unexplained[j] == 0) {
                Arrays.fill(design.columns[j], 0, rows.size, 0);
            }
        }
        startFrom(rows, near);
        basis.toOrthogonal(coefficients);
        Outcome outcome = maximize(rows, near != null);
        if (outcome == Outcome.FOUND && estimate.withInfluence) {
            basis.substituteForward(design.atTarget, trial);
            addInfluence(rows, trial, weightUnit, estimate);
        }
        basis.substituteBack(coefficients);
        return outcome;
    }

    private void startFrom(LocalProblem rows, double @Nullable [] near) {
        Arrays.fill(coefficients, 0);
        for (int j = 0; near != null && j < width; j++) {
            coefficients[j] = j == 0 ? near[0] : near[j] * Kernels.upToCube(design.unit(), j);
        }
        if (Indexing.largest(coefficients) == 0) {
            coefficients[0] =
                    Arithmetic.logit(Likelihood.movedInward(basis.meanOfY(), rows.trials, 1 / (rows.trials + 1)));
        }
    }

    private Outcome maximize(LocalProblem rows, boolean staysNear) {
        System.arraycopy(coefficients, 0, start, 0, width);
        for (int j = 0; j < width; j++) {
            largest[j] = j == 0 ? 1 : Indexing.largest(design.columns[j], 0, rows.size);
        }
        likelihood.evaluate(design.columns, rows, rows.weight, coefficients);
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            factorHessian();
            hessian.solveForY(step);
            double move = largestLogit(step);
            double extent = largestLogit(coefficients);
            if (!(move < Double.POSITIVE_INFINITY)) {
                return Outcome.FAILED;
            }
            if (move <= LAST_STEP + ROUNDING * extent) {
                Arithmetic.addScaled(1, step, coefficients, width);
                return Outcome.FOUND;
            }
            advance(rows, move, Math.min(1, (2 * extent + 8) / move));
            if (staysNear && hasMoved()) {
                return Outcome.MOVED;
            }
        }
        return Outcome.FAILED;
    }

    private boolean hasMoved() {
        System.arraycopy(coefficients, 0, trial, 0, width);
        Arithmetic.addScaled(-1, start, trial, width);
        return largestLogit(trial) > NEAR;
    }

    /**
     * Takes up to this share of a step. The likelihood is concave, and its third derivative is at most its second. So
     * it has risen if it still rises, or if no logit has moved by more than 1. A step that goes too far is bisected to
     * within such a move of the ridge, since only there does a far row show its curvature.
     */
    private void advance(LocalProblem rows, double move, double most) {
        if (!risesAt(rows, most) && most * move > 1) {
            double low = 0;
            double bracket = most;
            while (bracket * move > 1 && low + bracket / 2 > low) {
                bracket /= 2;
                low += risesAt(rows, low + bracket) ? bracket : 0;
            }
            risesAt(rows, low > 0 ? low : bracket);
        }
        System.arraycopy(trial, 0, coefficients, 0, width);
    }

    private boolean risesAt(LocalProblem rows, double share) {
        System.arraycopy(coefficients, 0, trial, 0, width);
        Arithmetic.addScaled(share, step, trial, width);
        likelihood.evaluate(design.columns, rows, rows.weight, trial);
        return likelihood.riseAlong(step) >= 0;
    }

    private void factorHessian() {
        for (int j = 0; j < width; j++) {
            double[] row = likelihood.sums[j];
            row[j] = row[j] == 0 ? 1 : row[j] * (1 + DAMPING);
        }
        hessian.bySums(likelihood.sums, likelihood.gradient);
    }

    /** A bound on the size of η over the rows, for these coefficients. */
    private double largestLogit(double[] of) {
        double sum = 0;
        for (int j = 0; j < width; j++) {
            sum += Math.abs(of[j]) * largest[j];
        }
        return sum;
    }

    /** The sandwich c·H⁻¹·M·H⁻¹·c, where c gives η at the target, and M is the Hessian H with the kernel squared. */
    private void addInfluence(LocalProblem rows, double[] atTarget, double weightUnit, Estimate estimate) {
        double[] shares = step;
        likelihood.evaluate(design.columns, rows, rows.weight, coefficients);
        factorHessian();
        hessian.solve(atTarget, shares);
        Arithmetic.multiply(rows.weight, rows.kernel, rows.kernel, rows.size);
        likelihood.evaluate(design.columns, rows, rows.kernel, coefficients);
        double leverage = 0;
        double variance = 0;
        for (int j = 0; j < width; j++) {
            leverage += largest[j] == 0 ? 0 : shares[j] * atTarget[j];
            for (int k = j; k < width; k++) {
                variance += (k == j ? 1 : 2) * shares[j] * likelihood.sums[j][k] * shares[k];
            }
        }
        estimate.leverage = leverage / weightUnit;
        estimate.variance = variance / weightUnit;
    }
}

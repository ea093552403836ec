package org.lowess4j.internal.model;

import java.util.Arrays;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.support.Arithmetic;

/** Weighted least squares for any polynomial model, any number of predictors and any scale of x, y and weights. */
final class LeastSquares implements LocalSolver {
    /** Derived: its square must stay finite; a coefficient is long since 0 by then. */
    private static final double MAX_PENALTY = 1e150;

    /** Chosen: the heaviest of so many rows is seldom barely weighted. */
    private static final int REFERENCE_SAMPLES = 16;

    private final Products products;
    private final Model model;
    private final Design design;
    private final Orthogonalization factors;
    private final double[] penalties;
    private final double[] coefficients;
    /** Has a place for each column, and for y. */
    private final double[] sums;

    LeastSquares(Model model, int dimensions, Backend backend) {
        this.products = new Products(backend);
        this.model = model;
        this.design = new Design(model, dimensions);
        this.factors = new Orthogonalization(design.width, model.ridge > 0, backend);
        this.sums = new double[design.width + 1];
        this.penalties = new double[design.width];
        this.coefficients = new double[design.width];
    }

    @Override
    public void solve(LocalProblem rows, Estimate estimate) {
        if (!model.intercept || !solveQuickly(rows, estimate)) {
            solveCarefully(rows, estimate);
        }
    }

    private boolean solveQuickly(LocalProblem rows, Estimate estimate) {
        int heavy = 0;
        for (int i = 0; i < rows.size; i += 1 + rows.size / REFERENCE_SAMPLES) {
            heavy = rows.weight[i] > rows.weight[heavy] ? i : heavy;
        }
        double reference = rows.weight[heavy] > 0 ? rows.y[heavy] : 0;
        design.build(rows, false);
        double[] centered = design.copyOf(design.width, rows.size);
        Arithmetic.addScaled(-reference, design.columns[0], centered, rows.size);
        design.columns[design.width] = centered;
        setPenalties(rows.weightUnit);
        if (!factors.byNormalEquations(design.columns, rows.weight, rows.size, penalties)) {
            return false;
        }
        factors.solveForY(coefficients);
        design.report(coefficients, reference, 1, estimate);
        if (!factors.holdsFor(reference, estimate.value)) {
            return false;
        }
        finish(rows, rows.weightUnit, estimate);
        return true;
    }

    private void solveCarefully(LocalProblem rows, Estimate estimate) {
        rows.dropWeightless();
        double weightUnit = rows.normalizeWeights();
        double yUnit = rows.normalize(rows.y);
        design.build(rows, true);
        double reference = 0;
        if (model.intercept) {
            reference = product(rows.weight, design.columns[0], design.width, rows)
                    / product(rows.weight, design.columns[0], 0, rows);
            Arithmetic.addScaled(-reference, design.columns[0], rows.y, rows.size);
        }
        setPenalties(weightUnit);
        if (factors.byGramSchmidt(design.copyOfAll(rows.size), rows, penalties)) {
            estimate.rules |= Estimate.COLUMN_DROPPED;
        }
        factors.solveForY(coefficients);
        design.report(coefficients, reference, yUnit, estimate);
        finish(rows, weightUnit, estimate);
    }

    private void finish(LocalProblem rows, double weightUnit, Estimate estimate) {
        if (estimate.withInfluence) {
            addInfluence(rows, weightUnit, estimate);
        } else if (model.hasSliverRule()) {
            estimate.rules |= Estimate.rulesForGain(factors.boundOnSquaredGain());
        }
    }

    private void setPenalties(double weightUnit) {
        for (int j = model.intercept ? 1 : 0; j < design.width && model.ridge > 0; j++) {
            penalties[j] = Math.min(MAX_PENALTY, Math.sqrt(model.ridge) / Math.sqrt(weightUnit) * design.toStandard[j]);
        }
    }

    /** Row i enters the value with weight·(g·columns at i), where g solves the normal equations for the target. */
    private void addInfluence(LocalProblem rows, double weightUnit, Estimate estimate) {
        factors.solve(design.atTarget, coefficients);
        double leverage = 0;
        for (int j = 0; j < design.width; j++) {
            leverage += coefficients[j] * design.atTarget[j];
        }
        if (model.slopeRun > 0) {
            factors.solve(design.riseAtTarget(model.slopeRun), coefficients);
        }
        double[] share = rows.y;
        Arrays.fill(share, 0, rows.size, 0);
        for (int j = 0; j < design.width; j++) {
            Arithmetic.addScaled(coefficients[j], design.columns[j], share, rows.size);
        }
        Arithmetic.multiply(rows.weight, rows.kernel, rows.kernel, rows.size);
        design.columns[design.width] = share;
        estimate.leverage = leverage / weightUnit;
        estimate.variance = product(rows.kernel, share, design.width, rows) / weightUnit;
    }

    /** Σ weight·values·(a column of the design). */
    private double product(double[] weight, double[] values, int column, LocalProblem rows) {
        sums[column] = 0;
        products.add(weight, values, design.columns, column, column, rows.size, sums);
        return sums[column];
    }
}

package org.lowess4j.internal.model;

import java.util.Arrays;
import org.lowess4j.internal.backend.Backend;

/** Weighted least squares for any polynomial model, any number of predictors and any scale of x, y and weights. */
final class LeastSquares implements LocalSolver {
    /** Its square must stay finite; a coefficient is long since 0 by then. */
    private static final double MAX_PENALTY = 1e150;

    private static final int REFERENCE_SAMPLES = 16;

    private final Backend backend;
    private final Model model;
    private final Design design;
    private final Orthogonalization factors;
    private final ColumnCopy copy;
    private final double[] penalties;
    private final double[] coefficients;
    private final double[] sums = new double[Backend.SUMS_LENGTH];

    LeastSquares(Model model, int dimensions, Backend backend) {
        this.backend = backend;
        this.model = model;
        this.design = new Design(model, dimensions, backend);
        this.factors = new Orthogonalization(design.width, model.ridge > 0, backend);
        this.copy = new ColumnCopy(design.width + 1);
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
        double[] centered = copy.column(design.columns, design.width, rows.size);
        backend.addScaled(-reference, design.columns[0], 0, rows.size, centered, 0);
        design.columns[design.width] = centered;
        setPenalties(1);
        if (!factors.byNormalEquations(design.columns, rows.weight, rows.size, penalties)) {
            return false;
        }
        factors.solveForY(coefficients);
        design.report(coefficients, reference, 1, estimate);
        if (!Limits.isHarmless(reference, Math.abs(estimate.value))) {
            return false;
        }
        finish(rows, 1, estimate);
        return true;
    }

    private void solveCarefully(LocalProblem rows, Estimate estimate) {
        rows.dropWeightless();
        double weightUnit = rows.normalize(rows.weight);
        double yUnit = rows.normalize(rows.y);
        design.build(rows, true);
        double reference = 0;
        if (model.intercept) {
            backend.lineSums(rows.y, rows.y, 0, rows.size, rows.weight, 0, 0, 0, sums);
            reference = sums[3] / sums[0];
            backend.addScaled(-reference, design.columns[0], 0, rows.size, rows.y, 0);
        }
        setPenalties(weightUnit);
        if (factors.byGramSchmidt(copy.all(design.columns, rows.size), rows, penalties)) {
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
        double[] share = rows.y;
        Arrays.fill(share, 0, rows.size, 0);
        double leverage = 0;
        for (int j = 0; j < design.width; j++) {
            leverage += coefficients[j] * design.atTarget[j];
            backend.addScaled(coefficients[j], design.columns[j], 0, rows.size, share, 0);
        }
        backend.multiply(rows.weight, 0, rows.size, rows.kernel, 0);
        backend.lineSums(share, share, 0, rows.size, rows.kernel, 0, 0, 0, sums);
        estimate.leverage = leverage / weightUnit;
        estimate.variance = sums[2] / weightUnit;
    }
}

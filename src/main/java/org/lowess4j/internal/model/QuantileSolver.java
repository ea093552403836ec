package org.lowess4j.internal.model;

import org.lowess4j.internal.backend.Backend;

/** Local quantile regression: picks the columns, then has the simplex minimize the pinball loss on them. */
final class QuantileSolver implements LocalSolver {
    /** Chosen: the previous fit is a good start if its target is within this share of the window. */
    private static final double CLOSE = 1.0 / 8;

    private final Design design;
    private final Orthogonalization factors;
    private final PinballReduction minimizer;
    private final double[] noPenalties;
    private final PinballProblem problem;
    private final double[] start;
    private final double[] coefficients;
    private final Estimate previous;
    private final double[] previousTarget;
    private boolean warm;

    QuantileSolver(Model model, int dimensions, Backend backend) {
        design = new Design(model, dimensions);
        factors = new Orthogonalization(design.width, false, backend);
        minimizer = new PinballReduction(model.quantile, design.width, backend);
        noPenalties = new double[design.width];
        problem = new PinballProblem(design.width);
        start = new double[design.width];
        coefficients = new double[design.width];
        previous = new Estimate(dimensions, false);
        previousTarget = new double[dimensions];
    }

    @Override
    public void solve(LocalProblem rows, Estimate estimate) {
        rows.dropWeightless();
        rows.normalize(rows.weight);
        double yUnit = rows.normalize(rows.y);
        design.build(rows, true);
        if (!factors.byNormalEquations(design.columns, rows.weight, rows.size, noPenalties)
                && factors.byGramSchmidt(design.copyOfAll(rows.size), rows, noPenalties)) {
            estimate.rules |= Estimate.COLUMN_DROPPED;
        }
        boolean isClose = guess(rows, yUnit);
        int kept = 0;
        for (int j = 0; j < design.width; j++) {
            if (factors.unexplained[j] > 0) {
                problem.columns[kept] = design.columns[j];
                start[kept++] = coefficients[j];
            }
        }
        problem.y = rows.y;
        problem.weight = rows.weight;
        problem.width = kept;
        problem.size = rows.size;
        problem.represented = rows.size;
        minimizer.minimize(problem, start, isClose);
        for (int j = design.width - 1; j >= 0; j--) {
            coefficients[j] = factors.unexplained[j] > 0 ? start[--kept] : 0;
        }
        design.report(coefficients, 0, yUnit, estimate);
        warm = true;
        previous.value = estimate.value;
        System.arraycopy(estimate.slope(), 0, previous.slope(), 0, rows.dimensions);
        System.arraycopy(rows.target(), 0, previousTarget, 0, rows.dimensions);
    }

    /**
     * Starts from least squares, or better from the previous target's plane if that passes near these rows. Returns
     * whether it does.
     */
    private boolean guess(LocalProblem rows, double yUnit) {
        factors.solveForY(coefficients);
        double value = previous.value;
        double moved = 0;
        for (int d = 0; d < rows.dimensions; d++) {
            value += previous.slope()[d] * (rows.target()[d] - previousTarget[d]);
            moved += design.width == 1
                    ? 0
                    : Math.abs(rows.target()[d] - previousTarget[d]) * design.toStandard[1 + d] * rows.scale()[d];
        }
        boolean isClose = warm && moved < CLOSE && Math.abs(value) <= yUnit;
        if (isClose) {
            coefficients[0] = value / yUnit;
            for (int d = 0; d < rows.dimensions && design.width > 1; d++) {
                double slope = previous.slope()[d] / yUnit / (design.toStandard[1 + d] * rows.scale()[d]);
                coefficients[1 + d] = Math.abs(slope) <= 2 ? slope : coefficients[1 + d];
            }
        }
        return isClose;
    }

    @Override
    public void forget() {
        warm = false;
    }
}

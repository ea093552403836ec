package org.lowess4j.internal.model;

import org.lowess4j.internal.backend.Backend;

/** Local quantile regression: picks the columns, then has the simplex minimize the pinball loss on them. */
final class QuantileSolver implements LocalSolver {
    private final Design design;
    private final Orthogonalization factors;
    private final ColumnCopy copy;
    private final PinballSimplex simplex;
    private final double[] noPenalties;
    private final double[][] keptColumns;
    private final double[] start;
    private final double[] coefficients;
    private final Estimate previous;
    private final double[] previousTarget;
    private boolean warm;

    QuantileSolver(ModelSpec.Quantile model, int dimensions, Backend backend) {
        design = new Design(model.degree(), true, dimensions, backend);
        factors = new Orthogonalization(design.width, false, backend);
        copy = new ColumnCopy(design.width + 1);
        simplex = new PinballSimplex(model.q(), design.width);
        noPenalties = new double[design.width];
        keptColumns = new double[design.width][];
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
        if (factors.byGramSchmidt(copy.all(design.columns, rows.size), rows, noPenalties)) {
            estimate.rules |= Estimate.COLUMN_DROPPED;
        }
        guess(rows, yUnit);
        int kept = 0;
        for (int j = 0; j < design.width; j++) {
            if (factors.unexplained[j] > 0) {
                keptColumns[kept] = design.columns[j];
                start[kept++] = coefficients[j];
            }
        }
        simplex.minimize(keptColumns, kept, rows, start);
        for (int j = design.width - 1; j >= 0; j--) {
            coefficients[j] = factors.unexplained[j] > 0 ? start[--kept] : 0;
        }
        design.report(coefficients, 0, yUnit, estimate);
        warm = true;
        previous.value = estimate.value;
        System.arraycopy(estimate.slope, 0, previous.slope, 0, rows.dimensions);
        System.arraycopy(rows.target, 0, previousTarget, 0, rows.dimensions);
    }

    /** Starts from least squares, or better from the previous target's plane if that passes near these rows. */
    private void guess(LocalProblem rows, double yUnit) {
        factors.solveForY(coefficients);
        double value = previous.value;
        for (int d = 0; d < rows.dimensions; d++) {
            value += previous.slope[d] * (rows.target[d] - previousTarget[d]);
        }
        if (warm && Math.abs(value) <= yUnit) {
            coefficients[0] = value / yUnit;
            for (int d = 0; d < rows.dimensions && design.width > 1; d++) {
                double slope = previous.slope[d] / yUnit / (design.toStandard[1 + d] * rows.scale[d]);
                coefficients[1 + d] = Math.abs(slope) <= 2 ? slope : coefficients[1 + d];
            }
        }
    }

    @Override
    public void forget() {
        warm = false;
    }
}

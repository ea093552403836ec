package org.lowess4j.internal.model;

import java.util.Objects;
import org.lowess4j.LocalModel;
import org.lowess4j.Neighborhood;
import org.lowess4j.internal.backend.Backends;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;

/** A {@link LocalProblem}, as a user's model sees it. */
public final class WindowView extends Neighborhood {
    final LocalProblem rows;

    WindowView(LocalProblem rows) {
        this.rows = rows;
    }

    @Override
    public int size() {
        return rows.size();
    }

    @Override
    public int dimensions() {
        return rows.dimensions;
    }

    @Override
    public double target(int dimension) {
        return rows.target()[dimension];
    }

    @Override
    public double offset(int row, int dimension) {
        return rows.offsets()[dimension][Objects.checkIndex(row, rows.size())];
    }

    @Override
    public double y(int row) {
        return rows.y()[Objects.checkIndex(row, rows.size())];
    }

    @Override
    public double weight(int row) {
        return rows.weight()[Objects.checkIndex(row, rows.size())];
    }

    /** Fits a built-in model to a copy of the rows, as {@link LocalModel#fit} does. */
    public void fit(Model model, double[] result) {
        Checks.length("result", result, 1L + dimensions(), "the value, and a slope for each predictor");
        if (model.logistic) {
            Allowed.SHARES.check("y", rows.y(), 0, size(), null);
        }
        Estimate estimate = new Estimate(dimensions(), false);
        LocalSolver.of(model, dimensions(), Backends.forJob(0)).solve(rows.copy(), estimate);
        result[0] = estimate.value();
        System.arraycopy(estimate.slope(), 0, result, 1, dimensions());
    }
}

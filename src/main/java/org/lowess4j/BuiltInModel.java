package org.lowess4j;

import org.lowess4j.internal.backend.Backends;
import org.lowess4j.internal.check.Checks;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.ModelSpec;

/** A model that the formulations know by its description, and so can serve on their fast paths. */
record BuiltInModel(ModelSpec spec) implements LocalModel {
    static int degree(int degree) {
        if (degree < 0 || degree > 2) {
            throw Checks.bad("degree", degree, "0, 1 or 2");
        }
        return degree;
    }

    /** Only a user's model that builds on this one comes through here. */
    @Override
    public void fit(Neighborhood rows, double[] result) {
        Checks.length("result", result, 1L + rows.dimensions(), "the value, and a slope for each predictor");
        Estimate estimate = new Estimate(rows.dimensions(), false);
        spec.newSolver(rows.dimensions(), Backends.forJob(0)).solve(rows.rows.copy(), estimate);
        result[0] = estimate.value();
        System.arraycopy(estimate.slope, 0, result, 1, rows.dimensions());
    }

    @Override
    public String toString() {
        return spec.toString();
    }
}

package org.lowess4j.internal.model;

import org.lowess4j.internal.backend.Backend;

/** Step 4 of the method: from weighted rows to a value and a slope. It has scratch, so one thread at a time. */
public interface LocalSolver {
    static LocalSolver of(Model model, int dimensions, Backend backend) {
        if (model.solvers != null) {
            return model.solvers.apply(dimensions);
        }
        if (model.logistic) {
            return new LogisticSolver(model, dimensions, backend);
        }
        return model.quantile > 0
                ? new QuantileSolver(model, dimensions, backend)
                : new LeastSquares(model, dimensions, backend);
    }

    /** Sets the estimate's value and slope, and adds to its rules. */
    void solve(LocalProblem rows, Estimate estimate);

    /** Drops any warm start, so that what follows does not depend on which thread did what before. */
    default void forget() {}
}

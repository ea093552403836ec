package org.lowess4j.internal.model;

/** Step 4 of the method: from weighted rows to a value and a slope. It has scratch, so one thread at a time. */
public interface LocalSolver {
    /** Sets the estimate's value and slope, and adds to its rules. */
    void solve(LocalProblem rows, Estimate estimate);

    /** Drops any warm start, so that what follows does not depend on which thread did what before. */
    default void forget() {}
}

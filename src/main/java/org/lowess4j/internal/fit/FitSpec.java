package org.lowess4j.internal.fit;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.check.Checks;
import org.lowess4j.internal.formulation.LocalSpec;
import org.lowess4j.internal.parallel.Execution;
import org.lowess4j.internal.parallel.Workers;
import org.lowess4j.internal.rows.Dataset;

/** All options of a fit. */
public record FitSpec(
        LocalSpec local,
        RobustSpec robust,
        int dimensions,
        boolean standardize,
        Checks.Missing missing,
        Outside outside,
        Execution execution) {
    public Workers workers() {
        return execution.workers();
    }

    /** Checks the options against each other, and then the data. */
    public Dataset check(double[] x, double[] y, double @Nullable [] weights) {
        local.check(dimensions);
        return new Dataset(x, dimensions, y, weights, missing);
    }
}

package org.lowess4j.internal.fit;

import org.jspecify.annotations.Nullable;
import org.lowess4j.BetweenRows;
import org.lowess4j.Extrapolation;
import org.lowess4j.MissingValues;
import org.lowess4j.Variance;
import org.lowess4j.internal.check.Checks;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.formulation.LocalSpec;
import org.lowess4j.internal.parallel.Execution;
import org.lowess4j.internal.parallel.Workers;

/** All options of a fit. */
public record FitSpec(
        LocalSpec local,
        RobustSpec robust,
        int dimensions,
        boolean standardize,
        MissingValues missing,
        Extrapolation outside,
        BetweenRows betweenRows,
        double maxGap,
        Variance variance,
        double tolerance,
        Execution execution) {
    public Workers workers() {
        return execution.workers();
    }

    /** What a finished fit keeps. */
    FitSpec onDemand() {
        return execution.listener() == null ? this : with(execution.onDemand());
    }

    FitSpec with(Execution other) {
        return new FitSpec(
                local,
                robust,
                dimensions,
                standardize,
                missing,
                outside,
                betweenRows,
                maxGap,
                variance,
                tolerance,
                other);
    }

    boolean looksBetweenRows() {
        return betweenRows == BetweenRows.JOIN || maxGap < Double.POSITIVE_INFINITY;
    }

    /** Checks the options against each other, and then the data. */
    public Input check(double[] x, double[] y, double @Nullable [] weights) {
        local.check(dimensions);
        if (dimensions > 1 && looksBetweenRows()) {
            throw Checks.bad(
                    "dimensions",
                    dimensions,
                    "1 for joining rows or a largest gap, which need rows in a line; leave those out");
        }
        return new Input(x, dimensions, y, weights, missing);
    }
}

package org.lowess4j.internal.fit;

import org.jspecify.annotations.Nullable;
import org.lowess4j.BetweenRows;
import org.lowess4j.Extrapolation;
import org.lowess4j.MissingValues;
import org.lowess4j.Variance;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.engine.LocalSpec;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.support.Workers;

/** All options of a fit. A period of 0 is none. */
public record FitSpec(
        LocalSpec local,
        RobustSpec robust,
        int dimensions,
        boolean standardize,
        MissingValues missing,
        Extrapolation outside,
        BetweenRows betweenRows,
        double maxGap,
        double period,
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
                period,
                variance,
                tolerance,
                other);
    }

    public boolean isLogistic() {
        return local.model().logistic;
    }

    boolean isPeriodic() {
        return period > 0;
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
        if (isPeriodic()) {
            checkPeriodic();
        }
        Input input = new Input(x, dimensions, y, weights, missing);
        if (isLogistic()) {
            checkLogistic();
            checkResponses("y", y, 0, y.length);
        }
        return input;
    }

    /** Says whether any is missing. */
    boolean checkResponses(String name, double[] y, int from, int to) {
        return isLogistic() ? Checks.shares(name, y, from, to, missing) : Checks.responses(name, y, from, to, missing);
    }

    private void checkLogistic() {
        if (robust.iterations() > 0) {
            throw Checks.bad(
                    "iterations",
                    robust.iterations(),
                    "0 for a logistic model, since robustness would reject the rarer outcome");
        }
        if (variance == Variance.LOCAL) {
            throw new IllegalArgumentException(
                    "the noise of a logistic model follows from its curve, so it takes no local variance; leave that out");
        }
    }

    private void checkPeriodic() {
        if (dimensions > 1) {
            throw Checks.bad("dimensions", dimensions, "1 with a period, which puts a single predictor on a circle");
        }
        if (standardize) {
            throw new IllegalArgumentException(
                    "x on a circle has no standard deviation, so a period rules out standardizing; leave that out");
        }
        if (!local.model().intercept) {
            throw new IllegalArgumentException(
                    "x on a circle has no origin, so a period needs a model with an intercept");
        }
    }
}

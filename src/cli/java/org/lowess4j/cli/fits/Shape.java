package org.lowess4j.cli.fits;

import org.jspecify.annotations.Nullable;
import org.lowess4j.Monotone;
import org.lowess4j.Smoother;
import org.lowess4j.Trailing;
import org.lowess4j.cli.calendars.Width;
import org.lowess4j.cli.support.UsageException;

/**
 * What a curve does along its one predictor.
 *
 * @param latest how many rows a trailing curve looks back
 */
public record Shape(
        @Nullable Width period,
        @Nullable Direction direction,
        @Nullable Integer latest) {
    public enum Direction {
        INCREASING,
        DECREASING
    }

    public boolean isMonotone() {
        return direction != null;
    }

    public boolean isTrailing() {
        return latest != null;
    }

    void check(int dimensions) {
        UsageException.unless(
                dimensions == 1 || (period == null && !isMonotone() && !isTrailing()),
                (period != null ? "--period" : isMonotone() ? "--monotone" : "--trailing")
                        + " needs a single --x column");
    }

    /** What the wrapped smoother runs on. A trailing curve shares out and reports its many small fits itself. */
    Execution within(Execution execution) {
        return isTrailing() ? Execution.QUIET : execution;
    }

    /** Trailing comes last, so that pooling sees no later row either. */
    Smoother wrap(Smoother base, Execution execution) {
        Smoother ordered = direction == null
                ? base
                : direction == Direction.INCREASING ? Monotone.increasing(base) : Monotone.decreasing(base);
        return latest == null
                ? ordered
                : Trailing.of(ordered, latest).withThreads(execution.threads()).withProgress(execution.listener());
    }
}

package org.lowess4j.cli;

import org.jspecify.annotations.Nullable;
import org.lowess4j.Lowess;
import org.lowess4j.Monotone;
import org.lowess4j.Smoother;
import org.lowess4j.Trailing;
import org.lowess4j.internal.support.Execution;
import picocli.CommandLine.Option;

/** The flags that give a curve a shape along its one predictor. */
final class ShapeOptions {
    private static final String PERIOD = "--period", MONOTONE = "--monotone", TRAILING = "--trailing";

    private enum Direction {
        INCREASING,
        DECREASING
    }

    @Option(
            names = PERIOD,
            paramLabel = "P",
            converter = Width.Converter.class,
            description =
                    "Make the curve repeat, as for hours or directions: 24 or 360, or for dates with a unit, as in 1d.")
    @Nullable
    Width period;

    @Option(names = MONOTONE, paramLabel = "HOW", description = "Make the curve increasing or decreasing.")
    private @Nullable Direction direction;

    @Option(
            names = TRAILING,
            paramLabel = "K",
            description =
                    "Fit each value to the K latest rows up to its x, and never to later ones. --span is a share of those.")
    private @Nullable Integer latest;

    boolean isMonotone() {
        return direction != null;
    }

    boolean isTrailing() {
        return latest != null;
    }

    void check(int dimensions) {
        UsageException.unless(
                dimensions == 1 || (period == null && !isMonotone() && !isTrailing()),
                (period != null ? PERIOD : isMonotone() ? MONOTONE : TRAILING) + " needs a single --x column");
        UsageException.unless(
                period == null || (!isMonotone() && !isTrailing()),
                "a circle has no first and last row, so " + PERIOD + " cannot be combined with "
                        + (isMonotone() ? MONOTONE : TRAILING));
        UsageException.unless(latest == null || latest > 0, TRAILING + " is " + latest + ", but must be at least 1");
    }

    Lowess onCircle(Lowess lowess, boolean dates) {
        return period == null ? lowess : lowess.withPeriod(period.along(dates, PERIOD));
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
                : Trailing.of(ordered, latest)
                        .withThreads(execution.workers().threads())
                        .withProgress(execution.reporter());
    }
}

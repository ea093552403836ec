package org.lowess4j.cli.flags;

import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.calendars.Width;
import org.lowess4j.cli.fits.Shape;
import org.lowess4j.cli.support.UsageException;
import picocli.CommandLine.Option;

/** The flags that give a curve a shape along its one predictor. */
public final class ShapeFlags {
    private static final String PERIOD = "--period";
    private static final String MONOTONE = "--monotone";
    private static final String TRAILING = "--trailing";

    @Option(
            names = PERIOD,
            paramLabel = "P",
            converter = WidthConverter.class,
            description =
                    "Make the curve repeat, as for hours or directions: 24 or 360, or for dates with a unit, as in 1d.")
    private @Nullable Width period;

    @Option(names = MONOTONE, paramLabel = "HOW", description = "Make the curve increasing or decreasing.")
    private Shape.@Nullable Direction direction;

    @Option(
            names = TRAILING,
            paramLabel = "K",
            description =
                    "Fit each value to the K latest rows up to its x, and never to later ones. --span is a share of those.")
    private @Nullable Integer latest;

    Shape shape() {
        UsageException.unless(
                period == null || (direction == null && latest == null),
                "a circle has no first and last row, so " + PERIOD + " cannot be combined with "
                        + (direction != null ? MONOTONE : TRAILING));
        UsageException.unlessBetween(TRAILING, latest == null ? 1 : latest, 1, Integer.MAX_VALUE);
        return new Shape(period, direction, latest);
    }
}

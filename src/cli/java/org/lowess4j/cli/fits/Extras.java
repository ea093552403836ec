package org.lowess4j.cli.fits;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Band;
import org.lowess4j.LowessFit;
import org.lowess4j.Variance;
import org.lowess4j.cli.calendars.Width;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.support.Indices;
import org.lowess4j.cli.support.Notice;
import org.lowess4j.cli.support.UsageException;

/**
 * The band and the slopes that are added to a curve.
 *
 * @param level null for no band
 * @param slopeUnit the length of x that slopes refer to
 * @param estimatesNoise whether a band needs more rows than the curve does
 */
public record Extras(
        @Nullable Double level,
        BandKind kind,
        Variance variance,
        boolean hasSlopes,
        @Nullable Width slopeUnit,
        boolean estimatesNoise) {
    private static final String SLOPE_PER = "--slope-per";

    public enum BandKind {
        CONFIDENCE,
        PREDICTION,
        SLOPE
    }

    public boolean areNone() {
        return level == null && !hasSlopes;
    }

    /** Refuses those that do not suit these predictors. */
    public void check(List<Column> x) {
        UsageException.unless(
                x.size() == 1 || (kind != BandKind.SLOPE && variance != Variance.CORRELATED),
                "--band slope and --variance correlated need a single --x column");
        if (slopeUnit != null) {
            slopeUnit.along(
                    slopeUnit.timed() ? hasDates(x) : x.stream().allMatch(column -> column.kind.isTimed()), SLOPE_PER);
        }
    }

    /** What the slopes refer to, where that is not obvious. */
    public Optional<Notice> note(List<Column> x) {
        if (slopeUnit == null) {
            return hasSlopes && hasDates(x)
                    ? Optional.of(Notice.note("slopes per second (" + SLOPE_PER + " changes that)"))
                    : Optional.empty();
        }
        return Optional.of(Notice.note("slopes per " + slopeUnit.describe()
                + (hasDates(x) && !slopeUnit.timed() ? ", and along dates per second" : "")));
    }

    /** A band comes after the values that it surrounds. */
    public void addTo(Outcome outcome, LowessFit fit) {
        if (level != null && kind != BandKind.SLOPE) {
            addBand(outcome, fit, level, 1);
        }
        if (hasSlopes) {
            addSlopes(outcome, fit);
        }
        if (level != null && kind == BandKind.SLOPE) {
            addBand(outcome, fit, level, unitAlong(outcome.series.x.get(0)));
        }
    }

    private void addBand(Outcome outcome, LowessFit fit, double coverage, double factor) {
        double[] at = outcome.targets();
        // One tiny group should not cost all the others their bands.
        if (!outcome.series.group.isAllRows() && estimatesNoise && fit.residualDegreesOfFreedom() == 0) {
            outcome.add(Notice.note("too few rows for a band"));
            List.of(Outcome.ERROR, Outcome.LOWER, Outcome.UPPER)
                    .forEach(
                            name -> outcome.add(name, Indices.filled(at.length / outcome.series.x.size(), Double.NaN)));
            return;
        }
        Band band =
                switch (kind) {
                    case CONFIDENCE -> fit.confidenceBand(at, coverage);
                    case PREDICTION -> fit.predictionBand(at, coverage);
                    case SLOPE -> fit.slopeBand(at, coverage);
                };
        outcome.addBand(band, factor);
    }

    private void addSlopes(Outcome outcome, LowessFit fit) {
        double[] all = outcome.isAtRows() ? fit.slopes() : fit.slopes(outcome.targets());
        List<Column> x = outcome.series.x;
        IntStream.range(0, x.size()).forEach(d -> {
            double unit = unitAlong(x.get(d));
            outcome.add(
                    x.size() == 1 ? "slope" : "slope_" + x.get(d).name,
                    Indices.generate(all.length / x.size(), i -> all[i * x.size() + d] * unit));
        });
    }

    /** Among several predictors, a duration applies to those of dates, and a bare number to the others. */
    private double unitAlong(Column x) {
        return slopeUnit != null && slopeUnit.timed() == x.kind.isTimed() ? slopeUnit.amount() : 1;
    }

    private static boolean hasDates(List<Column> x) {
        return x.stream().anyMatch(column -> column.kind.isTimed());
    }
}

package org.lowess4j.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Band;
import org.lowess4j.Lowess;
import org.lowess4j.LowessFit;
import org.lowess4j.Smoother;
import org.lowess4j.Variance;
import org.lowess4j.Warning;
import org.lowess4j.cli.plot.Picture;
import org.lowess4j.cli.table.Column;
import org.lowess4j.cli.table.DataException;
import org.lowess4j.cli.table.ReadOptions;
import org.lowess4j.cli.table.Request;
import org.lowess4j.cli.table.Table;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Indexing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "smooth",
        description = "Fit a curve, and print it at each row or target.",
        footer = {
            "  lowess smooth examples/co2.csv --x date --y co2 --span 0.1 --plot co2.png",
            "  lowess smooth examples/mcycle.csv --span auto --grid 100 --interval 0.95",
            "  lowess smooth examples/mtcars.csv --x wt,hp --y mpg --standardize"
        })
final class SmoothCommand extends ModelCommand {
    private enum BandKind {
        CONFIDENCE,
        PREDICTION,
        SLOPE
    }

    @Mixin
    private final TargetOptions targets = new TargetOptions();

    @Option(
            names = "--interval",
            paramLabel = "LEVEL",
            description = "Add se, lower and upper for a band with this coverage, such as 0.95.")
    private @Nullable Double level;

    @Option(
            names = "--band",
            paramLabel = "KIND",
            description =
                    "confidence (default), for the curve; prediction, for a new row of weight 1; or slope, which also prints that.")
    private BandKind kind = BandKind.CONFIDENCE;

    @Option(
            names = "--variance",
            paramLabel = "KIND",
            description =
                    "What the band allows for: auto (default), uneven and correlated noise and the curve's bias; constant, none of them, as in R; local, uneven noise; or correlated, noise that neighbors share.")
    private Variance variance = Variance.AUTO;

    @Option(names = "--slopes", description = "Add the local slope along each predictor.")
    private boolean slopes;

    @Mixin
    private final SlopeUnit slopeUnit = new SlopeUnit();

    @Mixin
    private final WideOptions wide = new WideOptions();

    /** How many ratios had a curve that is not positive. */
    private final AtomicLong lostRatios = new AtomicLong();

    @Mixin
    private final SaveOptions save = new SaveOptions();

    @Override
    void check(int candidates) {
        requireOneModel(candidates);
        UsageException.unless(level != null || kind == BandKind.CONFIDENCE, "--band needs --interval");
        UsageException.unless(
                level != null || variance == Variance.AUTO || variance == Variance.CONSTANT,
                "--variance needs --interval");
        UsageException.unless(
                !slopes || model.isPointwise(),
                "--slopes cannot be combined with --anchors, --boost, --monotone or --trailing");
        slopeUnit.check(hasSlopes());
        UsageException.unless(
                input.dimensions() == 1 || (kind != BandKind.SLOPE && variance != Variance.CORRELATED),
                "--band slope and --variance correlated need a single --x column");
        if (level != null) {
            double coverage = level;
            UsageException.guard(() -> Checks.probability("--interval", coverage));
            UsageException.unless(
                    model.hasAnalyticBand(),
                    "a fit with --quantile, --anchors, --boost, --monotone or --trailing has no analytic band; use the bootstrap command");
            UsageException.unless(
                    !model.logistic
                            || (kind == BandKind.CONFIDENCE
                                    && variance != Variance.LOCAL
                                    && variance != Variance.CORRELATED),
                    "--logistic has only a confidence band, since its noise follows from its curve; leave out --band and --variance");
        }
    }

    @Override
    String remedy(Warning.Code code) {
        if (code != Warning.Code.AUTOCORRELATION || (variance != Variance.CONSTANT && variance != Variance.LOCAL)) {
            return super.remedy(code);
        }
        return (model.hasAutoSpan() ? super.remedy(code) + ", and " : "") + "leave --variance out";
    }

    @Override
    TargetOptions targets() {
        return targets;
    }

    @Override
    SaveOptions save() {
        return save;
    }

    @Override
    List<Request> requests() {
        return wide.requests(super.requests(), input);
    }

    @Override
    Table prepare(Table read, ReadOptions options) {
        Table series = wide.seriesOf(read, input.coordinate(WideOptions.ACROSS, "", usualDigits()), options);
        UsageException.unless(
                !wide.isWide() || (level == null && !slopes && targets.areRows() && !save.isGiven()),
                "with several --y, --across or --values the table keeps its shape, which has no place for --interval, --slopes, --at, --grid or --save; smooth one column for those");
        return model.where.applyTo(series);
    }

    @Override
    List<Column> table(Table data, List<Result> results) {
        return wide.isWide() ? wide.table(Report.outputs(data, results)) : super.table(data, results);
    }

    @Override
    String counts(Table data, List<Result> results, int groups) {
        String series = data.all(InputOptions.Y).size() + " series", rows = super.counts(data, results, groups);
        long lost = lostRatios.get();
        return (wide.isAcross()
                        ? series + " of " + data.rows() + " values"
                        : wide.isWide() ? series + "; " + rows : rows)
                + (lost == 0
                        ? ""
                        : "; " + lost + (lost == 1 ? " ratio" : " ratios")
                                + " left empty, where the curve is not positive");
    }

    @Override
    Result analyze(Group group, Execution execution) {
        if (!wide.isWide()) {
            return analyzeOne(group, execution);
        }
        Result result = new WideFit(group, model, execution).run(wide.isAcross() ? "row" : "column");
        for (int s = 0; s < result.columns.size(); s++) {
            lostRatios.addAndGet(wide.values()
                    .replace(
                            result.columns.get(s).values(),
                            group.table.all(InputOptions.Y).get(s).values()));
        }
        return result;
    }

    private Result analyzeOne(Group group, Execution execution) {
        Result result = Result.at(group, targets);
        Smoother smoother = model.smoother(group, execution, result.notes);
        RowFit fit = RowFit.of(smoother instanceof Lowess lowess ? lowess.withVariance(variance) : smoother, group);
        fit.report(result);
        if (model.hasAutoSpan()) {
            ((LowessFit) fit.first())
                    .withAutocorrelationCheck().warnings().stream()
                            .filter(warning -> warning.code() == Warning.Code.AUTOCORRELATION)
                            .forEach(result.warnings);
        }
        if (level != null && kind == BandKind.SLOPE) {
            addSlopes((LowessFit) fit.curve, result);
            result.addBand(
                    band((LowessFit) fit.curve, level, result),
                    slopeUnit.along(group.x().get(0)));
        } else {
            if (level != null) {
                result.addBand(band((LowessFit) fit.curve, level, result), 1);
            }
            if (slopes) {
                addSlopes((LowessFit) fit.curve, result);
            }
        }
        result.table = save.tabulate(fit, group, model, this::requests);
        String coverage = level == null ? "" : Pictures.percent(level);
        result.picture = kind == BandKind.SLOPE
                ? Pictures.trends(result, coverage)
                : Pictures.fit(result, fit, coverage + " " + kind.name().toLowerCase(Locale.ROOT));
        return result;
    }

    @Override
    List<String> notes(Table data) {
        List<String> notes = new ArrayList<>(super.notes(data));
        if (hasSlopes()) {
            slopeUnit.describe(data.all(InputOptions.X)).ifPresent(notes::add);
        }
        return notes;
    }

    private boolean hasSlopes() {
        return slopes || kind == BandKind.SLOPE;
    }

    @Override
    Picture picture(Table data, List<Result> results) {
        Pictures pictures = plot.pictures();
        if (!wide.isWide()) {
            return pictures.ofData("LOWESS", data, results, model);
        }
        // The few series that are shown are fitted again, for their curves and their rejected rows.
        int all = data.all(InputOptions.Y).size(), count = Math.min(all, pictures.mostSeries(results.size()));
        Table shown = all == 1 ? data : LongTable.of(data, count);
        List<Result> fits = new ArrayList<>();
        Group.of(shown).forEach(group -> {
            try {
                fits.add(analyzeOne(group, Execution.QUIET));
            } catch (IllegalArgumentException | IllegalStateException refused) {
                // The summary names it.
            }
        });
        if (fits.isEmpty()) {
            throw new DataException("there is nothing to plot");
        }
        return all == 1
                ? pictures.ofData("LOWESS", shown, fits, model)
                : pictures.titled(
                        "LOWESS of " + (count < all ? "the first " + count + " of " : "") + all + " series",
                        shown,
                        fits,
                        model);
    }

    private Band band(LowessFit fit, double coverage, Result result) {
        double[] at = result.targets();
        // One tiny group should not cost all the others their bands.
        if (result.group.label != null && !model.logistic && fit.residualDegreesOfFreedom() == 0) {
            result.notes.add(result.group.prefix() + "too few rows for a band");
            double[] none = Indexing.filled(at.length / input.dimensions(), Double.NaN);
            return Band.of(none, none, none, none, coverage);
        }
        return switch (kind) {
            case CONFIDENCE -> fit.confidenceBand(at, coverage);
            case PREDICTION -> fit.predictionBand(at, coverage);
            case SLOPE -> fit.slopeBand(at, coverage);
        };
    }

    private void addSlopes(LowessFit fit, Result result) {
        double[] all = result.keys == null ? fit.slopes() : fit.slopes(result.targets());
        List<Column> x = result.group.x();
        double[][] columns = Indexing.columns(all, x.size(), IndexSort.identity(all.length / x.size()));
        for (int d = 0; d < x.size(); d++) {
            result.add(x.size() == 1 ? "slope" : "slope_" + x.get(d).name, columns[d], slopeUnit.along(x.get(d)));
        }
    }
}

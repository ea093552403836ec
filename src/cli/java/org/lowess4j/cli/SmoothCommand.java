package org.lowess4j.cli;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Band;
import org.lowess4j.Lowess;
import org.lowess4j.LowessFit;
import org.lowess4j.Smoother;
import org.lowess4j.Variance;
import org.lowess4j.Warning;
import org.lowess4j.cli.plot.Picture;
import org.lowess4j.cli.table.Column;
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
        PREDICTION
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
            description = "confidence (default), for the curve; or prediction, for a new row of weight 1.")
    private BandKind kind = BandKind.CONFIDENCE;

    @Option(
            names = "--variance",
            paramLabel = "KIND",
            description =
                    "For the band: constant (default), or local for noise that varies along x; use that with --iterations 0 or --robust huber.")
    private Variance variance = Variance.CONSTANT;

    @Option(names = "--slopes", description = "Add the local slope along each predictor; per second for dates.")
    private boolean slopes;

    @Mixin
    private final SaveOptions save = new SaveOptions();

    @Override
    void check(int candidates) {
        requireOneModel(candidates);
        UsageException.unless(level != null || kind == BandKind.CONFIDENCE, "--band needs --interval");
        UsageException.unless(level != null || variance == Variance.CONSTANT, "--variance needs --interval");
        UsageException.unless(
                !slopes || model.isPointwise(),
                "--slopes cannot be combined with --anchors, --boost, --monotone or --trailing");
        if (level != null) {
            double coverage = level;
            UsageException.guard(() -> Checks.probability("--interval", coverage));
            UsageException.unless(
                    model.hasAnalyticBand(),
                    "a fit with --quantile, --anchors, --boost, --monotone or --trailing has no analytic band; use the bootstrap command");
            UsageException.unless(
                    !model.logistic || (kind == BandKind.CONFIDENCE && variance == Variance.CONSTANT),
                    "the noise of --logistic follows from its curve, so it takes neither --band prediction nor --variance local");
        }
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
    Result analyze(Group group, Execution execution) {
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
        if (level != null) {
            result.addBand(band((LowessFit) fit.curve, level, result));
        }
        if (slopes) {
            addSlopes((LowessFit) fit.curve, result);
        }
        result.table = save.tabulate(fit, group, model, requests());
        result.picture = Pictures.fit(
                result,
                fit,
                level == null ? "" : Pictures.percent(level) + " " + kind.name().toLowerCase(Locale.ROOT));
        return result;
    }

    @Override
    Picture picture(Table data, List<Result> results) {
        return Pictures.ofData("LOWESS", data, results, model);
    }

    private Band band(LowessFit fit, double coverage, Result result) {
        double[] at = result.targets();
        // One tiny group should not cost all the others their bands.
        if (result.group.label != null && !model.logistic && fit.residualDegreesOfFreedom() == 0) {
            result.notes.add(result.group.prefix() + "too few rows for a band");
            double[] none = Indexing.filled(at.length / input.dimensions(), Double.NaN);
            return Band.of(none, none, none, none, coverage);
        }
        return kind == BandKind.CONFIDENCE ? fit.confidenceBand(at, coverage) : fit.predictionBand(at, coverage);
    }

    private void addSlopes(LowessFit fit, Result result) {
        double[] all = result.keys == null ? fit.slopes() : fit.slopes(result.targets());
        List<Column> x = result.group.x();
        double[][] columns = Indexing.columns(all, x.size(), IndexSort.identity(all.length / x.size()));
        for (int d = 0; d < x.size(); d++) {
            result.add(x.size() == 1 ? "slope" : "slope_" + x.get(d).name, columns[d]);
        }
    }
}

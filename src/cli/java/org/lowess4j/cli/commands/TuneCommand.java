package org.lowess4j.cli.commands;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Kernel;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.columns.Request;
import org.lowess4j.cli.columns.Role;
import org.lowess4j.cli.fits.Dataset;
import org.lowess4j.cli.fits.Execution;
import org.lowess4j.cli.fits.Model;
import org.lowess4j.cli.fits.Outcome;
import org.lowess4j.cli.fits.Runner;
import org.lowess4j.cli.fits.Series;
import org.lowess4j.cli.fits.TargetChoice;
import org.lowess4j.cli.flags.CurveFlags;
import org.lowess4j.cli.reports.ErrorDrawing;
import org.lowess4j.cli.reports.Report;
import org.lowess4j.cli.support.Console;
import org.lowess4j.cli.support.UsageException;
import org.lowess4j.tuning.Candidate;
import org.lowess4j.tuning.CrossValidation;
import org.lowess4j.tuning.Folds;
import org.lowess4j.tuning.Score;
import org.lowess4j.tuning.SearchResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "tune",
        description = "Cross-validate every combination of the listed settings, and print them best first.",
        footer = {
            "  lowess tune examples/mcycle.csv --span 0.1,0.2,0.3 --kernel tricube,gaussian",
            "  lowess tune examples/mtcars.csv --x wt,hp --y mpg --standardize --fold-column fold"
        })
public final class TuneCommand extends Subcommand {
    private static final int DEFAULT_FOLDS = 10;
    private static final double[] DEFAULT_SPANS = {0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1};
    private static final List<Kernel> KERNELS = List.of(Kernel.values());

    @Mixin
    private final CurveFlags flags = new CurveFlags();

    @Option(
            names = "--folds",
            paramLabel = "K",
            description = "The number of random folds. Default: 10, or one for each row if fewer.")
    private @Nullable Integer folds;

    @Option(names = "--fold-column", paramLabel = "COL", description = "A column that gives each row's fold.")
    private @Nullable String foldColumn;

    @Option(names = "--seed", paramLabel = "S", description = "For the random folds. Default: 0.")
    private long seed;

    @Override
    public void run(Console console) {
        Model model = flags.model.all();
        List<Request> requests =
                flags.requests(model, Optional.ofNullable(foldColumn).map(name -> Request.of(Role.FOLD, name)));
        UsageException.unless(
                requests.stream().noneMatch(request -> request.role() == Role.KEEP),
                "tune prints settings and no rows, so it takes no --keep");
        UsageException.unless(folds == null || foldColumn == null, "give only one of --folds and --fold-column");
        UsageException.unlessBetween("--folds", folds == null ? DEFAULT_FOLDS : folds, 2, Integer.MAX_VALUE);
        UsageException.unless(!model.hasAutoSpan(), "tune takes a list of spans; --span auto belongs to smooth");
        Job job = Job.of(flags, requests, TargetChoice.ROWS, null);

        Dataset data = job.readFor("tune", model);
        List<Outcome> outcomes = job.runner(console)
                .run(
                        data,
                        model.fitsForACurve(),
                        (series, execution) -> series.usableRows().length < 2
                                ? Outcome.failed(series, Runner.TOO_FEW_ROWS)
                                : analyze(series, model, execution));

        job.output()
                .write(
                        Report.inLines(data, outcomes, model.notes(outcomes)),
                        plot -> ErrorDrawing.picture(plot, data, outcomes),
                        console);
    }

    private Outcome analyze(Series series, Model model, Execution execution) {
        List<Candidate> candidates = model.candidates(series, DEFAULT_SPANS, execution.onOneThread());
        CrossValidation validation = CrossValidation.of(foldsOf(series))
                .withThreads(execution.threads())
                .withProgress(execution.listener());
        SearchResult search = series.call(
                (x, y) -> validation.search(candidates, x, y),
                (x, y, weights) -> validation.search(candidates, x, y, weights));
        List<Score> scores = search.table();
        Outcome outcome = new Outcome(
                series,
                candidates.get(0).settings().keySet().stream()
                        .map(name -> setting(name, scores))
                        .toList());
        outcome.add("mse", scores.stream().mapToDouble(Score::meanSquaredError).toArray());
        search.best().warnings().forEach(outcome::warn);
        outcome.setDrawing((figure, ink) -> ErrorDrawing.draw(figure, ink, outcome));
        return outcome;
    }

    private Folds foldsOf(Series series) {
        if (foldColumn != null) {
            return Folds.given(series.codes("fold"));
        }
        // A tiny group gets as many folds as it has rows, and does not fail the others.
        int asked = folds == null ? DEFAULT_FOLDS : folds;
        return Folds.random(
                folds != null && series.group.isAllRows() ? asked : Math.min(asked, series.usableRows().length), seed);
    }

    private static Column setting(String name, List<Score> scores) {
        double[] values = scores.stream()
                .map(score ->
                        Objects.requireNonNull(score.candidate().settings().get(name)))
                .mapToDouble(value ->
                        value instanceof Kernel kernel ? KERNELS.indexOf(kernel) : ((Number) value).doubleValue())
                .toArray();
        return name.equals("kernel")
                ? Column.labels(
                        name,
                        values,
                        KERNELS.stream()
                                .map(kernel -> kernel.name().toLowerCase(Locale.ROOT))
                                .toList())
                : Column.numbers(name, values);
    }
}

package org.lowess4j.cli.commands;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Warning;
import org.lowess4j.cli.calendars.Width;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.columns.Request;
import org.lowess4j.cli.columns.Role;
import org.lowess4j.cli.fits.Dataset;
import org.lowess4j.cli.fits.Model;
import org.lowess4j.cli.fits.Outcome;
import org.lowess4j.cli.fits.Series;
import org.lowess4j.cli.fits.Targets;
import org.lowess4j.cli.flags.AxisType;
import org.lowess4j.cli.flags.CurveFlags;
import org.lowess4j.cli.flags.TargetFlags;
import org.lowess4j.cli.flags.WidthConverter;
import org.lowess4j.cli.reports.Drawings;
import org.lowess4j.cli.reports.DriftDrawing;
import org.lowess4j.cli.reports.Panels;
import org.lowess4j.cli.reports.Report;
import org.lowess4j.cli.support.Console;
import org.lowess4j.cli.support.Indices;
import org.lowess4j.cli.support.UsageException;
import org.lowess4j.time.TimeAdaptiveDiagnostics;
import org.lowess4j.time.TimeAdaptiveFit;
import org.lowess4j.time.TimeAdaptiveLowess;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "surface",
        description = "Fit a curve that drifts over time. With --grid, print the whole surface, a date at a time.",
        footer = "  lowess surface prices.csv --x demand --y price --time date --time-width 52w --time-every 13w")
public final class SurfaceCommand extends Subcommand {
    @Mixin
    private final CurveFlags flags = new CurveFlags();

    @Mixin
    private final TargetFlags targetFlags = new TargetFlags();

    @Option(
            names = "--time",
            required = true,
            paramLabel = "COL",
            description = "The column of times: dates or numbers.")
    private String time = "";

    @Option(names = "--time-type", paramLabel = "TYPE", description = "number or date, as for --x-type.")
    private @Nullable AxisType timeType;

    @Option(
            names = "--time-width",
            required = true,
            paramLabel = "H",
            converter = WidthConverter.class,
            description = "How far in time each model date reaches, such as 52w.")
    private Width width = new Width(1, false);

    @Option(
            names = "--time-every",
            paramLabel = "STEP",
            converter = WidthConverter.class,
            description = "The distance between model dates. Default: a quarter of the width.")
    private @Nullable Width step;

    @Override
    public void run(Console console) {
        Model model = flags.model.one();
        UsageException.unless(!model.hasAutoSpan(), "surface needs a fixed --span");
        UsageException.unless(
                !model.shape().isTrailing(),
                "surface blends earlier and later dates, so it cannot be --trailing; use smooth");
        Request.Digits digits =
                timeType != null ? timeType.digits() : width.timed() ? Request.Digits.GUESS : Request.Digits.MEASURED;
        Job job = Job.of(
                flags,
                flags.requests(model, Optional.of(Request.of(Role.TIME, time).with(digits))),
                targetFlags.choice(),
                null);

        Dataset data = job.readFor("surface", model);
        boolean hasDates = data.all(Role.TIME).get(0).kind.isTimed();
        double reach = width.along(hasDates, "--time-width");
        double every = step == null ? reach / 4 : step.along(hasDates, "--time-every");
        Targets targets = job.targetsFor(data, model);

        List<Outcome> outcomes = job.runner(console).run(data, model.fitsForACurve(), (series, execution) -> {
            TimeAdaptiveLowess adaptive = TimeAdaptiveLowess.every(
                            model.smoother(series, execution.onOneThread(), note -> {}), reach, every)
                    .withThreads(execution.threads())
                    .withProgress(execution.listener());
            TimeAdaptiveDiagnostics fit = fit(adaptive, series);
            List<Column> keys = targets.of(series);
            Outcome outcome = new Outcome(
                    series,
                    job.targets().grid() == null
                            ? keys
                            : atEveryDate(
                                    keys, series.companion().with(fit.fit().dates())));
            return report(outcome, fit, model);
        });

        job.output()
                .write(
                        Report.inLines(data, outcomes, model.notes(outcomes)).and(targets.notices()),
                        plot -> DriftDrawing.picture(new Panels(plot, outcomes), data, model),
                        console);
    }

    private static TimeAdaptiveDiagnostics fit(TimeAdaptiveLowess adaptive, Series series) {
        int[] usable = series.usableRows();
        return adaptive.diagnose(
                select(series.x, usable),
                Indices.gather(series.y.values(), usable),
                Indices.gather(series.companion().values(), usable),
                series.weights()
                        .map(all -> Indices.gather(all, usable))
                        .orElseGet(() -> Indices.filled(usable.length, 1)));
    }

    private static Outcome report(Outcome outcome, TimeAdaptiveDiagnostics diagnostics, Model model) {
        Series series = outcome.series;
        TimeAdaptiveFit fit = diagnostics.fit();
        List<Column> rows =
                Stream.concat(Stream.of(series.companion()), series.x.stream()).toList();
        outcome.addFit(
                values(fit, outcome.isAtRows() ? rows : outcome.keys, outcome::warn),
                Indices.spread(diagnostics.robustnessWeights(), series.usableRows(), series.y.size()));
        fit.warnings().forEach(outcome::warn);
        outcome.noteErrors(fit.curves());
        outcome.setDrawing(
                series.x.size() == 1
                        ? (figure, ink) -> DriftDrawing.draw(
                                figure, ink, outcome, fit, model.shape().period())
                        : (figure, ink) -> Drawings.againstObserved(
                                figure, ink, outcome, "rows", values(fit, rows, warning -> {})));
        return outcome;
    }

    /** The first column has the times, and the others x. A line without a time gets NaN. */
    private static double[] values(TimeAdaptiveFit fit, List<Column> at, Consumer<Warning> listener) {
        double[] times = at.get(0).values();
        int[] timed = Indices.where(times.length, line -> !Double.isNaN(times[line]));
        return Indices.spread(
                fit.predict(select(at.subList(1, at.size()), timed), Indices.gather(times, timed), listener),
                timed,
                times.length);
    }

    private static double[] select(List<Column> x, int[] rows) {
        return Column.rowMajor(x.stream().map(column -> column.select(rows)).toList());
    }

    private static List<Column> atEveryDate(List<Column> grid, Column dates) {
        int points = grid.get(0).size();
        int lines = Indices.cells("the surface", dates.size(), points);
        int[] ofDates = IntStream.range(0, lines).map(line -> line / points).toArray();
        int[] ofGrid = IntStream.range(0, lines).map(line -> line % points).toArray();
        return Stream.concat(Stream.of(dates.select(ofDates)), grid.stream().map(column -> column.select(ofGrid)))
                .toList();
    }
}

package org.lowess4j.cli;

import static org.lowess4j.cli.table.Seconds.DAY;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Smoother;
import org.lowess4j.Warning;
import org.lowess4j.cli.plot.Figure;
import org.lowess4j.cli.plot.Palette;
import org.lowess4j.cli.plot.Picture;
import org.lowess4j.cli.table.Column;
import org.lowess4j.cli.table.Request;
import org.lowess4j.cli.table.Table;
import org.lowess4j.cli.table.TableWriter;
import org.lowess4j.internal.backend.Blend;
import org.lowess4j.internal.fit.Timeline;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.time.TimeAdaptiveFit;
import org.lowess4j.time.TimeAdaptiveLowess;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "surface",
        description = "Fit a curve that drifts over time. With --grid, print the whole surface, a date at a time.",
        footer = "  lowess surface prices.csv --x demand --y price --time date --time-width 52w --time-every 13w")
final class SurfaceCommand extends ModelCommand {
    private static final String TIME = "--time";
    private static final int CURVE_POINTS = 200;
    private static final int MAX_CURVES = 40;
    private static final int MAX_NAMED_CURVES = 6;

    @Mixin
    private final TargetOptions targets = new TargetOptions();

    @Option(names = TIME, required = true, paramLabel = "COL", description = "The column of times: dates or numbers.")
    private String time = "";

    @Option(names = TIME + "-type", paramLabel = "TYPE", description = "number or date, as for --x-type.")
    private InputOptions.@Nullable Axis timeType;

    @Option(
            names = "--time-width",
            required = true,
            paramLabel = "H",
            converter = Width.Converter.class,
            description = "How far in time each model date reaches, such as 52w.")
    private Width width = new Width(1, false);

    @Option(
            names = "--time-every",
            paramLabel = "STEP",
            converter = Width.Converter.class,
            description = "The distance between model dates. Default: a quarter of the width.")
    private @Nullable Width step;

    @Override
    void check(int candidates) {
        requireOneModel(candidates);
        UsageException.unless(!model.hasAutoSpan(), "surface needs a fixed --span");
        UsageException.unless(
                !model.shape.isTrailing(),
                "surface blends earlier and later dates, so it cannot be --trailing; use smooth");
    }

    @Override
    List<Request> moreColumns() {
        return List.of(InputOptions.Axis.request(TIME, time, timeType, !width.timed()));
    }

    @Override
    TargetOptions targets() {
        return targets;
    }

    @Override
    List<String> targetFlags() {
        return List.of(TIME, InputOptions.X);
    }

    @Override
    Result analyze(Group group, Execution execution) {
        Column times = group.table.one(TIME);
        int[] usable = group.usableRows();
        double reach = width.along(times.kind.isTimed(), "--time-width");
        TimeAdaptiveFit fit = fit(group, usable, reach, execution);
        Optional<Table> at =
                targets.of(group).map(table -> targets.isGrid() ? atEveryDate(table, times.with(fit.dates())) : table);
        Result result = new Result(
                group,
                at.map(table -> Stream.concat(table.all(TIME).stream(), table.all(InputOptions.X).stream())
                                .toList())
                        .orElse(null));
        result.robustness = blendRobustness(fit, times.values(), usable, reach);
        result.addFit(series(fit, at.orElse(group.table), result.warnings));
        fit.warnings().forEach(result.warnings);
        result.largestError = RowFit.largestError(fit.curves());
        result.picture = group.x().size() == 1
                ? (figure, ink) -> drawDates(figure, ink, result, fit)
                : (figure, ink) ->
                        Pictures.againstObserved(figure, ink, result, "rows", series(fit, group.table, warning -> {}));
        return result;
    }

    @Override
    Picture picture(Table data, List<Result> results) {
        Column y = data.one(InputOptions.Y);
        if (data.all(InputOptions.X).size() > 1) {
            return plot.pictures().ofFittedAgainstObserved("Drift of " + y.name, y, results);
        }
        XAxis axis = new XAxis(data.one(InputOptions.X), model);
        return plot.pictures().sideBySide("Drift of " + y.name, axis.column, y, results, axis::prepare);
    }

    private TimeAdaptiveFit fit(Group group, int[] usable, double reach, Execution execution) {
        Table rows = group.table.select(usable);
        double every = step == null ? reach / 4 : step.along(rows.one(TIME).kind.isTimed(), "--time-every");
        Smoother base = model.smoother(group, execution.onOneThread(), new ArrayList<>());
        TimeAdaptiveLowess adaptive = TimeAdaptiveLowess.every(RowFit.keepingRobustness(base), reach, every)
                .withThreads(execution.workers().threads())
                .withProgress(execution.reporter());
        double[] weights = group.weights()
                .map(all -> Indexing.gather(all, usable))
                .orElseGet(() -> Indexing.filled(usable.length, 1));
        return adaptive.fit(
                Column.rowMajor(rows.all(InputOptions.X)),
                rows.one(InputOptions.Y).values(),
                rows.one(TIME).values(),
                weights);
    }

    /** A row without a time gets NaN. */
    private static double[] series(TimeAdaptiveFit fit, Table at, Consumer<Warning> listener) {
        int[] timed =
                Indexing.where(at.rows(), row -> !Double.isNaN(at.one(TIME).values()[row]));
        Table rows = at.select(timed);
        double[] values = Indexing.filled(at.rows(), Double.NaN);
        Indexing.scatter(
                fit.predict(
                        Column.rowMajor(rows.all(InputOptions.X)),
                        rows.one(TIME).values(),
                        listener),
                1,
                timed,
                values,
                0);
        return values;
    }

    private static Table atEveryDate(Table grid, Column dates) {
        int points = grid.rows();
        int[] all = IndexSort.identity(Checks.cells("the surface", dates.values().length, points));
        List<Column> x =
                grid.select(Arrays.stream(all).map(i -> i % points).toArray()).all(InputOptions.X);
        return Table.of(Map.of(
                TIME,
                List.of(dates.select(Arrays.stream(all).map(i -> i / points).toArray())),
                InputOptions.X,
                x));
    }

    /** A row has a weight in the fit of every date that reaches it; they are blended as the curves are. */
    private static double[] blendRobustness(TimeAdaptiveFit fit, double[] times, int[] usable, double reach) {
        Blend blend = new Blend(times.length);
        Timeline timeline = new Timeline(times, usable.clone());
        double[] dates = fit.dates(), means = new double[times.length];
        for (int j = 0; j < dates.length; j++) {
            double[] weights = ((RowFit) fit.curves().get(j)).robustness;
            int[] rows = timeline.within(dates[j], reach);
            for (int i = 0; i < rows.length; i++) {
                blend.add(rows[i], Timeline.weight(times[rows[i]], dates[j], reach), weights[i]);
            }
        }
        Arrays.setAll(means, blend::mean);
        return means;
    }

    /** A legend needs no more digits than tell the dates apart. */
    private static DoubleFunction<String> roughly(Column dates) {
        double[] all = dates.values();
        double step = all.length > 1 ? all[1] - all[0] : 1;
        double unit = dates.kind.isTimed()
                ? (step >= DAY && dates.kind == Column.Kind.DATE ? DAY : Math.min(1, step))
                : Math.pow(10, Math.floor(Math.log10(step)) - 1);
        DoubleUnaryOperator round = date -> dates.kind.isTimed()
                ? Math.floor(date / unit) * unit
                : new BigDecimal(date)
                        .setScale((int) -Math.round(Math.log10(unit)), RoundingMode.HALF_UP)
                        .doubleValue();
        DoubleFunction<String> format =
                TableWriter.format(dates.with(Arrays.stream(all).map(round).toArray()));
        return date -> format.apply(round.applyAsDouble(date));
    }

    /** The curve at evenly chosen dates, from dark to light. */
    private void drawDates(Figure figure, Pictures.Ink ink, Result result, TimeAdaptiveFit fit) {
        Pictures.rows(figure, ink, result, false);
        figure.titleLegend(result.group.table.one(TIME).name);
        DoubleSummaryStatistics range = result.group.x().get(0).range();
        double[]
                grid =
                        Indexing.evenlySpaced(
                                range.getMin(),
                                model.shape.period == null
                                        ? range.getMax()
                                        : Math.min(range.getMax(), range.getMin() + model.shape.period.amount()),
                                CURVE_POINTS),
                dates = fit.dates();
        DoubleFunction<String> format = roughly(result.group.table.one(TIME).with(dates));
        int curves = Math.min(dates.length, MAX_CURVES), last = Math.max(1, curves - 1);
        for (int c = 0; c < curves; c++) {
            double date = dates[(int) ((long) c * (dates.length - 1) / last)], position = (double) c / last;
            boolean named = c == 0 || c * (MAX_NAMED_CURVES - 1) / last > (c - 1) * (MAX_NAMED_CURVES - 1) / last;
            figure.line(
                    named ? format.apply(date) : "",
                    grid,
                    fit.surface(grid, new double[] {date}),
                    Palette.ordered(position),
                    false);
        }
    }
}

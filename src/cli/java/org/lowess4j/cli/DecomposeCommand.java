package org.lowess4j.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lowess4j.Warning;
import org.lowess4j.cli.plot.Figure;
import org.lowess4j.cli.plot.Picture;
import org.lowess4j.cli.table.Column;
import org.lowess4j.cli.table.ReadOptions;
import org.lowess4j.cli.table.Request;
import org.lowess4j.cli.table.Table;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.seasons.Decomposition;
import org.lowess4j.seasons.Stl;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "decompose",
        description =
                "Split an evenly spaced series into trend, seasons and remainder, by STL. With --y alone, the rows are its steps.",
        footer = {
            "  lowess decompose examples/co2.csv --x date --y co2 --plot seasons.png",
            "  lowess decompose load.csv --x time --y load --period 1d,1w --iterations 15"
        })
final class DecomposeCommand extends TableCommand {
    private static final String TREND = "trend", REMAINDER = "remainder", FORECAST = "forecast";

    private static final int MOST_AHEAD = 1_000_000;

    @Mixin
    private final SeasonOptions seasons = new SeasonOptions();

    @Option(names = "--ahead", paramLabel = "N", description = "Add N lines past the last step, with a forecast.")
    private int ahead;

    @Option(names = "--log", description = "Decompose the logarithm of y, and print parts that multiply.")
    private boolean log;

    @Override
    void checkFlags() {
        UsageException.unless(
                input.dimensions() == 1,
                "decompose takes one --x column, the time, or the parts of a date such as year,month,day");
        UsageException.guard(() -> Checks.atLeast("--ahead", ahead, 0));
        UsageException.unlessAtMost("--ahead", ahead, MOST_AHEAD);
        seasons.check();
    }

    @Override
    List<Request> requests() {
        boolean inFileOrder = input.x.isEmpty() && !input.y.isEmpty();
        return input.requests(Request.Digits.PARTS_OR_GUESS, log ? Request.Type.POSITIVE : Request.Type.NUMBER).stream()
                .filter(request -> !(inFileOrder && request.flag().equals(InputOptions.X)))
                .toList();
    }

    @Override
    Table prepare(Table read, ReadOptions options) {
        List<Column> y = read.all(InputOptions.Y);
        LongTable.refuseRepeats(y);
        return y.size() > 1 ? LongTable.of(read, y.size()) : super.prepare(read, options);
    }

    /** A series may be too short or too sparse. A repeated time is rather a sign that --by has not separated them all. */
    @Override
    boolean mayLeaveOut(Group group) {
        double[] times = Indexing.gather(TimeGrid.timesOf(group).values(), group.usableRows());
        return Arrays.stream(times).distinct().count() == times.length;
    }

    @Override
    Result analyze(Group group, Execution execution) {
        TimeGrid grid = TimeGrid.of(group);
        Stl stl = seasons.stl(grid).withThreads(execution.workers().threads()).withProgress(execution.reporter());
        double[] series = Indexing.filled(grid.size(), Double.NaN);
        Indexing.scatter(Indexing.gather(group.y().values(), grid.rows), 1, grid.steps, series, 0);
        Decomposition parts =
                stl.decompose(log ? Arrays.stream(series).map(StrictMath::log).toArray() : series);

        UnaryOperator<double[]> atRows = atSteps -> {
            double[] values = Indexing.filled(group.table.rows(), Double.NaN);
            Indexing.scatter(Indexing.gather(atSteps, grid.steps), 1, grid.rows, values, 0);
            return values;
        };
        Result result = new Result(group, null);
        result.add(TREND, atRows.apply(shown(parts.trend())));
        List<Integer> periods = stl.periods();
        for (int i = 0; i < periods.size(); i++) {
            result.add(
                    periods.size() == 1
                            ? "seasonal"
                            : "seasonal_" + seasons.periods().get(i),
                    atRows.apply(shown(parts.seasonal(periods.get(i)))));
        }
        result.add(REMAINDER, atRows.apply(shown(parts.remainder())));
        result.robustness = atRows.apply(parts.robustnessWeights());
        result.add("robustness_weight", result.robustness);
        if (ahead > 0) {
            result.add(FORECAST, Indexing.filled(group.table.rows(), Double.NaN));
            result.further = linesAhead(group, grid, parts);
        }
        parts.warnings().forEach(result.warnings);
        CalendarNotes calendar = new CalendarNotes(grid, periods, parts.trend());
        for (int i = 0; i < periods.size(); i++) {
            calendar.slipsAgainstTheYear(periods.get(i))
                    .ifPresent(text -> result.cautions.put("slipping-period", text));
            if (seasons.isCount(i)) {
                calendar.countsOpenSteps(periods.get(i), series)
                        .ifPresent(text -> result.cautions.put("open-steps", text));
            }
        }
        result.notes.add(group.prefix() + describe(group, grid, parts, calendar));
        return result;
    }

    private double[] shown(double[] part) {
        return log ? Arrays.stream(part).map(StrictMath::exp).toArray() : part;
    }

    /** All columns of the next steps that are not taken out. */
    private List<Column> linesAhead(Group group, TimeGrid grid, Decomposition parts) {
        int size = grid.size(), period = Collections.min(parts.options().periods());
        double[] oneCycle = parts.forecast(period);
        int[] open = Indexing.where(period, j -> !Double.isNaN(oneCycle[j]));
        int[] steps = IntStream.range(0, ahead)
                .map(j -> (int)
                        Math.min(Integer.MAX_VALUE - 1, (long) (j / open.length) * period + open[j % open.length]))
                .toArray();
        double[] forecast = Indexing.gather(parts.forecast(steps[ahead - 1] + 1), steps), trend = forecast.clone();
        List<double[]> lines = new ArrayList<>(), seasonal = new ArrayList<>();
        for (int each : parts.options().periods()) {
            double[] past = parts.seasonal(each),
                    own =
                            Arrays.stream(steps)
                                    .mapToDouble(j -> past[size - each + j % each])
                                    .toArray();
            Arithmetic.addScaled(-1, own, trend, ahead);
            seasonal.add(shown(own));
        }
        double[] none = Indexing.filled(ahead, Double.NaN);
        for (Column column : Report.inputs(group.table)) {
            lines.add(
                    group.table.all(InputOptions.BY).contains(column)
                            ? Indexing.filled(ahead, column.values()[0])
                            : group.x().contains(column)
                                    ? Arrays.stream(steps)
                                            .mapToDouble(j -> grid.timeAt(size + j))
                                            .toArray()
                                    : none);
        }
        lines.add(shown(trend));
        lines.addAll(seasonal);
        lines.addAll(List.of(none, none, shown(forecast)));
        return lines.stream().map(values -> Column.numbers("", values)).toList();
    }

    @Override
    String remedy(Warning.Code code) {
        return switch (code) {
            case SMALL_WINDOW -> "use a larger --seasonal or --trend window, or with few cycles --seasonal periodic";
            case TWO_VALUES -> "use --iterations 0";
            case OVERSHOOT -> "use a larger --trend window, or --trend-degree 0";
            default -> super.remedy(code);
        };
    }

    /** The series with its trend, each season, and the remainder, one above the other. */
    @Override
    Picture picture(Table data, List<Result> results) {
        List<Column> parts = results.get(0).columns;
        String y = data.one(InputOptions.Y).name;
        return plot.pictures().arrange("Decomposition of " + y, results, (title, inks) -> {
            List<Figure> stack = new ArrayList<>();
            for (int index = -1; index < parts.size() - (ahead > 0 ? 2 : 1); index++) {
                int part = index;
                Figure figure = new Figure(
                        part < 0 ? title : "",
                        TimeGrid.timesOf(results.get(0).group),
                        part < 0 ? y : parts.get(part).name);
                inks.forEach((result, ink) -> draw(figure, result, part, ink));
                if (part > 0 && !log) {
                    figure.keepYLinear();
                }
                stack.add(figure);
            }
            return stack;
        });
    }

    private void draw(Figure panel, Result result, int part, Pictures.Ink ink) {
        // A row that is no step must not break the lines.
        double[] times = TimeGrid.timesOf(result.group).values().clone(),
                trend = result.values(TREND).orElseThrow();
        Arrays.setAll(times, row -> Double.isNaN(trend[row]) ? Double.NaN : times[row]);
        Column column = part < 0 ? result.group.y() : result.columns.get(part);
        if (part >= 0 && column.name.equals(REMAINDER)) {
            Pictures.scatter(panel, result, "", times, column.values(), ink);
        } else {
            panel.thinLine(part < 0 ? ink.name("") : "", times, column.values(), ink.color());
        }
        List<Column> further = result.further;
        if (ahead > 0) {
            int firstResult = further.size() - result.columns.size();
            double[] next = result.group.x().isEmpty()
                    ? Indexing.evenlySpaced(times.length + 1, times.length + ahead, ahead)
                    : further.get(firstResult - 2).values();
            panel.dashedLine(
                    part < 0 && ink.group() == null ? FORECAST : "",
                    next,
                    further.get(part < 0 ? further.size() - 1 : firstResult + part)
                            .values(),
                    ink.color());
        }
    }

    private String describe(Group group, TimeGrid grid, Decomposition parts, CalendarNotes calendar) {
        List<String> facts = new ArrayList<>();
        if (seasons.periods().isEmpty()) {
            facts.add("period " + parts.options().periods().get(0) + ", as usual for steps of " + grid.describeStep());
        }
        long absent = IntStream.range(0, grid.size())
                        .filter(step -> !calendar.isClosed(step))
                        .count()
                - Arrays.stream(grid.steps)
                        .filter(step -> !calendar.isClosed(step))
                        .count();
        long notes = TimeGrid.timesOf(group).range().getCount() - grid.rows.length;
        if (group.x().isEmpty()) {
            facts.add("steps in the order of the rows");
        }
        if (grid.isOnLocalClock()) {
            facts.add("steps on the clock of the dates' own offsets");
        }
        calendar.takenOut().ifPresent(facts::add);
        if (absent > 0) {
            facts.add("absent steps: " + absent);
        }
        if (notes > 0) {
            facts.add("passed over " + notes + (notes == 1 ? " row" : " rows") + " without y off the grid");
        }
        seasons.raisedWindows().ifPresent(facts::add);
        facts.add(String.format(
                Locale.ROOT,
                "strength of trend %.2f, of season %.2f",
                parts.trendStrength(),
                parts.seasonalStrength()));
        return String.join("; ", facts);
    }
}

package org.lowess4j.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.lowess4j.Warning;
import org.lowess4j.cli.plot.Figure;
import org.lowess4j.cli.plot.Palette;
import org.lowess4j.cli.plot.Picture;
import org.lowess4j.cli.table.Column;
import org.lowess4j.cli.table.Request;
import org.lowess4j.cli.table.Table;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.seasons.Decomposition;
import org.lowess4j.seasons.Stl;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "decompose",
        description =
                "Split an evenly spaced series into trend, seasons and remainder, by STL. With --y alone, the rows are its steps.",
        footer = {
            "  lowess decompose examples/co2.csv --x date --y co2 --plot seasons.png",
            "  lowess decompose load.csv --x time --y load --period 1d,1w --iterations 15"
        })
final class DecomposeCommand extends TableCommand {
    private static final String REMAINDER = "remainder";

    @Mixin
    private final SeasonOptions seasons = new SeasonOptions();

    @Override
    void checkFlags() {
        UsageException.unless(input.dimensions() == 1, "decompose takes one --x column, the time");
        seasons.check();
    }

    @Override
    List<Request> requests() {
        boolean inFileOrder = input.x.isEmpty() && input.y != null;
        return input.requests(false).stream()
                .filter(request -> !(inFileOrder && request.flag().equals(InputOptions.X)))
                .toList();
    }

    /** A series may be too short or too sparse. A repeated time is rather a sign that --by has not separated them all. */
    @Override
    boolean mayLeaveOut(Group group) {
        double[] times = Arrays.stream(TimeGrid.timesOf(group).values())
                .filter(time -> !Double.isNaN(time))
                .toArray();
        return Arrays.stream(times).distinct().count() == times.length;
    }

    @Override
    Result analyze(Group group, Execution execution) {
        TimeGrid grid = new TimeGrid(TimeGrid.timesOf(group));
        Stl stl = seasons.stl(grid).withThreads(execution.workers().threads()).withProgress(execution.reporter());
        double[] series = Indexing.filled(grid.size(), Double.NaN);
        Indexing.scatter(Indexing.gather(group.y().values(), grid.rows), 1, grid.steps, series, 0);
        Decomposition parts = stl.decompose(series);

        UnaryOperator<double[]> atRows = atSteps -> {
            double[] values = Indexing.filled(group.table.rows(), Double.NaN);
            Indexing.scatter(Indexing.gather(atSteps, grid.steps), 1, grid.rows, values, 0);
            return values;
        };
        Result result = new Result(group, null);
        result.add("trend", atRows.apply(parts.trend()));
        for (int i = 0; i < stl.periods().size(); i++) {
            result.add(
                    stl.periods().size() == 1
                            ? "seasonal"
                            : "seasonal_" + seasons.periods().get(i),
                    atRows.apply(parts.seasonal(stl.periods().get(i))));
        }
        result.add(REMAINDER, atRows.apply(parts.remainder()));
        result.robustness = atRows.apply(parts.robustnessWeights());
        result.add("robustness_weight", result.robustness);
        parts.warnings().forEach(result.warnings);
        result.notes.add(group.prefix() + describe(grid, parts, !group.x().isEmpty()));
        return result;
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
        List<Result> shown = Pictures.firstInOrder(results);
        List<Column> parts = shown.get(0).columns;
        Column y = data.one(InputOptions.Y);
        List<Figure> panels = new ArrayList<>();
        for (int part = -1; part < parts.size() - 1; part++) {
            Figure panel = new Figure(
                    part < 0 ? "Decomposition of " + y.name + Pictures.omitted(shown, results) : "",
                    TimeGrid.timesOf(shown.get(0).group),
                    part < 0 ? y.name : parts.get(part).name);
            for (int g = 0; g < shown.size(); g++) {
                draw(panel, shown.get(g), part, new Pictures.Ink(Palette.distinct(g), shown.get(g).group.label));
            }
            panels.add(panel);
        }
        data.optional(InputOptions.BY).ifPresent(by -> panels.get(0).titleLegend(by.name));
        return Picture.stacked(panels);
    }

    private static void draw(Figure panel, Result result, int part, Pictures.Ink ink) {
        double[] times = TimeGrid.timesOf(result.group).values();
        Column column = part < 0 ? result.group.y() : result.columns.get(part);
        if (part >= 0 && column.name.equals(REMAINDER)) {
            Pictures.scatter(panel, result, "", times, column.values(), Pictures.pointColor(ink, result));
        } else {
            panel.thinLine(part < 0 ? ink.name("") : "", times, column.values(), ink.color());
        }
    }

    private String describe(TimeGrid grid, Decomposition parts, boolean hasTimes) {
        List<String> facts = new ArrayList<>();
        if (seasons.periods().isEmpty()) {
            facts.add("period " + parts.options().periods().get(0) + ", as usual for steps of " + grid.describeStep());
        }
        if (!hasTimes) {
            facts.add("steps in the order of the rows");
        } else if (grid.size() > grid.rows.length) {
            facts.add("absent steps: " + (grid.size() - grid.rows.length));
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

package org.lowess4j.cli.fits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowess4j.cli.calendars.CalendarNotes;
import org.lowess4j.cli.calendars.TimeGrid;
import org.lowess4j.cli.calendars.Weekdays;
import org.lowess4j.cli.calendars.Width;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.support.Indices;
import org.lowess4j.cli.support.Notice;
import org.lowess4j.seasons.Decomposition;
import org.lowess4j.seasons.Stl;

/**
 * The decomposition that the flags define.
 *
 * @param periods none if the period is to be found
 * @param options for the steps of each period
 * @param raisedWindows says which windows were even, and so were raised
 * @param ahead how many lines follow the last step
 */
public record Seasons(
        List<Period> periods, Function<int[], Stl> options, Optional<String> raisedWindows, int ahead, boolean log) {
    public static final String TREND = "trend";
    public static final String REMAINDER = "remainder";
    public static final String FORECAST = "forecast";

    /** A number of steps or a duration, and how the user wrote it. */
    public record Period(String written, Width length) {}

    /** Without a column of times, the rows are the steps. */
    public static Column timesOf(Series series) {
        return series.x.isEmpty() ? Column.rowNumbers(series.y.size()) : series.x.get(0);
    }

    public Outcome decompose(Series series, Execution execution) {
        Column times = timesOf(series);
        TimeGrid grid = TimeGrid.of(times, series.y.values());
        double[] values = grid.atSteps(series.y.values());
        Stl stl = options.apply(stepsOfPeriods(grid))
                .withThreads(execution.threads())
                .withProgress(execution.listener());
        Decomposition parts =
                stl.decompose(log ? Arrays.stream(values).map(StrictMath::log).toArray() : values);

        Outcome outcome = new Outcome(series, List.of());
        outcome.add(TREND, grid.atRows(shown(parts.trend())));
        for (int i = 0; i < stl.periods().size(); i++) {
            outcome.add(
                    periods.size() <= 1 ? "seasonal" : "seasonal_" + periods.get(i).written,
                    grid.atRows(shown(parts.seasonal(stl.periods().get(i)))));
        }
        outcome.add(REMAINDER, grid.atRows(shown(parts.remainder())));
        outcome.addRobustness(grid.atRows(parts.robustnessWeights()));
        if (ahead > 0) {
            outcome.add(FORECAST, Indices.filled(times.size(), Double.NaN));
            int[] steps = openStepsAhead(grid, parts, new Weekdays(grid, values));
            outcome.setAhead(new Outcome.Ahead(
                    times.with(Indices.generate(ahead, i -> grid.timeAt(grid.size() + steps[i]))),
                    partsAhead(steps, parts)));
        }
        addNotices(outcome, grid, parts, values);
        return outcome;
    }

    private int[] stepsOfPeriods(TimeGrid grid) {
        return periods.isEmpty()
                ? new int[] {grid.usualPeriod()}
                : periods.stream()
                        .mapToInt(period -> period.length.timed()
                                ? grid.stepsIn(period.written, period.length.amount())
                                : (int) period.length.amount())
                        .toArray();
    }

    private double[] shown(double[] part) {
        return log ? Arrays.stream(part).map(StrictMath::exp).toArray() : part;
    }

    /**
     * Counted from the one after the last. They skip what never has a value, in the shortest period and in the week.
     */
    private int[] openStepsAhead(TimeGrid grid, Decomposition parts, Weekdays weekdays) {
        double[] oneCycle = parts.forecast(Collections.min(parts.options().periods()));
        return IntStream.range(0, Integer.MAX_VALUE - grid.size())
                .filter(step -> !Double.isNaN(oneCycle[step % oneCycle.length]) && weekdays.isOpen(grid.size() + step))
                .limit(ahead)
                .toArray();
    }

    /** In the order of the outcome's columns. */
    private List<Column> partsAhead(int[] steps, Decomposition parts) {
        double[] forecast = Indices.gather(parts.forecast(steps[steps.length - 1] + 1), steps);
        double[] trend = forecast.clone();
        List<double[]> seasons = new ArrayList<>();
        for (int period : parts.options().periods()) {
            double[] past = parts.seasonal(period);
            double[] own = Indices.generate(steps.length, i -> past[past.length - period + steps[i] % period]);
            Arrays.setAll(trend, i -> trend[i] - own[i]);
            seasons.add(own);
        }
        double[] none = Indices.filled(steps.length, Double.NaN);
        return Stream.of(List.of(trend), seasons, List.of(none, none, forecast))
                .flatMap(List::stream)
                .map(values -> Column.numbers("", shown(values)))
                .toList();
    }

    private void addNotices(Outcome outcome, TimeGrid grid, Decomposition parts, double[] values) {
        List<Integer> steps = parts.options().periods();
        CalendarNotes calendar = new CalendarNotes(grid, steps, parts.trend());
        parts.warnings().forEach(outcome::warn);
        for (int i = 0; i < steps.size(); i++) {
            calendar.slipsAgainstTheYear(steps.get(i))
                    .ifPresent(text -> outcome.add(Notice.warning("slipping-period", text)));
            if (!periods.isEmpty() && !periods.get(i).length.timed()) {
                calendar.countsOpenSteps(steps.get(i), values)
                        .ifPresent(text -> outcome.add(Notice.warning("open-steps", text)));
            }
        }
        List<String> facts = new ArrayList<>();
        if (periods.isEmpty()) {
            facts.add("period " + steps.get(0) + ", as usual for steps of " + grid.describeStep());
        }
        if (outcome.series.x.isEmpty()) {
            facts.add("steps in the order of the rows");
        }
        facts.addAll(calendar.facts(timesOf(outcome.series)));
        raisedWindows.ifPresent(facts::add);
        facts.add(String.format(
                Locale.ROOT,
                "strength of trend %.2f, of season %.2f",
                parts.trendStrength(),
                parts.seasonalStrength()));
        outcome.add(Notice.note(String.join("; ", facts)));
    }
}

package org.lowess4j.cli.calendars;

import static org.lowess4j.cli.cells.Seconds.DAY;
import static org.lowess4j.cli.cells.Seconds.HOUR;
import static org.lowess4j.cli.cells.Seconds.WEEK;

import java.time.LocalTime;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lowess4j.cli.cells.Seconds;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.support.Indices;
import org.lowess4j.cli.support.Words;

/** What there is to say about how periods lie on the calendar. */
public final class CalendarNotes {
    /** The mean year of the calendar. */
    private static final double YEAR = 365.2425 * DAY;

    /** A period within this share of a year is meant for one, and may slip against it by this share of itself. */
    private static final double NEAR = 0.02;

    private static final int MOST_RUNS_NAMED = 3;

    private final TimeGrid grid;
    private final List<Integer> periods;
    private final double[] trend;

    /** The trend has no value at the steps that were taken out. */
    public CalendarNotes(TimeGrid grid, List<Integer> periods, double[] trend) {
        this.grid = grid;
        this.periods = periods;
        this.trend = trend;
    }

    /** What the summary says of the steps. */
    public List<String> facts(Column times) {
        List<String> facts = new ArrayList<>();
        long absent = IntStream.range(0, grid.size())
                        .filter(step -> !isClosed(step))
                        .count()
                - Arrays.stream(grid.steps).filter(step -> !isClosed(step)).count();
        long offGrid = times.range().getCount() - grid.rows.length;
        if (grid.isOnLocalClock()) {
            facts.add("steps on the clock of the dates' own offsets");
        }
        takenOut().ifPresent(facts::add);
        if (absent > 0) {
            facts.add("absent steps: " + absent);
        }
        if (offGrid > 0) {
            facts.add("passed over " + Words.count(offGrid, "row") + " without y off the grid");
        }
        return facts;
    }

    private boolean isClosed(int step) {
        return Double.isNaN(trend[step]);
    }

    /** Names the runs of closed steps in one cycle, from an open step on. */
    private Optional<String> takenOut() {
        int period = Collections.min(periods);
        int first = IntStream.range(0, period)
                .filter(step -> !isClosed(step))
                .findFirst()
                .orElseThrow();
        List<String> runs = new ArrayList<>();
        for (int from = first, to; from < first + period; from = to + 1) {
            for (to = from; isClosed(to % period); ) {
                to++;
            }
            if (to > from) {
                runs.add(name(from, period)
                        + (to - from == 1 ? "" : (to - from == 2 ? " and " : " to ") + name(to - 1, period)));
            }
        }
        String left = periods.stream()
                .map(each -> Indices.where(each, step -> !isClosed(step)).length + " of " + each)
                .collect(Collectors.joining(" and "));
        return runs.isEmpty()
                ? Optional.empty()
                : Optional.of("took out what never has a value ("
                        + String.join(", ", runs.subList(0, Math.min(MOST_RUNS_NAMED, runs.size())))
                        + (runs.size() > MOST_RUNS_NAMED ? " and more" : "")
                        + "), which leaves " + left + " steps");
    }

    /**
     * For a period that was given as a number, and that as many rows with a y usually take a whole cycle of the
     * calendar to fill.
     */
    public Optional<String> countsOpenSteps(int period, double[] series) {
        int[] present = Indices.where(series.length, step -> !Double.isNaN(series[step]));
        int[] spans = IntStream.range(period, present.length)
                .map(i -> present[i] - present[i - period])
                .sorted()
                .toArray();
        int usual = spans.length == 0 ? 0 : spans[spans.length / 2];
        if (usual <= 1.1 * period || IntStream.range(0, period).anyMatch(this::isClosed)) {
            return Optional.empty();
        }
        double seconds = usual * grid.secondsInStep();
        boolean isCycle = DoubleStream.of(HOUR, DAY, WEEK, YEAR).anyMatch(cycle -> Math.abs(seconds / cycle - 1) < NEAR)
                || Arrays.stream(spans).filter(span -> span == usual).count() >= 0.75 * spans.length;
        return isCycle
                ? Optional.of("--period " + period
                        + " looks like a count of the steps that have values, but absent ones count too, and " + period
                        + " values usually take " + usual + " steps; give --period " + usual
                        + ", or leave --x out to take the rows as they come")
                : Optional.empty();
    }

    public Optional<String> slipsAgainstTheYear(int period) {
        double length = period * grid.secondsInStep();
        double slip = Math.abs(length - YEAR) * grid.size() / period;
        return Math.abs(length / YEAR - 1) < NEAR && slip > NEAR * length
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "a period of %d steps is not quite a year, and slips against it by %.0f days over the series;"
                                + " keep --seasonal short and not periodic, so that the season can follow, or average the rows by month",
                        period,
                        slip / DAY))
                : Optional.empty();
    }

    private String name(int step, int period) {
        double time = grid.onClock(step);
        double length = period * grid.secondsInStep();
        if (grid.isInMonths()) {
            return Seconds.dateOf(time).getMonth().getDisplayName(TextStyle.FULL, Locale.US);
        }
        String day =
                length == WEEK ? Seconds.dateOf(time).getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.US) : "";
        String hour = (length == WEEK || length == DAY) && grid.secondsInStep() < DAY
                ? LocalTime.MIDNIGHT.plusSeconds(Math.round(time)).toString()
                : "";
        return day.isEmpty() && hour.isEmpty() ? "step " + (step % period + 1) : (day + " " + hour).strip();
    }
}

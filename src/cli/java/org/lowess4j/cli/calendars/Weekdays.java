package org.lowess4j.cli.calendars;

import static org.lowess4j.cli.cells.Seconds.DAY;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.lowess4j.cli.cells.Seconds;

/** The days of the week on which a series has values, which a period of a day or a year does not show. */
public final class Weekdays {
    private final TimeGrid grid;
    private final Set<DayOfWeek> closed = EnumSet.noneOf(DayOfWeek.class);

    /** The series has a value for each step, or NaN. */
    public Weekdays(TimeGrid grid, double[] series) {
        this.grid = grid;
        if (grid.secondsInStep() == 0 || grid.secondsInStep() > DAY) {
            return;
        }
        // One empty weekday may be a holiday, but one empty weekend is a weekend.
        dateOf(0)
                .datesUntil(dateOf(series.length - 1))
                .filter(date ->
                        DayOfMonth.isWeekend(date) || !date.minusWeeks(1).isBefore(dateOf(0)))
                .limit(14)
                .forEach(date -> closed.add(date.getDayOfWeek()));
        IntStream.range(0, series.length)
                .filter(step -> !Double.isNaN(series[step]))
                .forEach(step -> closed.remove(dateOf(step).getDayOfWeek()));
    }

    /** For any step, also one past the last. */
    public boolean isOpen(int step) {
        return closed.isEmpty() || !closed.contains(dateOf(step).getDayOfWeek());
    }

    private LocalDate dateOf(int step) {
        return Seconds.dateOf(grid.onClock(step));
    }
}

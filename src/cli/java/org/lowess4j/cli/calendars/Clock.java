package org.lowess4j.cli.calendars;

import static org.lowess4j.cli.cells.Seconds.DAY;
import static org.lowess4j.cli.cells.Seconds.HOUR;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.lowess4j.cli.cells.Kind;
import org.lowess4j.cli.cells.Seconds;
import org.lowess4j.cli.columns.Column;

/**
 * The clock on which times are evenly spaced. Across a change to summer time, hourly readings are so in UTC, but
 * midnights and opening hours on the clock of their own offsets.
 *
 * @param showsDays whether 01:00 stands for a midnight that summer time has skipped
 */
record Clock(Column times, boolean isLocal, boolean showsDays) {
    /**
     * The one under which these rows have fewer times of day. A constant offset only shifts them onto their own
     * calendar.
     */
    static Clock of(Column times, int[] rows) {
        boolean hasOffsets = Arrays.stream(rows).anyMatch(row -> times.offset(row) != 0);
        Clock local = new Clock(times, hasOffsets, false);
        Clock utc = new Clock(times, false, false);
        Clock days = new Clock(times, hasOffsets, true);
        if (times.kind == Kind.DATE && local.skipsMidnights(rows) && distinct(rows, days::at) == rows.length) {
            return days;
        }
        boolean serves = !hasOffsets
                || distinct(rows, times::offset) == 1
                || (distinct(rows, local::timeOfDay) < distinct(rows, utc::timeOfDay)
                        && distinct(rows, local::at) == rows.length);
        return serves ? local : utc;
    }

    double at(int row) {
        double time = times.values()[row] + ahead(row);
        return showsDays ? DAY * Math.floor(time / DAY) : time;
    }

    /** Of UTC, in seconds. */
    double ahead(int row) {
        return isLocal ? times.offset(row) : 0;
    }

    double timeOfDay(int row) {
        return at(row) - DAY * Math.floor(at(row) / DAY);
    }

    /** Whether all rows are at midnight, but for one at 01:00 in some years. */
    private boolean skipsMidnights(int[] rows) {
        int[] late = Arrays.stream(rows).filter(row -> timeOfDay(row) != 0).toArray();
        return late.length > 0
                && 2 * late.length < rows.length
                && Arrays.stream(late).allMatch(row -> timeOfDay(row) == HOUR)
                && distinct(late, row -> Seconds.dateOf(at(row)).getYear()) == late.length;
    }

    private static long distinct(int[] rows, IntToDoubleFunction value) {
        return Arrays.stream(rows).mapToDouble(value).distinct().count();
    }
}

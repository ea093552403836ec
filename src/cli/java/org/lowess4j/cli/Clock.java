package org.lowess4j.cli;

import static org.lowess4j.cli.table.Seconds.DAY;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.lowess4j.cli.table.Column;

/**
 * The clock on which times are evenly spaced. Across a change to summer time, hourly readings are so in UTC, but midnights and
 * opening hours on the clock of their own offsets.
 */
record Clock(Column times, boolean isLocal) {
    /** The one under which these rows have fewer times of day. A constant offset only shifts them onto their own calendar. */
    static Clock of(Column times, int[] rows) {
        if (Arrays.stream(rows).allMatch(row -> times.offset(row) == 0)) {
            return new Clock(times, false);
        }
        Clock local = new Clock(times, true), utc = new Clock(times, false);
        boolean serves = distinct(rows, times::offset) == 1
                || (distinct(rows, local::timeOfDay) < distinct(rows, utc::timeOfDay)
                        && distinct(rows, local::at) == rows.length);
        return serves ? local : utc;
    }

    double at(int row) {
        return times.values()[row] + ahead(row);
    }

    /** Of UTC, in seconds. */
    double ahead(int row) {
        return isLocal ? times.offset(row) : 0;
    }

    double timeOfDay(int row) {
        return at(row) - DAY * Math.floor(at(row) / DAY);
    }

    private static long distinct(int[] rows, IntToDoubleFunction value) {
        return Arrays.stream(rows).mapToDouble(value).distinct().count();
    }
}

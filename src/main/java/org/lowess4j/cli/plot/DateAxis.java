package org.lowess4j.cli.plot;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;

/**
 * Dates as numbers in a unit that suits their range, so that round ticks fall on whole years, days or hours.
 * XChart's own date ticks step by 365 days, which labels the last day of 1974 as if the year began there.
 */
record DateAxis(double unitSeconds, double zero, DateTimeFormatter format) {
    private static final double DAY = 86_400;
    private static final double YEAR = 365.2425 * DAY;

    static DateAxis spanning(DoubleSummaryStatistics seconds) {
        double range = seconds.getMax() - seconds.getMin();
        double unit = range > 8 * YEAR ? YEAR : range > 8 * DAY ? DAY : range > DAY / 3 ? 3600 : range > 480 ? 60 : 1;
        String pattern =
                unit >= DAY ? "uuuu-MM-dd" : unit > 1 ? "MM-dd HH:mm" : range > 8 ? "HH:mm:ss" : "HH:mm:ss.SSS";
        double zero = unit == YEAR ? -1970 * YEAR : Math.floor(seconds.getMin() / DAY) * DAY;
        return new DateAxis(
                unit, zero, DateTimeFormatter.ofPattern(pattern, Locale.ROOT).withZone(ZoneOffset.UTC));
    }

    double position(double seconds) {
        return (seconds - zero) / unitSeconds;
    }

    String label(double position) {
        return unitSeconds == YEAR && position == Math.rint(position)
                ? Long.toString((long) position)
                : format.format(Instant.ofEpochMilli(Math.round((zero + position * unitSeconds) * 1000)));
    }
}

package org.lowess4j.cli.cells;

import java.time.Instant;
import java.time.LocalDate;

/** The unit of dates, which count from 1970. */
public final class Seconds {
    public static final double HOUR = 3600;
    public static final double DAY = 24 * HOUR;
    public static final double WEEK = 7 * DAY;
    public static final double YEAR = 365.25 * DAY;
    public static final double FIRST_MONDAY = 4 * DAY;

    private Seconds() {}

    public static double of(LocalDate date) {
        return date.toEpochDay() * DAY;
    }

    public static LocalDate dateOf(double seconds) {
        return LocalDate.ofEpochDay((long) Math.floor(seconds / DAY));
    }

    /** To the microsecond. */
    public static Instant instantOf(double seconds) {
        return Instant.ofEpochSecond(
                (long) Math.floor(seconds), 1000 * Math.round((seconds - Math.floor(seconds)) * 1e6));
    }
}

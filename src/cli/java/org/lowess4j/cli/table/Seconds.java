package org.lowess4j.cli.table;

/** Lengths of time in the unit of a column of dates, which counts from 1970. */
public final class Seconds {
    public static final double HOUR = 3600, DAY = 24 * HOUR, WEEK = 7 * DAY, YEAR = 365.25 * DAY;

    public static final double FIRST_MONDAY = 4 * DAY;

    private Seconds() {}
}

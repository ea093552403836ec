package org.lowess4j.cli.plots;

import static org.lowess4j.cli.cells.Seconds.DAY;
import static org.lowess4j.cli.cells.Seconds.FIRST_MONDAY;
import static org.lowess4j.cli.cells.Seconds.HOUR;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleFunction;
import org.lowess4j.cli.cells.Kind;
import org.lowess4j.cli.columns.Column;

/**
 * Ticks on whole years, months, days, hours, minutes or seconds. All months count as equally long, which no eye can
 * see.
 */
final class DateTicks implements Ticks {
    private static final double MONTH = 30.436875 * DAY;

    private static final double[] SECONDS = {
        0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, HOUR,
        2 * HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR, DAY, 2 * DAY, 3 * DAY, 7 * DAY, 14 * DAY
    };

    private static final int[] MONTHS = {1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400, 6000, 12_000, 24_000};

    /** One of the two is 0. */
    private final double seconds;

    private final int months;

    /** In the step's unit. */
    private final double zero;

    private final DoubleFunction<String> format;
    private final String context;

    private DateTicks(Column axis, Range range, double seconds, int months) {
        double offset = seconds >= 7 * DAY ? FIRST_MONDAY : 0;
        this.seconds = seconds;
        this.months = months;
        this.zero = months > 0
                ? Math.floor(monthsTo(range.low()) / months) * months
                : Math.floor((range.low() - offset) / seconds) * seconds + offset;
        String clock = seconds < 1 ? "HH:mm:ss.SSS" : seconds < 60 ? "HH:mm:ss" : "HH:mm";
        if (axis.kind == Kind.TIME) {
            DoubleFunction<String> whole = axis.format();
            this.format =
                    time -> seconds < 60 ? whole.apply(time) : whole.apply(time).replaceFirst(":00$", "");
            this.context = "";
        } else if (months > 0 || seconds >= DAY) {
            this.format = pattern(months >= 12 ? "u" : months > 0 ? "MMM u" : "uuuu-MM-dd");
            this.context = months == 0 && axis.hasTimesOfDay() ? " (UTC)" : "";
        } else {
            this.format = pattern(seconds > HOUR ? "MMM d, " + clock : clock);
            this.context = " (from " + pattern("uuuu-MM-dd").apply(range.low()) + ", UTC)";
        }
    }

    static DateTicks over(Column axis, Range range, int most) {
        double least = (range.high() - range.low()) / most;
        for (double step : SECONDS) {
            if (step >= least || (axis.kind == Kind.TIME && step == 14 * DAY)) {
                return new DateTicks(axis, range, step, 0);
            }
        }
        return new DateTicks(
                axis,
                range,
                0,
                Arrays.stream(MONTHS)
                        .filter(step -> step * MONTH >= least)
                        .findFirst()
                        .orElse(MONTHS[MONTHS.length - 1]));
    }

    @Override
    public double position(double time) {
        return months > 0 ? (monthsTo(time) - zero) / months : (time - zero) / seconds;
    }

    @Override
    public String label(double position) {
        if (months == 0) {
            return format.apply(zero + position * seconds);
        }
        return format.apply(LocalDate.of(0, 1, 1)
                        .plusMonths(Math.round(zero + position * months))
                        .toEpochDay()
                * DAY);
    }

    @Override
    public String context() {
        return context;
    }

    /** From the start of the year 0. */
    private static double monthsTo(double time) {
        LocalDate start = LocalDate.ofEpochDay((long) Math.floor(time / DAY)).withDayOfMonth(1);
        return start.getLong(ChronoField.PROLEPTIC_MONTH)
                + (time / DAY - (double) start.toEpochDay()) / start.lengthOfMonth();
    }

    private static DoubleFunction<String> pattern(String pattern) {
        DateTimeFormatter formatter =
                DateTimeFormatter.ofPattern(pattern, Locale.US).withZone(ZoneOffset.UTC);
        return time -> formatter.format(Instant.ofEpochMilli(Math.round(time * 1000)));
    }
}

package org.lowess4j.cli.cells;

import static org.lowess4j.cli.cells.Seconds.HOUR;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Two or three numbers between colons, which may be a time of day or a duration.
 *
 * @param third −1 if there are only two
 * @param half am, pm, or empty
 */
public record ClockText(String sign, int first, int second, int third, double fraction, String half) {
    private static final Pattern FORM = Pattern.compile(
            "([-+]?)(\\d{1,6}):([0-5]\\d)(?::([0-5]\\d|60))?(?:[.,](\\d{1,9}))? ?([ap]m|)", Pattern.CASE_INSENSITIVE);

    /** Seconds since midnight, or NaN. The hours may run past 24. */
    public static double timeOfDay(String text) {
        ClockText clock = parse(text);
        if (clock == null || !clock.sign.isEmpty() || (clock.third < 0 && clock.fraction > 0)) {
            return Double.NaN;
        }
        if (!clock.half.isEmpty() && (clock.first < 1 || clock.first > 12)) {
            return Double.NaN;
        }
        int hour = clock.half.isEmpty() ? clock.first : clock.first % 12 + (clock.half.equalsIgnoreCase("pm") ? 12 : 0);
        return HOUR * hour + 60 * clock.second + Math.max(0, clock.third) + clock.fraction;
    }

    /** The seconds that a stopwatch shows, or NaN. Two numbers are minutes and seconds. */
    public static double duration(String text) {
        ClockText clock = parse(text);
        if (clock == null || !clock.half.isEmpty()) {
            return Double.NaN;
        }
        double firstTwo = 60.0 * clock.first + clock.second;
        return (clock.sign.equals("-") ? -1 : 1)
                * ((clock.third < 0 ? firstTwo : 60 * firstTwo + clock.third) + clock.fraction);
    }

    /** As HH:MM:SS, with microseconds if there are any. */
    public static String format(double seconds) {
        Duration time = Duration.of(Math.round(seconds * 1e6), ChronoUnit.MICROS);
        String fraction = BigDecimal.valueOf(time.toNanosPart(), 9)
                .stripTrailingZeros()
                .toPlainString()
                .substring(1);
        return twoDigits(time.toHours()) + ":" + twoDigits(time.toMinutesPart()) + ":" + twoDigits(time.toSecondsPart())
                + fraction;
    }

    public static @Nullable ClockText parse(String text) {
        Matcher form = FORM.matcher(text);
        return !form.matches()
                ? null
                : new ClockText(
                        form.group(1),
                        Integer.parseInt(form.group(2)),
                        Integer.parseInt(form.group(3)),
                        form.group(4) == null ? -1 : Integer.parseInt(form.group(4)),
                        form.group(5) == null ? 0 : Double.parseDouble("." + form.group(5)),
                        form.group(6));
    }

    private static String twoDigits(long number) {
        return (number < 10 ? "0" : "") + number;
    }
}

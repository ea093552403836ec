package org.lowess4j.cli.table;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times without a date, as seconds since midnight. The hours may run past 24, as those of a duration do. */
final class TimesOfDay {
    private static final Pattern FORM = Pattern.compile(
            "(\\d{1,4}):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d{1,9})?))? ?(?:([ap])m)?", Pattern.CASE_INSENSITIVE);

    private TimesOfDay() {}

    /** NaN if the text is no time. */
    static double parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            return Double.NaN;
        }
        int hour = Integer.parseInt(form.group(1));
        if (form.group(4) != null) {
            if (hour < 1 || hour > 12) {
                return Double.NaN;
            }
            hour = hour % 12 + (form.group(4).equalsIgnoreCase("p") ? 12 : 0);
        }
        return 3600.0 * hour
                + 60 * Integer.parseInt(form.group(2))
                + (form.group(3) == null ? 0 : Double.parseDouble(form.group(3)));
    }

    static double[] read(RawColumn raw) {
        double[] values = new double[raw.size()];
        for (int row = 0; row < values.length; row++) {
            values[row] = parse(raw.get(row));
            if (Double.isNaN(values[row]) && !raw.isMissing(row)) {
                throw raw.unreadable(row, "is not a time of day, as the cells above it are");
            }
        }
        return values;
    }

    /** As HH:MM:SS, with microseconds if there are any. */
    static String format(double seconds) {
        long micros = Math.round(seconds * 1e6), whole = micros / 1_000_000;
        String fraction = BigDecimal.valueOf(micros % 1_000_000, 6)
                .stripTrailingZeros()
                .toPlainString()
                .substring(1);
        return twoDigits(whole / 3600) + ":" + twoDigits(whole / 60 % 60) + ":" + twoDigits(whole % 60) + fraction;
    }

    private static String twoDigits(long number) {
        return (number < 10 ? "0" : "") + number;
    }
}

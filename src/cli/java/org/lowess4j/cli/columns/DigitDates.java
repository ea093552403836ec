package org.lowess4j.cli.columns;

import static org.lowess4j.cli.cells.Seconds.DAY;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.cells.Kind;
import org.lowess4j.cli.cells.Seconds;

/** Numbers whose digits are dates, such as 20010501, 200105 and 2001.05. */
final class DigitDates {
    private static final String FULL_FORM = "YYYYMMDDhhmmss";
    private static final String DOTTED_FORM = "YYYY.MM";
    private static final int FIRST_YEAR = 1600;
    private static final int LAST_YEAR = 2200;
    private static final Pattern DATE_WORD = Pattern.compile(
            "date|datum|fecha|time|period|month|monat|mois|day|week|yy|ym|\\b(data|dt|tag|jour|mes|dia|year)\\b|[\\u65E5\\u6708]",
            Pattern.CASE_INSENSITIVE);

    private DigitDates() {}

    /** The numbers as dates, or as they are. It adds to the notes. */
    static Axis read(RawColumn raw, double[] numbers, Request request, List<String> notes) {
        Request.Digits digits = request.digits().alone();
        Axis plain = Axis.of(Kind.NUMBER, numbers, Frame.Form.PLAIN);
        if (digits == Request.Digits.NUMBERS) {
            return plain;
        }
        Optional<Axis> inFrame = CountedDates.inFrame(numbers, request.frame());
        if (inFrame.isPresent()) {
            return inFrame.get();
        }
        String form = formOf(numbers, request.frame());
        double[] seconds = form.isEmpty() ? null : asCalendar(numbers, form);
        if (seconds == null) {
            if (digits == Request.Digits.GUESS
                    && raw.name.matches("(?i)date|datum|fecha|time|datetime")
                    && CountedDates.areRecentSheetDays(numbers)) {
                notes.add(raw.title() + " stays numbers; if they are the days of a spreadsheet, give " + request.flag()
                        + "-type date");
            }
            return digits == Request.Digits.ANY_DATES ? CountedDates.read(raw, numbers, notes) : plain;
        }
        Axis dates =
                Axis.of(Kind.DATE, seconds, form.equals(DOTTED_FORM) ? Frame.Form.DOTTED_MONTHS : Frame.Form.PLAIN);
        if (digits == Request.Digits.ANY_DATES || digits == Request.Digits.DATES) {
            return dates;
        }
        if (!DATE_WORD.matcher(raw.name.replace('_', ' ')).find() && !(2 * unevenness(seconds) < unevenness(numbers))) {
            return plain;
        }
        if (digits == Request.Digits.MEASURED) {
            notes.add(raw.title() + " looks like " + form
                    + ", but stays numbers, since a width along it has no unit such as d");
            return plain;
        }
        notes.add(raw.title() + " read as dates " + form + " (" + request.flag() + "-type number overrules that)");
        return dates;
    }

    /** Empty if the numbers cannot have any. A spreadsheet writes October as 1948.1, but tenths alone are no months. */
    private static String formOf(double[] numbers, @Nullable Frame frame) {
        double first = Arrays.stream(numbers)
                .filter(number -> !Double.isNaN(number))
                .findFirst()
                .orElse(0);
        if (first % 1 != 0) {
            Frame.Form known = frame == null ? Frame.Form.PLAIN : frame.form();
            boolean mayBeMonths = known != Frame.Form.PLAIN
                    ? known == Frame.Form.DOTTED_MONTHS
                    : Arrays.stream(numbers).anyMatch(number -> Math.abs(number % 1 - 0.1) > 1e-3);
            return mayBeMonths ? DOTTED_FORM : "";
        }
        int length = Long.toString((long) first).length();
        return length >= 6 && length <= FULL_FORM.length() && length % 2 == 0 ? FULL_FORM.substring(0, length) : "";
    }

    /** Null unless every number is a date of this form. */
    private static double @Nullable [] asCalendar(double[] numbers, String form) {
        double perWhole = form.equals(DOTTED_FORM) ? 100 : 1;
        int length = form.replace(".", "").length();
        long unit = (long) Math.pow(10, FULL_FORM.length() - length);
        long firstDay = length == 6 ? 1_000_000 : 0;
        double[] seconds = numbers.clone();
        for (int row = 0; row < numbers.length; row++) {
            double digits = Math.rint(numbers[row] * perWhole);
            boolean isWhole = digits / perWhole == numbers[row] && Math.abs(digits) < Math.pow(10, length);
            seconds[row] = isWhole ? secondsOf(Math.round(digits) * unit + firstDay) : Double.NaN;
            if (Double.isNaN(seconds[row]) && !Double.isNaN(numbers[row])) {
                return null;
            }
        }
        return seconds;
    }

    /** Of fourteen digits, or NaN. Hour 24 ends a day. */
    private static double secondsOf(long digits) {
        int date = (int) (digits / 1_000_000);
        int time = (int) (digits % 1_000_000);
        int year = date / 10_000;
        try {
            double sinceMidnight = time == 240_000
                    ? DAY
                    : LocalTime.of(time / 10_000, time / 100 % 100, time % 100).toSecondOfDay();
            return year < FIRST_YEAR || year > LAST_YEAR
                    ? Double.NaN
                    : Seconds.of(LocalDate.of(year, date / 100 % 100, date % 100)) + sinceMidnight;
        } catch (DateTimeException noDate) {
            return Double.NaN;
        }
    }

    /** The largest gap over the median one. As numbers, dates jump wherever a month or a year ends. */
    private static double unevenness(double[] values) {
        double[] sorted = Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
        double[] gaps = IntStream.range(1, sorted.length)
                .mapToDouble(i -> sorted[i] - sorted[i - 1])
                .filter(gap -> gap > 0)
                .sorted()
                .toArray();
        return gaps.length < 3 ? 1 : gaps[gaps.length - 1] / gaps[(gaps.length - 1) / 2];
    }
}

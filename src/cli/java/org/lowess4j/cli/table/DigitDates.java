package org.lowess4j.cli.table;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Numbers that are dates: digits such as 20010501 and 200105, and on request counts of years, days or seconds. */
final class DigitDates {
    private static final String FULL_FORM = "YYYYMMDDhhmmss";
    private static final int FIRST_YEAR = 1600, LAST_YEAR = 2200, SHEET_DAY_OF_1970 = 25_569;

    /** The seconds in the years 1 and 9999. */
    private static final double EARLIEST = -62_135_596_800.0, LATEST = 253_402_300_799.0;

    private static final Pattern DATE_WORD = Pattern.compile(
            "date|datum|fecha|time|period|month|monat|mois|day|week|yy|ym|\\b(data|dt|tag|jour|mes|dia|year)\\b|[\\u65E5\\u6708]",
            Pattern.CASE_INSENSITIVE);

    private DigitDates() {}

    /** The column as seconds since 1970, or empty if it is to stay numbers. */
    static Optional<double[]> read(RawColumn raw, double[] numbers, Request request, List<String> notes) {
        int first = raw.firstPresent(), digits = first < 0 ? 0 : raw.get(first).length();
        double[] seconds = request.digits() == Request.Digits.NUMBERS ? null : asCalendar(numbers, digits);
        String column = "column " + DataException.quote(raw.name);
        if (seconds == null) {
            if (request.digits() == Request.Digits.GUESS
                    && raw.name.matches("(?i)date|datum|fecha|time|datetime")
                    && areSheetDays(Column.numbers("", numbers).range(), 30_000)) {
                notes.add(column + " stays numbers; if they are the days of a spreadsheet, give " + request.flag()
                        + "-type date");
            }
            return request.digits() == Request.Digits.ANY_DATES
                    ? Optional.of(asCount(raw, numbers, notes))
                    : Optional.empty();
        }
        String form = FULL_FORM.substring(0, digits);
        if (request.digits() == Request.Digits.ANY_DATES || request.digits() == Request.Digits.DATES) {
            return Optional.of(seconds);
        }
        if (!DATE_WORD.matcher(raw.name.replace('_', ' ')).find() && !(2 * unevenness(seconds) < unevenness(numbers))) {
            return Optional.empty();
        }
        if (request.digits() == Request.Digits.MEASURED) {
            notes.add(column + " looks like " + form
                    + ", but stays numbers, since a width along it has no unit such as d");
            return Optional.empty();
        }
        notes.add(column + " read as dates " + form + " (" + request.flag() + "-type number overrules that)");
        return Optional.of(seconds);
    }

    /** Null unless every number is a date with this many digits. */
    private static double @Nullable [] asCalendar(double[] numbers, int digits) {
        if (digits < 6 || digits > FULL_FORM.length() || digits % 2 == 1) {
            return null;
        }
        double[] seconds = new double[numbers.length];
        double unit = Math.pow(10, FULL_FORM.length() - digits);
        for (int row = 0; row < numbers.length; row++) {
            seconds[row] = numbers[row] % 1 == 0
                    ? secondsOf((long) (numbers[row] * unit) + (digits == 6 ? 1_000_000 : 0))
                    : Double.NaN;
            if (Double.isNaN(seconds[row]) && !Double.isNaN(numbers[row])) {
                return null;
            }
        }
        return seconds;
    }

    /** Of fourteen digits, or NaN. Hour 24 ends a day. */
    private static double secondsOf(long digits) {
        long year = digits / 10_000_000_000L, time = digits % 1_000_000;
        int month = (int) (digits / 100_000_000 % 100), day = (int) (digits / 1_000_000 % 100);
        if (year < FIRST_YEAR
                || year > LAST_YEAR
                || month < 1
                || month > 12
                || !YearMonth.of((int) year, month).isValidDay(day)
                || time > 240_000
                || time / 100 % 100 > 59
                || time % 100 > 59) {
            return Double.NaN;
        }
        long seconds = LocalDate.of((int) year, month, day).toEpochDay() * (long) Seconds.DAY;
        return (double) (seconds + time / 10_000 * 3600 + time / 100 % 100 * 60 + time % 100);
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

    /** The size of the numbers tells their unit. */
    private static double[] asCount(RawColumn raw, double[] numbers, List<String> notes) {
        DoubleSummaryStatistics range = Column.numbers("", numbers).range();
        int thousands = (int) Math.max(
                0, Math.min(3, Math.floor((Math.log10(Math.max(-range.getMin(), range.getMax())) - 8) / 3)));
        if (thousands > 0) {
            refuseMixedUnits(raw, numbers, range.getMax());
        }
        double perSecond = Math.pow(1000, thousands);
        String unit = List.of("", "milli", "micro", "nano").get(thousands) + "seconds since 1970";
        DoubleUnaryOperator toSeconds = number -> number / perSecond;
        if (range.getMin() >= 1000 && range.getMax() < 3000) {
            unit = "years";
            toSeconds = DigitDates::yearStart;
        } else if (areSheetDays(range, 10_000)) {
            unit = "the day numbers of a spreadsheet";
            toSeconds = days -> Math.rint((days - SHEET_DAY_OF_1970) * Seconds.DAY);
        }
        double[] seconds = numbers.clone();
        for (int row = 0; row < seconds.length; row++) {
            seconds[row] = Double.isNaN(numbers[row]) ? Double.NaN : toSeconds.applyAsDouble(numbers[row]);
            if (seconds[row] < EARLIEST || seconds[row] > LATEST) {
                throw raw.unreadable(row, "is no date between the years 1 and 9999");
            }
        }
        notes.add("column " + DataException.quote(raw.name) + " read as " + unit);
        return seconds;
    }

    private static boolean areSheetDays(DoubleSummaryStatistics range, double from) {
        return range.getCount() > 0 && range.getMin() >= from && range.getMax() < 60_000;
    }

    /** Under the unit of the largest, numbers in a coarser one would all be dates in January 1970, with nothing between. */
    private static void refuseMixedUnits(RawColumn raw, double[] numbers, double largest) {
        int small = -1, large = -1;
        for (int row = 0; row < numbers.length; row++) {
            if (numbers[row] < largest / 200 && (small < 0 || numbers[row] > numbers[small])) {
                small = row;
            } else if (numbers[row] >= largest / 200 && (large < 0 || numbers[row] < numbers[large])) {
                large = row;
            }
        }
        if (small >= 0 && numbers[small] >= 1e8 && numbers[large] > 100 * numbers[small]) {
            int first = Math.min(small, large);
            throw raw.fault(
                    Math.max(small, large),
                    "counts the time since 1970 in another unit than " + DataException.quote(raw.get(first))
                            + " on line " + raw.line(first) + "; use seconds or milliseconds throughout");
        }
    }

    /** A fraction is that share of the year, to the second. */
    static double yearStart(double year) {
        LocalDate start = LocalDate.of((int) year, 1, 1);
        return Math.rint((start.toEpochDay() + year % 1 * start.lengthOfYear()) * Seconds.DAY);
    }
}

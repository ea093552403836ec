package org.lowess4j.cli.columns;

import static org.lowess4j.cli.cells.Seconds.DAY;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.cells.Kind;
import org.lowess4j.cli.cells.Numbers;
import org.lowess4j.cli.cells.Seconds;
import org.lowess4j.cli.support.Indices;
import org.lowess4j.cli.support.Words;

/** Numbers that the user calls dates: counts of years, days or seconds. Their size tells their unit. */
final class CountedDates {
    private static final int SHEET_DAY_OF_1970 = 25_569;
    private static final double EARLIEST = Seconds.of(LocalDate.of(1, 1, 1));
    private static final double LATEST = Seconds.of(LocalDate.of(10_000, 1, 1)) - 1;

    /** Each is a thousandth of the one before. */
    private static final List<Frame.Form> SINCE_1970 =
            List.of(Frame.Form.SECONDS, Frame.Form.MILLISECONDS, Frame.Form.MICROSECONDS, Frame.Form.NANOSECONDS);

    private CountedDates() {}

    /** It adds to the notes. */
    static Axis read(RawColumn raw, double[] numbers, List<String> notes) {
        DoubleSummaryStatistics range = Numbers.range(numbers);
        int thousands = (int) Math.max(
                0, Math.min(3, Math.floor((Math.log10(Math.max(-range.getMin(), range.getMax())) - 8) / 3)));
        if (thousands > 0) {
            refuseMixedUnits(raw, numbers, range.getMax());
        }
        Frame.Form unit = range.getMin() >= 1000 && range.getMax() < 3000
                ? Frame.Form.YEARS
                : areSheetDays(range, 10_000) ? Frame.Form.SHEET_DAYS : SINCE_1970.get(thousands);
        double[] seconds = toSeconds(numbers, unit);
        for (int row = 0; row < seconds.length; row++) {
            if (seconds[row] < EARLIEST || seconds[row] > LATEST) {
                throw raw.unreadable(row, "is no date between the years 1 and 9999");
            }
        }
        notes.add(raw.title() + " read as " + describe(unit));
        return Axis.of(Kind.DATE, seconds, unit);
    }

    /**
     * A few targets may be of another size than all the rows. They have the rows' unit if that puts any among the rows.
     */
    static Optional<Axis> inFrame(double[] numbers, @Nullable Frame frame) {
        if (frame == null || !(SINCE_1970.contains(frame.form()) || frame.form() == Frame.Form.SHEET_DAYS)) {
            return Optional.empty();
        }
        double[] seconds = toSeconds(numbers, frame.form());
        boolean suits = Arrays.stream(seconds).anyMatch(frame::holds)
                && Arrays.stream(seconds).noneMatch(time -> time < EARLIEST || time > LATEST);
        return suits ? Optional.of(Axis.of(Kind.DATE, seconds, frame.form())) : Optional.empty();
    }

    static boolean areRecentSheetDays(double[] numbers) {
        return areSheetDays(Numbers.range(numbers), 30_000);
    }

    /** A fraction is that share of the year, to the second. */
    static double yearStart(double year) {
        LocalDate start = LocalDate.of((int) year, 1, 1);
        return Math.rint(Seconds.of(start) + year % 1 * start.lengthOfYear() * DAY);
    }

    private static double[] toSeconds(double[] numbers, Frame.Form unit) {
        double perSecond = Math.pow(1000, SINCE_1970.indexOf(unit));
        DoubleUnaryOperator convert =
                switch (unit) {
                    case YEARS -> CountedDates::yearStart;
                    case SHEET_DAYS -> days -> Math.rint((days - SHEET_DAY_OF_1970) * DAY);
                    default -> number -> number / perSecond;
                };
        return Indices.generate(
                numbers.length, row -> Double.isNaN(numbers[row]) ? Double.NaN : convert.applyAsDouble(numbers[row]));
    }

    private static String describe(Frame.Form unit) {
        return unit == Frame.Form.SHEET_DAYS
                ? "the day numbers of a spreadsheet"
                : unit.name().toLowerCase(Locale.ROOT) + (unit == Frame.Form.YEARS ? "" : " since 1970");
    }

    private static boolean areSheetDays(DoubleSummaryStatistics range, double from) {
        return range.getCount() > 0 && range.getMin() >= from && range.getMax() < 60_000;
    }

    /**
     * Under the unit of the largest, numbers in a coarser one would all be dates in January 1970, with nothing between.
     */
    private static void refuseMixedUnits(RawColumn raw, double[] numbers, double largest) {
        int small = -1;
        int large = -1;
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
                    "counts the time since 1970 in another unit than " + Words.quote(raw.get(first)) + " on line "
                            + raw.line(first) + "; use seconds or milliseconds throughout");
        }
    }
}

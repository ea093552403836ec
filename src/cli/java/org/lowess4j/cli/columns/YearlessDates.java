package org.lowess4j.cli.columns;

import java.time.Month;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.cells.DateOrder;
import org.lowess4j.cli.cells.DateText;
import org.lowess4j.cli.cells.Kind;
import org.lowess4j.cli.cells.Seconds;
import org.lowess4j.cli.support.Indices;

/** A column such as "Mar 15", "Mar 16": days without a year, unless it reads better as months with a short one. */
final class YearlessDates {
    private static final int LEAP_YEAR = 2000;
    private static final int COMMON_YEAR = 2001;

    /** A step back by more days than this passes New Year. */
    private static final int NEW_YEAR_STEP = 270;

    private final RawColumn raw;

    /** The rows that are not missing, and their days. */
    private final int[] rows;

    private final List<MonthDay> days = new ArrayList<>();
    private boolean mustBeDays;
    private boolean spaced = true;

    private YearlessDates(RawColumn raw) {
        this.raw = raw;
        this.rows = raw.present().toArray();
    }

    /** Empty if the numbers are years. It adds to the notes. */
    static Optional<Axis> read(RawColumn raw, @Nullable DateOrder order, @Nullable Frame frame, List<String> notes) {
        Frame.Form known = frame == null ? Frame.Form.PLAIN : frame.form();
        YearlessDates column = new YearlessDates(raw);
        if (order == DateOrder.YMD
                || known == Frame.Form.SHORT_YEARS
                || !column.parse()
                || !(known == Frame.Form.YEARLESS_DAYS || column.holdsDays())) {
            return Optional.empty();
        }
        boolean inFrame = frame != null && frame.kind() == Kind.DATE;
        int[] years = frame != null && inFrame ? column.yearsIn(frame) : column.ownYears();
        double[] seconds = Indices.generate(years.length, i -> {
            if (!column.days.get(i).isValidYear(years[i])) {
                throw raw.fault(
                        column.rows[i],
                        (inFrame ? "is no day in the year of the fitted rows" : "would need another leap year too soon")
                                + "; write the years");
            }
            return column.seconds(i, years[i]);
        });
        notes.add(raw.title() + " read as days without a year, starting in " + years[0]
                + " (--date-order ymd reads months and years)");
        return Optional.of(
                Axis.of(Kind.DATE, Indices.spread(seconds, column.rows, raw.size()), Frame.Form.YEARLESS_DAYS));
    }

    /** False if some number cannot be a day. */
    private boolean parse() {
        for (int row : rows) {
            DateText date = DateText.parse(raw.get(row));
            if (date == null || !date.mayLackYear() || date.seconds() != 0) {
                throw raw.unreadable(row, "is not a date in the form of the cells above it");
            }
            Month month = Month.of(date.number(date.named()));
            int day = date.number(1 - date.named());
            mustBeDays |= date.named() == 1 || date.parts().get(1).length() == 1;
            spaced &= date.separator().endsWith(" ");
            if (day < 1 || day > month.maxLength()) {
                return false;
            }
            days.add(MonthDay.of(month, day));
        }
        return true;
    }

    /**
     * From row to row, days mostly keep the month, and months mostly keep the year. Spreadsheets write a month as
     * Mar-15, so with a dash the days must also run on into the next month.
     */
    private boolean holdsDays() {
        int sameMonth = 0;
        int sameNumber = 0;
        int runsOn = 0;
        int jumps = 0;
        for (int i = 1; i < rows.length; i++) {
            boolean isSameNumber =
                    days.get(i).getDayOfMonth() == days.get(i - 1).getDayOfMonth();
            if (days.get(i).getMonth() == days.get(i - 1).getMonth()) {
                sameMonth += isSameNumber ? 0 : 1;
            } else if (isSameNumber) {
                sameNumber++;
            } else if (Math.min(Math.abs(step(i)), 366 - Math.abs(step(i))) <= 7) {
                runsOn++;
            } else {
                jumps++;
            }
        }
        return mustBeDays || (sameMonth >= sameNumber && (spaced || runsOn > jumps + sameNumber));
    }

    /** February 29 gets a leap year. */
    private int[] ownYears() {
        int[] turns = turns();
        int first = IntStream.range(0, rows.length)
                .filter(i -> !days.get(i).isValidYear(COMMON_YEAR))
                .map(i -> LEAP_YEAR - turns[i])
                .findFirst()
                .orElse(COMMON_YEAR - Math.min(0, turns[turns.length - 1]));
        return Arrays.stream(turns).map(turn -> first + turn).toArray();
    }

    /** The one start that puts all days among the fitted rows, in their order; and else each day's own year. */
    private int[] yearsIn(Frame frame) {
        int[] turns = turns();
        int[] starts = yearsOf(frame)
                .filter(first -> IntStream.range(0, rows.length).allMatch(i -> liesIn(frame, i, first + turns[i])))
                .toArray();
        int[] years = new int[rows.length];
        for (int i = 0; i < years.length; i++) {
            years[i] = starts.length == 1
                    ? starts[0] + turns[i]
                    : yearIn(frame, i, i == 0 ? Double.NaN : seconds(i - 1, years[i - 1]));
        }
        return years;
    }

    /**
     * A day that no year puts among the rows comes nearest to the target before it, or if there is none to the rows.
     */
    private int yearIn(Frame frame, int i, double before) {
        int[] within = yearsOf(frame).filter(year -> liesIn(frame, i, year)).toArray();
        if (within.length > 1) {
            throw raw.fault(
                    rows[i], "occurs in several years of the fitted rows, from " + within[0] + " on; write the years");
        }
        double near = Double.isNaN(before) ? frame.from() / 2 + frame.to() / 2 : before;
        int year = Seconds.dateOf(near).getYear();
        return within.length == 1
                ? within[0]
                : Indices.sorted(new int[] {year, year + 1, year - 1}, each -> Math.abs(seconds(i, each) - near))[0];
    }

    private static IntStream yearsOf(Frame frame) {
        return IntStream.rangeClosed(
                Seconds.dateOf(frame.from()).getYear(),
                Seconds.dateOf(frame.to()).getYear());
    }

    private boolean liesIn(Frame frame, int i, int year) {
        return days.get(i).isValidYear(year) && frame.holds(seconds(i, year));
    }

    private double seconds(int i, int year) {
        return Seconds.of(days.get(i).atYear(year));
    }

    /** The years since the first row. They turn wherever rows that are otherwise in order pass New Year. */
    private int[] turns() {
        int direction = Integer.signum(IntStream.range(1, rows.length)
                .map(i -> Integer.signum(Math.abs(step(i)) > NEW_YEAR_STEP ? -step(i) : step(i)))
                .sum());
        boolean inOrder = IntStream.range(1, rows.length)
                .allMatch(i -> direction * step(i) >= 0 || Math.abs(step(i)) > NEW_YEAR_STEP);
        int[] turns = new int[rows.length];
        for (int i = 1; inOrder && i < turns.length; i++) {
            turns[i] = turns[i - 1] + (direction * step(i) < 0 ? direction : 0);
        }
        return turns;
    }

    /** In days from the row before, within one year. */
    private int step(int i) {
        return days.get(i).atYear(LEAP_YEAR).getDayOfYear()
                - days.get(i - 1).atYear(LEAP_YEAR).getDayOfYear();
    }
}

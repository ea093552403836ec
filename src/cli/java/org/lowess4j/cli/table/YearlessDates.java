package org.lowess4j.cli.table;

import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.table.ReadOptions.DateOrder;
import org.lowess4j.internal.support.Indexing;

/** A column such as "Mar 15", "Mar 16": days without a year, unless it reads better as months with a short one. */
final class YearlessDates {
    private static final int LEAP_YEAR = 2000, COMMON_YEAR = 2001;

    /** A step back by more days than this passes New Year. */
    private static final int NEW_YEAR_STEP = 270;

    /** Of the rows that are not missing. */
    private final int[] rows, months, numbers;

    private boolean mustBeDays, spaced = true;

    private YearlessDates(RawColumn raw) {
        this.rows = Indexing.where(raw.size(), row -> !raw.isMissing(row));
        this.months = new int[rows.length];
        this.numbers = new int[rows.length];
    }

    /** Empty if the column is of another kind, or its numbers are years. */
    static Optional<double[]> read(RawColumn raw, @Nullable DateOrder order, List<String> notes) {
        DateText first = DateText.parse(raw.get(raw.firstPresent()));
        if (first == null || !first.mayLackYear() || order == DateOrder.YMD) {
            return Optional.empty();
        }
        YearlessDates column = new YearlessDates(raw);
        if (!column.parse(raw) || !column.holdsDays()) {
            return Optional.empty();
        }
        double[] values = Indexing.filled(raw.size(), Double.NaN);
        int[] years = column.years();
        for (int i = 0; i < years.length; i++) {
            if (!MonthDay.of(column.months[i], column.numbers[i]).isValidYear(years[i])) {
                throw raw.fault(column.rows[i], "would need another leap year too soon; write the years");
            }
            values[column.rows[i]] =
                    LocalDate.of(years[i], column.months[i], column.numbers[i]).toEpochDay() * Seconds.DAY;
        }
        notes.add("column " + DataException.quote(raw.name) + " read as days without a year, starting in " + years[0]
                + " (--date-order ymd reads months and years)");
        return Optional.of(values);
    }

    /** False if some number cannot be a day. */
    private boolean parse(RawColumn raw) {
        for (int i = 0; i < rows.length; i++) {
            DateText date = DateText.parse(raw.get(rows[i]));
            if (date == null || !date.mayLackYear() || date.seconds() != 0) {
                throw raw.unreadable(rows[i], "is not a date in the form of the cells above it");
            }
            months[i] = date.number(date.named());
            numbers[i] = date.number(1 - date.named());
            mustBeDays |= date.named() == 1 || date.parts().get(1).length() == 1;
            spaced &= date.separator().endsWith(" ");
            if (numbers[i] < 1 || numbers[i] > Month.of(months[i]).maxLength()) {
                return false;
            }
        }
        return true;
    }

    /**
     * From row to row, days mostly keep the month, and months mostly keep the year. Spreadsheets write a month as Mar-15, so
     * with a dash the days must also run on into the next month.
     */
    private boolean holdsDays() {
        int sameMonth = 0, sameNumber = 0, runsOn = 0, jumps = 0;
        for (int i = 1; i < rows.length; i++) {
            if (months[i] == months[i - 1]) {
                sameMonth += numbers[i] == numbers[i - 1] ? 0 : 1;
            } else if (numbers[i] == numbers[i - 1]) {
                sameNumber++;
            } else if (Math.min(Math.abs(step(i)), 366 - Math.abs(step(i))) <= 7) {
                runsOn++;
            } else {
                jumps++;
            }
        }
        return mustBeDays || (sameMonth >= sameNumber && (spaced || runsOn > jumps + sameNumber));
    }

    /** The year turns wherever rows that are otherwise in order pass New Year. February 29 gets a leap year. */
    private int[] years() {
        int direction = Integer.signum(IntStream.range(1, rows.length)
                .map(i -> Integer.signum(Math.abs(step(i)) > NEW_YEAR_STEP ? -step(i) : step(i)))
                .sum());
        boolean inOrder = IntStream.range(1, rows.length)
                .allMatch(i -> direction * step(i) >= 0 || Math.abs(step(i)) > NEW_YEAR_STEP);
        int[] turns = new int[rows.length];
        for (int i = 1; inOrder && i < turns.length; i++) {
            turns[i] = turns[i - 1] + (direction * step(i) < 0 ? direction : 0);
        }
        int first = IntStream.range(0, rows.length)
                .filter(i -> months[i] == 2 && numbers[i] == 29)
                .map(i -> LEAP_YEAR - turns[i])
                .findFirst()
                .orElse(COMMON_YEAR - Math.min(0, turns[turns.length - 1]));
        return Arrays.stream(turns).map(turn -> first + turn).toArray();
    }

    /** In days from the row before, within one year. */
    private int step(int i) {
        return Month.of(months[i]).firstDayOfYear(true)
                + numbers[i]
                - Month.of(months[i - 1]).firstDayOfYear(true)
                - numbers[i - 1];
    }
}

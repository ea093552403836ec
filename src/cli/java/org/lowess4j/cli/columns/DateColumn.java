package org.lowess4j.cli.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.cells.DateOrder;
import org.lowess4j.cli.cells.DateText;
import org.lowess4j.cli.cells.Kind;
import org.lowess4j.cli.cells.Numbers;
import org.lowess4j.cli.support.DataException;

/** Reads a column of dates, in the one order of day, month and year that all cells allow. */
public final class DateColumn {
    /** Two-digit years this close to both ends of their hundred years have probably wrapped around. */
    private static final int WRAP_MARGIN = 10;

    private final RawColumn raw;
    private final DateOrder order;
    private final double[] values;
    private double[] offsets = {};
    private boolean orderMatters;

    // Whether some cell is three short numbers, and whether one has dashes between them as ISO does.
    private boolean mayStartWithYear;
    private boolean hasDashes;

    // Bare years may stand among months and quarters, but among days one is a slip.
    private boolean hasYears;
    private boolean hasDays;

    private int earliestShortYear = Integer.MAX_VALUE;
    private int latestShortYear;
    private int rowsRead;

    private DateColumn(RawColumn raw, DateOrder order) {
        this.raw = raw;
        this.order = order;
        this.values = new double[raw.size()];
        while (rowsRead < values.length && read(rowsRead)) {
            rowsRead++;
        }
    }

    /** Targets have the order of the fitted rows, unless that is impossible. It adds to the notes. */
    static Axis read(RawColumn raw, @Nullable DateOrder given, @Nullable Frame frame, List<String> notes) {
        DateOrder known = given == null && frame != null ? frame.order() : given;
        DateColumn column = known == null ? null : new DateColumn(raw, known);
        if (column != null && given != null && !column.isWhole()) {
            throw raw.fault(column.rowsRead, "is not a date under the --date-order given");
        }
        column = column != null && column.isWhole() ? column : inItsOwnOrder(raw);
        if (column.hasYears) {
            notes.add(raw.title() + " mixes years with shorter periods, each placed at its first day");
        }
        column.refuseWrappedYears();
        return new Axis(
                Kind.DATE, column.values, column.offsets, Frame.Form.PLAIN, column.orderMatters ? column.order : known);
    }

    public static boolean isYear(String cell) {
        return cell.length() == 4
                && cell.charAt(0) >= '1'
                && cell.charAt(0) <= '2'
                && cell.chars().allMatch(c -> c >= '0' && c <= '9');
    }

    private static DateColumn inItsOwnOrder(RawColumn raw) {
        DateColumn dayFirst = new DateColumn(raw, DateOrder.DMY);
        List<DateColumn> tried =
                dayFirst.orderMatters ? List.of(dayFirst, new DateColumn(raw, DateOrder.MDY)) : List.of(dayFirst);
        List<DateColumn> whole =
                new ArrayList<>(tried.stream().filter(DateColumn::isWhole).toList());
        int furthest = tried.stream().mapToInt(column -> column.rowsRead).max().orElseThrow();
        DateColumn yearFirst = dayFirst.mayStartWithYear ? new DateColumn(raw, DateOrder.YMD) : null;
        if (yearFirst != null && yearFirst.isWhole()) {
            // One impossible day, such as 31-04-21, must not turn all the others around.
            if (whole.isEmpty() && !(yearFirst.hasDashes && yearFirst.hasYearThatIsNoDay())) {
                throw raw.fault(
                        furthest, "is a date only if the year comes first; correct it, or give --date-order ymd");
            }
            if (yearFirst.hasDashes || yearFirst.span() < whole.get(0).span()) {
                whole.add(yearFirst);
            }
        }
        if (whole.isEmpty()) {
            throw raw.unreadable(
                    Math.max(furthest, yearFirst != null && yearFirst.hasDashes ? yearFirst.rowsRead : 0),
                    "is not a date in the form of the cells above it");
        }
        for (DateColumn other : whole) {
            int disputed = Arrays.mismatch(whole.get(0).values, other.values);
            if (disputed >= 0) {
                throw raw.fault(
                        disputed,
                        "is ambiguous, and no other cell shows the order; settle it with --date-order dmy, mdy or ymd");
            }
        }
        return whole.get(0);
    }

    private boolean isWhole() {
        return rowsRead == values.length;
    }

    private boolean hasYearThatIsNoDay() {
        return earliestShortYear <= 2000 || latestShortYear > 2031;
    }

    private double span() {
        return Numbers.range(values).getMax() - Numbers.range(values).getMin();
    }

    private boolean read(int row) {
        values[row] = raw.typed(row, Kind.DATE);
        if (!Double.isNaN(values[row])) {
            hasDays = true;
            return !hasYears;
        }
        String cell = raw.get(row);
        DateText date = DateText.parse(cell);
        if (date == null && isYear(cell)) {
            values[row] = CountedDates.yearStart(Integer.parseInt(cell));
            hasYears = true;
            return !hasDays;
        }
        if (date == null) {
            return raw.isMissing(row);
        }
        values[row] = date.epochSeconds(order);
        if (date.offset() != 0) {
            offsets = offsets.length == 0 ? new double[values.length] : offsets;
            offsets[row] = date.offset();
        }
        hasDays |= date.parts().size() > 2;
        int shortYear = date.shortYear(order);
        orderMatters |= !date.showsItsOrder();
        mayStartWithYear |= !date.showsItsOrder() && shortYear > 0;
        hasDashes |= mayStartWithYear && date.separator().equals("-");
        earliestShortYear = shortYear > 0 ? Math.min(earliestShortYear, shortYear) : earliestShortYear;
        latestShortYear = Math.max(latestShortYear, shortYear);
        return !Double.isNaN(values[row]) && !(hasYears && hasDays);
    }

    private void refuseWrappedYears() {
        if (latestShortYear - (long) earliestShortYear >= 100 - 2 * WRAP_MARGIN
                && latestShortYear >= DateText.FIRST_SHORT_YEAR + 100 - WRAP_MARGIN) {
            throw new DataException(
                    raw.title()
                            + " has two-digit years on both sides of 50, so their century is unclear; write years with four digits");
        }
    }
}

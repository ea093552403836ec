package org.lowess4j.cli.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.table.ReadOptions.DateOrder;
import org.lowess4j.internal.support.Indexing;

/** Reads a column of dates as seconds since the epoch, in the one order of day and month that all cells allow. */
final class DateColumn {
    /** Two-digit years this close to both ends of their hundred years have probably wrapped around. */
    private static final int WRAP_MARGIN = 10;

    private final RawColumn raw;
    private final double[] values;
    private double[] offsets = Indexing.NONE;
    private boolean orderMatters;
    private boolean mayStartWithYear;

    /** Bare years may stand among months and quarters, but among days one is a slip. */
    private boolean hasYears, hasDays;

    private int earliestShortYear = Integer.MAX_VALUE;
    private int latestShortYear;
    private int rowsRead;

    private DateColumn(RawColumn raw, DateOrder order) {
        this.raw = raw;
        this.values = new double[raw.size()];
        while (rowsRead < values.length && read(rowsRead, order)) {
            rowsRead++;
        }
    }

    static Column read(RawColumn raw, @Nullable DateOrder given, List<String> notes) {
        DateColumn first = new DateColumn(raw, given == null ? DateOrder.DMY : given);
        List<DateColumn> tried = new ArrayList<>(List.of(first));
        if (given == null && first.orderMatters) {
            tried.add(new DateColumn(raw, DateOrder.MDY));
        }
        if (given == null && first.mayStartWithYear) {
            tried.add(new DateColumn(raw, DateOrder.YMD));
        }
        List<DateColumn> whole =
                tried.stream().filter(column -> column.rowsRead == raw.size()).toList();
        if (whole.isEmpty()) {
            int row = tried.stream().mapToInt(column -> column.rowsRead).max().orElseThrow();
            throw given == null
                    ? raw.unreadable(row, "is not a date in the form of the cells above it")
                    : raw.fault(row, "is not a date under the --date-order given");
        }
        for (DateColumn other : whole) {
            int disputed = Arrays.mismatch(whole.get(0).values, other.values);
            if (disputed >= 0) {
                throw raw.fault(
                        disputed,
                        "is ambiguous, and no other cell shows the order; settle it with --date-order dmy, mdy or ymd");
            }
        }
        if (whole.get(0).hasYears) {
            notes.add("column " + DataException.quote(raw.name)
                    + " mixes years with shorter periods, each placed at its first day");
        }
        return whole.get(0).checked();
    }

    private boolean read(int row, DateOrder order) {
        String cell = raw.get(row);
        DateText date = DateText.parse(cell);
        values[row] = date == null ? Double.NaN : date.epochSeconds(order);
        if (date == null && isYear(cell)) {
            values[row] = DigitDates.yearStart(Integer.parseInt(cell));
            hasYears = true;
            return !hasDays;
        }
        if (date == null) {
            return raw.isMissing(row);
        }
        if (date.offset() != 0) {
            offsets = offsets.length == 0 ? new double[values.length] : offsets;
            offsets[row] = date.offset();
        }
        hasDays |= date.parts().size() > 2;
        int shortYear = date.shortYear(order);
        orderMatters |= !date.showsItsOrder();
        mayStartWithYear |=
                !date.showsItsOrder() && shortYear > 0 && date.separator().equals("-");
        earliestShortYear = shortYear > 0 ? Math.min(earliestShortYear, shortYear) : earliestShortYear;
        latestShortYear = Math.max(latestShortYear, shortYear);
        return !Double.isNaN(values[row]) && !(hasYears && hasDays);
    }

    static boolean isYear(String cell) {
        return cell.length() == 4
                && cell.charAt(0) >= '1'
                && cell.charAt(0) <= '2'
                && cell.chars().allMatch(c -> c >= '0' && c <= '9');
    }

    private Column checked() {
        if (latestShortYear - (long) earliestShortYear >= 100 - 2 * WRAP_MARGIN
                && latestShortYear >= DateText.FIRST_SHORT_YEAR + 100 - WRAP_MARGIN) {
            throw new DataException(
                    "column " + DataException.quote(raw.name)
                            + " has two-digit years on both sides of 50, so their century is unclear; write years with four digits");
        }
        return new Column(raw.name, Column.Kind.DATE, values, List.of(), offsets);
    }
}

package org.lowess4j.cli.columns;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.lowess4j.cli.cells.DateText;
import org.lowess4j.cli.cells.Decimal;
import org.lowess4j.cli.cells.Kind;
import org.lowess4j.cli.cells.Seconds;
import org.lowess4j.cli.support.DataException;

/** One date from several columns: the year, the month or the quarter, and perhaps the day, hour, minute and second. */
final class DateParts {
    private static final List<String> NAMES = List.of("year", "month", "day", "hour", "minute", "second");
    private static final int[] LEAST = {100, 1, 1, 0, 0, 0};
    private static final int[] MOST = {9999, 12, 31, 24, 59, 59};
    private static final int MONTH = 1;
    private static final int DAY = 2;

    private static final Pattern QUARTER_NAME =
            Pattern.compile("q|qtr|quart(er|al)|trimestre", Pattern.CASE_INSENSITIVE);
    private static final Pattern QUARTER = Pattern.compile("[qQ][1-4]");

    private DateParts() {}

    /** Empty if each column could be a date by itself. */
    static Optional<Column> read(List<Chosen> chosen) {
        List<RawColumn> parts = chosen.stream().map(Chosen::cells).toList();
        if (parts.size() < 2 || parts.stream().noneMatch(DateParts::isNoDateAlone)) {
            return Optional.empty();
        }
        if (parts.size() > NAMES.size()) {
            throw new DataException("a date has at most six parts; give them in the order " + String.join(", ", NAMES));
        }
        double[] seconds = new double[parts.get(0).size()];
        boolean inQuarters = QUARTER_NAME.matcher(parts.get(MONTH).name).matches();
        for (int row = 0; row < seconds.length; row++) {
            seconds[row] = secondsAt(parts, row, inQuarters);
        }
        List<String> names = parts.stream().map(part -> part.name).toList();
        return Optional.of(Axis.of(Kind.DATE, seconds, Frame.Form.PARTS)
                .column("date", names, chosen.get(0).request()));
    }

    private static boolean isNoDateAlone(RawColumn column) {
        int row = column.firstPresent();
        return row >= 0 && (column.get(row).matches("\\d\\d?(\\.0*)?") || monthNamed(column.get(row)) > 0);
    }

    private static double secondsAt(List<RawColumn> parts, int row, boolean inQuarters) {
        int[] values = LEAST.clone();
        for (int part = 0; part < parts.size(); part++) {
            RawColumn column = parts.get(part);
            if (column.isMissing(row)) {
                return Double.NaN;
            }
            double number = column.number(row, Decimal.POINT);
            if (part == MONTH) {
                number = Double.isNaN(number) ? monthNamed(column.get(row)) : inQuarters ? 3 * number - 2 : number;
            }
            int most = part == DAY ? YearMonth.of(values[0], values[MONTH]).lengthOfMonth() : MOST[part];
            if (!(number >= LEAST[part] && number <= most && number % 1 == 0)) {
                throw column.fault(
                        row,
                        "is no " + NAMES.get(part) + " of a date; correct it, or give the columns in the order "
                                + String.join(", ", NAMES));
            }
            values[part] = (int) number;
        }
        return Seconds.of(LocalDate.of(values[0], values[MONTH], values[DAY]))
                + values[3] * Seconds.HOUR
                + values[4] * 60.0
                + values[5];
    }

    /** A quarter stands for its first month. 0 if the cell names neither. */
    private static int monthNamed(String cell) {
        return QUARTER.matcher(cell).matches()
                ? 3 * (cell.charAt(1) - '0') - 2
                : cell.length() < 3 ? 0 : DateText.month(cell);
    }
}

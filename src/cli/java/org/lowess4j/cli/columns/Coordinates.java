package org.lowess4j.cli.columns;

import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.cells.Cells;
import org.lowess4j.cli.cells.ClockText;
import org.lowess4j.cli.cells.Conventions;
import org.lowess4j.cli.cells.DateOrder;
import org.lowess4j.cli.cells.DatePattern;
import org.lowess4j.cli.cells.DateText;
import org.lowess4j.cli.cells.Decimal;
import org.lowess4j.cli.cells.Kind;
import org.lowess4j.cli.cells.Quantity;
import org.lowess4j.cli.support.DataException;
import org.lowess4j.cli.support.Indices;
import org.lowess4j.cli.support.Threads;
import org.lowess4j.cli.support.Words;

/** Finds what kind of coordinate a column holds, and reads those that are not written as numbers. */
public final class Coordinates {
    /** A year and a month at the start, or a year and a time of day. */
    private static final Pattern LIKE_A_DATE =
            Pattern.compile("(19|20)\\d\\d\\D?(0[1-9]|1[0-2])\\D?[0-3]\\d.*|(?=.*(19|20)\\d\\d).*\\d:[0-5]\\d.*");

    /** If so many first cells are no values, the column has a form of its own, and not some bad cells. */
    private static final int CELLS_OF_A_FORM = 3;

    enum Writing {
        ROW_NUMBERS,
        NUMBERS,
        PATTERN,
        TIMES,
        DATES
    }

    private Coordinates() {}

    /**
     * The values of a few cells, if they can be read at all. Whatever they leave open is settled in some way, so only
     * their order is to be trusted.
     */
    public static Optional<double[]> roughly(Request request, RawColumn cells, Conventions conventions) {
        for (DateOrder order : Arrays.asList(conventions.dateOrder(), DateOrder.DMY)) {
            Conventions lenient = new Conventions(
                    conventions.missing(), conventions.decimal(), order, conventions.datePattern(), Decimal.POINT);
            try {
                Column read = new ColumnTypes(lenient, Threads.ONE, Clues.NONE)
                        .convert(List.of(new Chosen(request, cells)), List.of())
                        .one(request.role());
                return Optional.of(read.values());
            } catch (DataException unreadable) {
                // Reading the whole column reports it, if it is more than a lack of rows.
            }
        }
        return Optional.empty();
    }

    static boolean matches(RawColumn cells, @Nullable DatePattern pattern) {
        return pattern != null
                && cells.present().limit(CELLS_OF_A_FORM).anyMatch(row -> pattern.parse(cells.get(row)) != null);
    }

    /** For a column that no pattern is applied to. */
    static Writing writingOf(Request request, RawColumn cells) {
        int first = cells.firstPresent();
        if (request.type() == Request.Type.ROW_NUMBER
                || (request.name() == null && (first < 0 || isNoCoordinate(cells.get(first))))) {
            return Writing.ROW_NUMBERS;
        }
        if (first < 0) {
            return Writing.NUMBERS;
        }
        if (!isValue(cells.get(first))) {
            boolean isOwnForm =
                    cells.present().limit(CELLS_OF_A_FORM).mapToObj(cells::get).noneMatch(Coordinates::isValue);
            throw isOwnForm
                            && cells.get(first).chars().anyMatch(Character::isDigit)
                            && !Cells.isBound(cells.get(first))
                            && !cells.get(first).startsWith("=")
                    ? cells.fault(
                            first,
                            "is not a number or a date of a known form; give its pattern with --date-format, such as yyyyMMdd:HHmm"
                                    + (request.name() == null ? ", or if it is no date, --keep the column" : ""))
                    : cells.unreadable(first, "is not a number or a date");
        }
        // Years may be followed by quarters or months.
        String telling = cells.present()
                .mapToObj(cells::get)
                .filter(cell -> !DateColumn.isYear(cell))
                .findFirst()
                .orElse("0");
        return !isDateOrTime(telling)
                ? Writing.NUMBERS
                : ClockText.parse(cells.get(first)) == null ? Writing.DATES : Writing.TIMES;
    }

    static Axis readTimes(RawColumn cells) {
        double[] seconds = cells.read(
                row -> cells.typed(row) == null ? ClockText.timeOfDay(cells.get(row)) : cells.typed(row, Kind.TIME),
                "a time of day, as the cells above it are");
        return Axis.of(Kind.TIME, seconds, Frame.Form.PLAIN);
    }

    static Axis readDates(Request request, RawColumn cells, @Nullable DateOrder order, List<String> notes) {
        DateText first = DateText.parse(cells.get(cells.firstPresent()));
        if (first == null || !first.mayLackYear()) {
            return DateColumn.read(cells, order, request.frame(), notes);
        }
        return YearlessDates.read(cells, order, request.frame(), notes)
                .orElseGet(() ->
                        DateColumn.read(cells, order, request.frame(), notes).as(Frame.Form.SHORT_YEARS));
    }

    static Axis readBy(DatePattern pattern, RawColumn cells) {
        double[] offsets = new double[cells.size()];
        double[] seconds = Indices.generate(cells.size(), row -> {
            ZonedDateTime time = pattern.parse(cells.get(row));
            if (time != null) {
                offsets[row] = time.getOffset().getTotalSeconds();
                return (double) time.toEpochSecond() + time.getNano() / 1e9;
            }
            if (Double.isNaN(cells.typed(row, pattern.kind)) && !cells.isMissing(row)) {
                String problem = "is no date in the --date-format " + Words.quote(pattern.pattern);
                throw matches(cells, pattern)
                        ? cells.unreadable(row, problem)
                        : cells.fault(row, problem + "; correct the pattern");
            }
            return cells.typed(row, pattern.kind);
        });
        return new Axis(pattern.kind, seconds, offsets, Frame.Form.PLAIN, null);
    }

    /** A column that the user did not name serves as x only if it starts with a number or a date. */
    private static boolean isNoCoordinate(String cell) {
        return !Cells.isNumber(Cells.narrowed(cell))
                && !isDateOrTime(cell)
                && !LIKE_A_DATE.matcher(cell).matches();
    }

    private static boolean isValue(String cell) {
        return Cells.isNumber(cell) || isDateOrTime(cell) || Quantity.parse(cell) != null;
    }

    private static boolean isDateOrTime(String cell) {
        return !Cells.isNumber(cell) && (DateText.parse(cell) != null || !Double.isNaN(ClockText.timeOfDay(cell)));
    }
}

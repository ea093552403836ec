package org.lowess4j.cli.columns;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.cells.DateOrder;
import org.lowess4j.cli.cells.Kind;

/**
 * How the fitted rows had a coordinate. Targets are read in this frame, so that a cell means in their file what it
 * meant there.
 *
 * @param name as it is printed
 * @param sources the columns of the file that gave it; for row numbers, the column that may hold them in another file
 * @param countsAsDates whether the user said that any numbers are dates
 * @param order null if it made no difference
 * @param from the least value
 * @param to the largest
 */
public record Frame(
        String name,
        Kind kind,
        Form form,
        List<String> sources,
        boolean countsAsDates,
        @Nullable DateOrder order,
        double from,
        double to) {
    /** What the cells of a second file might not show by themselves. */
    public enum Form {
        PLAIN,
        ROW_NUMBERS,
        /** A date in several columns. */
        PARTS,
        /** Mar 15 is a day. */
        YEARLESS_DAYS,
        /** Mar 15 is a month. */
        SHORT_YEARS,
        /** 1948.10 is a month. */
        DOTTED_MONTHS,
        YEARS,
        SHEET_DAYS,
        SECONDS,
        MILLISECONDS,
        MICROSECONDS,
        NANOSECONDS
    }

    /** For a file that has the columns of the fitted one, or those that were printed. */
    public Request request(Role role) {
        Request printed = request(role, name);
        return form == Form.PARTS ? requestParts(String.join(",", sources)).or(printed) : printed;
    }

    /** The same, where row numbers may also be counted along this column. */
    public Request requestOrCount(String column) {
        Request counted = request(Role.X, column).with(Request.Type.ROW_NUMBER);
        return form != Form.ROW_NUMBERS
                ? request(Role.X)
                : sources.isEmpty() ? counted : request(Role.X).or(counted);
    }

    /** For a column of another name. */
    public Request request(Role role, String column) {
        Request.Digits digits = countsAsDates
                ? Request.Digits.ANY_DATES
                : kind == Kind.DATE ? Request.Digits.DATES : Request.Digits.NUMBERS;
        return new Request(role, column, Request.Type.COORDINATE, digits, Request.Count.ONE, this, null);
    }

    /** For a column of another name, or several that are the parts of a date. */
    public Request requestParts(String columns) {
        Request request = request(Role.X, columns).with(Request.Count.SEVERAL);
        return countsAsDates || form == Form.PARTS ? request.with(Request.Digits.DATE_PARTS) : request;
    }

    boolean holds(double value) {
        return value >= from && value <= to;
    }
}

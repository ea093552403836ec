package org.lowess4j.cli.columns;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.cells.Cells;

/**
 * A column to read, by name or by number from 1. A null name stands for one that the user left out.
 *
 * @param frame how the fitted rows had this coordinate, if it is read from a second file
 * @param otherwise what to read if the file lacks this column, and has that one
 */
public record Request(
        Role role,
        @Nullable String name,
        Type type,
        Digits digits,
        Count count,
        @Nullable Frame frame,
        @Nullable Request otherwise) {
    public enum Type {
        /** A number, a date or a time of day. If the user left it out, the row number may stand in. */
        COORDINATE,
        /** The numbers of the column's rows, whatever they hold. */
        ROW_NUMBER,
        NUMBER,
        /** A number that is at least 0. */
        WEIGHT,
        /** A number above 0, whose logarithm is to be taken. */
        POSITIVE,
        /** A number, in a column whose name is a value too. */
        CELL,
        LABEL,
        /**
         * Cells to be written as they are. The name "all" takes the columns that nothing else does, and no name all but
         * the numbers.
         */
        TEXT
    }

    /** How many columns the name stands for. */
    public enum Count {
        ONE,
        ONE_OR_NONE,
        /** It may be a list or a range. Only the header tells whether a comma is part of a name. */
        SEVERAL
    }

    /** What a coordinate's numbers are, where they could be dates such as 20010501. */
    public enum Digits {
        /** Dates, if the header or the gaps support that. */
        GUESS,
        /** Numbers, since a width without a unit measures them. */
        MEASURED,
        NUMBERS,
        DATES,
        /** Dates, and other numbers are years or the time since 1970. */
        ANY_DATES,
        /** With the requests next to it, perhaps the year, month, day and so on of one date; otherwise any dates. */
        DATE_PARTS,
        /** The same, but a single column is guessed at. */
        PARTS_OR_GUESS;

        boolean mayBeParts() {
            return this == DATE_PARTS || this == PARTS_OR_GUESS;
        }

        /** For a column that stands by itself. */
        Digits alone() {
            return this == DATE_PARTS ? ANY_DATES : this == PARTS_OR_GUESS ? GUESS : this;
        }
    }

    public static Request of(Role role, @Nullable String name) {
        return new Request(role, name, role.type, Digits.GUESS, Count.ONE, null, null);
    }

    public Request with(Type other) {
        return new Request(role, name, other, digits, count, frame, otherwise);
    }

    public Request with(Digits other) {
        return new Request(role, name, type, other, count, frame, otherwise);
    }

    public Request with(Count other) {
        return new Request(role, name, type, digits, other, frame, otherwise);
    }

    /** For just this column. */
    public Request named(String one) {
        return new Request(role, one, type, digits, Count.ONE, frame, null);
    }

    Request or(Request other) {
        return new Request(role, name, type, digits, count, frame, other);
    }

    public String flag() {
        return role.flag;
    }

    public boolean isOptional() {
        return count == Count.ONE_OR_NONE;
    }

    /** Whether it reads a response. */
    public boolean isNumber() {
        return type == Type.NUMBER || type == Type.POSITIVE || type == Type.CELL;
    }

    /** The column's number from 1, if the name is one; else 0. */
    public int number() {
        String key = name == null ? "" : Cells.narrowed(Cells.trim(name)).toLowerCase(Locale.ROOT);
        return key.matches("(column)?[1-9]\\d{0,8}") ? Integer.parseInt(key.replace("column", "")) : 0;
    }
}

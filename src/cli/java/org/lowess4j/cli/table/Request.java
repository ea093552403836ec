package org.lowess4j.cli.table;

import org.jspecify.annotations.Nullable;

/**
 * A column to read, by name or by number from 1. A null name stands for one that the user left out.
 *
 * @param several whether the name may also be a list or a range; see {@link Span}
 */
public record Request(String flag, @Nullable String name, Type type, Digits digits, boolean optional, boolean several) {
    public enum Type {
        /** A number, a date or a time of day. If the user left it out, the row number may stand in. */
        COORDINATE,
        NUMBER,
        /** A number that is at least 0. */
        WEIGHT,
        /** A number above 0, whose logarithm is to be taken. */
        POSITIVE,
        /** A number, in a column whose name is a value too. */
        CELL,
        LABEL,
        /** Cells to be written as they are. The name "all" takes the columns that nothing else does, and no name all but the numbers. */
        TEXT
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

        public boolean mayBeParts() {
            return this == DATE_PARTS || this == PARTS_OR_GUESS;
        }

        /** For a column that stands by itself. */
        public Digits alone() {
            return this == DATE_PARTS ? ANY_DATES : this == PARTS_OR_GUESS ? GUESS : this;
        }
    }

    public Request(String flag, @Nullable String name, Type type) {
        this(flag, name, type, Digits.GUESS, false);
    }

    public Request(String flag, @Nullable String name, Type type, Digits digits, boolean optional) {
        this(flag, name, type, digits, optional, false);
    }

    public Request orSeveral() {
        return new Request(flag, name, type, digits, optional, true);
    }

    Request with(Digits other) {
        return new Request(flag, name, type, other, optional, several);
    }

    Request named(String one) {
        return new Request(flag, one, type, digits, optional);
    }

    /** Whether it reads a response. */
    boolean isNumber() {
        return type == Type.NUMBER || type == Type.POSITIVE || type == Type.CELL;
    }

    /** The column's number from 1, if the name is one; else 0. */
    int number() {
        String key = name == null ? "" : Header.key(name);
        return key.matches("(column)?[1-9]\\d{0,8}") ? Integer.parseInt(key.replace("column", "")) : 0;
    }
}

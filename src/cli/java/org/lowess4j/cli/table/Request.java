package org.lowess4j.cli.table;

import org.jspecify.annotations.Nullable;

/** A column to read, by name or by number from 1. A null name stands for one that the user left out. */
public record Request(String flag, @Nullable String name, Type type, Digits digits, boolean optional) {
    public enum Type {
        /** A number, a date or a time of day. If the user left it out, the row number may stand in. */
        COORDINATE,
        NUMBER,
        /** A number that is at least 0. */
        WEIGHT,
        /** A number above 0, whose logarithm is to be taken. */
        POSITIVE,
        LABEL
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
        DATE_PARTS
    }

    public Request(String flag, @Nullable String name, Type type) {
        this(flag, name, type, Digits.GUESS, false);
    }

    Request with(Digits other) {
        return new Request(flag, name, type, other, optional);
    }

    /** The column's number from 1, if the name is one; else 0. */
    int number() {
        String key = name == null ? "" : Header.key(name);
        return key.matches("(column)?[1-9]\\d{0,8}") ? Integer.parseInt(key.replace("column", "")) : 0;
    }
}

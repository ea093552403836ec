package org.lowess4j.cli.table;

import org.jspecify.annotations.Nullable;

/** A column to read, by name or by number from 1. A null name stands for one that the user left out. */
public record Request(String flag, @Nullable String name, Type type, boolean optional) {
    public enum Type {
        /** A number or a date. */
        COORDINATE,
        NUMBER,
        /** A number that is at least 0. */
        WEIGHT,
        LABEL
    }

    public Request(String flag, @Nullable String name, Type type) {
        this(flag, name, type, false);
    }

    /** Whether it can only mean a cell of a header. */
    boolean needsHeader() {
        return name != null && !optional && !Cells.isValue(Cells.trim(name));
    }
}

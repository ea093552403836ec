package org.lowess4j.cli.cells;

/** What the values of a column are. */
public enum Kind {
    NUMBER,
    /** Seconds since 1970. */
    DATE,
    /** Seconds since midnight. */
    TIME,
    /** Indices into a list of texts. */
    LABEL;

    /** Whether lengths along it take a unit of time. */
    public boolean isTimed() {
        return this == DATE || this == TIME;
    }
}

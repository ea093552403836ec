package org.lowess4j.cli.cells;

/** The order of the day, the month and the year. */
public enum DateOrder {
    DMY,
    MDY,
    YMD
}

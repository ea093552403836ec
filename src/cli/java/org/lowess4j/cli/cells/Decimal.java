package org.lowess4j.cli.cells;

/** The mark before a number's fraction. The other one may part its thousands. */
public enum Decimal {
    POINT,
    COMMA
}

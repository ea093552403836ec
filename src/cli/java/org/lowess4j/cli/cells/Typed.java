package org.lowess4j.cli.cells;

/** The value of a workbook's cell that is no text, and so needs no reading. */
public record Typed(Kind kind, double value) {}

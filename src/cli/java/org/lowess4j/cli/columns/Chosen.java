package org.lowess4j.cli.columns;

/** A request, and the cells that serve it. */
public record Chosen(Request request, RawColumn cells) {}

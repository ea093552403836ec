package org.lowess4j.bench;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lines of a Markdown table. */
final class Markdown {
    private Markdown() {}

    static String header(Object... names) {
        return row(names) + "|---".repeat(names.length) + "|\n";
    }

    static String row(Object... cells) {
        return Stream.of(cells)
                .map(cell -> cell instanceof Number number ? Figures.millis(number.doubleValue()) : cell.toString())
                .collect(Collectors.joining(" | ", "| ", " |\n"));
    }
}

package org.lowess4j.bench;

import java.io.IOException;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lines of a Markdown table. */
final class Markdown {
    private Markdown() {}

    static String header(Object... names) {
        return row(names) + "|---".repeat(names.length) + "|\n";
    }

    static String row(Object... cells) {
        return Stream.of(cells).map(Markdown::text).collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    /** The last line of a page. */
    static String origin(String mode) throws IOException {
        return Races.thisMachine() + ". `jmh/run " + mode
                + "` writes this page; see [the method](../docs/benchmarks.md#method).";
    }

    /** A whole number is a count, and any other a measurement. */
    private static String text(Object cell) {
        if (cell instanceof Integer count) {
            return String.format(Locale.US, "%,d", count);
        }
        return cell instanceof Double measured ? Figures.rough(measured) : cell.toString();
    }
}

package org.lowess4j.cli.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.table.Delimiter.Row;

/** Finds a file's layout from its first lines: the delimiter under which most of the text reads as values. */
final class Sniffer {
    private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=(.)\"?[\r\n]");

    private Sniffer() {}

    static Layout sniff(String head, @Nullable Delimiter given, List<Request> requests) {
        Matcher hint = EXCEL_HINT.matcher(head);
        Delimiter known = given == null && hint.lookingAt()
                ? Delimiter.named(hint.group(1)).orElse(null)
                : given;
        if (known != null) {
            return layout(head, known, requests);
        }
        long required = requests.stream().filter(request -> !request.optional()).count();
        List<Layout> layouts = Arrays.stream(Delimiter.values())
                .filter(delimiter -> delimiter == Delimiter.NONE || head.indexOf(delimiter.character) >= 0)
                .map(delimiter -> layout(head, delimiter, requests))
                .filter(layout -> layout.width > 1 || (layout.delimiter == Delimiter.NONE && required == 1))
                .toList();
        if (layouts.stream().anyMatch(layout -> layout.hasNames)) {
            layouts = layouts.stream().filter(layout -> layout.hasNames).toList();
        }
        long best = layouts.stream().mapToLong(Sniffer::score).max().orElse(0);
        List<Layout> winners =
                layouts.stream().filter(layout -> score(layout) == best).toList();
        for (Layout rival : winners) {
            if (!cells(rival).equals(cells(winners.get(0)))) {
                throw new DataException("the cells could be separated by " + name(winners.get(0)) + " or by "
                        + name(rival) + "; settle it with --delimiter");
            }
        }
        return winners.isEmpty() ? layout(head, Delimiter.NONE, requests) : winners.get(0);
    }

    private static Layout layout(String head, Delimiter delimiter, List<Request> requests) {
        List<Row> rows = new ArrayList<>();
        try {
            delimiter
                    .split(new StringReader(head))
                    .filter(row -> !Cells.isEmptyRow(row.cells()))
                    .forEach(row -> rows.add(TableReader.withinLimits(row)));
        } catch (CsvParseException tooMuch) {
            throw TableReader.overLimit();
        }
        return new Layout(delimiter, rows, requests);
    }

    /** Characters of values, each with its delimiter; a header, and rows as wide as the table, count a little too. */
    private static long score(Layout layout) {
        long score = layout.header.isEmpty() ? 0 : 2;
        for (List<String> cells : cells(layout)) {
            score += cells.size() == layout.width ? 1 : 0;
            // Splitting "1 , 2" at blanks finds the same values, but leaves the true delimiter as a cell.
            score -= cells.stream()
                    .filter(cell -> cell.length() == 1 && ",;|".contains(cell))
                    .count();
            score += Cells.isComment(cells)
                    ? 0
                    : cells.stream()
                            .filter(Cells::isValue)
                            .mapToLong(cell -> cell.length() + 1L)
                            .sum();
        }
        return score;
    }

    private static List<List<String>> cells(Layout layout) {
        return layout.data()
                .map(row -> row.cells().stream().map(Cells::trim).toList())
                .toList();
    }

    private static String name(Layout layout) {
        return layout.delimiter.name().toLowerCase(Locale.ROOT);
    }
}

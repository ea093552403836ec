package org.lowess4j.cli.tables;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lowess4j.cli.cells.Cells;
import org.lowess4j.cli.cells.Row;
import org.lowess4j.cli.columns.Request;
import org.lowess4j.cli.support.DataException;

/** Finds a text's layout from its first lines: the delimiter under which most of it reads as values. */
final class Sniffer {
    private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=(.)\"?[\r\n]");

    private final Head head;
    private final List<Request> requests;
    private final ReadOptions options;

    Sniffer(Head head, List<Request> requests, ReadOptions options) {
        this.head = head;
        this.requests = requests;
        this.options = options;
    }

    Layout sniff() {
        Matcher hint = EXCEL_HINT.matcher(head.text());
        Delimiter known = options.delimiter() == null && hint.lookingAt()
                ? Delimiter.named(hint.group(1)).orElse(null)
                : options.delimiter();
        if (known != null) {
            return layout(known);
        }
        boolean oneColumn = requests.stream()
                        .filter(request -> !request.isOptional() && request.type() != Request.Type.TEXT)
                        .count()
                == 1;
        int widest = requests.stream()
                .flatMap(request -> ColumnRange.of(request, name -> false).stream())
                .flatMap(ColumnRange::ends)
                .mapToInt(Request::number)
                .max()
                .orElse(0);
        List<Layout> layouts = Arrays.stream(Delimiter.values())
                .filter(delimiter -> delimiter == Delimiter.NONE || head.text().indexOf(delimiter.character) >= 0)
                .map(this::layout)
                .filter(layout -> layout.delimiter == Delimiter.NONE ? oneColumn || layout.hasNames : layout.width > 1)
                .toList();
        layouts =
                prefer(prefer(layouts, layout -> layout.hasNames), layout -> layout.hasNames || layout.width >= widest);
        long best = layouts.stream().mapToLong(Sniffer::score).max().orElse(0);
        List<Layout> winners =
                layouts.stream().filter(layout -> score(layout) == best).toList();
        for (Layout rival : winners) {
            if (!cells(rival).equals(cells(winners.get(0)))) {
                throw new DataException("the cells could be separated by " + name(winners.get(0)) + " or by "
                        + name(rival) + "; settle it with --delimiter");
            }
        }
        return winners.isEmpty() ? layout(Delimiter.NONE) : winners.get(0);
    }

    private Layout layout(Delimiter delimiter) {
        List<Row> rows = new ArrayList<>();
        delimiter
                .split(new StringReader(head.text()), head.commentMark)
                .filter(row -> !Cells.isEmptyRow(row.cells()))
                .forEach(row -> rows.add(RowFeed.withinLimits(row)));
        return Layout.of(head, delimiter, rows, requests, options);
    }

    private static List<Layout> prefer(List<Layout> layouts, Predicate<Layout> better) {
        return layouts.stream().anyMatch(better)
                ? layouts.stream().filter(better).toList()
                : layouts;
    }

    /** Characters of values, each with its delimiter; a header, and rows as wide as the table, count a little too. */
    private static long score(Layout layout) {
        long score = layout.header.line > 0 ? 2 : 0;
        for (Line line : layout.data) {
            score += line.size() == layout.width && !layout.header.hasRowNames ? 1 : 0;
            for (int column = 0; column < line.size(); column++) {
                String cell = line.cells.get(column);
                score += switch (line.kind(column)) {
                    // Splitting "1, 2" at blanks leaves the true delimiter at the end of a number.
                    case PLAIN -> layout.delimiter.isBlanks() && cell.endsWith(",") ? 0 : cell.length() + 1;
                    // Blanks also stand within cells, before a time or a unit.
                    case DRESSED ->
                        !layout.body.fits(line, column) ? 0 : layout.delimiter.isBlanks() ? 1 : cell.length() + 1;
                    // Splitting "1 , 2" at blanks finds the same values, but leaves the true delimiter as a cell.
                    case TEXT -> cell.length() == 1 && ",;|".contains(cell) ? -1 : 0;
                    case MISSING -> 0;
                };
            }
        }
        return score;
    }

    private static List<List<String>> cells(Layout layout) {
        return layout.data.stream().map(line -> line.cells).toList();
    }

    private static String name(Layout layout) {
        return layout.delimiter.name().toLowerCase(Locale.ROOT);
    }
}

package org.lowess4j.cli.tables;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lowess4j.cli.cells.Cells;
import org.lowess4j.cli.cells.Row;
import org.lowess4j.cli.columns.Request;

/** Where the header and the data are among the first rows of a file, under one delimiter. */
final class Layout {
    final Delimiter delimiter;
    final List<Line> lines;
    final Body body;
    final Header header;
    final int width;

    /** Whether the header has every name that was asked for. */
    final boolean hasNames;

    /** The lines that have the values of data. */
    final List<Line> data;

    /** The data start after this line, or after rows about them that follow it. */
    private final long top;

    private final boolean startIsGiven;

    /** The names that were asked for, as {@link Header#key} has them. */
    private final List<String> keys;

    /** Where one table follows another, only the lines of that with the header count. */
    static Layout of(Head head, Delimiter delimiter, List<Row> rows, List<Request> requests, ReadOptions options) {
        return among(head, delimiter, List.copyOf(Line.of(rows, options.conventions())), requests, options);
    }

    private static Layout among(
            Head head, Delimiter delimiter, List<Line> lines, List<Request> requests, ReadOptions options) {
        Layout whole = new Layout(head, delimiter, lines, requests, options);
        List<Line> own = whole.header.line > 0 ? NextTable.around(lines, whole.header.line) : lines;
        List<Line> above = own.isEmpty() ? own : lines.subList(0, lines.indexOf(own.get(0)));
        // Of two that have the columns it takes the first, whose reader will meet the second and ask.
        if (options.header() == null && above.stream().anyMatch(line -> whole.areAskedFor(line.cells))) {
            return among(head, delimiter, above, requests, options);
        }
        return own.size() == lines.size() ? whole : new Layout(head, delimiter, own, requests, options);
    }

    private Layout(Head head, Delimiter delimiter, List<Line> lines, List<Request> asked, ReadOptions options) {
        this.delimiter = delimiter;
        this.lines = lines;
        this.body = new Body(lines);
        Set<String> known = lines.stream()
                .filter(line -> delimiter != Delimiter.NONE)
                .flatMap(line -> line.cells.stream())
                .filter(cell -> !Cells.isNumber(cell))
                .map(Header::key)
                .collect(Collectors.toSet());
        List<Request> requests = asked.stream()
                .filter(request -> request.type() != Request.Type.TEXT)
                .flatMap(request -> ColumnRange.of(request, name -> known.contains(Header.key(name))).stream())
                .flatMap(ColumnRange::ends)
                .toList();
        boolean namesAreValues = requests.stream().anyMatch(request -> request.type() == Request.Type.CELL)
                && lines.stream()
                        .filter(line -> line.size() == body.width && line.values > 0)
                        .limit(1)
                        .anyMatch(line -> requests.stream().allMatch(request -> line.cells.contains(request.name())));
        boolean byNumber = !namesAreValues
                && requests.stream().allMatch(request -> request.number() > 0 && request.number() <= body.width);
        RowRules rules = new RowRules(
                body,
                delimiter,
                column -> !byNumber || requests.stream().anyMatch(request -> request.number() == column + 1));
        this.keys = requests.stream()
                .filter(request -> request.name() != null
                        && !request.isOptional()
                        && (namesAreValues || !(request.number() > 0 && request.number() <= body.width)))
                .map(request -> Header.key(String.valueOf(request.name())))
                .toList();
        HeaderRules headers = new HeaderRules(head, lines, delimiter, body, rules, keys, namesAreValues);
        Integer given = options.header();
        this.header = given == null
                ? headers.withNames().orElseGet(headers::guess)
                : given == 0 ? Header.NONE : headers.onLine(given);
        this.hasNames = areAskedFor(header.names);
        this.startIsGiven = given != null && options.skip() >= given;
        this.top = header.line > 0 || startIsGiven || headers.firstData == lines.size()
                ? header.line
                : lines.get(headers.firstData).number() - 1;
        RowRules anyLabels = new RowRules(body, delimiter, column -> false);
        this.data = lines.stream()
                .filter(line -> line.number() > top && anyLabels.isData(line))
                .toList();
        this.width = header.line > 0 ? Cells.filledWidth(header.names) : widthWithoutHeader();
    }

    /** The line at which the data start. Units, formats and facts under the header are passed over, if data follow. */
    long start(RowRules rules) {
        return lines.stream()
                .filter(line -> line.number() > top && (startIsGiven || !(rules.isAside(line) || rules.isDashes(line))))
                .mapToLong(Line::number)
                .findFirst()
                .orElse(top + 1);
    }

    List<Choice> choose(List<Request> requests) {
        return Choice.among(header, width, requests, this::isFiller, body::holdsValues);
    }

    /** Whether these have all the names that were asked for, and some were. */
    boolean areAskedFor(List<String> names) {
        return Header.hasAll(names, keys);
    }

    /** Whether the requests would be served as well by a table with these names. */
    boolean wouldServe(Line names) {
        return keys.isEmpty() ? names.filledWidth() == width : areAskedFor(names.cells);
    }

    /** If the first lines lack the names that were asked for, the line further down that has them. */
    Optional<Long> laterHeader(Stream<Row> rows, ReadOptions options) {
        return hasNames || keys.isEmpty() || options.header() != null
                ? Optional.empty()
                : rows.filter(row -> !Cells.anyStartsAsNumber(row.cells()) && areAskedFor(row.cells()))
                        .map(Row::line)
                        .findFirst();
    }

    /** Row names, or the empty margin of a sheet. */
    private boolean isFiller(int position) {
        return header.hasRowNames
                ? position == 0
                : position < width - 2
                        && header.name(position).equals(Header.NONE.name(position))
                        && data.stream()
                                .allMatch(line -> position >= line.size()
                                        || line.cells.get(position).isEmpty());
    }

    /** Between blanks, words at the end of some rows are remarks and no column. */
    private int widthWithoutHeader() {
        return delimiter.isBlanks() && body.width > 0
                ? body.width
                : data.stream().mapToInt(Line::filledWidth).max().orElse(0);
    }
}

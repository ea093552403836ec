package org.lowess4j.cli.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.lowess4j.cli.table.Delimiter.Row;
import org.lowess4j.internal.support.Indexing;

/** Where the header and the data are among the first rows of a file, under one delimiter. */
final class Layout {
    /** The position of a coordinate that the file does not have. */
    static final int NO_COLUMN = Integer.MAX_VALUE;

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

    Layout(Head head, Delimiter delimiter, List<Row> rows, List<Request> requests, ReadOptions options) {
        this.delimiter = delimiter;
        this.lines = rows.stream().map(row -> new Line(row, options.missing())).toList();
        this.body = new Body(lines);
        boolean byNumber =
                requests.stream().allMatch(request -> request.number() > 0 && request.number() <= body.width);
        RowRules rules = new RowRules(
                body,
                delimiter,
                column -> !byNumber || requests.stream().anyMatch(request -> request.number() == column + 1));

        List<String> keys = requests.stream()
                .filter(request -> request.name() != null
                        && !request.optional()
                        && !(request.number() > 0 && request.number() <= body.width))
                .map(request -> Header.key(String.valueOf(request.name())))
                .toList();
        HeaderRules headers = new HeaderRules(head, lines, delimiter, body, rules, keys);
        Integer given = options.header();
        this.header = given == null
                ? headers.withNames().orElseGet(headers::guess)
                : given == 0 ? Header.NONE : headers.onLine(given);
        this.hasNames = !keys.isEmpty()
                && header.names().stream().map(Header::key).toList().containsAll(keys);
        this.startIsGiven = given != null && options.skip() >= given;
        this.top = header.line() > 0 || startIsGiven || headers.firstData == lines.size()
                ? header.line()
                : lines.get(headers.firstData).number() - 1;
        RowRules anyLabels = new RowRules(body, delimiter, column -> false);
        this.data = lines.stream()
                .filter(line -> line.number() > top && anyLabels.isData(line))
                .toList();
        this.width = header.line() > 0 ? Cells.filledWidth(header.names()) : widthWithoutHeader();
    }

    /** The line at which the data start. Units, formats and facts under the header are passed over, if data follow. */
    long start(RowRules rules) {
        return lines.stream()
                .filter(line -> line.number() > top && (startIsGiven || !rules.isAside(line)))
                .mapToLong(Line::number)
                .findFirst()
                .orElse(top + 1);
    }

    /** The position of each request from 0, or −1 for an optional one that is absent. */
    int[] positions(List<Request> requests) {
        int[] positions = requests.stream()
                .mapToInt(request -> request.name() == null ? -1 : header.position(request, request.name(), width))
                .toArray();
        int[] free = Indexing.where(
                width, p -> !isFiller(p) && Arrays.stream(positions).noneMatch(taken -> taken == p));
        int[] omitted = Indexing.where(positions.length, i -> requests.get(i).name() == null);
        int first = 0;
        if (omitted.length > 0
                && omitted.length != free.length
                && requests.get(omitted[0]).type() == Request.Type.COORDINATE
                && (omitted.length == 1 || omitted.length == free.length + 1)) {
            positions[omitted[first++]] = NO_COLUMN;
        }
        if (first < omitted.length && omitted.length - first != free.length) {
            throw new DataException("give "
                    + Arrays.stream(omitted)
                            .mapToObj(i -> requests.get(i).flag())
                            .collect(Collectors.joining(" and ")) + ", since " + header.list(width));
        }
        for (int i = first; i < omitted.length; i++) {
            positions[omitted[i]] = free[i - first];
        }
        return positions;
    }

    /** Row names, or the empty margin of a sheet. */
    private boolean isFiller(int position) {
        return header.hasRowNames()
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

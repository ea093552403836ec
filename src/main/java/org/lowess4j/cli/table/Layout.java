package org.lowess4j.cli.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowess4j.cli.table.Delimiter.Row;
import org.lowess4j.internal.order.Indexing;

/** Where the header and the data are among the first rows of a file, under one delimiter. */
final class Layout {
    private static final int MAX_LISTED = 30;

    final Delimiter delimiter;
    final List<Row> rows;
    /** Empty if there is no header. */
    final List<String> header;
    /** Lines up to this one are titles, comments and the header. */
    final long preambleEnd;

    final int width;
    /** Whether the header has every name that was asked for. */
    final boolean hasNames;

    Layout(Delimiter delimiter, List<Row> rows, List<Request> requests) {
        this.delimiter = delimiter;
        this.rows = rows;
        List<String> names = requests.stream()
                .filter(Request::needsHeader)
                .map(r -> key(String.valueOf(r.name())))
                .toList();
        int firstData = firstData();
        int byName = IntStream.range(0, names.isEmpty() ? 0 : rows.size())
                .filter(i ->
                        names(rows.get(i)).stream().map(Layout::key).toList().containsAll(names))
                .reduce((kept, later) -> later < firstData ? later : kept)
                .orElse(-1);
        int headerRow = byName >= 0 ? byName : headerBefore(firstData);
        this.hasNames = byName >= 0;
        this.header = headerRow < 0 ? List.of() : names(rows.get(headerRow));
        this.preambleEnd = headerRow >= 0
                ? rows.get(headerRow).line()
                : firstData < rows.size() ? rows.get(firstData).line() - 1 : 0;
        this.width = headerRow >= 0
                ? filledWidth(header)
                : data().filter(row -> !Cells.isComment(row.cells()))
                        .mapToInt(row -> filledWidth(row.cells()))
                        .max()
                        .orElse(0);
    }

    Stream<Row> data() {
        return rows.stream().filter(row -> row.line() > preambleEnd);
    }

    /** The 0-based position of each request, or −1 for an optional one that is absent. */
    int[] positions(List<Request> requests) {
        int[] positions = requests.stream()
                .mapToInt(request -> request.name() == null ? -1 : position(request, request.name()))
                .toArray();
        List<Integer> free = new ArrayList<>(IntStream.range(0, width)
                .filter(p -> Arrays.stream(positions).noneMatch(taken -> taken == p))
                .boxed()
                .toList());
        List<String> omitted = requests.stream()
                .filter(request -> request.name() == null)
                .map(Request::flag)
                .toList();
        if (!omitted.isEmpty() && free.size() != omitted.size()) {
            throw new DataException("give " + String.join(" and ", omitted) + ", since " + listColumns());
        }
        for (int i = 0; i < positions.length; i++) {
            positions[i] = requests.get(i).name() == null ? free.remove(0) : positions[i];
        }
        return positions;
    }

    String name(int position) {
        return position < header.size() && !header.get(position).isEmpty()
                ? header.get(position)
                : "column" + (position + 1);
    }

    static int filledWidth(List<String> cells) {
        int width = cells.size();
        while (width > 0 && Cells.trim(cells.get(width - 1)).isEmpty()) {
            width--;
        }
        return width;
    }

    private int position(Request request, String name) {
        int[] exact = Indexing.where(header.size(), p -> header.get(p).equals(name));
        int[] matches = exact.length > 0
                ? exact
                : Indexing.where(header.size(), p -> key(header.get(p)).equals(key(name)));
        if (matches.length > 1) {
            throw new DataException(request.flag() + " " + DataException.quote(name) + " matches both column "
                    + (matches[0] + 1) + " and column " + (matches[1] + 1) + "; give its number instead");
        }
        if (matches.length == 1 || request.optional()) {
            return matches.length == 1 ? matches[0] : -1;
        }
        Matcher number = Pattern.compile("(?:column)?([1-9]\\d{0,8})").matcher(key(name));
        if (number.matches() && Integer.parseInt(number.group(1)) <= width) {
            return Integer.parseInt(number.group(1)) - 1;
        }
        throw new DataException(request.flag() + " " + DataException.quote(name) + " is no column; " + listColumns());
    }

    private String listColumns() {
        if (header.isEmpty()) {
            return "the file has no header, and its columns are numbered 1 to " + width;
        }
        return "the columns are "
                + header.stream()
                        .limit(Math.min(width, MAX_LISTED))
                        .map(DataException::quote)
                        .collect(Collectors.joining(", "))
                + (width > MAX_LISTED ? " and " + (width - MAX_LISTED) + " more" : "")
                + (width == 1 ? " (if there should be more, give --delimiter)" : "");
    }

    /** The first row with a value, unless a header and a row with more values follow, which makes it a title. */
    private int firstData() {
        int first = rows.size();
        for (int i = 0; i < rows.size(); i++) {
            if (values(i) > 0 && (first == rows.size() || (values(i) > values(first) && isHeaderLike(i - 1, i)))) {
                first = i;
            }
        }
        return first;
    }

    private int headerBefore(int firstData) {
        if (firstData == rows.size()) {
            return IntStream.range(0, rows.size())
                    .boxed()
                    .max(Comparator.comparingInt(i -> filledWidth(rows.get(i).cells())))
                    .orElse(-1);
        }
        return IntStream.range(0, firstData)
                .filter(i -> isHeaderLike(i, firstData))
                .reduce((kept, later) -> Cells.isComment(rows.get(later).cells()) ? kept : later)
                .orElse(-1);
    }

    private boolean isHeaderLike(int candidate, int dataRow) {
        List<String> names = names(rows.get(candidate)),
                data = rows.get(dataRow).cells();
        return values(candidate) == 0
                && names.stream()
                        .anyMatch(name -> !Cells.isMissing(name) && name.chars().anyMatch(Character::isLetter))
                && filledWidth(names) >= filledWidth(data)
                && filledWidth(names) <= data.size();
    }

    private long values(int row) {
        List<String> cells = rows.get(row).cells();
        return Cells.isComment(cells)
                ? 0
                : cells.stream().map(Cells::trim).filter(Cells::isValue).count();
    }

    /** A header may be written as a comment, as NumPy does. */
    private List<String> names(Row row) {
        List<String> names =
                new ArrayList<>(row.cells().stream().map(Cells::trim).toList());
        if (names.get(0).equals("#") && delimiter.isBlanks()) {
            names.remove(0);
        } else if (names.get(0).startsWith("# ")) {
            names.set(0, Cells.trim(names.get(0).substring(1)));
        }
        return names;
    }

    private static String key(String name) {
        return Normalizer.normalize(Cells.trim(name), Normalizer.Form.NFKC)
                .replaceAll("\\s+", " ")
                .replaceFirst("^# ?(?=.)", "")
                .toLowerCase(Locale.ROOT);
    }
}

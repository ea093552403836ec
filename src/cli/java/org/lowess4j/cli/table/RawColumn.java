package org.lowess4j.cli.table;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowess4j.cli.table.ReadOptions.Decimal;

/** A column's cells, packed tightly. They wait here because a column's form is decided from all of it. */
final class RawColumn {
    private static final int CHUNK_CELLS = 1024;

    /** The first chunk grows from so many, since a table of thousands of columns has few rows. */
    private static final int FIRST_CELLS = 64;

    final String name;
    final Missing missing;

    final int position;

    private final boolean trims;
    private final List<String> chunks = new ArrayList<>();
    private final List<int[]> ends = new ArrayList<>();
    private final StringBuilder open = new StringBuilder();
    /** Rows whose line does not follow the previous row's, and that line. */
    private final TreeMap<Integer, Long> jumps = new TreeMap<>();

    private int[] openEnds = {};
    private long nextLine = -1;
    private int size;

    /** A cell that is one of the added marks is kept as an empty one. */
    RawColumn(String name, int position, Missing missing, boolean trims) {
        this.trims = trims;
        this.missing = missing;
        this.name = name;
        this.position = position;
    }

    void add(Delimiter.Row row) {
        if (row.line() != nextLine) {
            jumps.put(size, row.line());
        }
        nextLine = row.line() + 1;
        if (size % CHUNK_CELLS == 0) {
            openEnds = new int[size == 0 ? FIRST_CELLS : CHUNK_CELLS];
            ends.add(openEnds);
        } else if (size == openEnds.length) {
            openEnds = Arrays.copyOf(openEnds, 2 * size);
            ends.set(0, openEnds);
        }
        String given = position < row.cells().size() ? row.cells().get(position) : "";
        String cell = trims || given.endsWith("\"") ? Cells.trim(given) : given;
        open.append(missing.isAdded(cell) ? "" : cell);
        openEnds[size % CHUNK_CELLS] = open.length();
        if (++size % CHUNK_CELLS == 0) {
            chunks.add(open.toString());
            open.setLength(0);
        }
    }

    int size() {
        return size;
    }

    String get(int row) {
        int chunk = row / CHUNK_CELLS, cell = row % CHUNK_CELLS;
        int from = cell == 0 ? 0 : ends.get(chunk)[cell - 1], to = ends.get(chunk)[cell];
        return chunk < chunks.size() ? chunks.get(chunk).substring(from, to) : open.substring(from, to);
    }

    /** A view, which keeps the cells packed. */
    List<String> asList() {
        return new AbstractList<>() {
            @Override
            public String get(int row) {
                return RawColumn.this.get(row);
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    /** As {@link Numbers#parse}, without copying the cell. */
    double number(int row, Decimal decimal) {
        int chunk = row / CHUNK_CELLS, cell = row % CHUNK_CELLS;
        int[] end = ends.get(chunk);
        return chunk < chunks.size()
                ? Numbers.parse(chunks.get(chunk), cell == 0 ? 0 : end[cell - 1], end[cell], decimal)
                : Numbers.parse(get(row), decimal);
    }

    /** Without a point or a comma, both conventions read alike. */
    boolean hasDecimalMark() {
        return Stream.concat(chunks.stream(), Stream.of(open.toString()))
                .anyMatch(text -> text.indexOf('.') >= 0 || text.indexOf(',') >= 0);
    }

    boolean isMissing(int row) {
        return missing.matches(get(row));
    }

    /** The first row that is not missing, or −1. */
    int firstPresent() {
        return IntStream.range(0, size)
                .filter(row -> !isMissing(row))
                .findFirst()
                .orElse(-1);
    }

    long line(int row) {
        Map.Entry<Integer, Long> jump = Objects.requireNonNull(jumps.floorEntry(row));
        return jump.getValue() + row - jump.getKey();
    }

    DataException unreadable(int row, String problem) {
        return fault(
                row,
                get(row).startsWith("=")
                        ? "is a formula without a value; open the file in a spreadsheet and save it again"
                        : problem + "; correct it, or skip such cells with --na " + DataException.quote(get(row)));
    }

    DataException fault(int row, String problem) {
        return new DataException("line " + line(row) + ", column " + DataException.quote(name) + ": "
                + DataException.quote(get(row)) + " " + problem);
    }
}

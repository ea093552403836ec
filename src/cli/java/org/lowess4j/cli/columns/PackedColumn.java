package org.lowess4j.cli.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.cells.Cells;
import org.lowess4j.cli.cells.Decimal;
import org.lowess4j.cli.cells.Missing;
import org.lowess4j.cli.cells.Numbers;
import org.lowess4j.cli.cells.Row;
import org.lowess4j.cli.cells.Typed;

/** The cells of one of the file's columns, packed tightly. */
public final class PackedColumn extends RawColumn {
    private static final int CHUNK_CELLS = 1024;

    /** The first chunk grows from so many, since a table of thousands of columns has few rows. */
    private static final int FIRST_CELLS = 64;

    private final int position;
    private final boolean trims;
    private final List<String> chunks = new ArrayList<>();
    private final List<int[]> ends = new ArrayList<>();
    private final StringBuilder open = new StringBuilder();

    /** For each row up to the last that has a typed cell. */
    private final List<@Nullable Typed> typed = new ArrayList<>();

    /** Rows whose line does not follow the previous row's, and that line. */
    private final TreeMap<Integer, Long> jumps = new TreeMap<>();

    private int[] openEnds = {};
    private long nextLine = -1;
    private int size;

    /** A cell that is one of the added marks is kept as an empty one. */
    public PackedColumn(String name, int position, Missing missing, boolean trims) {
        super(name, missing);
        this.position = position;
        this.trims = trims;
    }

    public void add(Row row) {
        if (row.line() != nextLine) {
            jumps.put(size, row.line());
        }
        nextLine = row.line() + 1;
        String given = position < row.cells().size() ? row.cells().get(position) : "";
        String cell = trims || given.endsWith("\"") ? Cells.trim(given) : given;
        boolean isMarked = missing.isAdded(cell);
        if (row.typed(position) != null && !isMarked) {
            typed.addAll(Collections.nCopies(size - typed.size(), null));
            typed.add(row.typed(position));
        }
        append(isMarked ? "" : cell);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    String get(int row) {
        int chunk = row / CHUNK_CELLS;
        return chunk < chunks.size()
                ? chunks.get(chunk).substring(start(row), end(row))
                : open.substring(start(row), end(row));
    }

    @Override
    @Nullable
    Typed typed(int row) {
        return row < typed.size() ? typed.get(row) : null;
    }

    @Override
    long line(int row) {
        Map.Entry<Integer, Long> jump = Objects.requireNonNull(jumps.floorEntry(row));
        return jump.getValue() + row - jump.getKey();
    }

    @Override
    OptionalInt position() {
        return OptionalInt.of(position);
    }

    /** Without a copy of the cell. */
    @Override
    double parse(int row, Decimal decimal) {
        int chunk = row / CHUNK_CELLS;
        return chunk < chunks.size()
                ? Numbers.parse(chunks.get(chunk), start(row), end(row), decimal)
                : super.parse(row, decimal);
    }

    @Override
    boolean hasDecimalMark() {
        return chunks.stream().anyMatch(Numbers::hasMark) || Numbers.hasMark(open.toString());
    }

    private void append(String cell) {
        if (size % CHUNK_CELLS == 0) {
            openEnds = new int[size == 0 ? FIRST_CELLS : CHUNK_CELLS];
            ends.add(openEnds);
        } else if (size == openEnds.length) {
            openEnds = Arrays.copyOf(openEnds, 2 * size);
            ends.set(0, openEnds);
        }
        open.append(cell);
        openEnds[size % CHUNK_CELLS] = open.length();
        if (++size % CHUNK_CELLS == 0) {
            chunks.add(open.toString());
            open.setLength(0);
        }
    }

    private int start(int row) {
        return row % CHUNK_CELLS == 0 ? 0 : end(row - 1);
    }

    private int end(int row) {
        return ends.get(row / CHUNK_CELLS)[row % CHUNK_CELLS];
    }
}

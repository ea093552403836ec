package org.lowess4j.cli.tables;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.cells.Cells;
import org.lowess4j.cli.cells.ClockText;
import org.lowess4j.cli.cells.Conventions;
import org.lowess4j.cli.cells.DatePattern;
import org.lowess4j.cli.cells.DateText;
import org.lowess4j.cli.cells.Quantity;
import org.lowess4j.cli.cells.Row;

/** A row near the top or the end of a file, with what each of its cells is. */
final class Line {
    enum Kind {
        MISSING,
        TEXT,
        /** A bare number or a date. */
        PLAIN,
        /** A time of day, a number with a unit or a mark, or a bound such as "less than 1". */
        DRESSED
    }

    final Row row;
    final List<String> cells;

    /** The number of cells that are plain or dressed; none in a comment. */
    final int values;

    private final Kind[] kinds;
    private final String[] units;

    Line(Row row, Conventions conventions) {
        this.row = row;
        this.cells = row.cells().stream().map(Cells::trim).toList();
        this.kinds = new Kind[cells.size()];
        this.units = new String[cells.size()];
        Arrays.fill(units, "");
        Arrays.setAll(
                kinds,
                column -> conventions.missing().matches(cells.get(column))
                        ? Kind.MISSING
                        : classify(column, conventions.datePattern()));
        this.values = row.marked() ? 0 : count(this::isValue);
    }

    /** Each is made when it is first asked for, since most of a file's last rows never are. */
    static List<Line> of(List<Row> rows, Conventions conventions) {
        Line[] made = new Line[rows.size()];
        return new AbstractList<>() {
            @Override
            public Line get(int index) {
                made[index] = made[index] == null ? new Line(rows.get(index), conventions) : made[index];
                return made[index];
            }

            @Override
            public int size() {
                return made.length;
            }
        };
    }

    long number() {
        return row.line();
    }

    int size() {
        return kinds.length;
    }

    int filledWidth() {
        return Cells.filledWidth(cells);
    }

    /** Whether so many cells are followed by an empty one, and then by words alone. */
    boolean hasNoteAfter(int width) {
        return width < size()
                && cells.get(width).isEmpty()
                && count(column -> column > width && kind(column) == Kind.PLAIN) == 0;
    }

    Kind kind(int column) {
        return column < kinds.length ? kinds[column] : Kind.MISSING;
    }

    boolean isValue(int column) {
        return kind(column) == Kind.PLAIN || kind(column) == Kind.DRESSED;
    }

    /** Whether it has values only where the other has them or nothing, and the other way round. */
    boolean isShapedLike(Line other) {
        return size() == other.size()
                && count(column -> (isValue(column) && other.kind(column) == Kind.TEXT)
                                || (other.isValue(column) && kind(column) == Kind.TEXT))
                        == 0;
    }

    /** Of a value; empty if it has none. */
    String unit(int column) {
        return units[column];
    }

    int count(IntPredicate column) {
        return (int) IntStream.range(0, size()).filter(column).count();
    }

    private Kind classify(int column, @Nullable DatePattern pattern) {
        String cell = cells.get(column);
        if (Cells.isNumber(cell) || DateText.parse(cell) != null || (pattern != null && pattern.parse(cell) != null)) {
            return Kind.PLAIN;
        }
        Quantity quantity = Quantity.parse(cell);
        units[column] = quantity == null ? "" : quantity.unit();
        return quantity != null || ClockText.parse(cell) != null || Cells.isBound(cell) ? Kind.DRESSED : Kind.TEXT;
    }
}

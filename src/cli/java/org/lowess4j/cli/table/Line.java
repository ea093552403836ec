package org.lowess4j.cli.table;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lowess4j.cli.table.Delimiter.Row;

/** A row near the top or the end of a file, with what each of its cells is. */
final class Line {
    private static final Pattern BOUND = Pattern.compile("[<>\\u2264\\u2265]=? ?-?[.,]?\\d[\\d.,]*");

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

    Line(Row row, Missing missing) {
        this.row = row;
        this.cells = row.cells().stream().map(Cells::trim).toList();
        this.kinds = new Kind[cells.size()];
        this.units = new String[cells.size()];
        Arrays.fill(units, "");
        Arrays.setAll(kinds, column -> missing.matches(cells.get(column)) ? Kind.MISSING : classify(column));
        this.values = row.marked() ? 0 : count(this::isValue);
    }

    /** Each is made when it is first asked for, since most of a file's last rows never are. */
    static List<Line> of(List<Row> rows, Missing missing) {
        Line[] made = new Line[rows.size()];
        return new AbstractList<>() {
            @Override
            public Line get(int index) {
                made[index] = made[index] == null ? new Line(rows.get(index), missing) : made[index];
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

    private Kind classify(int column) {
        String cell = cells.get(column);
        if (Cells.isNumber(cell) || DateText.parse(cell) != null) {
            return Kind.PLAIN;
        }
        Quantity quantity = Quantity.parse(cell);
        units[column] = quantity == null ? "" : quantity.unit();
        return quantity != null
                        || !Double.isNaN(TimesOfDay.parse(cell))
                        || !Double.isNaN(Durations.parse(cell))
                        || BOUND.matcher(cell).matches()
                ? Kind.DRESSED
                : Kind.TEXT;
    }
}

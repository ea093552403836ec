package org.lowess4j.cli.columns;

import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.cells.Cells;
import org.lowess4j.cli.cells.Decimal;
import org.lowess4j.cli.cells.Kind;
import org.lowess4j.cli.cells.Missing;
import org.lowess4j.cli.cells.Numbers;
import org.lowess4j.cli.cells.Typed;
import org.lowess4j.cli.support.DataException;
import org.lowess4j.cli.support.Indices;
import org.lowess4j.cli.support.Words;

/**
 * The cells of a column, or of a row that is read as one. They wait here because their form is decided from all of
 * them.
 */
public abstract class RawColumn {
    final String name;
    final Missing missing;

    RawColumn(String name, Missing missing) {
        this.name = name;
        this.missing = missing;
    }

    public abstract int size();

    abstract String get(int row);

    /** Null for a cell of text. */
    abstract @Nullable Typed typed(int row);

    abstract long line(int row);

    /** In the file, from 0; empty unless it is one of the file's columns. */
    OptionalInt position() {
        return OptionalInt.empty();
    }

    /** What a message calls all of it. */
    String noun() {
        return "column";
    }

    /** What a message says before it quotes a cell. */
    String place(int row) {
        return "line " + line(row) + ", column " + Words.quote(name) + ": ";
    }

    /** The same as {@link Numbers#parse} of its text. */
    double parse(int row, Decimal decimal) {
        return Numbers.parse(get(row), decimal);
    }

    /** Without a point or a comma, both conventions read alike. */
    boolean hasDecimalMark() {
        return IntStream.range(0, size()).mapToObj(this::get).anyMatch(Numbers::hasMark);
    }

    /** What to do about a cell that is no value. */
    String remedy(String cell) {
        String advice = "correct it, or skip such cells with --na " + Words.quote(cell);
        if (!Cells.isBound(cell)) {
            return advice;
        }
        return advice
                + (Cells.isUpperBound(cell)
                        ? ", though leaving out low values raises the curve"
                        : ", though leaving out high values lowers the curve");
    }

    final String title() {
        return noun() + " " + Words.quote(name);
    }

    /** The value of a workbook's cell of this kind, and else NaN. */
    final double typed(int row, Kind kind) {
        Typed cell = typed(row);
        return cell != null && cell.kind() == kind ? cell.value() : Double.NaN;
    }

    /** NaN unless the cell is a bare number. */
    final double number(int row, Decimal decimal) {
        return typed(row) == null ? parse(row, decimal) : typed(row, Kind.NUMBER);
    }

    final boolean isMissing(int row) {
        return missing.matches(get(row));
    }

    /** The first row that is not missing, or −1. */
    final int firstPresent() {
        return present().findFirst().orElse(-1);
    }

    final IntStream present() {
        return IntStream.range(0, size()).filter(row -> !isMissing(row));
    }

    /** A value for each row. A cell that gets NaN must be missing, or it is refused as no such thing. */
    final double[] read(IntToDoubleFunction value, String expected) {
        return Indices.generate(size(), row -> {
            double read = value.applyAsDouble(row);
            if (Double.isNaN(read) && !isMissing(row)) {
                throw unreadable(row, "is not " + expected);
            }
            return read;
        });
    }

    final DataException unreadable(int row, String problem) {
        return fault(
                row,
                get(row).startsWith("=")
                        ? "is a formula without a value; open the file in a spreadsheet and save it again"
                        : problem + "; " + remedy(get(row)));
    }

    final DataException fault(int row, String problem) {
        return new DataException(place(row) + Words.quote(get(row)) + " " + problem);
    }
}

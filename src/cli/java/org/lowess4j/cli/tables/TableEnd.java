package org.lowess4j.cli.tables;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.cells.Cells;
import org.lowess4j.cli.cells.Row;
import org.lowess4j.cli.support.DataException;

/** Watches the rows of a table go by, and tells when they belong to another. Where that is in doubt, it refuses. */
final class TableEnd {
    private final Layout layout;
    private final ReadOptions options;

    /** Whether a row may stand among those of one table, as a comment or the header may. */
    private final Predicate<Row> isAside;

    private final Restarts restarts;
    private @Nullable Row previous;
    private long rowsBelow;

    TableEnd(Layout layout, List<Choice> choices, ReadOptions options, Predicate<Row> isAside) {
        this.layout = layout;
        this.options = options;
        this.isAside = isAside;
        this.restarts = new Restarts(choices, options.conventions());
    }

    long rowsBelow() {
        return rowsBelow;
    }

    /** Call once for each row, in order. {@code rest} starts with that row. */
    boolean isAbove(Row row, Collection<Row> rest) {
        boolean hasEnded = rowsBelow > 0;
        if (previous != null
                && layout.width > 1
                && (!Cells.anyStartsAsNumber(row.cells()) || Cells.filledWidth(row.cells()) == 1)) {
            hasEnded |= startsATable(
                    new Line(previous, options.conventions()),
                    Line.of(rest.stream().limit(NextTable.LINES).toList(), options.conventions()));
        } else if (!row.marked()) {
            restarts.see(row);
        }
        previous = row;
        rowsBelow += hasEnded ? 1 : 0;
        return hasEnded;
    }

    private boolean startsATable(Line last, List<Line> ahead) {
        Optional<NextTable> found = NextTable.after(last, ahead);
        if (found.isEmpty()) {
            return false;
        }
        Line names = found.get().names();
        Line first = found.get().firstRow();
        if (rowsBelow == 0) {
            if (ahead.subList(0, ahead.indexOf(names) + 1).stream().allMatch(line -> isAside.test(line.row))) {
                // Pages and joined files repeat the header too.
                if (ahead.get(0).number() == last.number() + 1 || !restarts.turnsAt(first.row)) {
                    return false;
                }
            } else if (names.number() == last.number() + 1
                    && first.isShapedLike(last)
                    && names.filledWidth() <= layout.width
                    && !restarts.turnsAt(first.row)
                    && !layout.areAskedFor(names.cells)) {
                throw new DataException(
                        "line " + names.number() + " has words in place of values. If it is a row, "
                                + "correct it or name the words with --na; if it starts another table, put an empty line above it");
            }
        }
        if (options.header() == null && layout.wouldServe(names)) {
            throw new DataException("line " + names.number()
                    + " starts another table that has the columns too; choose one with --header " + layout.header.line
                    + " or --header " + names.number());
        }
        return true;
    }
}

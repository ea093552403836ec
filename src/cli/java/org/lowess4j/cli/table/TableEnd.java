package org.lowess4j.cli.table;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.table.Delimiter.Row;

/** Watches the rows of a table go by, and tells when they belong to another. Where that is in doubt, it refuses. */
final class TableEnd {
    private final Layout layout;
    private final ReadOptions options;

    /** Whether a row may stand among those of one table, as a comment or the header may. */
    private final Predicate<Row> isAside;

    /** The position of x. Groups may each start over, so with them it is {@link Choice#NO_COLUMN}. */
    private final int x;

    private @Nullable Row previous;

    /** The last x so far; null once one has fallen. */
    private @Nullable String highest = "";

    private long rowsBelow;

    TableEnd(Layout layout, List<Choice> choices, ReadOptions options, Predicate<Row> isAside) {
        this.layout = layout;
        this.options = options;
        this.isAside = isAside;
        this.x = choices.stream().anyMatch(choice -> choice.request().type() == Request.Type.LABEL)
                ? Choice.NO_COLUMN
                : choices.stream()
                        .filter(choice -> choice.request().type() == Request.Type.COORDINATE)
                        .mapToInt(Choice::position)
                        .findFirst()
                        .orElse(Choice.NO_COLUMN);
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
                    new Line(previous, options.missing()),
                    Line.of(rest.stream().limit(NextTable.LINES).toList(), options.missing()));
        } else if (highest != null) {
            highest = falls(row) ? null : xOf(row);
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
        Line names = found.get().names(), first = found.get().firstRow();
        if (rowsBelow == 0) {
            if (ahead.subList(0, ahead.indexOf(names) + 1).stream().allMatch(line -> isAside.test(line.row))) {
                // Pages and joined files repeat the header too.
                if (ahead.get(0).number() == last.number() + 1 || !falls(first.row)) {
                    return false;
                }
            } else if (names.number() == last.number() + 1
                    && first.isShapedLike(last)
                    && names.filledWidth() <= layout.width
                    && !falls(first.row)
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

    /** Whether x has risen so far, and does not here. Length and then letters order whole numbers and ISO dates, unparsed. */
    private boolean falls(Row row) {
        String own = xOf(row);
        return highest != null
                && (own.length() == highest.length() ? own.compareTo(highest) < 0 : own.length() < highest.length());
    }

    private String xOf(Row row) {
        return x < row.cells().size() ? row.cells().get(x) : "";
    }
}

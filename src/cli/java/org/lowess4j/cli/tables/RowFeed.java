package org.lowess4j.cli.tables;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.lowess4j.cli.cells.Cells;
import org.lowess4j.cli.cells.Missing;
import org.lowess4j.cli.cells.Row;
import org.lowess4j.cli.columns.Across;
import org.lowess4j.cli.columns.Chosen;
import org.lowess4j.cli.columns.Clues;
import org.lowess4j.cli.columns.ColumnTypes;
import org.lowess4j.cli.columns.PackedColumn;
import org.lowess4j.cli.columns.Request;
import org.lowess4j.cli.columns.Table;
import org.lowess4j.cli.support.DataException;
import org.lowess4j.cli.support.Words;

/** Takes all rows of a file, passes over those that are no data, and collects the chosen cells of the others. */
final class RowFeed {
    /** As many as a spreadsheet has. */
    private static final int MAX_COLUMNS = 16_384;

    /** Rows wait in a queue this long, since only the end of the file shows which are a footer. */
    private static final int MOST_FOOTER_LINES = 100;

    private final Layout layout;
    private final ReadOptions options;
    private final RowRules rules;
    private final long start;
    private final List<Chosen> found = new ArrayList<>();
    private final List<PackedColumn> columns = new ArrayList<>();
    private final Deque<Row> waiting = new ArrayDeque<>();
    private final Row header;
    private final OtherColumns others;
    private final TableEnd end;
    private final Consumer<Row> take = this::take;
    private long above;
    private long underHeader;
    private long within;
    private long remarks;

    RowFeed(Layout layout, List<Request> requests, ReadOptions options) {
        if (layout.lines.isEmpty()) {
            throw new DataException(
                    options.lastLeftOut() > 0 ? "there are no rows left; give a smaller --skip" : "there are no rows");
        }
        this.layout = layout;
        this.options = options;
        Set<Integer> chosen = new HashSet<>();
        // Blanks that stand around the names too belong to the layout, and not to the cells.
        boolean isPadded = layout.lines.stream()
                .anyMatch(line -> line.number() == layout.header.line
                        && line.row.cells().stream()
                                .skip(1)
                                .allMatch(name -> name.startsWith(" ") || name.endsWith(" ")));
        List<Choice> choices = layout.choose(requests);
        for (Choice choice : choices) {
            Request.Type type = choice.request().type();
            boolean isText = type == Request.Type.LABEL || type == Request.Type.TEXT;
            columns.add(new PackedColumn(
                    layout.header.name(choice.position()),
                    choice.position(),
                    isText ? Missing.USUAL : options.conventions().missing(),
                    type != Request.Type.TEXT || isPadded));
            found.add(new Chosen(choice.request(), columns.get(columns.size() - 1)));
            chosen.add(isText ? -1 : choice.position());
        }
        this.others =
                new OtherColumns(layout, chosen::contains, options.conventions().missing());
        this.rules = new RowRules(layout.body, layout.delimiter, chosen::contains);
        this.start = layout.start(rules);
        this.header = layout.lines.stream()
                .filter(line -> line.number() == layout.header.line)
                .map(line -> line.row)
                .findFirst()
                .orElse(new Row(0, List.of(), false));
        this.end = new TableEnd(layout, choices, options, this::isPassedOver);
    }

    static Row withinLimits(Row row) {
        if (row.cells().size() > MAX_COLUMNS) {
            throw overLimit();
        }
        return row;
    }

    static DataException overLimit() {
        return new DataException("a row is past the limits of " + MAX_COLUMNS + " columns and "
                + TextSource.MAX_LINE_LENGTH + " characters; put one row on each line, and close every quote");
    }

    void add(Row row) {
        if (Cells.isEmptyRow(withinLimits(row).cells()) || row.line() == layout.header.line) {
            return;
        }
        if (row.line() >= start) {
            waiting.addLast(row);
            if (waiting.size() > MOST_FOOTER_LINES + 1) {
                advance(take);
            }
        } else if (layout.header.line > 0 && row.line() > layout.header.line) {
            underHeader++;
        } else {
            above++;
        }
    }

    /** Call after the last row. The notes are those of the source. */
    Table finish(List<String> sourceNotes) {
        List<Row> rest = new ArrayList<>();
        while (!waiting.isEmpty()) {
            advance(rest::add);
        }
        List<Line> last = Line.of(rest, options.conventions());
        int footer = rules.footerStart(last);
        // A footer that fills the queue may be the end of many more such rows.
        footer = footer == 1 && last.size() > MOST_FOOTER_LINES ? last.size() : footer;
        rest.subList(0, footer).forEach(take);
        if (columns.get(0).size() == 0) {
            throw new DataException("there are no rows below the header");
        }
        List<String> notes = new ArrayList<>(sourceNotes);
        List<String> passed = new ArrayList<>();
        boolean headerAmongThem = layout.header.line > 0 && layout.header.line <= options.lastLeftOut();
        count(passed, options.lastLeftOut() - (headerAmongThem ? 1 : 0), "line", "as told");
        count(passed, above, "line", "above the table");
        count(passed, underHeader, "line", "under the header");
        count(passed, within, "line", "among the rows");
        count(passed, (long) last.size() - footer, "line", "of a footer");
        count(passed, end.rowsBelow(), "line", "of another table below");
        count(passed, remarks, "remark", "after a row");
        if (!passed.isEmpty()) {
            notes.add("passed over " + String.join(", ", passed));
        }
        if (layout.header.hasRowNames) {
            notes.add("the first column names the rows");
        }
        Clues clues = new Clues(layout.delimiter == Delimiter.SEMICOLON, others.proofs(), layout.header::has);
        return new ColumnTypes(options.conventions(), options.threads(), clues)
                .convert(Across.turn(found, header), notes);
    }

    /** Takes the first row from the queue. */
    private void advance(Consumer<Row> ofThisTable) {
        Row row = waiting.getFirst();
        if (!end.isAbove(row, waiting)) {
            ofThisTable.accept(row);
        }
        waiting.removeFirst();
    }

    private void take(Row row) {
        List<String> cells = row.cells();
        if (!Cells.startsWithDigit(cells.get(0)) && isPassedOver(row)) {
            within++;
            return;
        }
        // Between blanks an empty cell leaves no trace, so a short row cannot be matched to the columns.
        if (cells.size() != layout.width && (layout.delimiter.isBlanks() || Cells.filledWidth(cells) > layout.width)) {
            if (!endsInRemark(new Line(row, options.conventions()))) {
                throw new DataException(
                        "line " + row.line() + " has " + cells.size() + " cells, but the table has " + layout.width
                                + " columns; quote cells that hold the delimiter, write NA in empty ones, or give --delimiter or --header");
            }
            remarks++;
        }
        for (PackedColumn column : columns) {
            column.add(row);
        }
        others.see(row);
    }

    /** A comment, a rule, or the header once more. */
    private boolean isPassedOver(Row row) {
        return (row.marked()
                        && (row.cells().size() != layout.width
                                || rules.isComment(new Line(row, options.conventions()))))
                || rules.isRule(row.cells())
                || row.cells().equals(header.cells());
    }

    /**
     * Words after a whole row of values, such as "provisional": between blanks, under an empty name, or after an empty
     * cell.
     */
    private boolean endsInRemark(Line line) {
        if (line.hasNoteAfter(layout.width)) {
            return true;
        }
        return (layout.delimiter.isBlanks() || line.size() <= layout.header.names.size())
                && line.size() > layout.width
                && line.kind(layout.width - 1) != Line.Kind.TEXT
                && line.count(column ->
                                column < layout.width ? layout.body.clashes(line, column) : line.isValue(column))
                        == 0;
    }

    private static void count(List<String> out, long count, String noun, String where) {
        if (count > 0) {
            out.add(Words.count(count, noun) + " " + where);
        }
    }
}

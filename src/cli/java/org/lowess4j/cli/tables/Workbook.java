package org.lowess4j.cli.tables;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.lowess4j.cli.cells.Cells;
import org.lowess4j.cli.cells.Row;
import org.lowess4j.cli.columns.Request;
import org.lowess4j.cli.columns.Table;
import org.lowess4j.cli.support.DataException;
import org.lowess4j.cli.support.Words;

/** Reads a table from an .xlsx file: from the sheet that was named, or the only one that has the columns. */
final class Workbook {
    private static final int MAX_LISTED = 10;

    /** For the header of a table that stands under others. */
    private static final int SEARCHED_ROWS = 20_000;

    private final List<Request> requests;
    private final ReadOptions options;
    private final SheetCells cells;

    private final Archive archive;
    private final Map<String, MergedCells> merged = new HashMap<>();

    /** Among the rows that were read last. */
    private long hidden;

    private Workbook(ReadableWorkbook book, Archive archive, List<Request> requests, ReadOptions options) {
        this.archive = archive;
        this.requests = requests;
        this.options = options;
        this.cells = new SheetCells(book.isDate1904());
    }

    static Table read(InputStream in, List<Request> requests, ReadOptions options) throws IOException {
        try (Archive archive = new Archive(in)) {
            Optional<Table> table = read(archive.check(), archive, requests, options);
            return (table.isPresent() ? table : read(archive.mended(), archive, requests, options))
                    .orElseThrow(Archive::damaged);
        }
    }

    /** Empty if the library cannot read the file. It lets through whatever a part makes it throw. */
    private static Optional<Table> read(File file, Archive archive, List<Request> requests, ReadOptions options) {
        try (ReadableWorkbook book = new ReadableWorkbook(
                file, new ReadingOptions(archive.hasStyles(), /* cellInErrorIfParseError= */ false))) {
            return Optional.of(new Workbook(book, archive, requests, options)
                    .read(book.getSheets().toList()));
        } catch (DataException refusal) {
            throw refusal;
        } catch (IOException | RuntimeException damage) {
            return Optional.empty();
        }
    }

    private Table read(List<Sheet> sheets) throws IOException {
        Sheet sheet = options.sheet() == null ? findSheet(sheets) : named(sheets, options.sheet());
        String name = "sheet " + Words.quote(sheet.getName());
        try (Stream<Row> rows = rowsOf(sheet)) {
            RowFeed feed = new RowFeed(layoutOf(sheet), requests, options);
            hidden = 0;
            rows.forEach(feed::add);
            List<String> notes = new ArrayList<>(sheets.size() > 1 ? List.of(name) : List.of());
            if (hidden > 0) {
                notes.add("read " + Words.count(hidden, "hidden row") + " too");
            }
            return feed.finish(notes);
        } catch (DataException fault) {
            throw new DataException(name + ": " + fault.getMessage());
        }
    }

    private Sheet findSheet(List<Sheet> all) throws IOException {
        List<Sheet> visible = all.stream()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .toList();
        if (visible.size() == 1) {
            return visible.get(0);
        }
        List<Sheet> suited = new ArrayList<>();
        for (Sheet sheet : visible) {
            if (hasColumns(sheet)) {
                suited.add(sheet);
            }
        }
        if (suited.size() != 1) {
            throw new DataException(
                    suited.isEmpty()
                            ? "no sheet has the columns; check --x and --y, or choose one with --sheet from "
                                    + list(all)
                            : "several sheets have the columns; choose one with --sheet from " + list(suited));
        }
        return suited.get(0);
    }

    /** Whether every request finds a column, with values in it if it needs them. */
    private boolean hasColumns(Sheet sheet) throws IOException {
        try {
            Layout layout = layoutOf(sheet);
            List<Choice> choices = layout.choose(requests);
            return layout.hasNames
                    || (layout.data.size() > 1
                            && choices.stream()
                                    .allMatch(choice -> !choice.request().isNumber()
                                            || layout.body.holdsValues(choice.position())));
        } catch (DataException absent) {
            return false;
        }
    }

    private Layout layoutOf(Sheet sheet) throws IOException {
        Layout first = layoutOf(sheet, 1);
        try (Stream<Row> rows = rowsOf(sheet)) {
            Optional<Long> later = first.laterHeader(rows.limit(SEARCHED_ROWS), options);
            return later.isPresent() ? layoutOf(sheet, later.get()) : first;
        }
    }

    private Layout layoutOf(Sheet sheet, long fromLine) throws IOException {
        try (Stream<Row> rows = rowsOf(sheet)) {
            return Layout.of(
                    new Head("", 1),
                    Delimiter.TAB,
                    rows.filter(row -> row.line() >= fromLine).limit(Head.LINES).toList(),
                    requests,
                    options);
        }
    }

    private Stream<Row> rowsOf(Sheet sheet) throws IOException {
        MergedCells known = merged.containsKey(sheet.getId()) ? merged.get(sheet.getId()) : archive.mergedCells(sheet);
        merged.put(sheet.getId(), known);
        UnaryOperator<Row> filler = known.filler();
        return sheet.openStream().mapMulti((given, kept) -> {
            Row row = RowFeed.withinLimits(filler.apply(cells.of(given)));
            if (!options.leavesOut(row.line()) && !Cells.isEmptyRow(row.cells())) {
                hidden += given.isHidden() ? 1 : 0;
                kept.accept(row);
            }
        });
    }

    private static Sheet named(List<Sheet> sheets, String name) {
        return Stream.concat(
                        sheets.stream()
                                .filter(sheet -> Header.key(sheet.getName()).equals(Header.key(name))),
                        sheets.stream().filter(sheet -> name.equals(Integer.toString(sheet.getIndex() + 1))))
                .findFirst()
                .orElseThrow(() -> new DataException(
                        "--sheet " + Words.quote(name) + " is no sheet; choose from " + list(sheets)));
    }

    private static String list(List<Sheet> sheets) {
        return Words.list(sheets.stream().map(Sheet::getName).toList(), MAX_LISTED);
    }
}

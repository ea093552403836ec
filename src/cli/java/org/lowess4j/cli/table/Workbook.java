package org.lowess4j.cli.table;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.lowess4j.cli.table.Delimiter.Row;

/** Reads a table from an .xlsx file: from the sheet that was named, or the only one that has the columns. */
final class Workbook {
    private static final int MAX_LISTED = 10;

    private final List<Request> requests;
    private final ReadOptions options;
    private final SheetCells cells;

    private Workbook(ReadableWorkbook book, List<Request> requests, ReadOptions options) {
        this.requests = requests;
        this.options = options;
        this.cells = new SheetCells(book.isDate1904(), options.decimal());
    }

    static Table read(InputStream in, List<Request> requests, ReadOptions options) throws IOException {
        try (Archive archive = new Archive(in)) {
            File checked = archive.check();
            try (ReadableWorkbook book = new ReadableWorkbook(
                    checked, new ReadingOptions(archive.hasStyles(), /* cellInErrorIfParseError= */ false))) {
                return new Workbook(book, requests, options)
                        .read(book.getSheets().toList());
            } catch (DataException refusal) {
                throw refusal;
            } catch (IOException | RuntimeException damage) {
                // The library lets through whatever a damaged part makes it throw.
                throw Archive.damaged();
            }
        }
    }

    private Table read(List<Sheet> sheets) throws IOException {
        Sheet sheet = options.sheet() == null ? findSheet(sheets) : named(sheets, options.sheet());
        String name = "sheet " + DataException.quote(sheet.getName());
        try (Stream<Row> rows = rowsOf(sheet)) {
            RowFeed feed = new RowFeed(layoutOf(sheet), requests, options);
            rows.forEach(feed::add);
            return feed.finish(sheets.size() > 1 ? List.of(name) : List.of());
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
            int[] positions = layout.positions(requests);
            return layout.hasNames
                    || (layout.data.size() > 1
                            && IntStream.range(0, positions.length)
                                    .allMatch(i -> requests.get(i).type() != Request.Type.NUMBER
                                            || layout.body.holdsValues(positions[i])));
        } catch (DataException absent) {
            return false;
        }
    }

    private Layout layoutOf(Sheet sheet) throws IOException {
        try (Stream<Row> rows = rowsOf(sheet)) {
            return new Layout(
                    new Head(""), Delimiter.TAB, rows.limit(Head.LINES).toList(), requests, options);
        }
    }

    private Stream<Row> rowsOf(Sheet sheet) throws IOException {
        return sheet.openStream()
                .map(row -> RowFeed.withinLimits(cells.of(row)))
                .filter(row -> !options.leavesOut(row.line()) && !Cells.isEmptyRow(row.cells()));
    }

    private static Sheet named(List<Sheet> sheets, String name) {
        return Stream.concat(
                        sheets.stream()
                                .filter(sheet -> Header.key(sheet.getName()).equals(Header.key(name))),
                        sheets.stream().filter(sheet -> name.equals(Integer.toString(sheet.getIndex() + 1))))
                .findFirst()
                .orElseThrow(() -> new DataException(
                        "--sheet " + DataException.quote(name) + " is no sheet; choose from " + list(sheets)));
    }

    private static String list(List<Sheet> sheets) {
        return sheets.stream()
                        .limit(MAX_LISTED)
                        .map(sheet -> DataException.quote(sheet.getName()))
                        .collect(Collectors.joining(", "))
                + (sheets.size() > MAX_LISTED ? " and " + (sheets.size() - MAX_LISTED) + " more" : "");
    }
}

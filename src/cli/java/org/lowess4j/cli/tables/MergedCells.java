package org.lowess4j.cli.tables;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.cells.Cells;
import org.lowess4j.cli.cells.Row;
import org.lowess4j.cli.cells.Typed;

/**
 * A sheet's cells that are merged down their rows. Only the top one holds the value, and the library does not tell of
 * the others.
 */
final class MergedCells {
    private record Value(String text, @Nullable Typed typed, long lastLine) {}

    private final Map<Long, List<CellRangeAddress>> byFirstLine;

    MergedCells(List<CellRangeAddress> ranges) {
        this.byFirstLine = ranges.stream()
                .filter(range -> range.getLastRow() > range.getFirstRow())
                .collect(Collectors.groupingBy(range -> range.getFirstRow() + 1L));
    }

    /** The workbook's relationships lead from the sheet's id to its part. */
    static MergedCells of(ZipFile zip, String id) throws IOException {
        List<String> targets = new ArrayList<>();
        List<CellRangeAddress> ranges = new ArrayList<>();
        List<? extends ZipEntry> parts = zip.stream().toList();
        for (ZipEntry part : parts) {
            if (part.getName().matches("(?i).*workbook[^/]*\\.rels")) {
                forEach(zip, part, "Relationship", link -> {
                    if (id.equals(link.getAttributeValue(null, "Id"))) {
                        targets.add("/"
                                + String.valueOf(link.getAttributeValue(null, "Target"))
                                        .replaceFirst("^[./]+", ""));
                    }
                });
            }
        }
        for (ZipEntry part : parts) {
            if (targets.stream().anyMatch(("/" + part.getName())::endsWith)) {
                forEach(
                        zip,
                        part,
                        "mergeCell",
                        cell -> ranges.add(CellRangeAddress.valueOf(cell.getAttributeValue(null, "ref"))));
            }
        }
        return new MergedCells(ranges);
    }

    /** For one reading of the rows, from the top. A row that holds nothing else stays empty. */
    UnaryOperator<Row> filler() {
        Map<Integer, Value> byColumn = new HashMap<>();
        return given -> {
            byColumn.values().removeIf(value -> value.lastLine < given.line());
            Row row = byColumn.isEmpty() || Cells.isEmptyRow(given.cells()) ? given : filled(given, byColumn);
            for (CellRangeAddress range : byFirstLine.getOrDefault(row.line(), List.of())) {
                int column = range.getFirstColumn();
                if (column < row.cells().size()) {
                    byColumn.put(
                            column, new Value(row.cells().get(column), row.typed(column), range.getLastRow() + 1L));
                }
            }
            return row;
        };
    }

    private static Row filled(Row given, Map<Integer, Value> byColumn) {
        List<String> cells = new ArrayList<>(given.cells());
        Map<Integer, Typed> typed = new HashMap<>(given.typed());
        byColumn.forEach((column, value) -> {
            cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
            cells.set(column, value.text);
            typed.compute(column, (same, hidden) -> value.typed);
        });
        return new Row(given.line(), cells, false, typed);
    }

    private static void forEach(ZipFile zip, ZipEntry part, String element, Consumer<XMLStreamReader> action)
            throws IOException {
        // The parser that reads the rows. From JDK 24 on, the JDK's own refuses a sheet with over 100,000 of &lt; and
        // the like.
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (InputStream in = zip.getInputStream(part)) {
            for (XMLStreamReader xml = factory.createXMLStreamReader(in); xml.hasNext(); ) {
                if (xml.next() == XMLStreamReader.START_ELEMENT
                        && xml.getLocalName().equals(element)) {
                    action.accept(xml);
                }
            }
        } catch (XMLStreamException broken) {
            throw new IOException(broken);
        }
    }
}

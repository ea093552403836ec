package org.lowess4j.cli.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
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
import org.lowess4j.cli.table.Delimiter.Row;

/** A sheet's cells that are merged down their rows. Only the top one holds the value, and the library does not tell of the others. */
final class MergedCells {
    private record Value(String text, long lastLine) {}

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
        return row -> {
            byColumn.values().removeIf(value -> value.lastLine < row.line());
            List<String> cells =
                    byColumn.isEmpty() || Cells.isEmptyRow(row.cells()) ? row.cells() : filled(row.cells(), byColumn);
            for (CellRangeAddress range : byFirstLine.getOrDefault(row.line(), List.of())) {
                if (range.getFirstColumn() < cells.size()) {
                    byColumn.put(
                            range.getFirstColumn(),
                            new Value(cells.get(range.getFirstColumn()), range.getLastRow() + 1L));
                }
            }
            return new Row(row.line(), cells, false);
        };
    }

    private static List<String> filled(List<String> given, Map<Integer, Value> byColumn) {
        List<String> cells = new ArrayList<>(given);
        byColumn.forEach((column, value) -> {
            while (cells.size() <= column) {
                cells.add("");
            }
            cells.set(column, value.text);
        });
        return cells;
    }

    private static void forEach(ZipFile zip, ZipEntry part, String element, Consumer<XMLStreamReader> action)
            throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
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

package org.lowess4j.cli.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.lowess4j.cli.table.Delimiter.Row;

/** Reads the columns that a command needs from a file in whatever form it has. Every command reads through here. */
public final class TableReader {
    /** As many as a spreadsheet has. */
    private static final int MAX_COLUMNS = 16_384;

    /** The layout is decided from this many lines, if they fit in the characters. */
    private static final int HEAD_LINES = 200;

    private static final int HEAD_CHARS = 1 << 18;

    /** Appended as a last line. If it does not come back as a row of its own, an open quote has swallowed it. */
    private static final String END_MARK = "\uFFFF";

    private TableReader() {}

    /** Reads a file, or standard input for "-". */
    public static Table read(String file, List<Request> requests, ReadOptions options) {
        String source = file.equals("-") ? "standard input" : DataException.printable(file);
        try {
            return read(file.equals("-") ? System.in : new FileInputStream(existing(file)), requests, options);
        } catch (IOException failure) {
            throw new DataException("cannot read " + source + ": " + DataException.describe(failure));
        } catch (DataException fault) {
            throw new DataException(source + ": " + fault.getMessage());
        }
    }

    static Table read(InputStream in, List<Request> requests, ReadOptions options) throws IOException {
        try (in;
                TextSource text = new TextSource(in, options.encoding())) {
            String head = readHead(text);
            Layout layout = Sniffer.sniff(firstLines(head), options.delimiter(), requests);
            if (layout.rows.isEmpty()) {
                throw new DataException("there are no rows");
            }
            int[] positions = layout.positions(requests);
            List<Request> found = new ArrayList<>();
            List<RawColumn> raw = new ArrayList<>();
            for (int i = 0; i < positions.length; i++) {
                if (positions[i] >= 0) {
                    found.add(requests.get(i));
                    raw.add(new RawColumn(layout.name(positions[i]), positions[i]));
                }
            }
            readRows(
                    new JoinedReader(List.of(new StringReader(head), text, new StringReader("\n" + END_MARK))),
                    layout,
                    raw);
            List<String> notes = text.sawLegacyBytes()
                    ? List.of("read as Windows-1252; if names look wrong, give --encoding")
                    : List.of();
            return new Table(ColumnTypes.convert(found, raw, options, layout.delimiter), notes);
        } catch (UncheckedIOException failure) {
            throw Objects.requireNonNull(failure.getCause());
        } catch (CsvParseException failure) {
            throw failure.getCause() instanceof DataException fault ? fault : overLimit();
        }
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

    private static File existing(String file) throws IOException {
        if (!new File(file).exists()) {
            throw new NoSuchFileException(file);
        }
        return new File(file);
    }

    private static String readHead(Reader text) throws IOException {
        // Two lines at the limit fit, so the head holds a header and a row however long they are.
        CharBuffer head = CharBuffer.allocate(2 * TextSource.MAX_LINE_LENGTH + 4);
        for (int count = 0; count >= 0 && head.hasRemaining(); ) {
            count = text.read(head);
        }
        return head.flip().toString();
    }

    /** Whole lines; blank ones and comments do not count toward the limit. */
    private static String firstLines(String head) {
        StringBuilder lines = new StringBuilder();
        Iterator<String> all = head.lines().iterator();
        for (int counted = 0; all.hasNext() && counted < HEAD_LINES && (counted < 2 || lines.length() < HEAD_CHARS); ) {
            String line = all.next();
            lines.append(line).append('\n');
            counted += line.isBlank() || line.startsWith("#") ? 0 : 1;
        }
        return lines.toString();
    }

    private static void readRows(Reader text, Layout layout, List<RawColumn> columns) {
        Iterator<Row> rows = layout.delimiter.split(text).iterator();
        Row row = rows.next();
        for (; rows.hasNext(); row = rows.next()) {
            if (row.line() > layout.preambleEnd && isData(withinLimits(row), layout)) {
                for (RawColumn column : columns) {
                    column.add(row);
                }
            }
        }
        if (!row.cells().equals(List.of(END_MARK))) {
            throw new DataException("line " + row.line() + " opens a quote that is never closed; close or remove it");
        }
        if (columns.get(0).size() == 0) {
            throw new DataException("there are no rows below the header");
        }
    }

    private static boolean isData(Row row, Layout layout) {
        List<String> cells = row.cells();
        if (Cells.isEmptyRow(cells) || (cells.size() != layout.width && Cells.isComment(cells))) {
            return false;
        }
        // Between blanks an empty cell leaves no trace, so a short row cannot be matched to the columns.
        if (Layout.filledWidth(cells) > layout.width || (layout.delimiter.isBlanks() && cells.size() < layout.width)) {
            throw new DataException(
                    "line " + row.line() + " has " + cells.size() + " cells, but the table has " + layout.width
                            + " columns; quote cells that hold the delimiter, write NA in empty ones, or give --delimiter");
        }
        return true;
    }
}

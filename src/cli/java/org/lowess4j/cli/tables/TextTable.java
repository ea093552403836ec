package org.lowess4j.cli.tables;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.io.input.SequenceReader;
import org.lowess4j.cli.cells.Row;
import org.lowess4j.cli.columns.Request;
import org.lowess4j.cli.columns.Table;
import org.lowess4j.cli.support.DataException;

/** Reads a table from text. */
final class TextTable {
    /** Appended as a last line. If it does not come back as a row of its own, an open quote has swallowed it. */
    private static final String END_MARK = "\uFFFF";

    private TextTable() {}

    static Table read(TextSource source, List<Request> requests, ReadOptions options) throws IOException {
        if (options.sheet() != null) {
            throw new DataException("this is text and no workbook, so it has no sheets; leave --sheet out");
        }
        try {
            Reader text = new LineBlanker(source, options);
            String start = readStart(text);
            Head head = new Head(start, 1);
            Layout layout = new Sniffer(head, requests, options).sniff();
            Optional<Long> later =
                    layout.laterHeader(layout.delimiter.split(new StringReader(start), head.commentMark), options);
            if (later.isPresent()) {
                layout = new Sniffer(new Head(start, later.get()), requests, options).sniff();
            }
            RowFeed feed = new RowFeed(layout, requests, options);
            Reader whole =
                    new SequenceReader(List.of(new StringReader(start), text, new StringReader("\n" + END_MARK)));
            feedRows(layout.delimiter.split(whole, head.commentMark).iterator(), feed);
            return feed.finish(List.of());
        } catch (UncheckedIOException failure) {
            throw Objects.requireNonNull(failure.getCause());
        } catch (CsvParseException failure) {
            throw failure.getCause() instanceof DataException fault ? fault : RowFeed.overLimit();
        }
    }

    private static String readStart(Reader text) throws IOException {
        // Two lines at the limit fit, so this holds a header and a row however long they are.
        CharBuffer start = CharBuffer.allocate(2 * TextSource.MAX_LINE_LENGTH + 4);
        for (int count = 0; count >= 0 && start.hasRemaining(); ) {
            count = text.read(start);
        }
        return start.flip().toString();
    }

    private static void feedRows(Iterator<Row> rows, RowFeed feed) {
        Row row = rows.next();
        for (; rows.hasNext(); row = rows.next()) {
            feed.add(row);
        }
        if (!row.cells().equals(List.of(END_MARK))) {
            throw new DataException("line " + row.line() + " opens a quote that is never closed; close or remove it");
        }
    }
}

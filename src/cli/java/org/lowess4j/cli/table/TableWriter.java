package org.lowess4j.cli.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.support.Workers;

/** Writes columns as UTF-8 CSV. Numbers round-trip, dates are ISO in UTC, and a missing value is an empty cell. */
public final class TableWriter {
    private static final int CHUNK_CELLS = 16_384;
    private static final int CHUNKS_PER_THREAD = 8;

    private TableWriter() {}

    public static void write(List<Column> columns, OutputStream out, Execution execution) throws IOException {
        out.write((columns.stream().map(column -> asCell(column.name)).collect(Collectors.joining(",")) + "\n")
                .getBytes(StandardCharsets.UTF_8));
        List<DoubleFunction<String>> formats =
                columns.stream().map(TableWriter::formatAsCell).toList();
        int chunks = Workers.chunks(columns.get(0).values().length, rowsOfAChunk(columns)),
                wave = CHUNKS_PER_THREAD * execution.workers().threads();
        // Formatting numbers takes longer than fitting them, so it is shared among the threads.
        for (int first = 0; first < chunks; first += wave) {
            int start = first;
            for (byte[] text :
                    execution.map(Math.min(wave, chunks - first), i -> render(columns, formats, start + i))) {
                out.write(text);
            }
        }
        out.flush();
    }

    public static DoubleFunction<String> format(Column column) {
        return switch (column.kind) {
            case NUMBER -> TableWriter::number;
            case LABEL -> code -> column.labels.get((int) code);
            case TIME -> TimesOfDay::format;
            case DATE ->
                column.hasTimesOfDay()
                        ? seconds -> Instant.ofEpochSecond(
                                        (long) Math.floor(seconds),
                                        1000 * Math.round((seconds - Math.floor(seconds)) * 1e6))
                                .toString()
                        : seconds -> LocalDate.ofEpochDay((long) (seconds / Seconds.DAY))
                                .toString();
        };
    }

    /** The shortest text that reads back as the same double. JDK 17's own is slower and sometimes longer. */
    public static String number(double value) {
        return value == (long) value && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : NumberOutput.toString(value, true);
    }

    private static int rowsOfAChunk(List<Column> columns) {
        return Workers.chunks(CHUNK_CELLS, columns.size());
    }

    private static DoubleFunction<String> formatAsCell(Column column) {
        DoubleFunction<String> plain = format(column);
        return column.kind == Column.Kind.LABEL ? code -> asCell(plain.apply(code)) : plain;
    }

    /** Quoted as CSV needs. A leading apostrophe keeps a spreadsheet from running the text as a formula. */
    private static String asCell(String text) {
        boolean live = !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 && !Cells.isNumber(text);
        if (!live && text.chars().allMatch(c -> c > '#' ? c != ',' : c == ' ')) {
            return text;
        }
        StringWriter line = new StringWriter();
        CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .bufferSize(0)
                .build(line)
                .writeRecord(live ? "'" + text : text);
        return line.getBuffer().substring(0, line.getBuffer().length() - 1);
    }

    private static byte[] render(List<Column> columns, List<DoubleFunction<String>> formats, int chunk) {
        int from = chunk * rowsOfAChunk(columns),
                to = Workers.end(chunk, rowsOfAChunk(columns), columns.get(0).values().length);
        StringBuilder text = new StringBuilder(20 * (to - from) * columns.size());
        for (int row = from; row < to; row++) {
            appendRow(columns, formats, row, text);
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    private static void appendRow(
            List<Column> columns, List<DoubleFunction<String>> formats, int row, StringBuilder text) {
        for (int c = 0; c < columns.size(); c++) {
            double value = columns.get(c).values()[row];
            text.append(Double.isNaN(value) ? "" : formats.get(c).apply(value))
                    .append(c + 1 < columns.size() ? ',' : '\n');
        }
    }
}

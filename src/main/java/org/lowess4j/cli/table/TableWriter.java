package org.lowess4j.cli.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.lowess4j.internal.parallel.Execution;
import org.lowess4j.internal.parallel.Workers;

/** Writes columns as UTF-8 CSV. Numbers round-trip, dates are ISO in UTC, and a missing value is an empty cell. */
public final class TableWriter {
    private static final int CHUNK_ROWS = 4096;
    private static final int CHUNKS_PER_THREAD = 8;
    private static final int SECONDS_PER_DAY = 86_400;

    private TableWriter() {}

    public static void write(List<Column> columns, OutputStream out, Execution execution) throws IOException {
        List<DoubleFunction<String>> formats =
                columns.stream().map(TableWriter::format).toList();
        out.write(render(1, columns.size(), (row, c) -> asText(columns.get(c).name)));
        int rows = columns.get(0).values.length, chunks = Workers.chunks(rows, CHUNK_ROWS);
        int wave = CHUNKS_PER_THREAD * execution.workers().threads();
        // Formatting numbers takes longer than fitting them, so it is shared among the threads.
        for (int first = 0; first < chunks; first += wave) {
            int start = first;
            for (byte[] text : execution.map(Math.min(wave, chunks - first), i -> {
                int from = (start + i) * CHUNK_ROWS;
                return render(Workers.end(start + i, CHUNK_ROWS, rows) - from, columns.size(), (row, c) -> {
                    double value = columns.get(c).values[from + row];
                    return Double.isNaN(value) ? "" : formats.get(c).apply(value);
                });
            })) {
                out.write(text);
            }
        }
        out.flush();
    }

    public static DoubleFunction<String> format(Column column) {
        return switch (column.kind) {
            case NUMBER -> TableWriter::number;
            case LABEL -> {
                List<String> texts =
                        column.labels.stream().map(TableWriter::asText).toList();
                yield code -> texts.get((int) code);
            }
            case DATE ->
                Arrays.stream(column.values).anyMatch(seconds -> Math.abs(seconds % SECONDS_PER_DAY) > 0)
                        ? seconds -> Instant.ofEpochSecond(
                                        (long) Math.floor(seconds),
                                        1000 * Math.round((seconds - Math.floor(seconds)) * 1e6))
                                .toString()
                        : seconds -> LocalDate.ofEpochDay((long) (seconds / SECONDS_PER_DAY))
                                .toString();
        };
    }

    /** The shortest text that reads back as the same double. JDK 17's own is slower and sometimes longer. */
    public static String number(double value) {
        return value == (long) value && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : NumberOutput.toString(value, true);
    }

    /** A leading apostrophe keeps a spreadsheet from running text as a formula. */
    private static String asText(String text) {
        boolean live = !text.isEmpty()
                && "=+-@\t\r".indexOf(text.charAt(0)) >= 0
                && Double.isNaN(Numbers.parse(text, ReadOptions.Decimal.POINT));
        return live ? "'" + text : text;
    }

    private interface CellText {
        String at(int row, int column);
    }

    private static byte[] render(int rows, int width, CellText cell) {
        StringWriter text = new StringWriter(16 * rows * width);
        String[] cells = new String[width];
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            for (int row = 0; row < rows; row++) {
                for (int column = 0; column < width; column++) {
                    cells[column] = cell.at(row, column);
                }
                csv.writeRecord(cells);
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }
}

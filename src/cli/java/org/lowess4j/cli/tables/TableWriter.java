package org.lowess4j.cli.tables;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.lowess4j.cli.cells.Formulas;
import org.lowess4j.cli.cells.Kind;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.support.Threads;

/** Writes columns as UTF-8 CSV. A missing value is an empty cell. */
public final class TableWriter {
    private static final int CHUNK_CELLS = 16_384;
    private static final int CHUNKS_PER_THREAD = 16;

    private final List<Column> columns;
    private final List<DoubleFunction<String>> formats;

    private TableWriter(List<Column> columns) {
        this.columns = columns;
        this.formats = columns.stream().map(TableWriter::formatAsCell).toList();
    }

    /** Formatting numbers takes longer than fitting them, so it is shared among the threads. */
    public static void write(List<Column> columns, OutputStream out, Threads threads) throws IOException {
        out.write((columns.stream().map(column -> asCell(column.name)).collect(Collectors.joining(",")) + "\n")
                .getBytes(StandardCharsets.UTF_8));
        TableWriter writer = new TableWriter(columns);
        long rows = columns.get(0).size();
        long chunk = 1L + CHUNK_CELLS / columns.size();
        long wave = chunk * CHUNKS_PER_THREAD * threads.count();
        for (long first = 0; first < rows; first += wave) {
            long start = first;
            long end = Math.min(rows, first + wave);
            List<byte[]> texts = threads.map(
                    (int) ((end - start + chunk - 1) / chunk),
                    i -> writer.render((int) (start + i * chunk), (int) Math.min(end, start + (i + 1) * chunk)));
            for (byte[] text : texts) {
                out.write(text);
            }
        }
        out.flush();
    }

    private byte[] render(int from, int to) {
        StringBuilder text = new StringBuilder(20 * (to - from) * columns.size());
        for (int row = from; row < to; row++) {
            appendRow(row, text);
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    private void appendRow(int row, StringBuilder text) {
        for (int c = 0; c < columns.size(); c++) {
            double value = columns.get(c).values()[row];
            text.append(Double.isNaN(value) ? "" : formats.get(c).apply(value))
                    .append(c + 1 < columns.size() ? ',' : '\n');
        }
    }

    private static DoubleFunction<String> formatAsCell(Column column) {
        DoubleFunction<String> plain = column.format();
        return column.kind == Kind.LABEL ? code -> asCell(plain.apply(code)) : plain;
    }

    /** Quoted as CSV needs. */
    private static String asCell(String given) {
        String text = Formulas.disarm(given);
        if (text.chars().allMatch(c -> c > '#' ? c != ',' : c == ' ')) {
            return text;
        }
        StringWriter line = new StringWriter();
        CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .bufferSize(0)
                .build(line)
                .writeRecord(text);
        return line.getBuffer().substring(0, line.getBuffer().length() - 1);
    }
}

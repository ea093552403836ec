package org.lowess4j.testing;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A clean CSV table, read without the reader under test. */
public record Csv(List<Map<String, String>> rows) {
    public static Csv parse(String text) {
        return new Csv(CsvReader.builder().ofNamedCsvRecord(text).stream()
                .map(NamedCsvRecord::getFieldsAsMap)
                .toList());
    }

    public static Csv read(String path) {
        try {
            return parse(Files.readString(Path.of(path)));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public List<String> header() {
        return List.copyOf(rows.get(0).keySet());
    }

    public List<String> texts(String column) {
        return rows.stream().map(row -> row.get(column)).toList();
    }

    public double[] numbers(String column) {
        return flat(column);
    }

    /** The columns, row-major. */
    public double[] flat(String... columns) {
        return rows.stream()
                .flatMap(row -> Stream.of(columns).map(row::get))
                .mapToDouble(Csv::number)
                .toArray();
    }

    private static double number(String cell) {
        return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
    }
}

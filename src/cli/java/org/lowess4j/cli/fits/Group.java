package org.lowess4j.cli.fits;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.support.Words;

/**
 * The rows that share the values of the --by columns, or all rows.
 *
 * @param keys none without --by
 * @param rows where they stand in the file; null for all
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Group(List<Key> keys, int @Nullable [] rows) {
    /** A column's name, and its value. */
    public record Key(String name, String value) {}

    /** In order of first appearance. */
    public static List<Group> of(List<Column> by) {
        if (by.isEmpty()) {
            return List.of(new Group(List.of(), null));
        }
        double[] codes = by.get(0).values().clone();
        for (Column column : by.subList(1, by.size())) {
            Map<Double, Integer> pairs = new HashMap<>();
            Arrays.setAll(
                    codes,
                    row -> pairs.computeIfAbsent(
                            codes[row] * column.labels.size() + column.values()[row], pair -> pairs.size()));
        }
        int[] counts = new int[1 + (int) Arrays.stream(codes).max().orElseThrow()];
        Arrays.stream(codes).forEach(code -> counts[(int) code]++);
        int[][] members = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int row = codes.length - 1; row >= 0; row--) {
            members[(int) codes[row]][--counts[(int) codes[row]]] = row;
        }
        return Arrays.stream(members)
                .map(rows -> new Group(
                        by.stream()
                                .map(column -> new Key(column.name, column.label(rows[0])))
                                .toList(),
                        rows))
                .toList();
    }

    /** Among several values, one with a comma is quoted, so that no two groups have one label. */
    public static String labelOf(List<Key> keys) {
        return keys.stream()
                .map(Key::value)
                .map(text -> keys.size() > 1 && (text.contains(",") || text.contains("\""))
                        ? '"' + text.replace("\"", "\"\"") + '"'
                        : text)
                .collect(Collectors.joining(", "));
    }

    /** As --by would take them. */
    public static String namesOf(List<Key> keys) {
        return keys.stream().map(Key::name).collect(Collectors.joining(","));
    }

    public String label() {
        return labelOf(keys);
    }

    /** What matches it with a group of another file. */
    public String id() {
        return Words.canonical(label());
    }

    /** What to put before a message about it. */
    public String prefix() {
        return isAllRows() ? "" : "group " + Words.quote(label()) + ": ";
    }

    public boolean isAllRows() {
        return keys.isEmpty();
    }

    /** Where one of its rows stands in the file. */
    public int inFile(int row) {
        return rows == null ? row : rows[row];
    }

    public Column select(Column column) {
        return rows == null ? column : column.select(rows);
    }

    public List<Column> select(List<Column> columns) {
        return columns.stream().map(this::select).toList();
    }

    /** Writes its rows' values among those of the file's. */
    public void scatter(double[] values, double[] into) {
        for (int row = 0; row < values.length; row++) {
            into[inFile(row)] = values[row];
        }
    }
}

package org.lowess4j.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.table.Column;
import org.lowess4j.cli.table.DataException;
import org.lowess4j.cli.table.Table;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Search;

/** The rows that are fitted together: one value of the --by columns, or the whole table. */
final class Group {
    /** The flag of a column that takes the place of the user's weights, and is not printed. */
    static final String WEIGHTS_IN_USE = "weights in use";

    /** Null without --by. */
    final @Nullable String label;

    final Table table;
    /** Where the rows stand in the file; empty without --by. */
    final int[] rows;
    /** The predictors, row-major. */
    final double[] flatX;

    private final int[] usable;

    interface Weighted<T> {
        T apply(double[] x, double[] y, double[] weights);
    }

    private Group(@Nullable String label, Table table, int[] rows) {
        this.label = label;
        this.table = table;
        this.rows = rows;
        this.usable = findUsable(table);
        this.flatX = x().isEmpty() ? new double[0] : Column.rowMajor(x());
    }

    /** Groups come in order of first appearance. */
    static List<Group> of(Table table) {
        if (table.optional(InputOptions.BY).isEmpty()) {
            return List.of(new Group(null, table, new int[0]));
        }
        List<Column> by = table.all(InputOptions.BY);
        double[] codes = by.get(0).values().clone();
        for (Column column : by.subList(1, by.size())) {
            Map<Double, Integer> pairs = new HashMap<>();
            Arrays.setAll(
                    codes,
                    row -> pairs.computeIfAbsent(
                            codes[row] * column.labels.size() + column.values()[row], pair -> pairs.size()));
        }
        int[] order = IndexSort.sort(codes);
        List<Group> groups = new ArrayList<>();
        for (int from = 0, to; from < codes.length; from = to) {
            to = Search.gallop(codes, from, codes[from], 1);
            int[] rows = Arrays.copyOfRange(order, from, to);
            groups.add(new Group(labelOf(by, rows[0]), table.select(rows), rows));
        }
        return groups;
    }

    /** Among several values, one with a comma is quoted, so that no two groups have one label. */
    static String labelOf(List<Column> by, int row) {
        return by.stream()
                .map(column -> column.labels.get((int) column.values()[row]))
                .map(text -> by.size() > 1 && (text.contains(",") || text.contains("\""))
                        ? '"' + text.replace("\"", "\"\"") + '"'
                        : text)
                .collect(Collectors.joining(", "));
    }

    /** As --by would take them. */
    static String namesOf(List<Column> by) {
        return by.stream().map(column -> column.name).collect(Collectors.joining(","));
    }

    /** The same rows, with one of several y. */
    Group withY(Column one) {
        return new Group(label, table.with(InputOptions.Y, List.of(one)), rows);
    }

    Optional<double[]> weights() {
        return table.optional(WEIGHTS_IN_USE)
                .or(() -> table.optional(InputOptions.WEIGHTS))
                .map(Column::values);
    }

    List<Column> x() {
        return table.all(InputOptions.X);
    }

    Column y() {
        return table.one(InputOptions.Y);
    }

    /** What to put before a message about this group. */
    String prefix() {
        return label == null ? "" : "group " + DataException.quote(label) + ": ";
    }

    /** The rows that have every value and a positive weight. Of several y, one will do. */
    int[] usableRows() {
        return usable;
    }

    private static int[] findUsable(Table table) {
        boolean[] unusable = new boolean[table.rows()];
        table.byFlag().forEach((flag, columns) -> {
            double least = flag.equals(InputOptions.WEIGHTS) || flag.equals(WEIGHTS_IN_USE)
                    ? Double.MIN_VALUE
                    : Double.NEGATIVE_INFINITY;
            int needed = flag.equals(InputOptions.Y) ? 1 : columns.size();
            for (int row = 0; row < unusable.length; row++) {
                int present = 0;
                for (int c = 0; c < columns.size() && present < needed; c++) {
                    present += columns.get(c).values()[row] >= least ? 1 : 0;
                }
                unusable[row] |= present < needed;
            }
        });
        return Indexing.where(unusable.length, row -> !unusable[row]);
    }

    /** Calls the overload that suits the presence of weights. */
    <T> T call(BiFunction<double[], double[], T> plain, Weighted<T> weighted) {
        return weights()
                .map(weights -> weighted.apply(flatX, y().values(), weights))
                .orElseGet(() -> plain.apply(flatX, y().values()));
    }
}

package org.lowess4j.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.table.Column;
import org.lowess4j.cli.table.DataException;
import org.lowess4j.cli.table.Table;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Search;

/** The rows that are fitted together: one value of --by, or the whole table. */
final class Group {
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
        Column by = table.one(InputOptions.BY);
        double[] codes = by.values().clone();
        int[] order = IndexSort.sort(codes);
        List<Group> groups = new ArrayList<>();
        for (int from = 0, to; from < codes.length; from = to) {
            to = Search.gallop(codes, from, codes[from], 1);
            int[] rows = Arrays.copyOfRange(order, from, to);
            groups.add(new Group(by.labels.get((int) codes[from]), table.select(rows), rows));
        }
        return groups;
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

    /** The rows that have every value, and a positive weight. */
    int[] usableRows() {
        return usable;
    }

    private static int[] findUsable(Table table) {
        boolean[] unusable = new boolean[table.rows()];
        table.byFlag().forEach((flag, columns) -> {
            double least = flag.equals(InputOptions.WEIGHTS) ? Double.MIN_VALUE : Double.NEGATIVE_INFINITY;
            for (Column column : columns) {
                for (int row = 0; row < unusable.length; row++) {
                    unusable[row] |= !(column.values()[row] >= least);
                }
            }
        });
        return Indexing.where(unusable.length, row -> !unusable[row]);
    }

    /** Calls the overload that suits the presence of --weights. */
    <T> T call(BiFunction<double[], double[], T> plain, Weighted<T> weighted) {
        Optional<Column> weights = table.optional(InputOptions.WEIGHTS);
        return weights.isPresent()
                ? weighted.apply(flatX, y().values(), weights.get().values())
                : plain.apply(flatX, y().values());
    }
}

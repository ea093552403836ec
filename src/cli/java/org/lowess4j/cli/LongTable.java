package org.lowess4j.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lowess4j.cli.table.Column;
import org.lowess4j.cli.table.Table;
import org.lowess4j.internal.support.Checks;

/** Puts several y under each other, so that each is a group. */
final class LongTable {
    private static final String SERIES = "series";

    private LongTable() {}

    /** For the first so many y. Their names become the first --by column. */
    static Table of(Table wide, int count) {
        List<Column> y = wide.all(InputOptions.Y).stream().limit(count).toList();
        int rows = wide.rows(), lines = Checks.cells("the long table", rows, y.size());
        List<String> names = y.stream().map(column -> column.name).toList();
        Table repeated = wide.with(InputOptions.Y, List.of())
                .select(IntStream.range(0, lines).map(line -> line % rows).toArray());
        List<Column> by = new ArrayList<>(repeated.all(InputOptions.BY));
        by.add(
                0,
                new Column(
                        SERIES,
                        Column.Kind.LABEL,
                        IntStream.range(0, lines)
                                .map(line -> line / rows)
                                .asDoubleStream()
                                .toArray(),
                        names));
        Map<String, List<Column>> columns = new LinkedHashMap<>(Map.of(InputOptions.BY, by));
        repeated.byFlag().forEach(columns::putIfAbsent);
        columns.put(
                InputOptions.Y,
                List.of(Column.numbers(
                        "value",
                        y.stream()
                                .flatMapToDouble(column -> Arrays.stream(column.values()))
                                .toArray())));
        Map<Integer, String> unread = new LinkedHashMap<>();
        for (int s = 0; s < y.size(); s++) {
            String reason = wide.unread().get(y.get(s).position());
            if (reason != null) {
                unread.put(s, reason);
            }
        }
        return new Table(columns, wide.notes(), wide.sentinels(), unread);
    }

    /** Whether the group belongs to a series that could not be read. */
    static boolean isUnread(Group group) {
        List<Column> by = group.table.all(InputOptions.BY);
        return namesSeries(by)
                && group.table.unread().containsKey((int) by.get(0).values()[0]);
    }

    /** Whether these --by columns start with the names of several y. */
    static boolean namesSeries(List<Column> by) {
        return !by.isEmpty() && by.get(0).position() == Column.MADE_UP;
    }

    static void refuseRepeats(List<Column> y) {
        if (y.stream().mapToInt(Column::position).distinct().count() < y.size()) {
            throw new UsageException("--y names a column more than once; give each once");
        }
    }
}

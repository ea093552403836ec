package org.lowess4j.cli.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The columns that were asked for, by the flag that asked, how the file was read, and warnings of numbers that may mark missing values. */
public record Table(Map<String, List<Column>> byFlag, List<String> notes, List<String> sentinels) {
    public static Table of(Map<String, List<Column>> byFlag) {
        return new Table(byFlag, List.of(), List.of());
    }

    public List<Column> all(String flag) {
        return byFlag.getOrDefault(flag, List.of());
    }

    public Column one(String flag) {
        return all(flag).get(0);
    }

    public Optional<Column> optional(String flag) {
        return all(flag).stream().findFirst();
    }

    public int rows() {
        return byFlag.values().iterator().next().get(0).values().length;
    }

    public Table select(int[] rows) {
        Map<String, List<Column>> selected = new LinkedHashMap<>();
        byFlag.forEach((flag, columns) -> selected.put(
                flag, columns.stream().map(column -> column.select(rows)).toList()));
        return new Table(selected, notes, sentinels);
    }
}

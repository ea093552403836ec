package org.lowess4j.cli.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The columns that were asked for, by the flag that asked, and how the file was read.
 *
 * @param sentinels warnings of numbers that may mark missing values
 * @param unread why some of several columns of numbers are empty, by their positions in the file; or once they are put under
 *     each other, by their places among the series
 */
public record Table(
        Map<String, List<Column>> byFlag, List<String> notes, List<String> sentinels, Map<Integer, String> unread) {
    public static Table of(Map<String, List<Column>> byFlag) {
        return new Table(byFlag, List.of(), List.of(), Map.of());
    }

    /** The same remarks on other columns. */
    public Table with(Map<String, List<Column>> others) {
        return new Table(others, notes, sentinels, unread);
    }

    /** With these columns under the flag, in place of any that it has. */
    public Table with(String flag, List<Column> columns) {
        Map<String, List<Column>> changed = new LinkedHashMap<>(byFlag);
        changed.put(flag, columns);
        return with(changed);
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
        return with(selected);
    }
}

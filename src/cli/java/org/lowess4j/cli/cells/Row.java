package org.lowess4j.cli.cells;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One line, or several if a quoted cell spans them.
 *
 * @param marked whether it starts as a comment does
 * @param typed by column, for a row of a workbook; their texts only serve as names and in messages
 */
public record Row(long line, List<String> cells, boolean marked, Map<Integer, Typed> typed) {
    public Row(long line, List<String> cells, boolean marked) {
        this(line, cells, marked, Map.of());
    }

    public @Nullable Typed typed(int column) {
        return typed.isEmpty() ? null : typed.get(column);
    }
}

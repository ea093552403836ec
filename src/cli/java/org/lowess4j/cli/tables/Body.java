package org.lowess4j.cli.tables;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a typical row of data looks like. Each line has a vote for every value in it, so titles and notes count little.
 */
final class Body {
    /** The number of cells. */
    final int width;

    /** For each column the unit of its values, which is empty if they have none; null for a column of text. */
    private final @Nullable String[] units;

    Body(List<Line> lines) {
        this.width = winner(lines.stream(), Line::size).orElse(0);
        this.units = new String[width];
        List<Line> typical = lines.stream()
                .filter(line -> line.size() == width && line.values > 0)
                .toList();
        for (int c = 0; c < width; c++) {
            int column = c;
            int margin = typical.stream()
                    .mapToInt(line ->
                            line.isValue(column) ? line.values : line.kind(column) == Line.Kind.TEXT ? -line.values : 0)
                    .sum();
            units[c] = margin < 0
                    ? null
                    : winner(typical.stream().filter(line -> line.isValue(column)), line -> line.unit(column))
                            .orElse(null);
        }
    }

    boolean holdsValues(int column) {
        return column < width && units[column] != null;
    }

    /** Whether the cell is a value such as its column holds. */
    boolean fits(Line line, int column) {
        return holdsValues(column)
                && line.isValue(column)
                && (line.unit(column).isEmpty() || line.unit(column).equals(units[column]));
    }

    /** Whether the column holds values, and this cell something else. */
    boolean clashes(Line line, int column) {
        return holdsValues(column) && line.kind(column) != Line.Kind.MISSING && !fits(line, column);
    }

    int fitting(Line line) {
        return line.count(column -> fits(line, column));
    }

    /** In a tie the later one wins, since data come last. */
    private static <T> Optional<T> winner(Stream<Line> lines, Function<Line, T> choice) {
        Map<T, Integer> votes = new LinkedHashMap<>();
        lines.filter(line -> line.values > 0)
                .forEach(line -> votes.merge(choice.apply(line), line.values, Integer::sum));
        return votes.entrySet().stream()
                .reduce((kept, later) -> later.getValue() >= kept.getValue() ? later : kept)
                .map(Map.Entry::getKey);
    }
}

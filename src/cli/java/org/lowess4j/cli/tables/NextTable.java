package org.lowess4j.cli.tables;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The start of another table under a row of data: perhaps some notes and a title, then names, and then rows that fit
 * them.
 */
record NextTable(Line names, Line firstRow) {
    /** It looks at no more lines than this. */
    static final int LINES = 12;

    /** Present if one starts with the first of these lines. */
    static Optional<NextTable> after(Line row, List<Line> lines) {
        int data = 0;
        while (data < Math.min(lines.size(), LINES - 2)
                && (lines.get(data).values == 0 || lines.get(data).filledWidth() == 1)) {
            data++;
        }
        if (row.values == 0 || row.filledWidth() < 2 || data == lines.size() || lines.get(data).values == 0) {
            return Optional.empty();
        }
        Line first = lines.get(data);
        boolean isLone = data + 1 == lines.size() || lines.get(data + 1).values == 0;
        // A lone row that starts with words is a fact of a footer.
        if (isLone && !first.isValue(0)) {
            return Optional.empty();
        }
        int width =
                Math.max(first.filledWidth(), isLone ? 0 : lines.get(data + 1).filledWidth());
        return lines.subList(0, data).stream()
                .filter(line -> isNames(line, width) && (line.number() > row.number() + 1 || replacesValues(line, row)))
                .findFirst()
                .map(names -> new NextTable(names, first));
    }

    /** Those of the table that has this line, from the end of the table above to the start of the one below. */
    static List<Line> around(List<Line> lines, long number) {
        int from = 0;
        for (int i = 1; i < lines.size(); i++) {
            List<Line> rest = lines.subList(i, lines.size());
            Optional<Line> names = lines.get(i).values == 0 || lines.get(i).filledWidth() == 1
                    ? after(lines.get(i - 1), rest).map(NextTable::names)
                    : Optional.empty();
            if (names.isPresent() && lines.get(i).number() <= number) {
                from = i;
            } else if (names.isPresent()
                    && lines.get(i - 1).number() > number + 1
                    && lines.stream()
                            .noneMatch(line -> line.number() == number && line.cells.equals(names.get().cells))) {
                return lines.subList(from, i);
            }
        }
        return lines.subList(from, lines.size());
    }

    /** The first column may lack a name. */
    private static boolean isNames(Line line, int width) {
        int words = line.count(column -> line.kind(column) == Line.Kind.TEXT);
        return !line.row.marked()
                && words >= 2
                && line.filledWidth() >= width
                && words == line.filledWidth() - (line.cells.get(0).isEmpty() ? 1 : 0);
    }

    /** Right under a row, only different words in place of several values are sure to be no row themselves. */
    private static boolean replacesValues(Line line, Line row) {
        return IntStream.range(0, line.size())
                        .filter(row::isValue)
                        .mapToObj(line.cells::get)
                        .distinct()
                        .count()
                >= Math.max(2, row.values);
    }
}

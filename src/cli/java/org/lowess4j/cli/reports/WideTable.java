package org.lowess4j.cli.reports;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.columns.Role;
import org.lowess4j.cli.fits.Dataset;
import org.lowess4j.cli.fits.Outcome;

/**
 * A table with a series in each of several columns, or in each row, in its own shape and with results in place of y.
 */
final class WideTable {
    private WideTable() {}

    static List<Column> of(Dataset data, List<Outcome> fitted) {
        Map<Integer, List<Outcome>> byY =
                fitted.stream().collect(Collectors.groupingBy(outcome -> outcome.series.index));
        List<double[]> results = IntStream.range(0, data.y.size())
                .mapToObj(index -> LongTable.inFileOrder(byY.getOrDefault(index, List.of()), 0, data.rows()))
                .toList();
        List<Column> replaced = data.isAcross() ? data.all(Role.ACROSS) : data.y;
        Stream<Column> shown = IntStream.range(0, replaced.size())
                .mapToObj(c -> replaced.get(c)
                        .with(
                                data.isAcross()
                                        ? results.stream()
                                                .mapToDouble(row -> row[c])
                                                .toArray()
                                        : results.get(c)));
        return Stream.concat(data.all(Role.CARRIED).stream(), shown)
                .sorted(Comparator.comparingInt(column -> column.position().orElseThrow()))
                .toList();
    }
}

package org.lowess4j.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowess4j.cli.table.Column;
import org.lowess4j.cli.table.Table;
import org.lowess4j.internal.support.Indexing;

/** Joins the groups' results into the table that is written, and the line that sums them up. */
final class Report {
    private static final int MAX_NOTES = 4, MAX_NOTES_ON_THE_FILE = 8;

    private Report() {}

    /** At the rows: the columns used, then the results, in the file's order, and then any further lines. At targets: group after group. */
    static List<Column> table(Table data, List<Result> results) {
        Result first = results.get(0);
        List<Column> columns = new ArrayList<>();
        if (first.keys == null) {
            columns.addAll(inputs(data));
        } else {
            for (int b = 0; b < data.all(InputOptions.BY).size(); b++) {
                int index = b;
                columns.add(join(results, result -> {
                    Column by = result.group.table.all(InputOptions.BY).get(index);
                    return by.with(Indexing.filled(result.columns.get(0).values().length, by.values()[0]));
                }));
            }
            for (int k = 0; k < first.keys.size(); k++) {
                int key = k;
                columns.add(join(
                        results, result -> Objects.requireNonNull(result.keys).get(key)));
            }
        }
        List<Column> table = withOwnNames(columns, first.columns);
        table.addAll(outputs(data, results));
        for (int c = 0; c < first.further.size(); c++) {
            int index = c;
            double[] further =
                    join(results, result -> result.further.get(index)).values();
            table.set(
                    c,
                    table.get(c)
                            .with(DoubleStream.concat(Arrays.stream(table.get(c).values()), Arrays.stream(further))
                                    .toArray()));
        }
        return table;
    }

    /** The columns of the file that are printed. One that is kept, and printed in any case, comes once. */
    static List<Column> inputs(Table data) {
        List<Column> used = data.byFlag().entrySet().stream()
                .filter(entry ->
                        !Set.of(InputOptions.KEEP, Group.WEIGHTS_IN_USE).contains(entry.getKey()))
                .flatMap(entry -> entry.getValue().stream())
                .toList();
        return Stream.concat(
                        data.all(InputOptions.KEEP).stream()
                                .filter(kept ->
                                        used.stream().noneMatch(column -> column.position() == kept.position())),
                        used.stream())
                .toList();
    }

    static List<Column> outputs(Table data, List<Result> results) {
        Result first = results.get(0);
        boolean scattered = first.keys == null && first.group.label != null;
        return IntStream.range(0, first.columns.size())
                .mapToObj(c ->
                        scattered ? scatter(results, c, data.rows()) : join(results, result -> result.columns.get(c)))
                .toList();
    }

    static String counts(Table data, List<Result> results, int groups) {
        long used = results.stream()
                .mapToLong(result -> result.group.usableRows().length)
                .sum();
        long rejected = results.stream().mapToLong(Result::rejected).sum();
        return used + (used == 1 ? " row" : " rows") + " used, " + (data.rows() - used) + " skipped"
                + (results.get(0).robustness.length > 0 ? ", " + rejected + " rejected as outliers" : "")
                + (groups > 1 ? ", in " + groups + " groups" : "");
    }

    static String summary(
            String counts, Table data, List<Result> results, boolean withTolerance, List<String> aboutFlags) {
        List<String> parts = new ArrayList<>(List.of(counts));
        double error = results.stream()
                .mapToDouble(result -> result.largestError)
                .max()
                .orElseThrow();
        if (withTolerance && error >= 0) {
            parts.add(
                    error == 0
                            ? "no error seen under the tolerance"
                            : String.format(Locale.ROOT, "largest error seen %.2g", error));
        }
        parts.addAll(atMost(MAX_NOTES_ON_THE_FILE, data.notes(), "notes on columns"));
        parts.addAll(aboutFlags);
        List<String> notes =
                results.stream().flatMap(result -> result.notes.stream()).toList();
        parts.addAll(atMost(MAX_NOTES, notes, "groups"));
        return String.join("; ", parts);
    }

    static List<String> atMost(int count, List<String> lines, String what) {
        return lines.size() <= count
                ? lines
                : Stream.concat(
                                lines.stream().limit(count),
                                Stream.of("and " + (lines.size() - count) + " more " + what))
                        .toList();
    }

    /** An input column gives way to a result of the same name, such as "fitted" in a file of earlier results. */
    static List<Column> withOwnNames(List<Column> inputs, List<Column> outputs) {
        Set<String> taken =
                new HashSet<>(outputs.stream().map(column -> column.name).toList());
        List<Column> named = new ArrayList<>();
        for (Column column : inputs) {
            String name = column.name;
            while (!taken.add(name)) {
                name += "_input";
            }
            named.add(new Column(name, column.kind, column.values(), column.labels));
        }
        return named;
    }

    private static Column join(List<Result> results, Function<Result, Column> part) {
        Column first = part.apply(results.get(0));
        return results.size() == 1
                ? first
                : first.with(results.stream()
                        .flatMapToDouble(
                                result -> Arrays.stream(part.apply(result).values()))
                        .toArray());
    }

    private static Column scatter(List<Result> results, int column, int rows) {
        double[] values = Indexing.filled(rows, Double.NaN);
        results.forEach(
                result -> Indexing.scatter(result.columns.get(column).values(), 1, result.group.rows, values, 0));
        return results.get(0).columns.get(column).with(values);
    }
}

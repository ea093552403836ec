package org.lowess4j.cli.reports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.columns.Role;
import org.lowess4j.cli.fits.Dataset;
import org.lowess4j.cli.fits.Outcome;
import org.lowess4j.cli.fits.Series;
import org.lowess4j.cli.support.Indices;

/** The usual output: the columns that were used, and then the results, in a line for each row or target. */
public final class LongTable {
    private static final List<Role> USED =
            List.of(Role.BY, Role.X, Role.Y, Role.WEIGHTS, Role.FIT_WHERE, Role.TIME, Role.CLUSTER, Role.FOLD);

    private final Dataset data;
    private final List<String> namesOfY;

    /** Each holds some lines of all columns. */
    private final List<List<Column>> blocks = new ArrayList<>();

    private LongTable(Dataset data) {
        this.data = data;
        this.namesOfY = data.y.stream().map(column -> column.name).toList();
    }

    /**
     * At the rows: in the file's order, for one y after another, and then any lines ahead. At targets: group after
     * group.
     */
    static List<Column> of(Dataset data, List<Outcome> fitted) {
        LongTable table = new LongTable(data);
        if (fitted.get(0).isAtRows()) {
            IntStream.range(0, data.y.size()).forEach(index -> table.addRows(index, fitted));
            fitted.forEach(outcome -> outcome.ahead().ifPresent(ahead -> table.addAhead(outcome.series, ahead)));
        } else {
            fitted.forEach(table::addTargets);
        }
        List<Column> all = IntStream.range(0, table.blocks.get(0).size())
                .mapToObj(table::joined)
                .toList();
        int inputs = all.size() - fitted.get(0).columns().size();
        return beside(all.subList(0, inputs), all.subList(inputs, all.size()));
    }

    /** The columns of a file that are printed. One that is kept, and printed in any case, comes once. */
    public static List<Column> inputs(Function<Role, List<Column>> columns) {
        List<Column> used =
                USED.stream().flatMap(role -> columns.apply(role).stream()).toList();
        Stream<Column> kept = columns.apply(Role.KEEP).stream()
                .filter(column ->
                        used.stream().noneMatch(other -> other.position().equals(column.position())));
        return Stream.concat(kept, used.stream()).toList();
    }

    /** An input column gives way to a result of the same name, such as "fitted" in a file of earlier results. */
    public static List<Column> beside(List<Column> inputs, List<Column> results) {
        Set<String> taken = results.stream().map(column -> column.name).collect(Collectors.toCollection(HashSet::new));
        List<Column> table = new ArrayList<>();
        for (Column column : inputs) {
            String name = column.name;
            while (!taken.add(name)) {
                name += "_input";
            }
            table.add(column.named(name));
        }
        table.addAll(results);
        return table;
    }

    private void addRows(int index, List<Outcome> fitted) {
        List<Outcome> own =
                fitted.stream().filter(outcome -> outcome.series.index == index).toList();
        List<Column> block = new ArrayList<>(inputs(role -> columnsOf(role, index)));
        List<Column> results = fitted.get(0).columns();
        for (int c = 0; c < results.size(); c++) {
            block.add(results.get(c).with(inFileOrder(own, c, data.rows())));
        }
        blocks.add(block);
    }

    /** One column of the outcomes of one y. The rows of a group that has none are empty. */
    static double[] inFileOrder(List<Outcome> outcomes, int column, int rows) {
        if (outcomes.size() == 1 && outcomes.get(0).series.group.isAllRows()) {
            return outcomes.get(0).columns().get(column).values();
        }
        double[] values = Indices.filled(rows, Double.NaN);
        outcomes.forEach(outcome ->
                outcome.series.group.scatter(outcome.columns().get(column).values(), values));
        return values;
    }

    /** Several y stand in one column, beside their names. */
    private List<Column> columnsOf(Role role, int index) {
        if (data.y.size() == 1 || (role != Role.BY && role != Role.Y)) {
            return data.all(role);
        }
        return role == Role.Y
                ? List.of(data.y.get(index).named(Series.VALUES))
                : Stream.concat(
                                Stream.of(Column.labels(Series.NAMES, Indices.filled(data.rows(), index), namesOfY)),
                                data.by.stream())
                        .toList();
    }

    private void addAhead(Series series, Outcome.Ahead ahead) {
        int lines = ahead.x().size();
        List<Column> block = new ArrayList<>(inputs(role -> switch (role) {
            case BY -> repeated(series, lines);
            case X -> data.x.isEmpty() ? List.of() : List.of(ahead.x());
            default ->
                (role == Role.Y ? List.of(series.y) : data.all(role))
                        .stream()
                                .map(column -> column.with(Indices.filled(lines, Double.NaN)))
                                .toList();
        }));
        block.addAll(ahead.results());
        blocks.add(block);
    }

    private void addTargets(Outcome outcome) {
        blocks.add(Stream.of(repeated(outcome.series, outcome.keys.get(0).size()), outcome.keys, outcome.columns())
                .flatMap(List::stream)
                .toList());
    }

    /** What tells the series from the others, on so many lines. */
    private List<Column> repeated(Series series, int lines) {
        Stream<Column> name = series.isOneOfSeveral()
                ? Stream.of(Column.labels(Series.NAMES, Indices.filled(lines, series.index), namesOfY))
                : Stream.empty();
        return Stream.concat(
                        name,
                        data.by.stream()
                                .map(column ->
                                        column.with(Indices.filled(lines, column.values()[series.group.inFile(0)]))))
                .toList();
    }

    private Column joined(int column) {
        Column first = blocks.get(0).get(column);
        return blocks.size() == 1
                ? first
                : first.with(blocks.stream()
                        .flatMapToDouble(
                                block -> Arrays.stream(block.get(column).values()))
                        .toArray());
    }
}

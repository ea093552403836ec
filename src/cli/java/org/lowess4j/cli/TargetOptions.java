package org.lowess4j.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.table.Column;
import org.lowess4j.cli.table.DataException;
import org.lowess4j.cli.table.ReadOptions;
import org.lowess4j.cli.table.Request;
import org.lowess4j.cli.table.Table;
import org.lowess4j.cli.table.TableReader;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;
import picocli.CommandLine.Option;

/** Where to report the curve, if not at the rows. */
final class TargetOptions {
    @Option(
            names = "--at",
            paramLabel = "FILE",
            description = "Report at the rows of this file, which has the --x columns.")
    @Nullable
    String file;

    @Option(
            names = "--grid",
            paramLabel = "N",
            description = "Report at N evenly spaced values of each predictor, over its range, or over one --period.")
    private @Nullable Integer grid;

    /** With one, a grid covers a single period. */
    @Nullable
    Width period;

    private @Nullable Table table;

    /** Empty if the targets are for every group. */
    private Map<String, Table> byGroup = Map.of();

    void check(InputOptions input) {
        UsageException.unless(file == null || grid == null, "give only one of --at and --grid");
        UsageException.unless(
                !("-".equals(file) && input.source.file.equals("-")),
                "standard input can be the data or --at, but not both");
        UsageException.unless(
                areRows() || input.keep.isEmpty(),
                "--keep prints cells of the rows, and --at and --grid print other lines; leave one out");
        if (grid != null) {
            int points = grid;
            UsageException.guard(() -> Checks.count("--grid", points, 1));
            UsageException.unless(
                    Math.pow(points, input.dimensions()) <= 1e8,
                    "--grid would have more than 100000000 targets; use fewer, or --at");
        }
    }

    /** Reads the --at file, whose columns under these flags have the names and kinds that they have in the data. */
    void read(Table data, List<Request> asked, List<String> flags, ReadOptions options) {
        if (file == null) {
            return;
        }
        List<Column> wanted =
                flags.stream().flatMap(flag -> data.all(flag).stream()).toList();
        List<Request> requests = new ArrayList<>();
        for (String flag : flags) {
            List<Request> originals = asked.stream()
                    .filter(request -> request.flag().equals(flag))
                    .toList();
            for (int i = 0; i < data.all(flag).size(); i++) {
                Column column = data.all(flag).get(i);
                requests.addAll(
                        column.position() == Column.JOINED
                                ? originals
                                : List.of(like(
                                        column,
                                        originals.get(Math.min(i, originals.size() - 1)),
                                        requests.size() + 1)));
            }
        }
        List<Column> by = data.all(InputOptions.BY);
        by.forEach(column -> requests.add(
                new Request(InputOptions.BY, column.name, Request.Type.LABEL, Request.Digits.NUMBERS, true)));

        Table read = TableReader.read(file, requests, options.withAnyLayout());
        List<Column> found =
                flags.stream().flatMap(flag -> read.all(flag).stream()).toList();
        for (int i = 0; i < wanted.size(); i++) {
            if (found.size() != wanted.size() || wanted.get(i).kind != found.get(i).kind) {
                throw new DataException("column " + DataException.quote(wanted.get(i).name)
                        + " holds dates in only one of the data and --at; use the same form in both");
            }
        }
        if (read.optional(InputOptions.BY).isPresent()) {
            if (read.all(InputOptions.BY).size() < by.size()) {
                throw new DataException("--at has only some of the --by columns; give it all of them, or none");
            }
            byGroup = Group.of(read).stream()
                    .collect(Collectors.toMap(group -> String.valueOf(group.label), group -> group.table));
            checkGroups(byGroup.keySet(), data);
        }
        table = read;
    }

    boolean areRows() {
        return file == null && grid == null;
    }

    boolean isGrid() {
        return grid != null;
    }

    /** The group's targets under the same flags as its rows; empty if the targets are the rows. */
    Optional<Table> of(Group group) {
        if (grid != null) {
            return Optional.of(Table.of(Map.of(InputOptions.X, lattice(group.x(), grid))));
        }
        return Optional.ofNullable(table)
                .map(all -> byGroup.isEmpty()
                        ? all
                        : Objects.requireNonNullElseGet(byGroup.get(group.label), () -> all.select(new int[0])));
    }

    /** Columns that had no names in the data are simply the file's first ones. Digits mean what they did there. */
    private static Request like(Column column, Request original, int number) {
        Request.Digits digits = original.digits().alone() == Request.Digits.ANY_DATES
                ? Request.Digits.ANY_DATES
                : column.kind == Column.Kind.DATE ? Request.Digits.DATES : Request.Digits.NUMBERS;
        return new Request(
                original.flag(),
                column.name.matches("column\\d+") ? Integer.toString(number) : column.name,
                Request.Type.COORDINATE,
                digits,
                false);
    }

    private static void checkGroups(Set<String> asked, Table data) {
        Set<String> labels = IntStream.range(0, data.rows())
                .mapToObj(row -> Group.labelOf(data.all(InputOptions.BY), row))
                .collect(Collectors.toSet());
        for (String label : new TreeSet<>(asked)) {
            if (!labels.contains(label)) {
                throw new DataException("--at asks for the group " + DataException.quote(label)
                        + ", which the data do not have; remove those rows");
            }
        }
    }

    /** The last predictor varies fastest. */
    private List<Column> lattice(List<Column> x, int points) {
        int total = (int) Math.pow(points, x.size());
        List<Column> columns = new ArrayList<>();
        for (Column column : x) {
            int run = (int) Math.pow(points, x.size() - 1 - columns.size());
            DoubleSummaryStatistics range = column.range();
            double[]
                    axis =
                            Indexing.evenlySpaced(
                                    range.getMin(),
                                    period == null ? range.getMax() : range.getMin() + period.amount(),
                                    points),
                    values = new double[total];
            Arrays.setAll(values, i -> axis[i / run % points]);
            columns.add(column.with(values));
        }
        return columns;
    }
}

package org.lowess4j.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

    void check(InputOptions input) {
        UsageException.unless(file == null || grid == null, "give only one of --at and --grid");
        UsageException.unless(
                !("-".equals(file) && input.source.file.equals("-")),
                "standard input can be the data or --at, but not both");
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
            boolean areOneDate = originals.size() > data.all(flag).size();
            for (int i = 0; i < originals.size(); i++) {
                requests.add(
                        areOneDate
                                ? originals.get(i)
                                : like(data.all(flag).get(i), originals.get(i), requests.size() + 1));
            }
        }
        data.optional(InputOptions.BY)
                .ifPresent(by -> requests.add(
                        new Request(InputOptions.BY, by.name, Request.Type.LABEL, Request.Digits.NUMBERS, true)));

        Table read = TableReader.read(file, requests, options.withAnyLayout());
        List<Column> found =
                flags.stream().flatMap(flag -> read.all(flag).stream()).toList();
        for (int i = 0; i < wanted.size(); i++) {
            if (found.size() != wanted.size() || wanted.get(i).kind != found.get(i).kind) {
                throw new DataException("column " + DataException.quote(wanted.get(i).name)
                        + " holds dates in only one of the data and --at; use the same form in both");
            }
        }
        read.optional(InputOptions.BY).ifPresent(by -> checkGroups(by, data.one(InputOptions.BY)));
        table = read;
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
                .map(all -> all.optional(InputOptions.BY)
                        .map(by -> all.select(Indexing.where(
                                all.rows(),
                                row -> by.labels.get((int) by.values()[row]).equals(group.label))))
                        .orElse(all));
    }

    /** Columns that had no names in the data are simply the file's first ones. Digits mean what they did there. */
    private static Request like(Column column, Request original, int number) {
        Request.Digits digits =
                original.digits() == Request.Digits.ANY_DATES || original.digits() == Request.Digits.DATE_PARTS
                        ? Request.Digits.ANY_DATES
                        : column.kind == Column.Kind.DATE ? Request.Digits.DATES : Request.Digits.NUMBERS;
        return new Request(
                original.flag(),
                column.name.matches("column\\d+") ? Integer.toString(number) : column.name,
                Request.Type.COORDINATE,
                digits,
                false);
    }

    private static void checkGroups(Column asked, Column known) {
        Set<String> labels = new HashSet<>(known.labels);
        for (String label : asked.labels) {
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

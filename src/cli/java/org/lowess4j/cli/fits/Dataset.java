package org.lowess4j.cli.fits;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.columns.Role;
import org.lowess4j.cli.columns.Table;
import org.lowess4j.cli.support.Notice;
import org.lowess4j.cli.support.UsageException;

/** A file's columns by what they are for, and the series that are fitted: each y in each group. */
public final class Dataset {
    public final List<Column> by;
    public final List<Column> x;
    public final List<Column> y;
    public final List<Group> groups;

    /** For each y, all groups. */
    public final List<Series> series;

    /** On how the file was read. */
    public final List<Notice> notices;

    private final Table table;

    public Dataset(Table table, @Nullable Condition where) {
        this.table = table;
        this.by = table.all(Role.BY);
        this.x = table.all(Role.X);
        this.y = table.all(Role.Y);
        UsageException.unless(!y.isEmpty(), "the range of --y holds only columns that other flags take; choose others");
        refuseRepeats(isAcross() ? table.all(Role.ACROSS) : y);
        this.groups = Group.of(by);
        Optional<Column> prior = table.optional(Role.WEIGHTS);
        Optional<Column> weights = where == null ? prior : Optional.of(where.weights(table.one(Role.FIT_WHERE), prior));
        Optional<Column> companion = Stream.of(Role.TIME, Role.CLUSTER, Role.FOLD)
                .flatMap(role -> table.optional(role).stream())
                .findFirst();
        List<Series.Rows> rows = groups.stream()
                .map(group -> Series.Rows.of(group, x, weights, companion))
                .toList();
        this.series = IntStream.range(0, y.size())
                .boxed()
                .flatMap(index -> rows.stream()
                        .map(own -> new Series(
                                own,
                                y.get(index),
                                index,
                                y.size() > 1,
                                table.unread().get(index))))
                .toList();
        this.notices = Stream.concat(
                        table.notices().stream(),
                        Stream.ofNullable(where).flatMap(given -> given.nearMisses(table.one(Role.FIT_WHERE)).stream()))
                .toList();
    }

    public int rows() {
        return y.get(0).size();
    }

    public List<Column> all(Role role) {
        return table.all(role);
    }

    /** Whether each y is a row of the file. */
    public boolean isAcross() {
        return !table.all(Role.ACROSS).isEmpty();
    }

    /** What the user calls one of several y. */
    public String noun() {
        return isAcross() ? "row" : "column";
    }

    private static void refuseRepeats(List<Column> columns) {
        UsageException.unless(
                columns.stream().map(Column::position).distinct().count() == columns.size(),
                "--y names a column more than once; give each once");
    }
}

package org.lowess4j.cli.fits;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.support.DataException;
import org.lowess4j.cli.support.Indices;
import org.lowess4j.cli.support.Words;

/** What one fit gets: one y, in the rows of one group. */
public final class Series {
    // What the names of several y are called, and their values.
    public static final String NAMES = "series";
    public static final String VALUES = "value";

    /** What all y of a group share. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Rows(Group group, List<Column> x, double[] flatX, Optional<Column> weights, Optional<Column> companion) {
        static Rows of(Group group, List<Column> x, Optional<Column> weights, Optional<Column> companion) {
            List<Column> own = group.select(x);
            return new Rows(group, own, Column.rowMajor(own), weights.map(group::select), companion.map(group::select));
        }
    }

    public interface Weighted<T> {
        T apply(double[] x, double[] y, double[] weights);
    }

    public final Group group;
    public final List<Column> x;
    public final Column y;

    /** Among the y, from 0. */
    public final int index;

    /** Why its cells could not be read; null if they could. */
    final @Nullable String unread;

    private final Rows rows;
    private final boolean isOneOfSeveral;
    private final int[] usable;

    Series(Rows rows, Column allY, int index, boolean isOneOfSeveral, @Nullable String unread) {
        this.rows = rows;
        this.group = rows.group;
        this.x = rows.x;
        this.y = group.select(allY);
        this.index = index;
        this.isOneOfSeveral = isOneOfSeveral;
        this.unread = unread;
        this.usable = findUsable(rows, y);
    }

    /** The predictors, row-major. */
    public double[] flatX() {
        return rows.flatX;
    }

    public Optional<double[]> weights() {
        return rows.weights.map(Column::values);
    }

    /** The one further column that a command may read: times, clusters or folds. */
    public Column companion() {
        return rows.companion.orElseThrow();
    }

    /** The codes of the companion's labels. Each row that takes part needs one. */
    public int[] codes(String meaning) {
        if (Arrays.stream(usable).anyMatch(row -> companion().label(row).isEmpty())) {
            throw new DataException("column " + Words.quote(companion().name)
                    + " has empty cells, but every row needs its " + meaning + "; fill them in");
        }
        return Arrays.stream(companion().values()).mapToInt(code -> (int) code).toArray();
    }

    /** The rows that have every value and a positive weight. */
    public int[] usableRows() {
        return usable;
    }

    public boolean isUnread() {
        return unread != null;
    }

    public boolean isOneOfSeveral() {
        return isOneOfSeveral;
    }

    /** What tells it from the others: the name of its y if there are several, and its group's values. */
    public List<Group.Key> keys() {
        return isOneOfSeveral
                ? Stream.concat(Stream.of(new Group.Key(NAMES, y.name)), group.keys().stream())
                        .toList()
                : group.keys();
    }

    /** Calls the overload that suits the presence of weights. */
    public <T> T call(BiFunction<double[], double[], T> plain, Weighted<T> weighted) {
        return weights()
                .map(weights -> weighted.apply(flatX(), y.values(), weights))
                .orElseGet(() -> plain.apply(flatX(), y.values()));
    }

    private static int[] findUsable(Rows rows, Column y) {
        double[] weights = rows.weights.map(Column::values).orElse(null);
        double[][] needed = Stream.of(
                        List.of(y), rows.x, rows.companion.stream().toList())
                .flatMap(List::stream)
                .map(Column::values)
                .toArray(double[][]::new);
        return Indices.where(y.size(), row -> {
            for (double[] values : needed) {
                if (Double.isNaN(values[row])) {
                    return false;
                }
            }
            return weights == null || weights[row] > 0;
        });
    }
}

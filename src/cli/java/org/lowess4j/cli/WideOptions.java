package org.lowess4j.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.table.Column;
import org.lowess4j.cli.table.FillCodes;
import org.lowess4j.cli.table.ReadOptions;
import org.lowess4j.cli.table.Request;
import org.lowess4j.cli.table.Table;
import org.lowess4j.cli.table.TableReader;
import picocli.CommandLine.Option;

/** A table with a series in each of several columns, or in each row. It is printed in its own shape, with results in place of y. */
final class WideOptions {
    /** The flag of the columns that only pass through. */
    private static final String CARRIED = "carried";

    static final String ACROSS = "--across";

    enum Values {
        FITTED,
        RESIDUAL,
        RATIO;

        /** Puts these in place of the fitted values. Returns how many ratios had a curve that is not positive. */
        int replace(double[] fitted, double[] y) {
            int lost = 0;
            for (int row = 0; this != FITTED && row < y.length; row++) {
                boolean isLost = this == RATIO && fitted[row] <= 0;
                lost += isLost && !Double.isNaN(y[row]) ? 1 : 0;
                fitted[row] = isLost ? Double.NaN : this == RATIO ? y[row] / fitted[row] : y[row] - fitted[row];
            }
            return lost;
        }
    }

    @Option(
            names = ACROSS,
            paramLabel = "FIRST:LAST",
            description = "Each row is a series in these columns, whose names are its x.")
    private @Nullable String across;

    @Option(
            names = "--values",
            paramLabel = "KIND",
            description = "Print the whole table, with fitted (default), residual or ratio in place of each y.")
    private @Nullable Values values;

    /** The table as it was read, if it is printed wide. */
    private @Nullable Table read;

    Values values() {
        return values == null ? Values.FITTED : values;
    }

    /** Only the file shows that for sure, since a name may hold a comma. */
    boolean isWide() {
        return read != null;
    }

    boolean isAcross() {
        return across != null;
    }

    /** Given what the other flags ask for. */
    List<Request> requests(List<Request> usual, InputOptions input) {
        List<Request> requests = new ArrayList<>(usual);
        if (across != null) {
            UsageException.unless(
                    usual.stream()
                            .allMatch(request ->
                                    request.name() == null || request.flag().equals(InputOptions.KEEP)),
                    ACROSS
                            + " takes x from the header and a series from each row; leave out --x, --y, --by, --weights and --fit-where");
            requests = new ArrayList<>(InputOptions.lists(ACROSS, List.of(across), Request.Type.CELL));
        }
        if (across != null || values != null || String.join(",", input.y).matches("(?s).*[,:].*")) {
            requests.add(new Request(CARRIED, null, Request.Type.TEXT));
        }
        return requests;
    }

    /** A table with a y for each series. {@code ofNames} says how to read the names of columns as x. */
    Table seriesOf(Table table, Request ofNames, ReadOptions options) {
        List<Column> y = table.all(across == null ? InputOptions.Y : ACROSS);
        UsageException.unless(!y.isEmpty(), "the range of --y holds only columns that other flags take; choose others");
        LongTable.refuseRepeats(y);
        read = across != null || values != null || y.size() > 1 ? table : null;
        Map<String, List<Column>> columns = new LinkedHashMap<>(table.byFlag());
        List<String> notes = new ArrayList<>(table.notes());
        columns.remove(CARRIED);
        if (across != null) {
            columns.clear();
            columns.put(InputOptions.X, List.of(TableReader.readNames(y, ofNames, options, notes)));
            List<Column> series = transposed(
                    y,
                    IntStream.range(0, table.rows())
                            .mapToObj(row -> nameOfRow(table, row))
                            .toList());
            if (options.missing().takesFillCodes()) {
                FillCodes fillCodes = new FillCodes("row");
                series.forEach(row -> fillCodes.blankOut(row.name, row.values()));
                notes.addAll(0, fillCodes.notes());
            }
            columns.put(InputOptions.Y, series);
        }
        return new Table(columns, notes, table.sentinels(), table.unread());
    }

    /** The file's columns in their order. The results have a column for each series. */
    List<Column> table(List<Column> results) {
        Table table = Optional.ofNullable(read).orElseThrow();
        List<Column> y = table.all(across == null ? InputOptions.Y : ACROSS);
        List<Column> shown = across == null
                ? results
                : transposed(results, y.stream().map(column -> column.name).toList());
        Map<Integer, Column> byPosition = new TreeMap<>();
        table.all(CARRIED).forEach(column -> byPosition.put(column.position(), column));
        IntStream.range(0, y.size()).forEach(c -> byPosition.put(y.get(c).position(), shown.get(c)));
        return List.copyOf(byPosition.values());
    }

    /** Its first other cell, or else its number. */
    private static String nameOfRow(Table table, int row) {
        return table.optional(CARRIED)
                .map(column -> column.labels.get(row).strip())
                .filter(name -> !name.isEmpty())
                .orElse("row " + (row + 1));
    }

    private static List<Column> transposed(List<Column> columns, List<String> names) {
        return IntStream.range(0, names.size())
                .mapToObj(row -> Column.numbers(
                        names.get(row),
                        columns.stream()
                                .mapToDouble(column -> column.values()[row])
                                .toArray()))
                .toList();
    }
}

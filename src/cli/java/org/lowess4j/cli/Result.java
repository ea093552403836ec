package org.lowess4j.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Band;
import org.lowess4j.CurveTable;
import org.lowess4j.cli.plot.Figure;
import org.lowess4j.cli.table.Column;
import org.lowess4j.internal.fit.Warnings;

/** What a command found for one group. */
final class Result {
    static final String FITTED = "fitted";
    static final String LOWER = "lower";
    static final String UPPER = "upper";

    final Group group;
    /** The columns that say what each line of the result is about; null if the lines are the group's rows. */
    final @Nullable List<Column> keys;

    final List<Column> columns = new ArrayList<>();
    final List<String> notes = new ArrayList<>();
    final Warnings warnings = new Warnings();
    /** Warnings that only the command line has, by their labels. */
    final Map<String, String> cautions = new LinkedHashMap<>();

    /** Which of several series could not be fitted, and why. */
    final List<String> failures = new ArrayList<>();

    /** Lines after those of the rows: the columns read, and then the results. Empty if there are none. */
    List<Column> further = List.of();

    /** Each row's robustness weight; empty if the command has none. */
    double[] robustness = {};
    /** What probes saw under a tolerance; NaN if the command gives no curve. */
    double largestError = Double.NaN;

    /** Under --save. */
    @Nullable
    CurveTable table;

    /** Adds the group to a figure. */
    BiConsumer<Figure, Pictures.Ink> picture = (figure, ink) -> {};

    Result(Group group, @Nullable List<Column> keys) {
        this.group = group;
        this.keys = keys;
    }

    /** A result at the --at or --grid targets if there are any, and else at the rows. */
    static Result at(Group group, TargetOptions targets) {
        return new Result(
                group, targets.of(group).map(table -> table.all(InputOptions.X)).orElse(null));
    }

    /** Where the result's lines are, row-major. */
    double[] targets() {
        return keys == null ? group.flatX : Column.rowMajor(keys);
    }

    void add(String name, double[] values) {
        columns.add(Column.numbers(name, values));
    }

    /** The fitted values; at the rows also the residuals and robustness weights. */
    void addFit(double[] fitted) {
        add(FITTED, fitted);
        if (keys == null) {
            columns.add(residuals(group.y(), fitted));
            add("robustness_weight", robustness);
        }
    }

    static Column residuals(Column y, double[] fitted) {
        double[] residuals = new double[fitted.length];
        Arrays.setAll(residuals, row -> y.values()[row] - fitted[row]);
        return Column.numbers("residual", residuals);
    }

    void add(String name, double[] values, double factor) {
        add(
                name,
                factor == 1
                        ? values
                        : Arrays.stream(values).map(value -> value * factor).toArray());
    }

    void addBand(Band band, double factor) {
        band.warnings().forEach(warnings);
        add("se", band.standardErrors(), factor);
        add(LOWER, band.lower(), factor);
        add(UPPER, band.upper(), factor);
    }

    Optional<double[]> values(String name) {
        return columns.stream()
                .filter(column -> column.name.equals(name))
                .map(column -> column.values())
                .findFirst();
    }

    long rejected() {
        return Arrays.stream(robustness).filter(weight -> weight == 0).count();
    }
}

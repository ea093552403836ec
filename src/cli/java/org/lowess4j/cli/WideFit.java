package org.lowess4j.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lowess4j.Lowess;
import org.lowess4j.Warning;
import org.lowess4j.cli.table.Column;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.support.Indexing;

/** Smooths all series of a group, side by side where the model allows, and pools what there is to say about them. */
final class WideFit {
    /** A residual below this share of the range of y counts as exact. */
    private static final double EXACT = 1e-8;

    /** One series' own fit, or why there is none. */
    private record Outcome(Optional<Result> fit, String failure) {}

    private final Group group;
    private final ModelOptions model;
    private final Execution execution;
    private final List<Column> series;

    WideFit(Group group, ModelOptions model, Execution execution) {
        this.group = group;
        this.model = model;
        this.execution = execution;
        this.series = group.table.all(InputOptions.Y);
    }

    /** It has the fitted values of each series, under its name. {@code kind} is what a series is called. */
    Result run(String kind) {
        Optional<double[][]> together = together();
        // Side by side there are no warnings, so a series that may have any of its own is fitted once more.
        int[] alone = Indexing.where(
                series.size(),
                s -> together.isEmpty() || s == 0 || needsALook(series.get(s).values(), together.get()[s]));
        List<Outcome> outcomes = new Execution(execution.workers(), together.isEmpty() ? execution.listener() : null)
                .map(alone.length, i -> fit(series.get(alone[i])));
        double[][] fitted = together.orElseGet(() -> new double[series.size()][]);
        Result result = new Result(group, null);
        Map<String, List<String>> failed = new LinkedHashMap<>();
        Map<Warning.Code, Map<String, Warning>> warned = new EnumMap<>(Warning.Code.class);
        for (int i = 0; i < alone.length; i++) {
            Column y = series.get(alone[i]);
            Optional<Result> own = outcomes.get(i).fit;
            if (own.isEmpty()) {
                fitted[alone[i]] = Indexing.filled(group.table.rows(), Double.NaN);
                failed.computeIfAbsent(outcomes.get(i).failure, reason -> new ArrayList<>())
                        .add(y.name);
                continue;
            }
            fitted[alone[i]] = together.isPresent()
                    ? fitted[alone[i]]
                    : own.get().values(Result.FITTED).orElseThrow();
            result.largestError = Double.isNaN(result.largestError)
                    ? own.get().largestError
                    : Math.max(result.largestError, own.get().largestError);
            own.get()
                    .warnings
                    .list()
                    .forEach(warning -> warned.computeIfAbsent(warning.code(), code -> new LinkedHashMap<>())
                            .put(y.name, warning));
        }
        failed.forEach((reason, names) ->
                result.failures.add("could not fit " + WarningLines.someOf(kind, names) + ": " + reason));
        warned.forEach((code, byName) -> result.cautions.put(
                code.label(),
                (dependsOnXAlone(code) && byName.containsKey(series.get(0).name)
                                ? ""
                                : WarningLines.someOf(kind, List.copyOf(byName.keySet())) + ": ")
                        + byName.values().iterator().next().finding() + "; " + WarningLines.remedy(code)));
        for (int s = 0; s < fitted.length; s++) {
            result.add(series.get(s).name, fitted[s]);
        }
        return result;
    }

    private static boolean dependsOnXAlone(Warning.Code code) {
        return code == Warning.Code.SMALL_WINDOW || code == Warning.Code.GAP;
    }

    /** Empty for a model that is no plain fit, or whose refusal of one series must not stop the rest. */
    private Optional<double[][]> together() {
        if (model.hasAutoSpan()
                || model.logistic
                || model.hasTolerance()
                || !(model.smoother(group, execution, new ArrayList<>()) instanceof Lowess lowess)) {
            return Optional.empty();
        }
        double[][] values = series.stream().map(Column::values).toArray(double[][]::new);
        return Optional.of(group.weights()
                .map(weights -> lowess.smooth(group.flatX, values, weights))
                .orElseGet(() -> lowess.smooth(group.flatX, values)));
    }

    /** True if it lacks a value, has only two, is fitted exactly in places, or has a curve that leaves its range. */
    private boolean needsALook(double[] y, double[] fitted) {
        int[] rows = group.usableRows();
        DoubleSummaryStatistics range = Arrays.stream(Indexing.gather(y, rows)).summaryStatistics();
        double low = range.getMin(), high = range.getMax(), margin = (high - low) / 4;
        int inside = 0, exact = 0;
        for (int row : rows) {
            inside += y[row] > low && y[row] < high ? 1 : 0;
            exact += Math.abs(y[row] - fitted[row]) <= EXACT * (high - low) ? 1 : 0;
        }
        return inside == 0
                || 10 * exact > rows.length
                || Arrays.stream(fitted).anyMatch(value -> value < low - margin || value > high + margin);
    }

    private Outcome fit(Column y) {
        Group own = group.withY(y);
        if (own.usableRows().length == 0) {
            return new Outcome(Optional.empty(), "no row to fit on has a value");
        }
        try {
            Result result = new Result(own, null);
            RowFit.of(model.smoother(own, execution.onOneThread(), result.notes), own)
                    .report(result);
            return new Outcome(Optional.of(result), "");
        } catch (IllegalArgumentException | IllegalStateException refused) {
            return new Outcome(Optional.empty(), FlagNames.inPlaceOfArguments(refused.getMessage()));
        }
    }
}

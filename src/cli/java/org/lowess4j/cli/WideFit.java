package org.lowess4j.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lowess4j.Lowess;
import org.lowess4j.Warning;
import org.lowess4j.cli.table.Column;
import org.lowess4j.internal.fit.Extent;
import org.lowess4j.internal.fit.RobustnessChecks;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.windows.Box;

/** Smooths all series of a group, side by side where the model allows, and pools what there is to say about them. */
final class WideFit {
    /** One series' fitted values, and what there is to say about them. The error is NaN where nobody looked. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Outcome(double[] fitted, List<Warning> warnings, double largestError, Optional<String> failure) {}

    private final Group group;
    private final ModelOptions model;
    private final Execution execution;
    private final List<Column> series;

    /** The predictors, and their ranges over the usable rows. */
    private final double[][] x;

    private final Box ranges;

    WideFit(Group group, ModelOptions model, Execution execution) {
        this.group = group;
        this.model = model;
        this.execution = execution;
        this.series = group.table.all(InputOptions.Y);
        this.x = group.x().stream().map(Column::values).toArray(double[][]::new);
        this.ranges =
                Box.around(Indexing.columns(group.flatX, x.length, group.usableRows()), 0, group.usableRows().length);
    }

    /** It has the fitted values of each series, under its name. {@code kind} is what a series is called. */
    Result run(String kind) {
        Outcome[] outcomes = new Outcome[series.size()];
        plainModel().ifPresent(lowess -> fitTogether(lowess, outcomes));
        int[] rest = Indexing.where(outcomes.length, s -> outcomes[s] == null);
        List<Outcome> alone = new Execution(
                        execution.workers(), rest.length < outcomes.length ? null : execution.listener())
                .map(rest.length, i -> fitAlone(series.get(rest[i])));
        for (int i = 0; i < rest.length; i++) {
            outcomes[rest[i]] = alone.get(i);
        }
        return pooled(outcomes, kind);
    }

    /** Empty for a model that is no plain fit, or whose refusal of one series must not stop the rest. */
    private Optional<Lowess> plainModel() {
        return !model.hasAutoSpan()
                        && !model.logistic
                        && !model.hasTolerance()
                        && model.smoother(group, execution, new ArrayList<>()) instanceof Lowess lowess
                ? Optional.of(lowess)
                : Optional.empty();
    }

    /**
     * Takes the series that lack no value. Side by side there are no warnings, so one of them is fitted alone for those that all
     * share, and any that may have one of its own is left open.
     */
    private void fitTogether(Lowess lowess, Outcome[] outcomes) {
        int[] complete =
                Indexing.where(series.size(), s -> isComplete(series.get(s).values()));
        if (complete.length < 2) {
            return;
        }
        double[][]
                values =
                        Arrays.stream(complete)
                                .mapToObj(s -> series.get(s).values())
                                .toArray(double[][]::new),
                fitted =
                        group.weights()
                                .map(weights -> lowess.smooth(group.flatX, values, weights))
                                .orElseGet(() -> lowess.smooth(group.flatX, values));
        List<Warning> shared = fitAlone(series.get(complete[0])).warnings.stream()
                .filter(warning -> dependsOnXAlone(warning.code()))
                .toList();
        for (int i = 0; i < complete.length; i++) {
            if (!mayHaveItsOwnWarning(values[i], fitted[i], lowess)) {
                outcomes[complete[i]] = new Outcome(fitted[i], shared, Double.NaN, Optional.empty());
            }
        }
    }

    private boolean isComplete(double[] y) {
        return Arrays.stream(group.usableRows()).noneMatch(row -> Double.isNaN(y[row]));
    }

    private static boolean dependsOnXAlone(Warning.Code code) {
        return code == Warning.Code.SMALL_WINDOW || code == Warning.Code.GAP;
    }

    private boolean mayHaveItsOwnWarning(double[] y, double[] fitted, Lowess lowess) {
        double[] used = Indexing.gather(y, group.usableRows());
        Extent extent = new Extent(ranges, used);
        List<Warning> overshoots = new ArrayList<>();
        extent.checkOvershoot(x, fitted, overshoots::add);
        return !overshoots.isEmpty()
                || (lowess.iterations() > 0
                        && RobustnessChecks.mayWarn(
                                used, Indexing.gather(fitted, group.usableRows()), lowess.scaleQuantile(), extent));
    }

    private Outcome fitAlone(Column y) {
        Group own = group.withY(y);
        if (own.usableRows().length == 0) {
            return failure("no row to fit on has a value");
        }
        try {
            Result result = new Result(own, null);
            RowFit.of(model.smoother(own, execution.onOneThread(), result.notes), own)
                    .report(result);
            return new Outcome(
                    result.values(Result.FITTED).orElseThrow(),
                    result.warnings.list(),
                    result.largestError,
                    Optional.empty());
        } catch (IllegalArgumentException | IllegalStateException refused) {
            return failure(FlagNames.inPlaceOfArguments(refused.getMessage()));
        }
    }

    private Outcome failure(String reason) {
        return new Outcome(Indexing.filled(group.table.rows(), Double.NaN), List.of(), Double.NaN, Optional.of(reason));
    }

    private Result pooled(Outcome[] outcomes, String kind) {
        Result result = new Result(group, null);
        Map<String, List<String>> failed = new LinkedHashMap<>();
        Map<Warning.Code, List<String>> warned = new EnumMap<>(Warning.Code.class);
        Map<Warning.Code, String> findings = new EnumMap<>(Warning.Code.class);
        for (int s = 0; s < outcomes.length; s++) {
            String name = series.get(s).name;
            result.add(name, outcomes[s].fitted);
            if (!group.table.unread().containsKey(series.get(s).position())) {
                outcomes[s].failure.ifPresent(reason -> failed.computeIfAbsent(reason, first -> new ArrayList<>())
                        .add(name));
            }
            for (Warning warning : outcomes[s].warnings) {
                warned.computeIfAbsent(warning.code(), first -> new ArrayList<>())
                        .add(name);
                findings.putIfAbsent(warning.code(), warning.finding());
            }
        }
        long fitted = Arrays.stream(outcomes)
                .filter(outcome -> outcome.failure.isEmpty())
                .count();
        result.largestError = Arrays.stream(outcomes)
                .mapToDouble(Outcome::largestError)
                .filter(error -> error >= 0)
                .max()
                .orElse(Double.NaN);
        failed.forEach((reason, names) ->
                result.failures.add("could not fit " + WarningLines.someOf(kind, names) + ": " + reason));
        warned.forEach((code, names) -> result.cautions.put(
                code.label(),
                (dependsOnXAlone(code) && names.size() == fitted ? "" : WarningLines.someOf(kind, names) + ": ")
                        + findings.get(code) + "; " + WarningLines.remedy(code)));
        return result;
    }
}

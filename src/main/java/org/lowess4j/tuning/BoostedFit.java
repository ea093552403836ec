package org.lowess4j.tuning;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.lowess4j.Curve;
import org.lowess4j.Warning;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.diagnostics.Extent;
import org.lowess4j.internal.diagnostics.Warnings;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Indexing;

/** The sum of the stages that {@link Boosting} fitted. Immutable and thread-safe, if the stages are. */
public final class BoostedFit implements Curve {
    private final List<Curve> stages;
    private final double eta;
    private final double[] trainingErrors;
    private final double[] validationErrors;
    private final Extent extent;
    private final List<Warning> overshootAtRows;

    BoostedFit(
            List<Curve> stages,
            double eta,
            List<Double> trainingErrors,
            List<Double> validationErrors,
            Input rows,
            double[] fitted) {
        this.stages = stages;
        this.eta = eta;
        this.trainingErrors =
                trainingErrors.stream().mapToDouble(Double::doubleValue).toArray();
        this.validationErrors =
                validationErrors.stream().mapToDouble(Double::doubleValue).toArray();
        this.extent = Extent.of(rows);
        Warnings found = new Warnings();
        extent.checkOvershoot(rows.columns(), fitted, found);
        this.overshootAtRows = found.list();
    }

    private BoostedFit(BoostedFit other, List<Curve> stages) {
        this.stages = stages;
        this.eta = other.eta;
        this.trainingErrors = other.trainingErrors;
        this.validationErrors = other.validationErrors;
        this.extent = other.extent;
        this.overshootAtRows = other.overshootAtRows;
    }

    @Override
    public double[] predict(double[] targets) {
        return sum(stages.get(0).predict(targets), targets);
    }

    @Override
    public double largestError() {
        return stages.stream().mapToDouble(Curve::largestError).max().orElseThrow();
    }

    @Override
    public double[] predict(double[] targets, Consumer<? super Warning> listener) {
        Checks.present("listener", listener);
        double[] values = sum(stages.get(0).predict(targets, withoutOvershoot(listener)), targets);
        int dimensions = values.length == 0 ? 1 : targets.length / values.length;
        extent.checkOvershoot(
                Indexing.columns(targets, dimensions, IndexSort.identity(values.length)), values, listener);
        return values;
    }

    /** Those of the first fit, which is the one that judges y itself; but an overshoot is the sum's. */
    @Override
    public List<Warning> warnings() {
        Warnings found = new Warnings();
        stages.get(0).warnings().forEach(withoutOvershoot(found));
        overshootAtRows.forEach(found);
        return found.list();
    }

    @Override
    public Curve unrestricted() {
        List<Curve> unrestricted = stages.stream().map(Curve::unrestricted).toList();
        return new BoostedFit(this, unrestricted);
    }

    @Override
    public OptionalDouble repeatsEvery() {
        return stages.get(0).repeatsEvery();
    }

    @Override
    public double[] landmarks() {
        return stages.get(0).landmarks();
    }

    private static Consumer<Warning> withoutOvershoot(Consumer<? super Warning> listener) {
        return warning -> {
            if (warning.code() != Warning.Code.OVERSHOOT) {
                listener.accept(warning);
            }
        };
    }

    private double[] sum(double[] first, double[] targets) {
        double[] sum = first.clone();
        for (Curve stage : stages.subList(1, stages.size())) {
            Arithmetic.addScaled(eta, stage.predict(targets), sum, sum.length);
        }
        return sum;
    }

    /** {@return the rounds after the first fit, which early stopping may have cut short} */
    public int rounds() {
        return stages.size() - 1;
    }

    /** {@return the mean squared error on the fitted rows, after the first fit and after each round} */
    public double[] trainingErrors() {
        return trainingErrors.clone();
    }

    /** {@return the same on the rows set aside, for as many rounds as early stopping tried; else empty} */
    public double[] validationErrors() {
        return validationErrors.clone();
    }
}

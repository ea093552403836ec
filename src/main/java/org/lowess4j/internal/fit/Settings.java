package org.lowess4j.internal.fit;

import org.jspecify.annotations.Nullable;
import org.lowess4j.BadArgumentException;
import org.lowess4j.BetweenRows;
import org.lowess4j.Extrapolation;
import org.lowess4j.Formulation;
import org.lowess4j.Kernel;
import org.lowess4j.MissingValues;
import org.lowess4j.Robustness;
import org.lowess4j.Variance;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.windows.Bandwidth;

/**
 * All settings of a fit. Only a fresh copy is ever changed, before it is published. The fields are plain values, so that
 * serializers which copy fields can carry them; Kryo 4 cannot copy a record.
 */
public final class Settings implements Cloneable {
    /** Cleveland's. */
    private static final int USUAL_ITERATIONS = 3;

    public Bandwidth bandwidth = Bandwidth.ofSpan(2.0 / 3);
    public Kernel kernel = Kernel.TRICUBE;
    public Model model = Model.leastSquares(1, 0, true);
    public Formulation formulation = Formulation.AUTO;

    /** Negative until it is set, since the default depends on the model and on y. */
    public int givenIterations = -1;

    /** Whether outcomes of 0 and 1 get no iterations by default. It is false only in options that 0.3.0 or earlier stored. */
    public boolean sparesOutcomes = true;

    public Robustness robustness = Robustness.BISQUARE;
    public double cutoff = 6;
    public double scaleQuantile = 0.5;
    public int dimensions = 1;
    public boolean standardize;
    public MissingValues missingValues = MissingValues.REFUSE;
    public Extrapolation extrapolation = Extrapolation.LOCAL_FIT;
    public BetweenRows betweenRows = BetweenRows.AUTO;
    public double maxGap = Double.POSITIVE_INFINITY;
    public Variance variance = Variance.AUTO;

    /** 0 if there is none. */
    public double period, tolerance;

    private Execution execution = Execution.QUIET;

    /** For an estimator that shares nothing with a local fit but its robustness. */
    public static Settings ofRobustness(int iterations, Robustness robustness, double cutoff, double scaleQuantile) {
        Settings settings = new Settings();
        settings.givenIterations = iterations;
        settings.robustness = robustness;
        settings.cutoff = cutoff;
        settings.scaleQuantile = scaleQuantile;
        return settings;
    }

    public Settings copy() {
        try {
            return (Settings) clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    public Settings with(Execution other) {
        Settings changed = copy();
        changed.execution = other;
        return changed;
    }

    public Execution execution() {
        return execution;
    }

    public Workers workers() {
        return execution().workers();
    }

    /** The most refits after the first fit. */
    public int iterations() {
        return givenIterations >= 0 ? givenIterations : model.logistic || model.quantile > 0 ? 0 : USUAL_ITERATIONS;
    }

    /** The same for the y that these rows now have. */
    int iterationsFor(Rows rows) {
        return followsOutcomes() && Input.areOutcomes(rows.y(), rows.size()) ? 0 : iterations();
    }

    /** Robustness would erase the rarer outcome. */
    public boolean followsOutcomes() {
        return sparesOutcomes && givenIterations < 0;
    }

    public Settings withSparesOutcomes(boolean spares) {
        Settings changed = copy();
        changed.sparesOutcomes = spares;
        return changed;
    }

    /** The threads among which so many jobs are shared. Fewer jobs than threads would leave some idle, so then each job takes them all. */
    Workers workersFor(int jobs) {
        return jobs >= workers().threads() ? workers() : Workers.ONE;
    }

    /** The settings of each of those jobs. */
    Settings withinJobOn(Workers outer) {
        return with(outer == workers() ? Execution.QUIET : new Execution(workers(), null));
    }

    /** The local fit of these settings, on some rows that have no other yet. */
    Engine engineFor(Rows rows) {
        rescaleWeights(rows);
        return new Engine(rows, bandwidth, kernel, model, formulation, false);
    }

    /** Unless their scale has a meaning: a ridge is relative to it, a logistic model counts trials, and a custom model sees it. */
    void rescaleWeights(Rows rows) {
        if (model.ridge == 0 && !model.logistic && !model.isCustom()) {
            rows.bringWeightsNearOne();
        }
    }

    /** For a fit that gives a single value. Without iterations that is one sum over the rows, and making proxies takes as long as twenty. */
    public Settings forOneValue() {
        Settings changed = copy();
        if (formulation == Formulation.AUTO && iterations() == 0 && (model.logistic || kernel == Kernel.GAUSSIAN)) {
            changed.formulation = Formulation.WINDOW;
        }
        return changed;
    }

    /** What a finished fit keeps. */
    Settings onDemand() {
        return execution().listener() == null ? this : with(execution().onDemand());
    }

    boolean looksBetweenRows() {
        return betweenRows == BetweenRows.JOIN || maxGap < Double.POSITIVE_INFINITY;
    }

    /** Checks the settings against each other, and then the data. */
    public Input check(double[] x, double[] y, double @Nullable [] weights) {
        checkCombination();
        Input input = new Input(x, dimensions, y, weights, missingValues);
        if (model.logistic) {
            checkResponses("y", y, 0, y.length);
        }
        return input;
    }

    /** Checks the settings against each other. */
    void checkCombination() {
        if (model.coefficients(dimensions) > Model.MAX_COEFFICIENTS) {
            throw Checks.bad(
                    "the number of coefficients",
                    model.coefficients(dimensions),
                    "at most " + Model.MAX_COEFFICIENTS + "; use fewer predictors or a lower degree");
        }
        if (formulation == Formulation.MOMENTS && (dimensions > 1 || !model.isSmooth())) {
            throw BadArgumentException.of(
                    "{formulation} is {MOMENTS}, which serves only one predictor, and neither a quantile nor a custom model; use {AUTO} or {WINDOW}");
        }
        if (dimensions > 1 && looksBetweenRows()) {
            throw Checks.bad(
                    "dimensions",
                    dimensions,
                    "1 for joining rows or a largest gap, which need rows in a line; leave those out");
        }
        if (dimensions > 1 && variance == Variance.CORRELATED) {
            throw Checks.bad("dimensions", dimensions, "1 for a correlated variance, which needs rows in an order");
        }
        if (period > 0) {
            checkPeriodic();
        }
        if (model.logistic) {
            checkLogistic();
        }
    }

    /** Says whether any is missing. */
    boolean checkResponses(String name, double[] y, int from, int to) {
        return responses().check(name, y, from, to, missingValues);
    }

    Allowed responses() {
        return model.logistic ? Allowed.SHARES : Allowed.FINITE;
    }

    private void checkLogistic() {
        if (iterations() > 0) {
            throw Checks.bad(
                    "iterations",
                    iterations(),
                    "0 for a {logistic} model, since robustness would reject the rarer outcome");
        }
        if (variance == Variance.LOCAL || variance == Variance.CORRELATED) {
            throw BadArgumentException.of(
                    "the noise of a {logistic} model follows from its curve, so it takes no local {variance}, and no correlated one; leave that out");
        }
    }

    private void checkPeriodic() {
        if (dimensions > 1) {
            throw Checks.bad("dimensions", dimensions, "1 with a period, which puts a single predictor on a circle");
        }
        if (standardize) {
            throw BadArgumentException.of(
                    "x on a circle has no standard deviation, so a {period} rules out {standardize}; leave that out");
        }
        if (!model.intercept) {
            throw BadArgumentException.of("x on a circle has no origin, so a {period} needs a model with an intercept");
        }
    }
}

package org.lowess4j.internal.fit;

import org.jspecify.annotations.Nullable;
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
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.windows.Bandwidth;

/**
 * All settings of a fit, immutable. Each {@code with} method changes a fresh copy in its own lines, since linking one
 * lambda would take a third of a small first fit. The fields are plain values, so that serializers which copy fields
 * can carry them; Kryo 4 cannot copy a record.
 */
public final class Settings implements Cloneable {
    /** Cleveland's. */
    private static final int USUAL_ITERATIONS = 3;

    private Bandwidth bandwidth = Bandwidth.ofSpan(2.0 / 3);
    private Kernel kernel = Kernel.TRICUBE;
    private Model model = Model.leastSquares(1, 0, true);
    private Formulation formulation = Formulation.AUTO;

    /** Negative until it is set, since the default depends on the model and on y. */
    private int givenIterations = -1;

    /**
     * Whether outcomes of 0 and 1 get no iterations by default. It is false only in options that 0.3.0 or earlier
     * stored.
     */
    private boolean sparesOutcomes = true;

    private Robustness robustness = Robustness.BISQUARE;
    private double cutoff = 6;
    private double scaleQuantile = 0.5;
    private int dimensions = 1;
    private boolean standardize;
    private MissingValues missingValues = MissingValues.REFUSE;
    private Extrapolation extrapolation = Extrapolation.LOCAL_FIT;
    private BetweenRows betweenRows = BetweenRows.AUTO;
    private double maxGap = Double.POSITIVE_INFINITY;
    private Variance variance = Variance.AUTO;

    // 0 if there is none.
    private double period;
    private double tolerance;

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

    public Settings withBandwidth(Bandwidth other) {
        Settings changed = copy();
        changed.bandwidth = other;
        return changed;
    }

    public Settings withKernel(Kernel other) {
        Settings changed = copy();
        changed.kernel = other;
        return changed;
    }

    public Settings withModel(Model other) {
        Settings changed = copy();
        changed.model = other;
        return changed;
    }

    public Settings withFormulation(Formulation other) {
        Settings changed = copy();
        changed.formulation = other;
        return changed;
    }

    public Settings withRobustness(Robustness other) {
        Settings changed = copy();
        changed.robustness = other;
        return changed;
    }

    public Settings withCutoff(double other) {
        Settings changed = copy();
        changed.cutoff = other;
        return changed;
    }

    public Settings withScaleQuantile(double other) {
        Settings changed = copy();
        changed.scaleQuantile = other;
        return changed;
    }

    public Settings withDimensions(int other) {
        Settings changed = copy();
        changed.dimensions = other;
        return changed;
    }

    public Settings withStandardize(boolean other) {
        Settings changed = copy();
        changed.standardize = other;
        return changed;
    }

    public Settings withMissingValues(MissingValues other) {
        Settings changed = copy();
        changed.missingValues = other;
        return changed;
    }

    public Settings withExtrapolation(Extrapolation other) {
        Settings changed = copy();
        changed.extrapolation = other;
        return changed;
    }

    public Settings withBetweenRows(BetweenRows other) {
        Settings changed = copy();
        changed.betweenRows = other;
        return changed;
    }

    public Settings withMaxGap(double other) {
        Settings changed = copy();
        changed.maxGap = other;
        return changed;
    }

    public Settings withVariance(Variance other) {
        Settings changed = copy();
        changed.variance = other;
        return changed;
    }

    public Settings withPeriod(double other) {
        Settings changed = copy();
        changed.period = other;
        return changed;
    }

    public Settings withTolerance(double other) {
        Settings changed = copy();
        changed.tolerance = other;
        return changed;
    }

    public Settings withIterations(int other) {
        Settings changed = copy();
        changed.givenIterations = other;
        return changed;
    }

    public Settings withSparesOutcomes(boolean other) {
        Settings changed = copy();
        changed.sparesOutcomes = other;
        return changed;
    }

    public Settings with(Execution other) {
        Settings changed = copy();
        changed.execution = other;
        return changed;
    }

    public Bandwidth bandwidth() {
        return bandwidth;
    }

    public Kernel kernel() {
        return kernel;
    }

    public Model model() {
        return model;
    }

    public Formulation formulation() {
        return formulation;
    }

    public Robustness robustness() {
        return robustness;
    }

    public double cutoff() {
        return cutoff;
    }

    public double scaleQuantile() {
        return scaleQuantile;
    }

    public int dimensions() {
        return dimensions;
    }

    public boolean standardize() {
        return standardize;
    }

    public MissingValues missingValues() {
        return missingValues;
    }

    public Extrapolation extrapolation() {
        return extrapolation;
    }

    public BetweenRows betweenRows() {
        return betweenRows;
    }

    public double maxGap() {
        return maxGap;
    }

    public Variance variance() {
        return variance;
    }

    public double period() {
        return period;
    }

    public double tolerance() {
        return tolerance;
    }

    public boolean hasGivenIterations() {
        return givenIterations >= 0;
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
    public int iterationsFor(Rows rows) {
        return followsOutcomes() && Input.areOutcomes(rows.y(), rows.size()) ? 0 : iterations();
    }

    /** Robustness would erase the rarer outcome. */
    public boolean followsOutcomes() {
        return sparesOutcomes && givenIterations < 0;
    }

    /**
     * The threads among which so many jobs are shared. Fewer jobs than threads would leave some idle, so then each job
     * takes them all.
     */
    public Workers workersFor(int jobs) {
        return jobs >= workers().threads() ? workers() : Workers.ONE;
    }

    /** The settings of each of those jobs. */
    public Settings withinJobOn(Workers outer) {
        return with(outer == workers() ? Execution.QUIET : new Execution(workers(), null));
    }

    /** The local fit of these settings, on some rows that have no other yet. */
    public Engine engineFor(Rows rows) {
        rescaleWeights(rows);
        return new Engine(rows, bandwidth, kernel, model, formulation, false);
    }

    /**
     * Unless their scale has a meaning: a ridge is relative to it, a logistic model counts trials, and a custom model
     * sees it.
     */
    public void rescaleWeights(Rows rows) {
        if (model.ridge == 0 && !model.logistic && !model.isCustom()) {
            rows.bringWeightsNearOne();
        }
    }

    /**
     * For a fit that gives a single value. Without iterations that is one sum over the rows, and making proxies takes
     * as long as twenty.
     */
    public Settings forOneValue() {
        boolean hasProxies = formulation == Formulation.AUTO && (model.logistic || kernel == Kernel.GAUSSIAN);
        return hasProxies && iterations() == 0 ? withFormulation(Formulation.WINDOW) : this;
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
        Combinations.check(this);
        Input input = new Input(x, dimensions, y, weights, missingValues);
        if (model.logistic) {
            checkResponses("y", y, 0, y.length);
        }
        return input;
    }

    /** Says whether any is missing. */
    public boolean checkResponses(String name, double[] y, int from, int to) {
        return responses().check(name, y, from, to, missingValues);
    }

    public Allowed responses() {
        return model.logistic ? Allowed.SHARES : Allowed.FINITE;
    }

    private Settings copy() {
        try {
            return (Settings) clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }
}

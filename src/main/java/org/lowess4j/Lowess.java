package org.lowess4j;

import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamField;
import java.io.Serializable;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.BackendChoice;
import org.lowess4j.internal.backend.Backends;
import org.lowess4j.internal.fit.Domain;
import org.lowess4j.internal.fit.Fitting;
import org.lowess4j.internal.fit.Settings;
import org.lowess4j.internal.many.FitPlan;
import org.lowess4j.internal.many.ManyGroups;
import org.lowess4j.internal.many.ManyResults;
import org.lowess4j.internal.many.ManySeries;
import org.lowess4j.internal.many.SeriesSmoother;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.model.UserModelSolver;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.windows.Bandwidth;
import org.lowess4j.stored.Reading;

/**
 * Exact robust LOWESS: a local weighted regression at every target, with no binning, and no interpolation unless you
 * give a {@linkplain #withTolerance tolerance}.
 *
 * <pre>{@code
 * LowessFit fit = Lowess.defaults().withSpan(0.3).fit(x, y);
 * double[] smooth = fit.fitted();
 * double between = fit.predict(2.5);
 * }</pre>
 *
 * <p>Rows may come in any order, and x may repeat. With one predictor and the default kernel and model, time and memory
 * are linear in the rows, whatever the span. Instances are immutable and thread-safe.
 *
 * <p>Two are equal if all their getters agree, and the iterations were given for both or for neither, since otherwise
 * they follow the model and y. They are serializable if the local model is, and every later release reads what this one
 * writes. The executor and the listener count in neither.
 */
public final class Lowess implements Smoother, Serializable {
    private static final long serialVersionUID = 1;

    private static final Lowess DEFAULTS = new Lowess(new Settings());

    /** None, since {@link StoredOptions} stands in. Serializers that copy fields still see them all. */
    @SuppressWarnings("UnusedVariable") // Serialization reads it.
    private static final ObjectStreamField[] serialPersistentFields = {};

    final Settings settings;

    Lowess(Settings settings) {
        this.settings = settings;
    }

    /**
     * {@return Cleveland's settings: span 2/3, tricube kernel, local lines and 3 bisquare iterations, on one thread}
     */
    public static Lowess defaults() {
        return DEFAULTS;
    }

    /** {@return whether this JVM runs the SIMD or the scalar back end, and why} */
    public static BackendInfo backend() {
        return new BackendInfo(BackendChoice.MADE);
    }

    /**
     * {@return a copy whose windows hold a share of the rows, in place of any neighbors or width}
     *
     * @param span above 0 and at most 1; a window has floor(span × rows) rows, and at least 2
     */
    public Lowess withSpan(double span) {
        return new Lowess(settings.withBandwidth(Bandwidth.ofSpan(Checks.fraction("span", span))));
    }

    /**
     * {@return a copy whose bandwidth is the distance to the k-th nearest row, in place of any span or width}
     *
     * @param neighbors k, at least 1; it is raised to 2, and lowered to the number of rows
     */
    public Lowess withNeighbors(int neighbors) {
        return new Lowess(settings.withBandwidth(Bandwidth.ofNeighbors(Checks.atLeast("neighbors", neighbors, 1))));
    }

    /**
     * {@return a copy with the same bandwidth at every target, in place of any span or neighbors}
     *
     * @param width the bandwidth, in the units of x after any standardizing
     */
    public Lowess withWidth(double width) {
        return new Lowess(settings.withBandwidth(Bandwidth.ofWidth(Checks.positive("width", width))));
    }

    /**
     * {@return a copy with another kernel}
     *
     * @param kernel the kernel
     */
    public Lowess withKernel(Kernel kernel) {
        return new Lowess(settings.withKernel(Checks.present("kernel", kernel)));
    }

    /**
     * {@return a copy that fits another model in each window}
     *
     * @param model a built-in model, or your own
     */
    public Lowess withLocalModel(LocalModel model) {
        return new Lowess(settings.withModel(Model.of(Checks.present("model", model))));
    }

    /**
     * {@return a copy with another number of robustness refits}
     *
     * @param iterations the refits after the first fit; 0 turns robustness off. The default is 3, or 0 for a quantile
     *     or logistic model, and where every y that takes part is 0 or 1
     */
    public Lowess withIterations(int iterations) {
        return new Lowess(settings.withIterations(Checks.atLeast("iterations", iterations, 0)));
    }

    /**
     * {@return a copy with another robustness weight function}
     *
     * @param robustness the function
     */
    public Lowess withRobustness(Robustness robustness) {
        return new Lowess(settings.withRobustness(Checks.present("robustness", robustness)));
    }

    /**
     * {@return a copy that rejects rows at another multiple of the residual scale}
     *
     * @param cutoff the multiple, positive; 6 by default
     */
    public Lowess withCutoff(double cutoff) {
        return new Lowess(settings.withCutoff(Checks.positive("cutoff", cutoff)));
    }

    /**
     * {@return a copy that takes another quantile of the absolute residuals as their scale}
     *
     * @param scaleQuantile above 0 and at most 1; 0.5 by default
     */
    public Lowess withScaleQuantile(double scaleQuantile) {
        return new Lowess(settings.withScaleQuantile(Checks.fraction("scaleQuantile", scaleQuantile)));
    }

    /**
     * {@return a copy for several predictors, whose x and targets are flat and row-major}
     *
     * @param dimensions the number of predictors, at least 1
     */
    public Lowess withDimensions(int dimensions) {
        return new Lowess(settings.withDimensions(Checks.atLeast("dimensions", dimensions, 1)));
    }

    /**
     * {@return a copy that does or does not measure each predictor in its standard deviations}
     *
     * @param standardize whether to; it affects distances, widths and ridge, while slopes stay in the units given
     */
    public Lowess withStandardize(boolean standardize) {
        return new Lowess(settings.withStandardize(standardize));
    }

    /**
     * {@return a copy that refuses or skips NaN}
     *
     * @param missingValues which
     */
    public Lowess withMissingValues(MissingValues missingValues) {
        return new Lowess(settings.withMissingValues(Checks.present("missingValues", missingValues)));
    }

    /**
     * {@return a copy that predicts otherwise outside the data's range}
     *
     * @param extrapolation how
     */
    public Lowess withExtrapolation(Extrapolation extrapolation) {
        return new Lowess(settings.withExtrapolation(Checks.present("extrapolation", extrapolation)));
    }

    /**
     * {@return a copy that gives other values between neighboring rows, to predictions and to rows that take no part}
     *
     * @param betweenRows which; {@link BetweenRows#JOIN} needs one predictor
     */
    public Lowess withBetweenRows(BetweenRows betweenRows) {
        return new Lowess(settings.withBetweenRows(Checks.present("betweenRows", betweenRows)));
    }

    /**
     * {@return a copy that gives NaN between neighboring rows that are further apart, to predictions and to rows that
     * take no part}
     *
     * @param maxGap positive, in the units of the one predictor as given; infinity, the default, allows any gap
     */
    public Lowess withMaxGap(double maxGap) {
        return new Lowess(settings.withMaxGap(Domain.checkedMaxGap(maxGap)));
    }

    /**
     * Puts the one predictor on a circle, as for hours or directions. A row's offset from a target is reduced to half a
     * period either way, each row counts once, and no target lies outside the range.
     *
     * @param period positive, in the units of x, such as 24 or 360
     * @return a copy whose curve repeats with that period
     */
    public Lowess withPeriod(double period) {
        if (!(period >= 1 / Checks.MAX_COORDINATE && period <= Checks.MAX_COORDINATE)) {
            throw Checks.bad("period", period, "positive, from 1e-300 to 1e300");
        }
        return new Lowess(settings.withPeriod(period));
    }

    /**
     * {@return a copy whose standard errors and bands estimate the noise otherwise}
     *
     * @param variance how
     */
    public Lowess withVariance(Variance variance) {
        return new Lowess(settings.withVariance(Checks.present("variance", variance)));
    }

    /**
     * Lets a fit interpolate between exact local fits, for the models and predictors that otherwise cost rows ×
     * neighbors. The curve stays within tolerance × s of the exact one, s being the standard deviation of y under the
     * prior and robustness weights. That is checked by probing, and {@link FitSummary#largestError()} gives what the
     * probes saw. Where interpolation does not pay or does not converge, values are exact.
     *
     * @param tolerance at least 0, such as 0.01; 0, the default, gives exact values throughout
     * @return a copy with that tolerance
     */
    public Lowess withTolerance(double tolerance) {
        return new Lowess(settings.withTolerance(Checks.nonNegative("tolerance", tolerance)));
    }

    /**
     * {@return a copy that computes the same values another way}
     *
     * @param formulation the way
     */
    public Lowess withFormulation(Formulation formulation) {
        return new Lowess(settings.withFormulation(Checks.present("formulation", formulation)));
    }

    /**
     * {@return a copy that shares its work with the library's daemon threads; the results keep their bits}
     *
     * @param threads how many, the calling thread included
     */
    public Lowess withThreads(int threads) {
        return new Lowess(settings.with(settings.execution().withThreads(threads)));
    }

    /**
     * Shares the work with your executor, which is never shut down or waited for. It may be busy, reject or drop tasks,
     * or run them on the calling thread, but its {@code execute} must return. At most {@code threads − 1} tasks wait in
     * it at a time, and they hold no data.
     *
     * @param executor runs the helpers
     * @param threads how many work at once, the calling thread included
     * @return a copy that uses the executor
     */
    public Lowess withExecutor(Executor executor, int threads) {
        return new Lowess(settings.with(settings.execution().withExecutor(executor, threads)));
    }

    /**
     * {@return a copy whose fits report how far they are; work that a fit leaves until it is asked for is not reported}
     *
     * @param listener gets rising fractions that end in 1, one call at a time, from any working thread
     */
    public Lowess withProgress(DoubleConsumer listener) {
        return new Lowess(settings.with(settings.execution().withListener(listener)));
    }

    /** {@return the span, unless neighbors or a width stand in its place} */
    public OptionalDouble span() {
        return ifPositive(settings.bandwidth().span);
    }

    /** {@return the neighbors, if they were given last} */
    public OptionalInt neighbors() {
        return settings.bandwidth().neighbors > 0
                ? OptionalInt.of(settings.bandwidth().neighbors)
                : OptionalInt.empty();
    }

    /** {@return the width, if it was given last} */
    public OptionalDouble width() {
        return ifPositive(settings.bandwidth().width);
    }

    /** {@return the kernel} */
    public Kernel kernel() {
        return settings.kernel();
    }

    /** {@return the local model: your own, or one that equals the built-in one that was given} */
    public LocalModel localModel() {
        return settings.model().solvers instanceof UserModelSolver.Source source
                ? source.model
                : new BuiltInModel(settings.model());
    }

    /** {@return the robustness weight function} */
    public Robustness robustness() {
        return settings.robustness();
    }

    /** {@return the multiple of the residual scale at which rows are rejected} */
    public double cutoff() {
        return settings.cutoff();
    }

    /** {@return the quantile of the absolute residuals that is their scale} */
    public double scaleQuantile() {
        return settings.scaleQuantile();
    }

    /** {@return whether predictors are measured in their standard deviations} */
    public boolean standardize() {
        return settings.standardize();
    }

    /** {@return what is predicted outside the data's range} */
    public Extrapolation extrapolation() {
        return settings.extrapolation();
    }

    /** {@return what is predicted between rows} */
    public BetweenRows betweenRows() {
        return settings.betweenRows();
    }

    /** {@return the largest gap that gets values; infinite by default} */
    public double maxGap() {
        return settings.maxGap();
    }

    /** {@return the period, if x has one} */
    public OptionalDouble period() {
        return ifPositive(settings.period());
    }

    /** {@return how bands estimate the noise} */
    public Variance variance() {
        return settings.variance();
    }

    /** {@return the tolerance; 0 for exact values} */
    public double tolerance() {
        return settings.tolerance();
    }

    /** {@return the formulation asked for} */
    public Formulation formulation() {
        return settings.formulation();
    }

    /** {@return how many threads work at once} */
    public int threads() {
        return settings.workers().threads();
    }

    /** {@return the most robustness refits that a fit will run} */
    public int iterations() {
        return settings.iterations();
    }

    @Override
    public int dimensions() {
        return settings.dimensions();
    }

    @Override
    public Lowess forOutcomes() {
        return settings.followsOutcomes() ? withIterations(0) : this;
    }

    @Override
    public MissingValues missingValues() {
        return settings.missingValues();
    }

    @Override
    public Set<Trait> traits() {
        Set<Trait> traits = EnumSet.noneOf(Trait.class);
        if (settings.period() > 0) {
            traits.add(Trait.PERIODIC);
        }
        if (settings.model().logistic) {
            traits.add(Trait.LOGISTIC);
        }
        return Collections.unmodifiableSet(traits);
    }

    @Override
    public LowessFit fit(double[] x, double[] y) {
        return new LowessFit(Fitting.run(settings, x, y, null));
    }

    @Override
    public LowessFit fit(double[] x, double[] y, double[] weights) {
        return new LowessFit(Fitting.run(settings, x, y, Checks.present("weights", weights)));
    }

    @Override
    public Diagnostics diagnose(double[] x, double[] y) {
        return fit(x, y).diagnostics();
    }

    @Override
    public Diagnostics diagnose(double[] x, double[] y, double[] weights) {
        return fit(x, y, weights).diagnostics();
    }

    /**
     * Fits several predictors that come as an array for each row.
     *
     * @param rows the predictors of each row; their number is the dimensions, which need not be set
     * @param y one response for each row
     * @return the fit
     */
    public LowessFit fitRows(double[][] rows, double[] y) {
        Lowess sized = sizedFor(rows);
        return sized.fit(Checks.flatten("rows", rows, sized.dimensions()), y);
    }

    /**
     * {@return as {@link #fitRows(double[][], double[])}, for weighted rows}
     *
     * @param rows the predictors of each row
     * @param y one response for each row
     * @param weights one prior weight for each row, at least 0
     */
    public LowessFit fitRows(double[][] rows, double[] y, double[] weights) {
        Lowess sized = sizedFor(rows);
        return sized.fit(Checks.flatten("rows", rows, sized.dimensions()), y, weights);
    }

    /**
     * Smooths many series on the same x, sharing them among the threads. Progress counts the series. Local lines for a
     * few dozen series or more are fitted side by side, several times as fast. A series' values may then differ from
     * those of its own fit by rounding, but never depend on the threads or on the values of the other series.
     *
     * @param x the predictors
     * @param series each has one response for each row
     * @return the fitted values of each series; where missing values are skipped, all NaN for one that has no row left
     */
    public double[][] smooth(double[] x, double[][] series) {
        return ManySeries.smooth(settings, x, series, null);
    }

    /**
     * {@return as {@link #smooth(double[], double[][])}, for weighted rows}
     *
     * @param x the predictors
     * @param series each has one response for each row
     * @param weights one prior weight for each row, at least 0
     */
    public double[][] smooth(double[] x, double[][] series, double[] weights) {
        return ManySeries.smooth(settings, x, series, Checks.present("weights", weights));
    }

    /**
     * Smooths many series as {@link #smooth(double[], double[][], double[])} does, and finds their warnings at little
     * cost. A series gets a fit of its own, on the calling thread, once its curve or its robustness weights are asked
     * for, or if its values cannot be found side by side.
     *
     * @param x the predictors
     * @param series each has one response for each row
     * @param weights one prior weight for each row, at least 0
     * @return the results of each series
     */
    public List<Diagnostics> diagnoseAll(double[] x, double[][] series, double[] weights) {
        return ManyResults.of(
                settings, new Lowess(settings.with(Execution.QUIET)), x, series, Checks.present("weights", weights));
    }

    /**
     * {@return a plan for smoothing many y on the same x}
     *
     * @param x the predictors
     */
    public Plan plan(double[] x) {
        return new Plan(settings, x, null);
    }

    /**
     * {@return a plan for smoothing many y on the same x and weights}
     *
     * @param x the predictors
     * @param weights one prior weight for each row, at least 0
     */
    public Plan plan(double[] x, double[] weights) {
        return new Plan(settings, x, Checks.present("weights", weights));
    }

    /**
     * Smooths many groups of rows that each have their own x, sharing them among the threads. Each gets the very values
     * of its own {@linkplain #fit fit}. A refusal names the first bad group by its number, counted from 0.
     *
     * @param x the predictors of all rows, group after group
     * @param y one response for each row
     * @param starts group g is the rows from {@code starts[g]} up to {@code starts[g + 1]}, and may be empty. So the
     *     first is 0, and the last is the number of rows
     * @return the fitted value of each row; where missing values are skipped, NaN for a group that has no row left
     */
    public double[] smoothGroups(double[] x, double[] y, int[] starts) {
        return ManyGroups.smooth(settings, x, y, null, starts);
    }

    /**
     * {@return as {@link #smoothGroups(double[], double[], int[])}, for weighted rows}
     *
     * @param x the predictors of all rows, group after group
     * @param y one response for each row
     * @param weights one prior weight for each row, at least 0
     * @param starts where each group starts, and then the number of rows
     */
    public double[] smoothGroups(double[] x, double[] y, double[] weights, int[] starts) {
        return ManyGroups.smooth(settings, x, y, Checks.present("weights", weights), starts);
    }

    /** {@return scratch for smoothing one series after another, each with its own x} */
    public Workspace workspace() {
        return new Workspace(settings);
    }

    @Override
    @SuppressWarnings("exports")
    public boolean equals(@Nullable Object other) {
        return other instanceof Lowess that && StoredOptions.describe(this).equals(StoredOptions.describe(that));
    }

    @Override
    public int hashCode() {
        return StoredOptions.describe(this).hashCode();
    }

    @Override
    public String toString() {
        return StoredOptions.describe(this).toString();
    }

    private static OptionalDouble ifPositive(double amount) {
        return amount > 0 ? OptionalDouble.of(amount) : OptionalDouble.empty();
    }

    private Lowess sizedFor(double[][] rows) {
        Checks.atLeast("the number of rows", Checks.present("rows", rows).length, 1);
        return dimensions() > 1 ? this : withDimensions(Checks.present("rows[0]", rows[0]).length);
    }

    /**
     * {@return the stored form}
     *
     * @throws NotSerializableException if the local model is not serializable
     */
    private Object writeReplace() throws NotSerializableException {
        return new StoredOptions(StoredOptions.describe(this));
    }

    /**
     * Refuses a stream that goes around the stored form and its checks.
     *
     * @param in the stream
     * @throws InvalidObjectException always
     */
    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw Reading.bypassed();
    }

    /**
     * Rows that are sorted, with their windows found, ready for any y. It has the {@linkplain #backend back end} from
     * its first call on. For one thread at a time.
     */
    public static final class Plan {
        private final FitPlan plan;

        private Plan(Settings settings, double[] x, double @Nullable [] weights) {
            Backends.settle();
            this.plan = new FitPlan(settings, x, weights);
        }

        /**
         * Computes the fitted values. On one thread it allocates nothing once its scratch has grown in the first calls,
         * except under a tolerance. A y with missing values to skip has other windows, and costs what it does in a
         * {@link Workspace}.
         *
         * @param y one response for each row
         * @param out receives the fitted values in the rows' order, and only on success; it may be {@code y} itself
         */
        public void smooth(double[] y, double[] out) {
            Checks.length("y", y, plan.size(), "one value for each row of x");
            Checks.length("out", out, plan.size(), "one value for each row of x");
            plan.smooth(y, 0, out, 0);
        }

        /**
         * As {@link #smooth(double[], double[])}, on ranges of larger arrays, which may overlap. Nothing else is read
         * or written.
         *
         * @param y holds one response for each row
         * @param yFrom where they start
         * @param out receives the fitted values
         * @param outFrom where they start
         */
        public void smooth(double[] y, int yFrom, double[] out, int outFrom) {
            Checks.range("y", y, yFrom, plan.size());
            Checks.range("out", out, outFrom, plan.size());
            plan.smooth(y, yFrom, out, outFrom);
        }
    }

    /**
     * Smooths one series after another, each a range of flat arrays with its own x, and gives the very values of its
     * own {@linkplain #fit fit}. It has the {@linkplain #backend back end} from its first call on. For one thread at a
     * time.
     *
     * <p>It keeps scratch for the longest series so far. Once that has grown, it allocates nothing on one thread for
     * least squares in one predictor. LOOP, MATRIX, several predictors and a tolerance that pays cost what a fit does.
     */
    public static final class Workspace {
        private final SeriesSmoother smoother;

        private Workspace(Settings settings) {
            Backends.settle();
            this.smoother = new SeriesSmoother(settings);
        }

        /**
         * Computes the fitted values of the rows [from, to). Nothing else is read or written.
         *
         * @param x the predictors, in any order; several are row-major
         * @param y the responses
         * @param from the first row
         * @param to the row after the last
         * @param out receives the values in the same range, and only on success; it may be {@code y} itself
         */
        public void smooth(double[] x, double[] y, int from, int to, double[] out) {
            smoother.smooth(x, y, null, from, to, out);
        }

        /**
         * As {@link #smooth(double[], double[], int, int, double[])}, for weighted rows.
         *
         * @param x the predictors
         * @param y the responses
         * @param weights the prior weights, at least 0
         * @param from the first row
         * @param to the row after the last
         * @param out receives the values in the same range
         */
        public void smooth(double[] x, double[] y, double[] weights, int from, int to, double[] out) {
            smoother.smooth(x, y, Checks.present("weights", weights), from, to, out);
        }
    }
}

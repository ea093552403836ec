package org.lowess4j.seasons;

import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamField;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lowess4j.MissingValues;
import org.lowess4j.Robustness;
import org.lowess4j.internal.fit.Settings;
import org.lowess4j.internal.seasons.Cycle;
import org.lowess4j.internal.seasons.StlRun;
import org.lowess4j.internal.seasons.StlSpec;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.stored.Description;
import org.lowess4j.stored.Reading;
import org.lowess4j.stored.StoredForm;

/**
 * Splits an evenly spaced series into a trend, a seasonal part for each period, and a remainder. This is STL after
 * Cleveland, Cleveland, McRae and Terpenning, with a local fit at every position, and MSTL for several periods. Any
 * value may be missing.
 *
 * <pre>{@code
 * Decomposition parts = Stl.ofPeriods(24, 168).withIterations(5).decompose(hourly);
 * }</pre>
 *
 * <p>The defaults are those of statsmodels, but for {@linkplain #withSeasonalDegree few cycles}. Options are immutable
 * values that threads may share. Time and memory are linear in the series, whatever the windows. An interrupt ends a
 * decomposition with a {@link java.util.concurrent.CancellationException}.
 *
 * <p>Options compare and serialize as {@link org.lowess4j.Lowess} does. They are equal if they decompose alike on as
 * many threads, and go on doing so under the same changes: a trend window, seasonal degree or inner passes that were
 * given differ from defaults, which follow other settings.
 */
public final class Stl implements Serializable {
    private static final long serialVersionUID = 1;

    /** None, since the stored form stands in. Serializers that copy fields still see them all. */
    @SuppressWarnings("UnusedVariable") // Serialization reads it.
    private static final ObjectStreamField[] serialPersistentFields = {};

    private static final int SEASONAL_WINDOW = 7;
    private static final int WINDOW_STEP = 4;
    private static final int INNER_PASSES = 5;
    private static final int ROBUST_INNER_PASSES = 2;

    private final Given settings;

    /** Changed only before it is given to an Stl. An empty array, a count of 0 or a negative degree is the default. */
    private static final class Given {
        int[] periods = {};
        int[] seasonalWindows = {};
        int[] trendWindows = {};
        int[] lowPassWindows = {};
        int seasonalDegree = -1;
        int trendDegree = 1;
        int lowPassDegree = 1;
        int innerPasses;
        int iterations;
        Robustness robustness = Robustness.BISQUARE;
        double cutoff = 6;
        double scaleQuantile = 0.5;
        Execution execution = Execution.QUIET;

        Given copy() {
            Given copy = new Given();
            copy.periods = periods;
            copy.seasonalWindows = seasonalWindows;
            copy.trendWindows = trendWindows;
            copy.lowPassWindows = lowPassWindows;
            copy.seasonalDegree = seasonalDegree;
            copy.trendDegree = trendDegree;
            copy.lowPassDegree = lowPassDegree;
            copy.innerPasses = innerPasses;
            copy.iterations = iterations;
            copy.robustness = robustness;
            copy.cutoff = cutoff;
            copy.scaleQuantile = scaleQuantile;
            copy.execution = execution;
            return copy;
        }
    }

    private Stl(Given settings) {
        this.settings = settings;
    }

    /**
     * {@return the default options for these periods}
     *
     * @param periods the steps in a cycle, such as 12 for months; each at least 2, and no two alike
     */
    public static Stl ofPeriods(int... periods) {
        Checks.atLeast("the number of periods", Checks.present("periods", periods).length, 1);
        Given settings = new Given();
        settings.periods = Arrays.stream(periods)
                .map(period -> Checks.count("period", period, 2))
                .toArray();
        if (Arrays.stream(settings.periods).distinct().count() < periods.length) {
            throw Checks.bad("periods", Arrays.toString(periods), "all different");
        }
        return new Stl(settings);
    }

    /**
     * {@return a copy whose season may change over about this many cycles}
     *
     * @param cycles one for all periods, or one for each in the order given; an even one is raised by 1. The default is
     *     7, or for several periods 11, 15, 19 and so on from the shortest
     */
    public Stl withSeasonalWindow(int... cycles) {
        return with(s -> s.seasonalWindows = windows("seasonalWindow", cycles));
    }

    /** {@return a copy whose season is the same in every cycle, until a seasonal window is set again} */
    public Stl withPeriodicSeason() {
        return with(s -> s.seasonalWindows = new int[] {Cycle.PERIODIC});
    }

    /**
     * {@return a copy whose trend is smoothed over this many values}
     *
     * @param values one for all periods, or one for each in the order given; an even one is raised by 1. The default is
     *     the least that keeps the season out of the trend
     */
    public Stl withTrendWindow(int... values) {
        return with(s -> s.trendWindows = windows("trendWindow", values));
    }

    /**
     * {@return a copy that takes what is left of a trend out of the season over this many values}
     *
     * @param values one for all periods, or one for each in the order given; an even one is raised by 1. The default is
     *     just above the period
     */
    public Stl withLowPassWindow(int... values) {
        return with(s -> s.lowPassWindows = windows("lowPassWindow", values));
    }

    /**
     * {@return a copy with this degree for the season}
     *
     * @param degree 0, 1 or 2. The default is 1, or with iterations 0 for a period that has fewer than five cycles
     */
    public Stl withSeasonalDegree(int degree) {
        return with(s -> s.seasonalDegree = Checks.degree("seasonalDegree", degree));
    }

    /**
     * {@return a copy with this degree for the trend}
     *
     * @param degree 0, 1 (the default) or 2
     */
    public Stl withTrendDegree(int degree) {
        return with(s -> s.trendDegree = Checks.degree("trendDegree", degree));
    }

    /**
     * {@return a copy with this degree for the low-pass filter}
     *
     * @param degree 0, 1 (the default) or 2
     */
    public Stl withLowPassDegree(int degree) {
        return with(s -> s.lowPassDegree = Checks.degree("lowPassDegree", degree));
    }

    /**
     * {@return a copy that updates season and trend this often under each set of weights}
     *
     * @param passes at least 1; the default is 5, or 2 with iterations
     */
    public Stl withInnerPasses(int passes) {
        return with(s -> s.innerPasses = Checks.count("innerPasses", passes, 1));
    }

    /**
     * {@return a copy that weighs outliers down and decomposes again, up to this often}
     *
     * @param iterations 0 by default; 15 is usual for a robust decomposition
     */
    public Stl withIterations(int iterations) {
        return with(s -> s.iterations = Checks.count("iterations", iterations, 0));
    }

    /**
     * {@return a copy that turns the remainder into weights by this function}
     *
     * @param robustness the bisquare by default
     */
    public Stl withRobustness(Robustness robustness) {
        return with(s -> s.robustness = Checks.present("robustness", robustness));
    }

    /**
     * {@return a copy that rejects values beyond this many scales of the remainder}
     *
     * @param cutoff positive; 6 by default
     */
    public Stl withCutoff(double cutoff) {
        return with(s -> s.cutoff = Checks.positive("cutoff", cutoff));
    }

    /**
     * {@return a copy whose scale is this quantile of the absolute remainder}
     *
     * @param quantile above 0 and at most 1; 0.5 by default
     */
    public Stl withScaleQuantile(double quantile) {
        return with(s -> s.scaleQuantile = Checks.fraction("scaleQuantile", quantile));
    }

    /**
     * {@return a copy that shares a long series among threads; the results do not depend on it}
     *
     * @param threads how many, the calling thread included
     */
    public Stl withThreads(int threads) {
        return with(s -> s.execution = settings.execution.withThreads(threads));
    }

    /**
     * {@return a copy that shares a long series with your executor}
     *
     * @param executor runs the helpers
     * @param threads how many work at once, the calling thread included
     */
    public Stl withExecutor(Executor executor, int threads) {
        return with(s -> s.execution = settings.execution.withExecutor(executor, threads));
    }

    /**
     * {@return a copy that reports the share of its passes that are done}
     *
     * @param listener gets rising fractions that end in 1, one call at a time
     */
    public Stl withProgress(DoubleConsumer listener) {
        return with(s -> s.execution = settings.execution.withListener(listener));
    }

    /** {@return the periods, in the order given} */
    public List<Integer> periods() {
        return Arrays.stream(settings.periods).boxed().toList();
    }

    /** {@return whether the season is the same in every cycle} */
    public boolean hasPeriodicSeason() {
        return settings.seasonalWindows.length > 0 && settings.seasonalWindows[0] == Cycle.PERIODIC;
    }

    /**
     * {@return the seasonal window in use, which is odd; empty if the season is periodic}
     *
     * @param period one of the periods
     */
    public OptionalInt seasonalWindow(int period) {
        return cycle(period).seasonalWindow() == Cycle.PERIODIC
                ? OptionalInt.empty()
                : OptionalInt.of(cycle(period).seasonalWindow());
    }

    /**
     * {@return the trend window in use, which is odd}
     *
     * @param period one of the periods
     */
    public int trendWindow(int period) {
        return cycle(period).trendWindow();
    }

    /**
     * {@return the low-pass window in use, which is odd}
     *
     * @param period one of the periods
     */
    public int lowPassWindow(int period) {
        return cycle(period).lowPassWindow();
    }

    /** {@return the degree for the season, where there are cycles enough for the default} */
    public int seasonalDegree() {
        return settings.seasonalDegree < 0 ? 1 : settings.seasonalDegree;
    }

    /** {@return the degree for the trend} */
    public int trendDegree() {
        return settings.trendDegree;
    }

    /** {@return the degree for the low-pass filter} */
    public int lowPassDegree() {
        return settings.lowPassDegree;
    }

    /** {@return the passes under each set of weights} */
    public int innerPasses() {
        return settings.innerPasses > 0
                ? settings.innerPasses
                : settings.iterations > 0 ? ROBUST_INNER_PASSES : INNER_PASSES;
    }

    /** {@return the most robustness iterations} */
    public int iterations() {
        return settings.iterations;
    }

    /** {@return the function that gives the weights} */
    public Robustness robustness() {
        return settings.robustness;
    }

    /** {@return the scales beyond which a value is rejected} */
    public double cutoff() {
        return settings.cutoff;
    }

    /** {@return the quantile of the absolute remainder that is its scale} */
    public double scaleQuantile() {
        return settings.scaleQuantile;
    }

    /** {@return how many threads work at once} */
    public int threads() {
        return settings.execution.workers().threads();
    }

    /**
     * Decomposes a series, which is neither kept nor changed. Phases that never have a value, such as weekends, are
     * taken out first. That shortens the periods, and the windows count the steps that are left.
     *
     * @param y a value for each step, or NaN where it is missing
     * @return the parts, of which the trend and the seasons have a value at every step that was not taken out
     * @throws IllegalArgumentException if a period is not left with two steps and two cycles, if the steps taken out do
     *     not repeat with every period, or if y has a value beyond 1e300
     */
    public Decomposition decompose(double[] y) {
        Allowed.COORDINATES.check("y", y, MissingValues.SKIP);
        OpenSteps open = new OpenSteps(
                y, periods().stream().sorted(Comparator.reverseOrder()).toList());
        Stl shortened = with(s -> s.periods = forEachPeriod(open::in));
        Stl used = open.areAll()
                ? this
                : with(s -> {
                    s.trendWindows = shortened.forEachPeriod(shortened::trendWindow);
                    s.lowPassWindows = shortened.forEachPeriod(shortened::lowPassWindow);
                });
        double[] values = open.of(y);
        List<Cycle> cycles = shortened.periods().stream()
                .sorted()
                .map(period -> shortened.cycle(period, seasonalDegreeFor(values.length, period)))
                .toList();
        boolean areAllLowered = cycles.stream().allMatch(cycle -> cycle.seasonalDegree() < seasonalDegree());
        return new Decomposition(areAllLowered ? used.withSeasonalDegree(0) : used, open, values, run(cycles, values));
    }

    private int seasonalDegreeFor(int steps, int period) {
        return settings.seasonalDegree < 0 && iterations() > 0 && Cycle.areFew(steps, period) ? 0 : seasonalDegree();
    }

    private StlRun.Parts run(List<Cycle> cycles, double[] y) {
        Checks.cells(
                "the series with a cycle at each end",
                y.length + 2L * cycles.get(cycles.size() - 1).period(),
                1);
        Settings shared = Settings.ofRobustness(
                settings.iterations, settings.robustness, settings.cutoff, settings.scaleQuantile);
        StlSpec spec = new StlSpec(
                cycles, settings.trendDegree, settings.lowPassDegree, innerPasses(), shared.with(settings.execution));
        return new StlRun(spec, y).run();
    }

    /** Where the period stands among them from the shortest. */
    int rankOf(int period) {
        if (!periods().contains(period)) {
            throw Checks.bad("period", period, "one of " + periods());
        }
        return (int)
                Arrays.stream(settings.periods).filter(other -> other < period).count();
    }

    private Stl with(Consumer<Given> change) {
        Given changed = settings.copy();
        change.accept(changed);
        return new Stl(changed);
    }

    private Cycle cycle(int period) {
        return cycle(period, seasonalDegree());
    }

    private Cycle cycle(int period, int degree) {
        int rank = rankOf(period);
        int index = periods().indexOf(period);
        int seasonal = pick(
                settings.seasonalWindows,
                index,
                SEASONAL_WINDOW + (settings.periods.length == 1 ? 0 : WINDOW_STEP * (rank + 1)));
        return new Cycle(
                period,
                seasonal,
                pick(settings.trendWindows, index, Cycle.usualTrendWindow(period, seasonal)),
                pick(settings.lowPassWindows, index, Cycle.usualLowPassWindow(period)),
                degree);
    }

    private static int pick(int[] windows, int index, int otherwise) {
        return windows.length == 0 ? otherwise : windows[index % windows.length];
    }

    private int[] windows(String name, int[] given) {
        if (Checks.present(name, given).length != 1 && given.length != settings.periods.length) {
            throw Checks.bad("the number of values for {" + name + "}", given.length, "1, or one for each period");
        }
        return Arrays.stream(given)
                .map(window -> Checks.count(name, window, 2) | 1)
                .toArray();
    }

    private int[] forEachPeriod(IntUnaryOperator window) {
        return Arrays.stream(settings.periods).map(window).toArray();
    }

    @Override
    @SuppressWarnings("exports")
    public boolean equals(@Nullable Object other) {
        return other instanceof Stl that && describe().equals(that.describe());
    }

    @Override
    public int hashCode() {
        return describe().hashCode();
    }

    @Override
    public String toString() {
        return describe().toString();
    }

    private Description describe() {
        int[] seasonalWindows = hasPeriodicSeason()
                ? null
                : forEachPeriod(period -> cycle(period).seasonalWindow());
        return Description.of("Stl")
                .and("periods", settings.periods)
                .and("periodicSeason", hasPeriodicSeason())
                .and("seasonalWindow", seasonalWindows)
                .and("trendWindow", forEachPeriod(this::trendWindow), settings.trendWindows.length > 0)
                .and("lowPassWindow", forEachPeriod(this::lowPassWindow))
                .and("seasonalDegree", seasonalDegree(), settings.seasonalDegree >= 0)
                .and("trendDegree", trendDegree())
                .and("lowPassDegree", lowPassDegree())
                .and("innerPasses", innerPasses(), settings.innerPasses > 0)
                .and("iterations", iterations())
                .and("robustness", robustness())
                .and("cutoff", cutoff())
                .and("scaleQuantile", scaleQuantile())
                .and("threads", threads());
    }

    /**
     * {@return the stored form}
     *
     * @throws NotSerializableException never
     */
    private Object writeReplace() throws NotSerializableException {
        return new Stored(describe());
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

    private static final class Stored extends StoredForm {
        private static final long serialVersionUID = 2;

        Stored(Description description) throws NotSerializableException {
            super(description);
        }

        @Override
        protected Object restore(Reading stored) {
            Stl stl = ofPeriods(stored.take("periods", int[].class))
                    .withLowPassWindow(windows(stored, "lowPassWindow"))
                    .withTrendDegree(stored.count("trendDegree"))
                    .withLowPassDegree(stored.count("lowPassDegree"))
                    .withIterations(stored.count("iterations"))
                    .withRobustness(stored.take("robustness", Robustness.class))
                    .withCutoff(stored.number("cutoff"))
                    .withScaleQuantile(stored.number("scaleQuantile"))
                    .withThreads(stored.count("threads"));
            stl = stored.flag("periodicSeason")
                    ? stl.withPeriodicSeason()
                    : stl.withSeasonalWindow(windows(stored, "seasonalWindow"));
            stl = stored.has("seasonalDegree") ? stl.withSeasonalDegree(stored.count("seasonalDegree")) : stl;
            stl = stored.has("trendWindow") ? stl.withTrendWindow(windows(stored, "trendWindow")) : stl;
            return stored.has("innerPasses") ? stl.withInnerPasses(stored.count("innerPasses")) : stl;
        }

        /** Each is raised by 1 again, as the largest that is allowed was. */
        private static int[] windows(Reading stored, String name) {
            return Arrays.stream(stored.take(name, int[].class))
                    .map(window -> window & ~1)
                    .toArray();
        }
    }
}

package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.Warning.Code.AUTOCORRELATION;
import static org.lowess4j.Warning.Code.GAP;
import static org.lowess4j.Warning.Code.OVERSHOOT;
import static org.lowess4j.Warning.Code.ROBUSTNESS_STOPPED;
import static org.lowess4j.Warning.Code.SMALL_WINDOW;
import static org.lowess4j.Warning.Code.UNEVEN_NOISE;
import static org.lowess4j.testing.Samples.correlatedNoise;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Samples.uniform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.time.TimeAdaptiveLowess;
import org.lowess4j.tuning.AutoSpan;
import org.lowess4j.tuning.Boosting;
import org.lowess4j.tuning.CrossValidation;
import org.lowess4j.tuning.Folds;
import org.lowess4j.tuning.Grid;
import org.lowess4j.uncertainty.Bootstrap;
import org.lowess4j.uncertainty.QuantileCurves;

/** Each input is made to have one fault, or none; the method's table says which code that raises. */
class WarningsTest {
    private static final double[] GAP_X = {0, 20, 40, 60, 90, 120, 160, 200, 260, 1100, 1300, 1500};
    private static final double[] GAP_Y = {0.95, 0.93, 0.88, 0.86, 0.78, 0.71, 0.6, 0.47, 0.25, 0.17, 0.15, 0.12};
    private static final double[] IN_GAP = {550};
    private static final Lowess HALF = Lowess.defaults().withSpan(0.5);
    private static final Lowess LOCAL = HALF.withBetweenRows(BetweenRows.LOCAL_FIT);

    private final Random random = new Random(1);
    private final double[] x = grid(0, 10, 400);

    private static List<Warning.Code> codes(List<Warning> warnings) {
        return warnings.stream().map(Warning::code).toList();
    }

    private static List<Warning.Code> heard(Consumer<Consumer<Warning>> call) {
        List<Warning> heard = new ArrayList<>();
        call.accept(heard::add);
        return codes(heard);
    }

    /** Of the band that assumes the most. */
    private static List<Warning.Code> ofBand(Lowess lowess, double[] x, double[] y) {
        return codes(lowess.withVariance(Variance.CONSTANT)
                .fit(x, y)
                .confidenceBand(x, 0.95)
                .warnings());
    }

    @Test
    void ordinaryDataRaiseNone() {
        for (int trial = 0; trial < 300; trial++) {
            int kind = trial % 5;
            double[] rows = map(
                    uniform(random, new int[] {30, 100, 400, 2000}[trial % 4]),
                    t -> kind == 0 ? Math.rint(2 * t) / 2 : t);
            double[] y = kind == 1 ? map(rows, t -> 3 * t - 7) : noisySine(random, map(rows, t -> t / 5));
            // Files often list tied rows by y, which is no correlation.
            int[] order = IndexSort.sort(y.clone());
            double[] xByY = Indexing.gather(rows, order);
            Arrays.sort(y);
            assertThat(ofBand(HALF, xByY, y)).as("trial %d", trial).isEmpty();
            assertThat(AnchoredLowess.of(HALF, Anchors.evenly(20))
                            .diagnose(xByY, y)
                            .warnings())
                    .isEmpty();
        }
    }

    @Test
    void oneTrueOutlierAmongEightRowsRaisesNone() {
        LowessFit fit = Lowess.defaults()
                .withSpan(0.8)
                .fit(grid(1, 8, 8), new double[] {2.1, 3.9, 6.2, 7.8, 10.1, 30, 14.2, 15.9});
        assertThat(fit.summary().rowsRejected()).isPositive();
        assertThat(fit.summary().warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1,1,3", "1,2,4", "2,1,4", "2,2,7"})
    void smallWindow(int dimensions, int degree, int mostNeighbors) {
        double[] rows = uniform(random, 400 * dimensions);
        double[] y = noisySine(random, x);
        Lowess lowess = Lowess.defaults()
                .withDimensions(dimensions)
                .withLocalModel(LocalModel.polynomial(degree))
                .withIterations(0);
        assertThat(codes(lowess.withNeighbors(mostNeighbors)
                        .fit(rows, y)
                        .summary()
                        .warnings()))
                .containsExactly(SMALL_WINDOW);
        assertThat(lowess.withNeighbors(mostNeighbors + 1).fit(rows, y).warnings())
                .isEmpty();
    }

    /** The parabola goes through the three places of each window. Only ties with other y leave any noise to see. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void rowsThatWereEnteredTwiceCountOnce(int dimensions) {
        double[] rows = generate(10 * dimensions, i -> i % dimensions == 0 ? i / dimensions % 5 : 0);
        double[] once = {2, 5, 3, 9, 4};
        double[] twice = generate(10, i -> once[i % 5]);
        Lowess parabola = Lowess.defaults()
                .withDimensions(dimensions)
                .withLocalModel(LocalModel.polynomial(2))
                .withSpan(0.75)
                .withIterations(0);
        assertThat(codes(parabola.fit(rows, twice).confidenceBand(rows, 0.95).warnings()))
                .containsExactly(SMALL_WINDOW);
        assertThat(parabola.withSpan(1)
                        .fit(rows, generate(10, i -> twice[i] + i))
                        .warnings())
                .isEmpty();
    }

    /** The mean of lognormal y is 1.65, and its median 1. */
    @Test
    void skew() {
        double[] y = map(x, t -> Math.exp(random.nextGaussian()));
        for (Smoother robust : List.of(HALF, AnchoredLowess.of(HALF, Anchors.evenly(9)), Monotone.increasing(HALF))) {
            assertThat(robust.fit(x, y).warnings()).singleElement().asString().contains("[skew]", "below the mean");
        }
        assertThat(HALF.fit(x, map(y, value -> -value)).warnings().toString()).contains("above the mean");
        assertThat(HALF.withIterations(0).fit(x, y).warnings()).isEmpty();
        // Outliers on one side are what robustness is for.
        assertThat(HALF.fit(x, map(x, t -> random.nextGaussian() + (random.nextDouble() < 0.08 ? 30 : 0)))
                        .warnings())
                .isEmpty();
    }

    @Test
    void robustnessStopped() {
        double[] y = map(x, t -> t < 7 ? 0 : random.nextGaussian());
        double[] spike = generate(400, i -> i == 9 ? 50 : x[i]);
        Lowess lowess = Lowess.defaults().withSpan(0.1);
        assertThat(codes(lowess.fit(x, y).warnings())).containsExactly(ROBUSTNESS_STOPPED);
        assertThat(codes(AnchoredLowess.of(lowess, Anchors.evenly(30)).fit(x, y).warnings()))
                .containsExactly(ROBUSTNESS_STOPPED);
        assertThat(lowess.withScaleQuantile(0.9).fit(x, y).warnings()).isEmpty();
        assertThat(lowess.withIterations(0).fit(x, y).warnings()).isEmpty();
        LowessFit mended = lowess.withSpan(1).withIterations(9).fit(x, spike);
        assertThat(mended.summary().iterations()).isBetween(1, 8);
        assertThat(mended.warnings()).isEmpty();
    }

    @Test
    void twoValues() {
        double[] y = map(x, t -> random.nextDouble() < 0.4 ? 7 : 5);
        assertThat(HALF.fit(x, y).summary().warnings())
                .singleElement()
                .asString()
                .startsWith("[two-values] y takes only the values 5 and 7,")
                .endsWith("set iterations to 0");
        assertThat(HALF.fit(x, y).summary().toString()).endsWith("warning: two-values");
        assertThat(HALF.withIterations(0).fit(x, y).warnings()).isEmpty();
    }

    @Test
    void gapAndOvershootConcernTheTargets() {
        for (Smoother smoother :
                List.of(LOCAL, AnchoredLowess.of(LOCAL, Anchors.at(0, 550, 1500)), Boosting.of(LOCAL))) {
            Curve curve = smoother.fit(GAP_X, GAP_Y);
            assertThat(curve.warnings()).isEmpty();
            assertThat(heard(listener -> curve.predict(IN_GAP, listener))).containsExactly(GAP, OVERSHOOT);
            assertThat(curve.predict(IN_GAP, warning -> {})).isEqualTo(curve.predict(IN_GAP));
            assertThat(heard(listener -> curve.predict(new double[] {-20, 50, 260, 1600}, listener)))
                    .isEmpty();
            List<Warning> beyond = new ArrayList<>();
            curve.predict(new double[] {-9000}, beyond::add);
            assertThat(beyond).singleElement().asString().contains("[overshoot]", "beyond the range of x");
        }
        for (Lowess mended : List.of(HALF, HALF.withBetweenRows(BetweenRows.JOIN), LOCAL.withMaxGap(500))) {
            assertThat(heard(listener -> mended.fit(GAP_X, GAP_Y).predict(IN_GAP, listener)))
                    .isEmpty();
        }
        assertThat(codes(LOCAL.fit(GAP_X, GAP_Y).confidenceBand(IN_GAP, 0.9).warnings()))
                .contains(GAP, OVERSHOOT);
    }

    @Test
    void aRowWithoutYIsATargetToo() {
        double[] rows = generate(13, i -> i < 12 ? GAP_X[i] : 550);
        double[] y = generate(13, i -> i < 12 ? GAP_Y[i] : Double.NaN);
        Lowess lowess = LOCAL.withMissingValues(MissingValues.SKIP);
        assertThat(codes(lowess.fit(rows, y).summary().warnings())).containsExactly(GAP, OVERSHOOT);
        assertThat(codes(AnchoredLowess.of(lowess, Anchors.at(0, 550, 1500))
                        .diagnose(rows, y)
                        .warnings()))
                .containsExactly(GAP, OVERSHOOT);
    }

    @Test
    void unevenNoise() {
        double[] y = map(x, t -> (1 + 0.5 * t) * random.nextGaussian());
        assertThat(HALF.fit(x, y).warnings()).isEmpty();
        assertThat(ofBand(HALF, x, y)).containsExactly(UNEVEN_NOISE);
        assertThat(List.of(HALF, HALF.withVariance(Variance.LOCAL)))
                .allMatch(lowess ->
                        lowess.fit(x, y).confidenceBand(x, 0.9).warnings().isEmpty());
        assertThat(HALF.withVariance(Variance.CONSTANT)
                        .fit(x, y, map(x, t -> Math.pow(1 + 0.5 * t, -2)))
                        .confidenceBand(x, 0.9)
                        .warnings())
                .isEmpty();
    }

    @Test
    void autocorrelationEvenWhereASmallSpanFollowsIt() {
        double[] y = correlatedNoise(random, 400, 0.8);
        assertThat(HALF.fit(x, y).confidenceBand(x, 0.9).warnings()).isEmpty();
        assertThat(ofBand(HALF, x, y)).containsExactly(AUTOCORRELATION);
        assertThat(ofBand(HALF, x, correlatedNoise(random, 400, 0.1))).isEmpty();
        assertThat(codes(AutoSpan.of(HALF).fit(x, y).summary().warnings())).containsExactly(AUTOCORRELATION);
        assertThat(AutoSpan.of(HALF)
                        .fit(x, map(x, t -> Math.sin(3 * t) + 0.01 * random.nextGaussian()))
                        .warnings())
                .isEmpty();
        assertThat(codes(Bootstrap.of(HALF).withRuns(2).run(x, y, x).warnings()))
                .containsExactly(AUTOCORRELATION);
    }

    @ParameterizedTest
    @CsvSource({"0.02,0", "0.1,0", "0.2,0", "0.2,3"})
    void outliersAreNoAutocorrelationAndHideNone(double share, int iterations) {
        Lowess lowess = Lowess.defaults().withSpan(0.2).withIterations(iterations);
        for (int trial = 0; trial < 50; trial++) {
            double[] rows = trial % 2 == 0 ? grid(0, 10, 1000) : uniform(random, 1000);
            Arrays.sort(rows);
            boolean oneSided = trial % 3 == 0;
            double[] outliers =
                    map(rows, t -> random.nextDouble() < share ? (oneSided ? 30 : 30 * random.nextGaussian()) : 0);
            double[] runs = correlatedNoise(random, 1000, 0.8);
            assertThat(ofBand(
                            lowess,
                            rows,
                            generate(1000, i -> Math.sin(rows[i]) + 0.3 * random.nextGaussian() + outliers[i])))
                    .doesNotContain(AUTOCORRELATION);
            assertThat(ofBand(lowess, rows, generate(1000, i -> Math.sin(rows[i]) + runs[i] + outliers[i])))
                    .contains(AUTOCORRELATION);
        }
    }

    @Test
    void wrappersPassThemOn() {
        double[] y = noisySine(random, x);
        double[] times = generate(400, i -> i % 2);
        double[] two = {0, 0};
        Lowess tiny = Lowess.defaults().withNeighbors(2);
        assertThat(List.of(
                        Boosting.of(tiny).fit(x, y).warnings(),
                        QuantileCurves.of(tiny, 0.1, 0.9).fit(x, y).warnings(),
                        Bootstrap.of(tiny).withRuns(2).run(x, y, two).warnings(),
                        TimeAdaptiveLowess.every(tiny, 1, 1).fit(x, y, times).warnings(),
                        CrossValidation.of(Folds.random(2, 0))
                                .search(Grid.of(tiny).candidates(), x, y)
                                .curve()
                                .warnings()))
                .allSatisfy(warnings -> assertThat(codes(warnings)).containsOnlyOnce(SMALL_WINDOW));
        assertThat(List.of(
                        heard(listener -> QuantileCurves.of(LOCAL, 0.4, 0.6)
                                .withThreads(2)
                                .fit(GAP_X, GAP_Y)
                                .predict(IN_GAP, listener)),
                        heard(listener -> TimeAdaptiveLowess.every(LOCAL, 2, 1)
                                .fit(GAP_X, GAP_Y, Arrays.copyOf(times, 12))
                                .predict(IN_GAP, new double[1], listener)),
                        codes(Bootstrap.of(LOCAL)
                                .withRuns(2)
                                .run(GAP_X, GAP_Y, IN_GAP)
                                .warnings())))
                .allSatisfy(codes -> assertThat(codes).containsOnlyOnce(GAP, OVERSHOOT));
    }
}

package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.lowess4j.time.TimeAdaptiveLowess;
import org.lowess4j.tuning.Boosting;

/** What any smoother tells of its rows. The oracle is a plain fit of the same rows. */
class DiagnosticsTest {
    private static final int ROWS = 60;
    private static final int OUTLIER = 40;
    private static final int MISSING = 7;
    private static final Lowess BASE = Lowess.defaults().withSpan(0.8).withMissingValues(MissingValues.SKIP);

    private final Random random = new Random(1);
    private final double[] x = generate(ROWS, i -> Math.floor(i * 37 % ROWS / 2.0));
    private final double[] y =
            generate(ROWS, i -> i == MISSING ? Double.NaN : x[i] + random.nextGaussian() + (i == OUTLIER ? 50 : 0));
    private final double[] weights = generate(ROWS, i -> 1 + i % 3);

    @Test
    void eachSmootherGivesTheValuesOfItsFit() {
        Smoother own = (a, b, w) -> targets -> targets.clone();
        for (Smoother smoother : List.of(
                BASE,
                AnchoredLowess.of(BASE, Anchors.evenly(9)),
                Boosting.of(BASE),
                Monotone.increasing(BASE),
                Trailing.of(BASE, 20),
                Trailing.of(BASE.withIterations(0), 20))) {
            Diagnostics rows = smoother.diagnose(x, y, weights);
            assertClose(rows.fitted(), smoother.fit(x, y, weights).predict(x), 1e-10);
            assertThat(rows.robustnessWeights()[MISSING]).isNaN();
        }
        assertThat(own.diagnose(x, x).fitted()).isEqualTo(x);
        assertThat(own.diagnose(x, x).robustnessWeights()).containsOnly(1);
    }

    @Test
    void aWrapperHasTheWeightsOfTheFitThatJudgesY() {
        double[] plain = BASE.fit(x, y, weights).robustnessWeights();
        assertThat(plain[OUTLIER]).isZero();
        for (Smoother smoother :
                List.of(BASE, Boosting.of(BASE).withRounds(2), Monotone.increasing(Boosting.of(BASE)))) {
            assertClose(smoother.diagnose(x, y, weights).robustnessWeights(), plain, 1e-12);
        }
        double[] oneDate = new double[ROWS];
        assertClose(
                TimeAdaptiveLowess.every(BASE, 1, 1)
                        .diagnose(x, y, oneDate, weights)
                        .robustnessWeights(),
                plain,
                1e-12);
    }

    @Test
    void aTrailingWeightIsThatOfTheFitAsOfItsRow() {
        double[] found =
                Trailing.of(BASE, ROWS).withThreads(2).diagnose(x, y, weights).robustnessWeights();
        for (int row = 0; row < ROWS; row++) {
            double now = x[row];
            double[] past = BASE.fit(x, y, generate(ROWS, i -> x[i] <= now ? weights[i] : 0))
                    .robustnessWeights();
            assertThat(found[row]).isCloseTo(past[row], within(1e-9));
        }
    }

    @Test
    void manySeriesHaveTheValuesOfSmoothAndTheWarningsOfTheirOwnFits() {
        double[] even = generate(400, i -> i);
        double[] ones = generate(400, i -> 1);
        double[][] series = new double[40][];
        Arrays.setAll(
                series,
                s -> generate(400, i -> switch (s % 5) {
                    case 0 -> Math.exp(random.nextGaussian());
                    case 1 -> i % 9 == 0 ? 7 : 5;
                    case 2 -> i == 3 ? Double.NaN : random.nextGaussian();
                    default -> random.nextGaussian();
                }));
        for (Lowess lowess : List.of(BASE, BASE.withNeighbors(2))) {
            List<Diagnostics> all = lowess.diagnoseAll(even, series, ones);
            assertThat(all.stream().map(Diagnostics::fitted).toArray(double[][]::new))
                    .isDeepEqualTo(lowess.smooth(even, series, ones));
            for (int s = 0; s < series.length; s++) {
                assertThat(all.get(s).warnings())
                        .isEqualTo(lowess.fit(even, series[s], ones).warnings());
            }
            assertThat(all.get(0).warnings()).isNotEmpty();
        }
    }

    @Test
    void theCallerMayChangeItsArraysAfterward() {
        double[] wanted = Boosting.of(BASE).diagnose(x, y).fitted();
        Diagnostics rows = Boosting.of(BASE).diagnose(x, y);
        Arrays.fill(x, 0);
        assertThat(rows.fitted()).isEqualTo(wanted);
    }

    @Test
    void refusalsAndRemediesTakeTheCallersNames() {
        assertThatThrownBy(() -> BASE.withScaleQuantile(2))
                .hasMessageStartingWith("scaleQuantile is 2.0")
                .isInstanceOfSatisfying(
                        BadArgumentException.class,
                        refusal ->
                                assertThat(refusal.message(name -> "$" + name)).startsWith("$scaleQuantile is 2.0"));
        Warning warning = Warning.of(Warning.Code.SKEW, "seen");
        assertThat(warning.remedy(name -> name.toUpperCase(Locale.ROOT)))
                .isEqualTo("for the mean, set ITERATIONS to 0");
        assertThat(warning.withRemedy("raise {span}")).hasToString("[skew] seen; raise span");
    }
}

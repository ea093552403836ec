package org.lowess4j;

import static org.assertj.core.api.Assertions.*;
import static org.lowess4j.testing.Samples.*;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowess4j.testing.HardRows;
import org.lowess4j.tuning.AutoSpan;
import org.lowess4j.tuning.Boosting;
import org.lowess4j.tuning.Grid;
import org.lowess4j.uncertainty.Bootstrap;

/** Against closed forms and the score equations. The conformance set has the figures of statsmodels' GLM. */
class LogisticTest {
    private static final Lowess LOGISTIC = Lowess.defaults().withLocalModel(LocalModel.logistic());

    private static double expit(double logit) {
        return 1 / (1 + Math.exp(-logit));
    }

    private static double[] outcomes(Random random, double[] x, DoubleUnaryOperator chance) {
        return map(x, v -> random.nextDouble() < chance.applyAsDouble(v) ? 1 : 0);
    }

    /** At the optimum, y − p is orthogonal to 1 and to x under the weights. Value and slope give the line. */
    @Property(tries = 100, seed = "1")
    void solvesTheScoreEquations(@ForAll long seed) {
        Random random = new Random(seed);
        int n = random.nextInt(10) == 0 ? 70_000 : 30 + random.nextInt(300);
        double steep = any(random, new Double[] {0.3, 2.0, 1e6});
        double t = 5 + 0.01 * random.nextGaussian();
        double[] x = uniform(random, n);
        double[] y = outcomes(random, x, v -> expit(steep * (v - 5)));
        double[] weights = generate(n, i -> 0.1 + random.nextDouble());
        LowessFit fit = LOGISTIC.withWidth(4)
                .withFormulation(
                        any(random, new Formulation[] {Formulation.AUTO, Formulation.LOOP, Formulation.MATRIX}))
                .fit(x, y, weights);
        double trials = Math.max(n, Arrays.stream(weights).sum());
        double p = fit.predict(t);
        double logit = Math.log(p / (1 - p));
        double slope = fit.slopes(new double[] {t})[0] / (p * (1 - p));
        double level = 0;
        double tilt = 0;
        for (int i = 0; i < n; i++) {
            double weight = weights[i] * Math.pow(Math.max(0, 1 - Math.pow(Math.abs(x[i] - t) / 4, 3)), 3);
            double score = weight * ((trials * y[i] + 0.5) / (trials + 1) - expit(logit + slope * (x[i] - t)));
            level += score;
            tilt += score * (x[i] - t);
        }
        assertClose(new double[] {level / n, tilt / n}, new double[2], 1e-11);
    }

    @Property(tries = 400, seed = "2")
    void convergesWithinZeroAndOneOnHardRows(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(random.nextBoolean() ? 15 : 150);
        int cut = random.nextInt(n + 1);
        HardRows rows = new HardRows(
                random, n, any(random, HardRows.X_SHAPES), "noisy", any(random, new String[] {"one", "random", "wild"
                }));
        double noise = any(random, new Double[] {0.0, 0.05, 0.5});
        double[] y = generate(n, i -> (i < cut) == (random.nextDouble() >= noise) ? 1 : 0);
        Lowess lowess = Lowess.defaults()
                .withLocalModel(LocalModel.logistic(random.nextInt(3)))
                .withKernel(any(random, Kernel.values()))
                .withNeighbors(1 + random.nextInt(n));
        double[] fitted = lowess.fit(rows.x, y, rows.weights).fitted();
        assertThat(Arrays.stream(fitted)).allMatch(p -> p >= 0 && p <= 1);
        assertClose(map(lowess.fit(rows.x, map(y, v -> 1 - v), rows.weights).fitted(), p -> 1 - p), fitted, 1e-6);
    }

    /**
     * Light rows far from a tight cluster give the likelihood a narrow ridge. Swapping the outcomes mirrors the
     * optimum.
     */
    @Test
    void followsANarrowRidge() {
        double[] x = {-0.000108, 3.000027, 6.000041, 6.000136, 8.99998, 11.999971, 17.99993, 18.000065, 18.000171};
        double[] y = {0, 0, 1, 0, 0, 1, 0, 1, 1};
        Lowess quadratic =
                Lowess.defaults().withLocalModel(LocalModel.logistic(2)).withNeighbors(6);
        assertClose(
                quadratic.fit(x, y).fitted(),
                map(quadratic.fit(x, map(y, v -> 1 - v)).fitted(), p -> 1 - p),
                1e-9);
    }

    /**
     * Two places and a line: each gets its own moved mean, and the variance of its log odds is 1 / (trials·p·(1 − p)).
     */
    @Test
    void twoPlacesGiveTheTextbookInterval() {
        double[] x = {0, 0, 1, 1};
        double[] y = {0, 1, 0, 1};
        double[] trials = {30, 10, 5, 15};
        Band band = LOGISTIC.withWidth(3).fit(x, y, trials).confidenceBand(new double[] {0}, 0.95);
        double p = (60 * 0.25 + 0.5) / 61;
        double error = 1 / Math.sqrt(40 * p * (1 - p));
        double logit = Math.log(p / (1 - p));
        assertClose(
                new double[] {band.center()[0], band.standardErrors()[0], band.lower()[0], band.upper()[0]},
                new double[] {
                    p,
                    error * p * (1 - p),
                    expit(logit - 1.959963984540054 * error),
                    expit(logit + 1.959963984540054 * error)
                },
                1e-10);
    }

    /** Shares whose moved values are linear in the logit are a fixed point, under any weights. */
    @Test
    void reproducesAPlaneOfLogOdds() {
        Random random = new Random(3);
        int n = 400;
        double[] x = uniform(random, 2 * n);
        double[] chance = generate(n, i -> expit(0.4 * x[2 * i] - 0.3 * x[2 * i + 1]));
        double[] y = map(chance, p -> ((n + 1) * p - 0.5) / n);
        for (int degree = 1; degree <= 2; degree++) {
            assertClose(
                    Lowess.defaults()
                            .withLocalModel(LocalModel.logistic(degree))
                            .withDimensions(2)
                            .withSpan(0.3)
                            .fit(x, y)
                            .fitted(),
                    chance,
                    1e-11);
        }
    }

    /** A constant share is a fixed point, once it is moved inward by the method's rule. */
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 1e5, 1e11, 1e18, 1e300})
    void aWeightCountsTrials(double weight) {
        double[] x = grid(0, 19, 20);
        double[] weights = map(x, t -> weight);
        double trials = Math.max(20, 20 * weight);
        for (double share : new double[] {0, 0.001, 1}) {
            for (Lowess lowess : List.of(LOGISTIC, LOGISTIC.withPeriod(20))) {
                assertClose(
                        lowess.fit(x, map(x, t -> share), weights).fitted(),
                        map(x, t -> (trials * share + 0.5) / (trials + 1)),
                        1e-12);
            }
        }
        double[] step = map(x, t -> t < 10 ? 0 : 1);
        double[] fitted = LOGISTIC.fit(x, step, weights).fitted();
        assertClose(fitted, generate(20, i -> 1 - fitted[19 - i]), 1e-9);
    }

    @Test
    void aPeriodCountsEachRowOnceInN() {
        LowessFit fit = LOGISTIC.withPeriod(24).fit(grid(0, 23, 24), new double[24]);
        assertClose(fit.predict(new double[] {0, 23.5}), new double[] {0.02, 0.02}, 1e-12);
        assertThat(fit.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 1e6})
    void aToleranceHoldsAndKeepsTheRange(double steep) {
        Random random = new Random(4);
        double[] x = uniform(random, 30_000);
        double[] y = outcomes(random, x, v -> steep == 0 ? 0 : expit(steep * Math.sin(v)));
        double[] targets = grid(0.1, 9.9, 60);
        LowessFit exact = LOGISTIC.withSpan(0.2).fit(x, y);
        LowessFit quick = LOGISTIC.withSpan(0.2).withTolerance(0.01).fit(x, y);
        assertThat(Arrays.stream(quick.fitted()).allMatch(p -> p >= 0 && p <= 1))
                .isTrue();
        double allowed = steep == 0 ? 1e-10 : 0.005;
        assertClose(quick.predict(targets), exact.predict(targets), allowed);
        assertClose(
                quick.confidenceBand(targets, 0.95).upper(),
                exact.confidenceBand(targets, 0.95).upper(),
                0.005);
    }

    /** Most residuals of rare events are small and alike, which is no correlation. Runs of events are. */
    @Test
    void theBootstrapWarnsOfRunsOfEventsOnly() {
        Random random = new Random(7);
        double[] x = grid(0, 10, 600);
        double[] rare = outcomes(random, x, v -> 0.02);
        double[] runs = generate(600, i -> i % 150 < 8 ? 1 : 0);
        Bootstrap bootstrap = Bootstrap.of(LOGISTIC).withRuns(2);
        assertThat(bootstrap.run(x, rare, new double[] {5}).warnings()).isEmpty();
        assertThat(bootstrap.run(x, runs, new double[] {5}).warnings())
                .extracting(Warning::code)
                .containsExactly(Warning.Code.AUTOCORRELATION);
    }

    @Test
    void aCustomModelAndAGridCanBuildOnIt() {
        Random random = new Random(6);
        double[] x = uniform(random, 80);
        double[] y = outcomes(random, x, v -> v / 10);
        LocalModel wrapped = (rows, result) -> LocalModel.logistic().fit(rows, result);
        assertClose(
                Lowess.defaults()
                        .withIterations(0)
                        .withLocalModel(wrapped)
                        .fit(x, y)
                        .fitted(),
                LOGISTIC.fit(x, y).fitted(),
                1e-12);
        assertThat(Grid.of(LOGISTIC).withDegrees(2).candidates().get(0).smoother())
                .isEqualTo(LOGISTIC.withLocalModel(LocalModel.logistic(2)));
    }

    @Test
    void refusesWhatMakesNoSense() {
        double[] x = {3, 2, 1};
        double[] y = {0, 1, 0};
        double[] percent = {0, 0, 40};
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LOGISTIC.fit(x, percent))
                .withMessageContaining("y[2] is 40");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LOGISTIC.plan(x).smooth(percent, new double[3]))
                .withMessageContaining("from 0 to 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Bootstrap.of(LOGISTIC).run(x, percent, x))
                .withMessageContaining("y[2] is 40");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LOGISTIC.withIterations(1).fit(x, y))
                .withMessageContaining("rarer outcome");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LOGISTIC.withVariance(Variance.LOCAL).fit(x, y))
                .withMessageContaining("no local variance");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        AnchoredLowess.of(Lowess.defaults(), Anchors.evenly(3)).withLocalModel(LocalModel.logistic()))
                .withMessageContaining("[0, 1]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Boosting.of(LOGISTIC))
                .withMessageContaining("residuals");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AutoSpan.of(LOGISTIC))
                .withMessageContaining("cross-validation");
        assertThatIllegalStateException()
                .isThrownBy(() -> LOGISTIC.fit(x, y).predictionBand(x, 0.9))
                .withMessageContaining("confidence band");
    }
}

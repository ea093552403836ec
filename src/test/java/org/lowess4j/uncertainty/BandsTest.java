package org.lowess4j.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.uniform;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowess4j.Band;
import org.lowess4j.LocalModel;
import org.lowess4j.Lowess;
import org.lowess4j.LowessFit;

class BandsTest {
    private static final double[] TARGETS = grid(0.5, 9.5, 10);
    private static final Lowess PLAIN = Lowess.defaults().withSpan(0.5).withIterations(0);

    private static double truth(double x) {
        return 1 + 0.5 * x;
    }

    /** A line, which local lines fit without bias, so the nominal 95% is the expected value. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "plain",
                "weighted",
                "robust",
                "robust with outliers",
                "prediction",
                "weighted prediction",
                "robust prediction",
                "bootstrap percentile",
                "bootstrap normal"
            })
    void coversALineAsOftenAsItSays(String kind) {
        Random random = new Random(1);
        int trials = kind.startsWith("bootstrap") ? 150 : 500, covered = 0;
        for (int trial = 0; trial < trials; trial++) {
            DoubleUnaryOperator deviation = t -> kind.startsWith("weighted") ? 0.3 + 0.2 * t : 1;
            double[] x = uniform(random, 200), weights = map(x, t -> Math.pow(deviation.applyAsDouble(t), -2));
            DoubleUnaryOperator draw = t -> truth(t)
                    + deviation.applyAsDouble(t)
                            * random.nextGaussian()
                            * (kind.endsWith("outliers") && random.nextDouble() < 0.05 ? 20 : 1);
            double[] y = map(x, draw), wanted = map(TARGETS, kind.endsWith("prediction") ? draw : BandsTest::truth);
            Band band;
            if (kind.startsWith("bootstrap")) {
                BootstrapResult runs = Bootstrap.of(PLAIN)
                        .withRuns(200)
                        .withSeed(trial)
                        .withThreads(2)
                        .run(x, y, TARGETS);
                band = kind.endsWith("normal") ? runs.normalBand(0.95) : runs.percentileBand(0.95);
            } else {
                LowessFit fit =
                        PLAIN.withIterations(kind.startsWith("robust") ? 3 : 0).fit(x, y, weights);
                band = kind.endsWith("prediction")
                        ? fit.predictionBand(TARGETS, map(TARGETS, t -> Math.pow(deviation.applyAsDouble(t), -2)), 0.95)
                        : fit.confidenceBand(TARGETS, 0.95);
            }
            for (int j = 0; j < TARGETS.length; j++) {
                covered += band.lower()[j] <= wanted[j] && wanted[j] <= band.upper()[j] ? 1 : 0;
            }
        }
        double percent = 100.0 * covered / trials / TARGETS.length;
        System.out.printf("figure: coverage %s %.1f%%%n", kind, percent);
        assertThat(percent).isBetween(92.0, 98.0);
    }

    @Test
    void aWindowOverAllRowsGivesTheBandsOfOrdinaryRegression() {
        // From R: predict(lm(y ~ x), data.frame(x = 6), interval = ...), and hatvalues.
        LowessFit fit = PLAIN.withWidth(1e9).fit(new double[] {1, 2, 3, 4, 5}, new double[] {2, 1, 4, 3, 7});
        assertClose(fit.leverages(), new double[] {0.6, 0.3, 0.2, 0.3, 0.6}, 1e-12);
        assertThat(fit.effectiveDegreesOfFreedom()).isCloseTo(2, within(1e-12));
        assertThat(fit.residualDegreesOfFreedom()).isCloseTo(3, within(1e-12));
        assertThat(fit.residualStandardDeviation()).isCloseTo(1.505545305418, within(1e-10));
        assertThat(fit.confidenceBand(new double[] {6}, 0.9).upper()[0]).isCloseTo(10.716029670353, within(1e-9));
        assertThat(fit.predictionBand(new double[] {6}, 0.9).lower()[0]).isCloseTo(1.865567157727, within(1e-9));
    }

    @Test
    void fitsWithoutAnalyticBandsPointToTheBootstrap() {
        double[] x = {1, 2, 3, 4}, y = {1, 4, 2, 3};
        assertThatThrownBy(() ->
                        PLAIN.withLocalModel(LocalModel.quantile(0.5)).fit(x, y).confidenceBand(x, 0.9))
                .hasMessageContainingAll("quantile", "bootstrap");
        assertThatThrownBy(() -> PLAIN.withNeighbors(2).fit(x, y).confidenceBand(x, 0.9))
                .hasMessageContainingAll("degrees of freedom", "bootstrap");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PLAIN.fit(x, y).confidenceBand(x, 95))
                .withMessageContaining("level is 95.0");
    }
}

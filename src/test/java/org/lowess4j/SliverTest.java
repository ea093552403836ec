package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.uniform;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.lowess4j.testing.PreciseFit;

class SliverTest {
    private static final double[] X = {0, 2, 4, 6, 8, 10, 12, 12.01, 14, 15, 20, 21, 22, 24, 26, 28};
    private static final double[] Y = {1, 1.1, .9, 1, 1.1, .9, 1.2, .7, 1, -9, 1, 1.1, .9, 1, 1.1, .9};

    @ParameterizedTest
    @EnumSource(Formulation.class)
    void twoRowsThatNearlyCoincideDoNotThrowTheCurveOff(Formulation formulation) {
        Lowess lowess = Lowess.defaults().withNeighbors(5).withFormulation(formulation);
        LowessFit fit = lowess.fit(X, Y);
        // From R 4.2.2 lowess(f = 5/16, delta = 0), at x = 12, 12.01, 14, 15 and 20.
        assertClose(
                Arrays.copyOfRange(fit.fitted(), 6, 11), new double[] {0.9496, 0.9499, 0.9995, 1.0249, 1.0342}, 5e-5);
        assertClose(fit.predict(X), fit.fitted(), 1e-12);
        double[] planned = new double[X.length];
        lowess.plan(X).smooth(Y, planned);
        assertThat(planned).isEqualTo(fit.fitted());
    }

    /** {@link PreciseFit} gives the values and both gains under the fit's own robustness weights. */
    @ParameterizedTest
    @CsvSource({"LOOP,1", "LOOP,2", "MATRIX,1", "MATRIX,2", "WINDOW,1", "WINDOW,2", "MOMENTS,1", "MOMENTS,2"})
    void lowersTheDegreeExactlyWhereTheGainsSay(Formulation formulation, int degree) {
        Random random = new Random(degree);
        double[] x = uniform(random, 2400);
        double[] weights = map(x, t -> 0.2 + random.nextDouble());
        Arrays.sort(x);
        double[] y =
                generate(x.length, i -> random.nextGaussian() + (Math.abs(x[i] - 5) < 1.7 ? 20 - 40 * (i % 2) : 0));
        LowessFit fit = Lowess.defaults()
                .withWidth(1.3)
                .withIterations(1)
                .withLocalModel(LocalModel.polynomial(degree))
                .withFormulation(formulation)
                .withThreads(2)
                .fit(x, y, weights);
        double[] fitted = fit.fitted();
        double[] robustness = fit.robustnessWeights();
        double[] combined = generate(x.length, i -> weights[i] * robustness[i]);
        int[] timesUsed = new int[degree + 1];
        for (int row = 900; row < 1200; row += 3) {
            double t = x[row];
            if (IntStream.range(0, x.length)
                            .filter(i -> Math.abs(x[i] - t) < 1.3 && combined[i] > 0)
                            .count()
                    < 5) {
                continue;
            }
            int lowered = degree;
            while (PreciseFit.gain(t, 1.3, Kernel.TRICUBE, lowered, x, combined)
                    > 20 * Math.max(1, PreciseFit.gain(t, 1.3, Kernel.TRICUBE, lowered, x, weights))) {
                lowered--;
            }
            PreciseFit exact = PreciseFit.at(t, 1.3, Kernel.TRICUBE, lowered, x, y, combined);
            timesUsed[lowered]++;
            assertThat(new double[] {fitted[row], fit.predict(t)})
                    .as("row %d", row)
                    .containsOnly(new double[] {exact.value()}, within(1e-9 * exact.sizeOfY()));
        }
        assertThat(timesUsed).as("targets of each degree").doesNotContain(0);
    }

    @Test
    void aGainThatRobustnessDidNotCauseIsLeftAlone() {
        Random random = new Random(1);
        double[] x = uniform(random, 30);
        double[] y = map(x, t -> 2 * t + 1e-3 * random.nextGaussian());
        assertThat(Lowess.defaults().fit(x, y).predict(1000)).isCloseTo(2000, within(1.0));
    }

    @Test
    void ridgeIsLeftAlone() {
        assertThat(Lowess.defaults()
                        .withNeighbors(5)
                        .withLocalModel(LocalModel.ridge(1e-12, 1))
                        .fit(X, Y)
                        .fitted()[8])
                .isLessThan(-50);
    }

    @ParameterizedTest
    @EnumSource(names = {"LOOP", "MATRIX", "WINDOW"})
    void holdsForSeveralPredictorsAndAtAnchors(Formulation formulation) {
        Lowess lowess = Lowess.defaults().withNeighbors(5).withFormulation(formulation);
        // Rows along a diagonal have the same windows and lines as in one predictor.
        assertClose(
                lowess.withDimensions(2)
                        .fit(generate(2 * X.length, i -> X[i / 2]), Y)
                        .fitted(),
                lowess.fit(X, Y).fitted(),
                1e-9);
        AnchoredFit anchored =
                AnchoredLowess.of(lowess.withIterations(1), Anchors.everyRow()).fit(X, Y);
        assertThat(anchored.summary().orElseThrow().targetsWithDroppedColumn()).isEqualTo(2);
        assertClose(Arrays.copyOfRange(anchored.values(), 8, 10), new double[] {1, 1}, 0.3);
    }
}

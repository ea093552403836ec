package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.uniform;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** When robustness stops. Expected values follow from exact arithmetic on the inputs. */
class StoppingTest {
    @ParameterizedTest
    @EnumSource(Formulation.class)
    void roundingNoiseIsNotReweighted(Formulation formulation) {
        // Each window gives weight to three rows, so each parabola passes through its own.
        double[] y = {0, 0, 1, 0};
        LowessFit fit = Lowess.defaults()
                .withSpan(1)
                .withLocalModel(LocalModel.polynomial(2))
                .withFormulation(formulation)
                .fit(new double[] {3, 8, 20, 27}, y);
        assertClose(fit.fitted(), y, 1e-13);
        assertThat(fit.summary().iterations()).isZero();
    }

    @Property(tries = 200, seed = "1")
    void norWhereverWindowsPassThroughTheirRows(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 6 + random.nextInt(40);
        int dimensions = 1 + random.nextInt(2);
        double[] x = uniform(random, n * dimensions);
        double[] y = generate(n, i -> i % 3 == 0 ? 1 + random.nextInt(3) : 0);
        LowessFit fit = Lowess.defaults()
                .withDimensions(dimensions)
                .withNeighbors(4)
                .withScaleQuantile(0.9)
                .withLocalModel(LocalModel.polynomial(3 - dimensions))
                .withFormulation(List.of(Formulation.values()).get(random.nextInt(4)))
                .fit(x, y);
        assertThat(fit.summary().iterations()).isZero();
        assertClose(fit.fitted(), y, 1e-9);
    }

    @ParameterizedTest
    @EnumSource(Formulation.class)
    void aScaleQuantileAboveTheExactShareRejectsTheSpike(Formulation formulation) {
        Random random = new Random(1);
        double[] x = generate(60, i -> i);
        double[] y = generate(60, i -> i < 40 ? 0 : i == 50 ? 30 : random.nextGaussian());
        Lowess lowess = Lowess.defaults().withSpan(0.15).withFormulation(formulation);
        assertThat(lowess.fit(x, y).summary().iterations()).isZero();
        LowessFit fit = lowess.withScaleQuantile(0.8).fit(x, y);
        assertThat(fit.robustnessWeights()[50]).isZero();
        assertThat(fit.fitted()[50]).isCloseTo(0, within(2.0));
        assertThat(AnchoredLowess.of(
                                lowess.withScaleQuantile(0.8).withFormulation(Formulation.AUTO), Anchors.evenly(30))
                        .diagnose(x, y)
                        .robustnessWeights()[50])
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aFillValueMakesOnlyItsOwnWindowsLookExact(int dimensions) {
        Random random = new Random(1);
        double[] x = uniform(random, 400 * dimensions);
        double[] y = generate(400, i -> i == 7 ? 1e30 : random.nextGaussian());
        LowessFit fit = Lowess.defaults()
                .withDimensions(dimensions)
                .withSpan(0.1)
                .withIterations(5)
                .fit(x, y);
        assertThat(fit.summary().iterations()).isEqualTo(5);
        assertThat(fit.robustnessWeights()[7]).isZero();
    }
}

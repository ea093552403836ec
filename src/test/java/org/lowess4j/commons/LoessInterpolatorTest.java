package org.lowess4j.commons;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.noisySine;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.UnivariateInterpolator;
import org.junit.jupiter.api.Test;
import org.lowess4j.Formulation;
import org.lowess4j.Lowess;

/** Commons Math itself is the oracle. */
class LoessInterpolatorTest {
    private static org.apache.commons.math3.analysis.interpolation.LoessInterpolator theirs(
            double bandwidth, int iterations) {
        return new org.apache.commons.math3.analysis.interpolation.LoessInterpolator(bandwidth, iterations);
    }

    @Property(tries = 60, seed = "1")
    void agreesOnEvenlySpacedXWithAnOddCount(@ForAll long seed, @ForAll @IntRange(min = 0, max = 4) int iterations) {
        Random random = new Random(seed);
        double[] x = grid(0, 10, 2 * (30 + random.nextInt(300)) + 1);
        double[] y = noisySine(random, x);
        double[] weights = map(x, t -> 0.5 + random.nextDouble());
        double span = 0.3 + 0.6 * random.nextDouble();
        double[] expected = theirs(span, iterations).smooth(x, y);
        for (Formulation formulation : Formulation.values()) {
            assertClose(
                    Lowess.defaults()
                            .withSpan(span)
                            .withIterations(iterations)
                            .withFormulation(formulation)
                            .fit(x, y)
                            .fitted(),
                    expected,
                    1e-9);
        }
        LoessInterpolator ours = new LoessInterpolator(span, iterations);
        assertClose(ours.smooth(x, y, weights), theirs(span, iterations).smooth(x, y, weights), 1e-9);
        UnivariateFunction spline = ((UnivariateInterpolator) ours).interpolate(x, y);
        assertThat(spline.value(3.3))
                .isCloseTo(theirs(span, iterations).interpolate(x, y).value(3.3), within(1e-9));
    }

    @Property(tries = 60, seed = "2")
    void takesWeightsOfZeroAsCommonsMathDoes(@ForAll long seed, @ForAll @IntRange(min = 0, max = 3) int iterations) {
        Random random = new Random(seed);
        int n = 2 * (30 + random.nextInt(200)) + 1;
        double span = 0.3 + 0.6 * random.nextDouble();
        double[] x = grid(0, 10, n);
        double[] y = noisySine(random, x);
        double[] weights = generate(n + 2, i -> random.nextInt(5));
        weights[(int) (span * n) - 1] = 1;
        assertClose(
                new LoessInterpolator(span, iterations).smooth(x, y, weights),
                theirs(span, iterations).smooth(x, y, weights),
                1e-9);
        assertThat(new LoessInterpolator(span, iterations).smooth(x, y, new double[n]))
                .isEqualTo(theirs(span, iterations).smooth(x, y, new double[n]));
    }

    @Test
    void everyMixOfFaultsEndsAsInCommonsMath() {
        double[] fine = {1, 2, 3, 4, 5, 6, 7};
        double[] nan = {1, 2, 3, Double.NaN, 5, 6, 7};
        double[] falling = {1, 3, 2, 4, 5, 6, 7};
        List<double[]> arrays = List.of(fine, nan, falling, new double[] {1, 2, 3}, new double[] {1, 2}, new double[0]);
        Function<Throwable, String> kind = thrown -> thrown == null
                ? "none"
                : thrown instanceof IndexOutOfBoundsException
                        ? "DimensionMismatchException"
                        : thrown.getClass().getSimpleName();
        for (double[] x : arrays) {
            for (double[] y : arrays) {
                assertThat(kind.apply(catchThrowable(() -> new LoessInterpolator().interpolate(x, y))))
                        .isEqualTo(
                                kind.apply(catchThrowable(() -> theirs(0.3, 2).interpolate(x, y))));
                for (double[] weights : arrays) {
                    assertThat(kind.apply(catchThrowable(() -> new LoessInterpolator().smooth(x, y, weights))))
                            .isEqualTo(kind.apply(
                                    catchThrowable(() -> theirs(0.3, 2).smooth(x, y, weights))));
                }
            }
        }
    }

    @Test
    void differsWhereCommonsMathTruncatesAWholeNumberOfRows() {
        double[] x = grid(0, 10, 100);
        double[] y = noisySine(new Random(1), x);
        assertClose(new LoessInterpolator(0.28, 0).smooth(x, y), theirs(0.29, 0).smooth(x, y), 1e-9);
        assertClose(
                new LoessInterpolator(0.29, 0).smooth(x, y), theirs(0.295, 0).smooth(x, y), 1e-9);
    }

    @Test
    void throwsWhatCommonsMathThrows() {
        double[] fine = {1, 2, 3, 4, 5, 6, 7};
        double[] nan = {1, 2, 3, Double.NaN, 5, 6, 7};
        double[] three = {1, 2, 3};
        for (double[][] bad : new double[][][] {
            {fine, three}, {{}, {}}, {nan, fine}, {fine, nan}, {{1, 3, 2, 4, 5, 6, 7}, fine}, {three, three}
        }) {
            assertThatThrownBy(() -> new LoessInterpolator().smooth(bad[0], bad[1]))
                    .hasSameClassAs(catchThrowable(() -> theirs(0.3, 2).smooth(bad[0], bad[1])));
        }
        assertThatThrownBy(() -> new LoessInterpolator(1.1, 0)).hasSameClassAs(catchThrowable(() -> theirs(1.1, 0)));
        assertThatThrownBy(() -> new LoessInterpolator(0.5, -1, 1e-12))
                .hasSameClassAs(catchThrowable(() -> theirs(0.5, -1)));
    }

    @Test
    void keepsALineOnTiedTimestamps() {
        double[] y = {0, 1, 1, 2, 3, 5, 8, 9};
        double[] x = map(y, v -> 1.7e12 + v);
        assertClose(new LoessInterpolator(0.8, 2).smooth(x, y), y, 1e-12);
        assertThat(new LoessInterpolator(0.8, 2).interpolate(x, y).value(1.7e12 + 4))
                .isCloseTo(4, within(1e-12));
    }
}

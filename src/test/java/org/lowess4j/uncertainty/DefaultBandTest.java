package org.lowess4j.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.correlatedNoise;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.map;

import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.lowess4j.Band;
import org.lowess4j.Formulation;
import org.lowess4j.Lowess;
import org.lowess4j.LowessFit;

/**
 * Invariants of the default band, on tied rows with weights, whose noise grows and correlates. The reference holds it
 * to the method.
 */
class DefaultBandTest {
    private static final int ROWS = 600;
    private static final Lowess LOWESS = Lowess.defaults().withSpan(0.4);

    private final double[] noise = correlatedNoise(new Random(1), ROWS, 0.6);
    private final double[] targets = grid(-5, 205, 15);
    private final double[] x = generate(ROWS, i -> Math.floor(i / 3.0));
    private final double[] y = generate(ROWS, i -> Math.sin(x[i] / 40) + noise[i] * (0.1 + x[i] / 300));
    private final double[] weights = generate(ROWS, i -> 1 + i % 4);
    private final double[] wanted = edges(LOWESS.fit(x, y, weights), targets);

    @Test
    void theOrderOfTheRowsHasNoSay() {
        UnaryOperator<double[]> shuffled = values -> generate(ROWS, i -> values[i * 7 % ROWS]);
        assertClose(
                edges(LOWESS.fit(shuffled.apply(x), shuffled.apply(y), shuffled.apply(weights)), targets),
                wanted,
                1e-9);
    }

    @Test
    void theOrderOfThePredictorsHasNoSay() {
        double[] other = generate(ROWS, i -> i * 37 % 199);
        Lowess plane = LOWESS.withDimensions(2);
        LowessFit first = plane.fit(generate(2 * ROWS, i -> (i % 2 == 0 ? x : other)[i / 2]), y);
        LowessFit second = plane.fit(generate(2 * ROWS, i -> (i % 2 == 0 ? other : x)[i / 2]), y);
        assertClose(edges(second, new double[] {50, 20, 90, 170}), edges(first, new double[] {20, 50, 170, 90}), 1e-9);
    }

    @Test
    void unitsOnlyScaleIt() {
        for (double unit : new double[] {1e-150, 1e150}) {
            UnaryOperator<double[]> scaled = values -> map(values, value -> value * unit);
            assertClose(map(edges(LOWESS.fit(x, scaled.apply(y), weights), targets), v -> v / unit), wanted, 1e-9);
            assertClose(edges(LOWESS.fit(scaled.apply(x), y, weights), scaled.apply(targets)), wanted, 1e-9);
            assertClose(edges(LOWESS.fit(x, y, scaled.apply(weights)), targets), wanted, 1e-9);
        }
    }

    @Test
    void everyFormulationAgreesWithLoopAndThreadsChangeNoBit() {
        double[] byLoop = edges(LOWESS.withFormulation(Formulation.LOOP).fit(x, y, weights), targets);
        for (Formulation formulation : Formulation.values()) {
            assertClose(edges(LOWESS.withFormulation(formulation).fit(x, y, weights), targets), byLoop, 1e-8);
        }
        assertThat(edges(LOWESS.withThreads(3).fit(x, y, weights), targets)).isEqualTo(wanted);
    }

    /**
     * At the end of the rows one outlier carries much of the weight, so the band also looks at the rows that were
     * rejected.
     */
    @Test
    void theSizeOfARejectedOutlierHasNoSay() {
        double[] few = grid(0, 10, 40);
        double[] ends = {0, 0.3, 10};
        DoubleFunction<double[]> withOutlier = size ->
                edges(LOWESS.withIterations(30).fit(few, generate(40, i -> i == 1 ? size : noise[9 * i])), ends);
        assertClose(withOutlier.apply(1e6), withOutlier.apply(1e3), 1e-3);
    }

    @Test
    void anExactLineHasNoWidth() {
        double[] line = map(targets, t -> 3 - t);
        Band band = LOWESS.fit(x, map(x, t -> 3 - t)).confidenceBand(targets, 0.95);
        assertClose(band.lower(), line, 1e-10);
        assertClose(band.upper(), line, 1e-10);
        assertThat(edges(LOWESS.fit(x, map(x, t -> 7)), targets)).containsOnly(7);
    }

    private static double[] edges(LowessFit fit, double[] at) {
        Band band = fit.confidenceBand(at, 0.95);
        return generate(2 * band.lower().length, j -> (j % 2 == 0 ? band.lower() : band.upper())[j / 2]);
    }
}

package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.any;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowess4j.testing.HardRows;
import org.lowess4j.testing.PreciseFit;

/** Evenly spaced rows of equal weight are fitted by a filter, which must agree with LOOP. */
class EvenSpacingTest {
    @Property(tries = 150, seed = "1")
    void matchesLoopAcrossGapsWeightsAndExtremes(@ForAll long seed) {
        Random random = new Random(seed);
        int reach = seed % 3 == 0 ? 10 : 1;
        int n = 100 * reach + random.nextInt(500);
        int gapAt = random.nextInt(2 * n);
        int heavy = random.nextInt(2 * n);
        double step = any(random, List.of(1.0, 0.25, 3600.0, 0.1));
        double size = any(random, List.of(1.0, 1e-300, 4e307));
        double[] x = generate(n, i -> step * (1_000_000 + i + (i >= gapAt ? 3 : 0)));
        double[] y = generate(n, i -> size * random.nextDouble(-4, 4));
        double[] weights = generate(n, i -> i == heavy ? 9 : 2);
        Lowess base = Lowess.defaults()
                .withIterations(0)
                .withKernel(any(random, Kernel.values()))
                .withLocalModel(LocalModel.polynomial(random.nextInt(2)));
        Lowess lowess = random.nextBoolean()
                ? base.withNeighbors(4 + random.nextInt(40 * reach))
                : base.withWidth(step * random.nextDouble(1.5, 20 * reach));
        LowessFit fit = lowess.fit(x, y, weights);
        LowessFit loop = lowess.withFormulation(Formulation.LOOP).fit(x, y, weights);
        double[] fitted = fit.fitted();
        double[] wanted = loop.fitted();
        assertClose(generate(n, i -> fitted[i] / size), generate(n, i -> wanted[i] / size), 1e-11);
        double[] slopes = fit.slopes();
        double[] wantedSlopes = loop.slopes();
        assertClose(
                generate(n, i -> size > 1 ? 0 : slopes[i] / size * step),
                generate(n, i -> size > 1 ? 0 : wantedSlopes[i] / size * step),
                1e-10);
    }

    /**
     * The longest window that is swept has the most roundings. A fill value must leave no trace outside its own
     * windows.
     */
    @ParameterizedTest
    @ValueSource(strings = {"noisy", "offset", "fill", "step", "decay"})
    void longWindowsKeepThePromiseAgainstPreciseArithmetic(String yShape) {
        HardRows rows = new HardRows(new Random(1), 30_000, "even", yShape, "one");
        double[] fitted = Lowess.defaults()
                .withIterations(0)
                .withWidth(4096.5)
                .fit(rows.x, rows.y)
                .fitted();
        for (int i : new int[] {6200, 8191, 10_903, 15_001, 19_097, 24_576}) {
            PreciseFit exact = PreciseFit.at(i, 4096.5, Kernel.TRICUBE, 1, rows.x, rows.y, rows.weights);
            assertThat(Math.abs(fitted[i] - exact.value())).isLessThanOrEqualTo(1e-10 * exact.sizeOfY());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {25, 201})
    void aConstantStaysExact(int neighbors) {
        assertThat(Lowess.defaults()
                        .withNeighbors(neighbors)
                        .fit(generate(500, i -> i), generate(500, i -> 0.1))
                        .fitted())
                .containsOnly(0.1);
    }
}

package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.map;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowess4j.internal.support.Kernels;
import org.lowess4j.testing.HardRows;

/**
 * Enough anchors and rows for the tree. The reference takes the method's sums pair by pair, and its lines from LOOP.
 */
class ManyAnchorsTest {
    private static final int ROWS = 4200;
    private static final int CHECKED = 40;

    @ParameterizedTest
    @CsvSource({
        "uniform,noisy,TRICUBE,0.3,0",
        "lognormal,offset,QUARTIC,0.1,0",
        "timestamps,spikes,EPANECHNIKOV,0.5,0",
        "bursts,noisy,TRICUBE,0.2,0",
        "tied,noisy,TRICUBE,0.05,0",
        "gaps,step,GAUSSIAN,0.1,0",
        "uniform,noisy,TRICUBE,0.2,300",
        "lognormal,noisy,TRICUBE,0.02,300"
    })
    void linesAndBlendAreThoseOfTheMethod(String xShape, String yShape, Kernel kernel, double span, int even) {
        HardRows rows = new HardRows(new Random(1), ROWS, xShape, yShape, "random");
        Lowess lowess = Lowess.defaults()
                .withSpan(span)
                .withKernel(kernel)
                .withIterations(0)
                .withBetweenRows(BetweenRows.LOCAL_FIT);
        AnchoredLowess anchored = AnchoredLowess.of(lowess, even == 0 ? Anchors.everyRow() : Anchors.evenly(even));
        AnchoredFit fit = anchored.fit(rows.x, rows.y, rows.weights);
        double[] anchors = fit.anchors();
        double[] h = fit.bandwidths();
        double[] values = fit.values();
        double[] slopes = fit.slopes();
        double[] loading = generate(ROWS, i -> {
            double sum = 0;
            for (int a = 0; a < anchors.length; a++) {
                sum += Kernels.weight(kernel, Math.abs(rows.x[i] - anchors[a]), h[a]);
            }
            return sum == 0 ? 1 : rows.weights[i] / sum;
        });
        double size = Arrays.stream(rows.y).map(Math::abs).max().orElseThrow();
        LowessFit loop = lowess.withFormulation(Formulation.LOOP).fit(rows.x, rows.y, loading);
        assertClose(relative(some(values), size), relative(loop.predict(some(anchors)), size), 1e-10);

        double[] blended = map(some(rows.x), t -> {
            double sum = 0;
            double total = 0;
            for (int a = 0; a < anchors.length; a++) {
                double weight = Kernels.weight(kernel, Math.abs(t - anchors[a]), h[a]);
                sum += weight * (values[a] - values[0] + slopes[a] * (t - anchors[a]));
                total += weight;
            }
            return total == 0 ? fit.predict(t) : values[0] + sum / total;
        });
        // That plain sum of 4,200 terms can itself be off by 5e-13.
        assertClose(relative(some(fit.predict(rows.x)), size), relative(blended, size), 1e-12);
        assertClose(relative(fit.predict(some(rows.x)), size), relative(blended, size), 1e-12);
    }

    /**
     * Far from the rows a target has only the edges of a few anchors, or none. Few targets are blended pair by pair.
     */
    @Test
    void aBarelyReachedTargetKeepsItsDigits() {
        HardRows rows = new HardRows(new Random(1), ROWS, "uniform", "noisy", "one");
        AnchoredFit fit = AnchoredLowess.of(Lowess.defaults().withSpan(0.1), Anchors.everyRow())
                .fit(rows.x, rows.y);
        double[] targets = grid(10.9, 11.1, 20_000);
        assertClose(some(fit.predict(targets)), fit.predict(some(targets)), 1e-11);
    }

    @Test
    void aConstantComesBackExactlyAndALineStopsTheIterations() {
        double[] x = new Random(1).doubles(ROWS).toArray();
        AnchoredLowess anchored = AnchoredLowess.of(Lowess.defaults(), Anchors.everyRow());
        assertThat(anchored.diagnose(x, map(x, v -> 0.1)).fitted()).containsOnly(0.1);
        assertThat(anchored.fit(x, map(x, v -> 3 - 2 * v))
                        .summary()
                        .orElseThrow()
                        .iterations())
                .isZero();
    }

    @Test
    void neitherAToleranceNorThreadsNorTheScaleOfTheWeightsChangeIt() {
        HardRows rows = new HardRows(new Random(1), ROWS, "uniform", "spikes", "random");
        Lowess lowess = Lowess.defaults().withIterations(1);
        assertThat(AnchoredLowess.of(lowess.withTolerance(0.01).withThreads(3), Anchors.everyRow())
                        .diagnose(rows.x, rows.y, map(rows.weights, w -> w * 0x1p-1000))
                        .fitted())
                .isEqualTo(AnchoredLowess.of(lowess, Anchors.everyRow())
                        .diagnose(rows.x, rows.y, rows.weights)
                        .fitted());
    }

    private static double[] some(double[] values) {
        return generate(CHECKED, j -> values[j * (values.length - 1) / (CHECKED - 1)]);
    }

    private static double[] relative(double[] values, double size) {
        return map(values, v -> v / size);
    }
}

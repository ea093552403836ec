package org.lowess4j.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.correlatedNoise;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.uniform;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowess4j.Band;
import org.lowess4j.Lowess;
import org.lowess4j.LowessFit;
import org.lowess4j.Variance;

/** The coverage of 95% bands for the value and the slope of a known line, where neighbors share their noise. */
@Tag("once")
class CorrelatedNoiseTest {
    private static final double[] TARGETS = grid(0.5, 9.5, 10);
    private static final int ROWS = 400, TRIALS = 1000;
    private static final double SLOPE = 0.3;
    private static final Lowess ROBUST = Lowess.defaults().withSpan(0.5).withVariance(Variance.CORRELATED),
            PLAIN = ROBUST.withIterations(0);
    private static final double[] EVEN = grid(0, 10, ROWS);

    /** In percent, over the targets. */
    private record Coverage(DoubleSummaryStatistics values, DoubleSummaryStatistics slopes) {}

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 0.6, 0.8})
    void holdsForAutoregressiveNoise(double phi) {
        BiFunction<Random, double[], double[]> noise = (random, x) -> correlatedNoise(random, ROWS, phi);
        for (Lowess lowess : new Lowess[] {PLAIN, ROBUST}) {
            Coverage found = coverage(phi + ", " + lowess.iterations() + " iterations", lowess, random -> EVEN, noise);
            assertThat(found.values.getMin()).isGreaterThan(92);
            assertThat(found.slopes.getMin()).isGreaterThan(92);
            assertThat(found.values.getAverage()).isLessThan(98);
        }
        Coverage ignoring = coverage(phi + ", constant", PLAIN.withVariance(Variance.CONSTANT), random -> EVEN, noise);
        assertThat(ignoring.slopes.getAverage() > 92).isEqualTo(phi == 0);
    }

    /** The manual says that these two fail. Here the correlation fades with the distance, and rows crowd at one end. */
    @Test
    void failsWhereRowsCrowd() {
        Coverage found = coverage(
                "uneven",
                PLAIN,
                random -> Arrays.stream(uniform(random, ROWS))
                        .map(v -> v * v * v / 100)
                        .sorted()
                        .toArray(),
                (random, x) -> {
                    double[] noise = generate(ROWS, i -> random.nextGaussian());
                    for (int i = 1; i < ROWS; i++) {
                        double phi = Math.pow(0.6, (x[i] - x[i - 1]) * ROWS / 10);
                        noise[i] = phi * noise[i - 1] + Math.sqrt(1 - phi * phi) * noise[i];
                    }
                    return noise;
                });
        assertThat(found.values.getMin()).isLessThan(90);
    }

    @Test
    void failsUnderALongerMemory() {
        Coverage found = coverage("0.95 under as much independent noise", PLAIN, random -> EVEN, (random, x) -> {
            double[] slow = correlatedNoise(random, ROWS, 0.95);
            return generate(ROWS, i -> slow[i] + random.nextGaussian());
        });
        assertThat(found.values.getAverage()).isLessThan(85);
    }

    private static Coverage coverage(
            String name,
            Lowess lowess,
            Function<Random, double[]> places,
            BiFunction<Random, double[], double[]> draw) {
        Random random = new Random(1);
        double[] values = new double[TARGETS.length], slopes = new double[TARGETS.length];
        for (int trial = 0; trial < TRIALS; trial++) {
            double[] x = places.apply(random), noise = draw.apply(random, x);
            LowessFit fit = lowess.fit(x, generate(ROWS, i -> SLOPE * x[i] + noise[i]));
            count(fit.confidenceBand(TARGETS, 0.95), generate(TARGETS.length, j -> SLOPE * TARGETS[j]), values);
            count(fit.slopeBand(TARGETS, 0.95), generate(TARGETS.length, j -> SLOPE), slopes);
        }
        Coverage found = new Coverage(
                Arrays.stream(values).summaryStatistics(), Arrays.stream(slopes).summaryStatistics());
        System.out.printf(
                "figure: coverage %s: values %.1f%%, at worst %.1f%%; slopes %.1f%%, at worst %.1f%%%n",
                name,
                found.values.getAverage(),
                found.values.getMin(),
                found.slopes.getAverage(),
                found.slopes.getMin());
        return found;
    }

    private static void count(Band band, double[] truth, double[] percents) {
        double[] lower = band.lower(), upper = band.upper();
        for (int j = 0; j < truth.length; j++) {
            percents[j] += lower[j] <= truth[j] && truth[j] <= upper[j] ? 100.0 / TRIALS : 0;
        }
    }
}

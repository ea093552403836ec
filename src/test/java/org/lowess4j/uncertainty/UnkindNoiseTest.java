package org.lowess4j.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.uniform;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.lowess4j.Band;
import org.lowess4j.Lowess;
import org.lowess4j.Robustness;
import org.lowess4j.Variance;

/**
 * The coverage of 95% bands around a line, where the noise is not what the default band assumes. The worst of the
 * targets is what counts: the default must fail there, and the remedy that the manual names must not.
 */
@Tag("once")
class UnkindNoiseTest {
    private static final double[] TARGETS = grid(0.5, 9.5, 10);
    private static final int ROWS = 400;
    private static final int TRIALS = 1000;
    private static final Lowess DEFAULT = Lowess.defaults().withSpan(0.5);
    private static final Lowess MEAN = DEFAULT.withIterations(0);
    private static final Lowess LOCAL_MEAN = MEAN.withVariance(Variance.LOCAL);

    private static double truth(double x) {
        return 0.1 + 0.03 * x;
    }

    private static double growing(Random random, double x) {
        return truth(x) + (0.1 + 0.2 * x) * random.nextGaussian();
    }

    @Test
    void noiseThatGrowsAlongX() {
        BiFunction<Random, double[], double[]> draw = (random, x) -> map(x, t -> growing(random, t));
        assertThat(coverage("growing, default", draw, confidence(DEFAULT))).isLessThan(85);
        assertThat(coverage("growing, local, 0 iterations", draw, confidence(LOCAL_MEAN)))
                .isGreaterThan(92);
        assertThat(coverage(
                        "growing, local, Huber",
                        draw,
                        confidence(DEFAULT.withVariance(Variance.LOCAL).withRobustness(Robustness.HUBER))))
                .isGreaterThan(92);
        // The bisquare has one scale for all rows, and rejects ordinary ones where the noise is large. The manual says
        // so.
        assertThat(coverage("growing, local", draw, confidence(DEFAULT.withVariance(Variance.LOCAL))))
                .isLessThan(85);
    }

    @Test
    void newRowsUnderNoiseThatGrows() {
        BiFunction<Random, double[], double[]> draw = (random, x) -> map(x, t -> growing(random, t));
        Function<Random, double[]> fresh = random -> draw.apply(random, TARGETS);
        assertThat(coverage(
                        "growing, prediction, default",
                        draw,
                        (x, y) -> DEFAULT.fit(x, y).predictionBand(TARGETS, 0.95),
                        fresh))
                .isLessThan(85);
        assertThat(coverage(
                        "growing, prediction, local, 0 iterations",
                        draw,
                        (x, y) -> LOCAL_MEAN.fit(x, y).predictionBand(TARGETS, 0.95),
                        fresh))
                .isGreaterThan(90);
    }

    @Test
    void exponentialY() {
        BiFunction<Random, double[], double[]> draw = (random, x) -> map(x, t -> truth(t) * random.nextExponential());
        assertThat(coverage("exponential, default", draw, confidence(DEFAULT))).isLessThan(70);
        assertThat(coverage("exponential, local, 0 iterations", draw, confidence(LOCAL_MEAN)))
                .isGreaterThan(90);
    }

    @Test
    void zerosAndOnes() {
        BiFunction<Random, double[], double[]> draw =
                (random, x) -> map(x, t -> random.nextDouble() < truth(t) ? 1 : 0);
        assertThat(coverage("0/1, default", draw, confidence(DEFAULT))).isLessThan(25);
        assertThat(coverage("0/1, local, 0 iterations", draw, confidence(LOCAL_MEAN)))
                .isGreaterThan(90);
    }

    private static BiFunction<double[], double[], Band> confidence(Lowess lowess) {
        return (x, y) -> lowess.fit(x, y).confidenceBand(TARGETS, 0.95);
    }

    private static double coverage(
            String name, BiFunction<Random, double[], double[]> draw, BiFunction<double[], double[], Band> method) {
        return coverage(name, draw, method, random -> map(TARGETS, UnkindNoiseTest::truth));
    }

    private static double coverage(
            String name,
            BiFunction<Random, double[], double[]> draw,
            BiFunction<double[], double[], Band> method,
            Function<Random, double[]> toCover) {
        Random random = new Random(1);
        double[] percents = new double[TARGETS.length];
        for (int trial = 0; trial < TRIALS; trial++) {
            double[] x = uniform(random, ROWS);
            Arrays.sort(x);
            Band band = method.apply(x, draw.apply(random, x));
            double[] wanted = toCover.apply(random), lower = band.lower(), upper = band.upper();
            for (int j = 0; j < TARGETS.length; j++) {
                percents[j] += lower[j] <= wanted[j] && wanted[j] <= upper[j] ? 100.0 / TRIALS : 0;
            }
        }
        DoubleSummaryStatistics all = Arrays.stream(percents).summaryStatistics();
        System.out.printf("figure: coverage %s %.1f%%, at worst %.1f%%%n", name, all.getAverage(), all.getMin());
        return all.getMin();
    }
}

package org.lowess4j.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.meanSquaredDifference;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Samples.uniform;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.lowess4j.AnchoredLowess;
import org.lowess4j.Anchors;
import org.lowess4j.Curve;
import org.lowess4j.LocalModel;
import org.lowess4j.Lowess;
import org.lowess4j.Smoother;
import org.lowess4j.testing.Study;

class TimeAdaptiveTest {
    private static final Smoother MEAN =
            Lowess.defaults().withWidth(1e9).withIterations(0).withLocalModel(LocalModel.polynomial(0));

    @Test
    @Tag(Study.TAG)
    void recoversADriftingMarket() {
        Random random = new Random(1);
        int n = 200_000;
        Instant start = Instant.parse("2009-01-01T00:00:00Z");
        double halfHours = 12 * 365.25 * 48;
        List<Instant> times = IntStream.range(0, n)
                .mapToObj(i -> start.plusSeconds(1800 * (long) (i * halfHours / n)))
                .toList();
        double[] demand = generate(n, i -> 20 + 30 * random.nextDouble());
        double[] truth = generate(n, i -> 10 + (0.6 + 0.6 * i / n) * demand[i] + 0.002 * Math.pow(demand[i] - 30, 3));
        double[] price = map(
                truth,
                p -> p + 4 * random.nextGaussian() + (random.nextDouble() < 0.01 ? 200 * random.nextDouble() : 0));
        Smoother smoother = AnchoredLowess.of(Lowess.defaults().withSpan(0.3).withIterations(2), Anchors.evenly(31));
        TimeAdaptiveFit fit = TimeAdaptiveLowess.every(smoother, Duration.ofDays(52 * 7), Duration.ofDays(13 * 7))
                .withThreads(2)
                .fit(demand, price, times);
        double error = Math.sqrt(meanSquaredDifference(fit.predict(demand, times), truth));
        System.out.printf(
                "market error %.3f; one static curve %.3f%n",
                error,
                Math.sqrt(meanSquaredDifference(smoother.fit(demand, price).predict(demand), truth)));
        assertThat(error).as("a tenth of the noise").isLessThan(0.4);
        assertThat(fit.instants()).hasSize(50).startsWith(start, start.plus(Duration.ofDays(91)));
    }

    @Test
    void blendsDatesByTricubeAndFallsBackToTheNearest() {
        // Each row is in reach of its own date alone, and the date at 50 has none.
        TimeAdaptiveFit fit = TimeAdaptiveLowess.at(MEAN, 8, new double[] {10, 50, 0, 100})
                .fit(new double[3], new double[] {1, 3, 9}, new double[] {0, 10, 100});
        assertThat(fit.dates()).containsExactly(0, 10, 100);
        double near = Math.pow(1 - Math.pow(0.5, 3), 3);
        double far = Math.pow(1 - Math.pow(0.75, 3), 3);
        double[] times = {4, 40, 55, -99};
        double[] expected = {(near + 3 * far) / (near + far), 3, 6, 1};
        assertClose(fit.predict(new double[4], times), expected, 1e-14);
        assertClose(fit.surface(new double[] {0, 1}, times), generate(8, i -> expected[i / 2]), 1e-14);
    }

    @Test
    void instantsAreNotRoundedAndThreadsChangeNoBit() {
        Random random = new Random(2);
        double[] x = uniform(random, 300);
        double[] y = noisySine(random, x);
        double[] nanos = generate(300, i -> i);
        List<Instant> instants = Arrays.stream(nanos)
                .mapToObj(nano -> Instant.ofEpochSecond(1_700_000_000, (long) nano))
                .toList();
        TimeAdaptiveLowess timed =
                TimeAdaptiveLowess.every(Lowess.defaults().withWidth(3), Duration.ofNanos(100), Duration.ofNanos(40));
        double[] series = timed.fit(x, y, instants).predict(x, instants);
        assertClose(
                series,
                TimeAdaptiveLowess.every(Lowess.defaults().withWidth(3).withIterations(3), 100, 40)
                        .fit(x, y, nanos)
                        .predict(x, nanos),
                1e-9);
        assertThat(timed.withThreads(3).fit(x, y, instants).predict(x, instants))
                .isEqualTo(series);
    }

    @Test
    void anEnsembleFitsEachWeightVector() {
        List<Curve> curves = Ensemble.of(MEAN)
                .fit(new double[2], new double[] {0, 8}, List.of(new double[] {1, 0}, new double[] {1, 3}));
        assertClose(curves.stream().mapToDouble(curve -> curve.predict(0)).toArray(), new double[] {0, 6}, 1e-14);
        assertThatThrownBy(() -> Ensemble.of(MEAN)
                        .fit(new double[2], new double[2], List.of(new double[] {1, 1}, new double[] {1, -1})))
                .hasMessageContaining("weight vector 1: weights[1] is -1.0");
    }

    @Test
    void refusesBadSchedules() {
        double[] two = {0, 1};
        assertThatThrownBy(() -> TimeAdaptiveLowess.at(MEAN, 1, new double[0]))
                .hasMessageContaining("number of dates is 0");
        assertThatThrownBy(() -> TimeAdaptiveLowess.every(MEAN, 0, 1)).hasMessageContaining("width is 0.0");
        assertThatThrownBy(() -> TimeAdaptiveLowess.every(MEAN, Duration.ofDays(-1), Duration.ofDays(1)))
                .hasMessageContaining("width is PT-24H");
        assertThatThrownBy(() -> TimeAdaptiveLowess.every(MEAN, 1, 1e-12).fit(two, two, two))
                .hasMessageContaining("at most 1000000 dates");
        assertThatThrownBy(
                        () -> TimeAdaptiveLowess.at(MEAN, 1, new double[] {9}).fit(two, two, two))
                .hasMessageContaining("no date has a row");
        assertThatThrownBy(
                        () -> TimeAdaptiveLowess.every(MEAN, 1, 1).fit(two, two, List.of(Instant.EPOCH, Instant.EPOCH)))
                .hasMessageContaining("are instants");
    }
}

package org.lowess4j.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.map;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lowess4j.Lowess;
import org.lowess4j.Smoother;

/** Ten subjects are each weighed five times, and subject s always weighs s. */
class ClustersTest {
    private static final Smoother MEAN =
            (x, y, weights) -> at -> map(at, t -> Arrays.stream(y).average().orElseThrow());

    private final int[] labels =
            IntStream.range(0, 50).map(row -> 100 - 7 * (row % 10)).toArray();
    private final double[] x = generate(50, row -> Math.floor(row / 10.0));
    private final double[] y = generate(50, row -> row % 10);
    private final double[] at = {2};

    /** The levels 0 to 9 have variance 8.25, so a mean of n draws has 8.25 / n. */
    @Test
    void aBagCountsSubjectsAndNotRows() {
        Bootstrap byRow = Bootstrap.of(MEAN).withRuns(4000);
        Bootstrap bySubject = byRow.withClusters(labels);
        assertThat(error(byRow)).isCloseTo(Math.sqrt(8.25 / 50), withinPercentage(4));
        assertThat(error(bySubject)).isCloseTo(Math.sqrt(8.25 / 10), withinPercentage(4));
        assertThat(error(bySubject.withBag(0.5))).isCloseTo(Math.sqrt(8.25 / 5), withinPercentage(4));
        assertThat(error(bySubject.withBagSize(2))).isCloseTo(Math.sqrt(8.25 / 2), withinPercentage(4));
    }

    @Test
    void neitherThreadsNorALaterChangeOfTheLabelsChangeABit() {
        Bootstrap bootstrap = Bootstrap.of(Lowess.defaults()).withRuns(40).withClusters(labels);
        double wanted = error(bootstrap);
        Arrays.fill(labels, 0);
        assertThat(error(bootstrap.withThreads(3))).isEqualTo(wanted);
    }

    @Test
    void labelsThatDoNotSuitTheRowsAreRefused() {
        Bootstrap bootstrap = Bootstrap.of(MEAN);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> error(bootstrap.withClusters(new int[49])))
                .withMessageContaining("clusters.length is 49");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> bootstrap.withClusters(labels).run(x, y, map(y, level -> level == 3 ? 1 : 0), at))
                .withMessageContaining("in one cluster");
    }

    private double error(Bootstrap bootstrap) {
        return bootstrap.run(x, y, at).normalBand(0.95).standardErrors()[0];
    }
}

package org.lowess4j.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.meanSquaredDifference;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Samples.uniform;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.lowess4j.AnchoredLowess;
import org.lowess4j.Anchors;
import org.lowess4j.Band;
import org.lowess4j.Lowess;
import org.lowess4j.Smoother;

class BootstrapTest {
    private final Random random = new Random(1);
    private final double[] x = uniform(random, 101);
    private final double[] y = noisySine(random, x);
    private final double[] targets = {9, 1, 5};

    @Test
    void oneSeedGivesTheSameBitsOnAnyThreads() {
        Bootstrap bootstrap = Bootstrap.of(AnchoredLowess.of(Lowess.defaults(), Anchors.evenly(8)))
                .withRuns(50)
                .withSeed(7);
        BootstrapResult one = bootstrap.run(x, y, targets);
        BootstrapResult three = bootstrap.withThreads(3).run(x, y, targets);
        assertThat(three.curve(49))
                .isEqualTo(one.curve(49))
                .isNotEqualTo(bootstrap.withSeed(8).run(x, y, targets).curve(49));
        assertThat(three.percentileBand(0.9).upper())
                .isEqualTo(one.percentileBand(0.9).upper());
        assertThat(three.outOfBagSpreads()).isEqualTo(one.outOfBagSpreads());
    }

    @Test
    void bagsComeSortedAndTheirSizeIsRoundedUp() {
        Smoother spy = (bagX, bagY, weights) -> {
            assertThat(bagX).isSorted();
            return at -> map(at, t -> t + bagX.length);
        };
        assertThat(Bootstrap.of(spy).withRuns(2).withBag(0.5).run(x, y, targets).curve(0))
                .containsExactly(60, 52, 56);
        assertThat(Bootstrap.of(spy)
                        .withRuns(2)
                        .withBagSize(300)
                        .run(x, y, targets)
                        .curve(1))
                .containsExactly(309, 301, 305);
    }

    @Test
    void theSpreadOfAMeanIsThatOfTheTextbook() {
        Smoother mean = (bagX, bagY, weights) ->
                at -> map(at, t -> Arrays.stream(bagY).average().orElseThrow());
        double average = Arrays.stream(y).average().orElseThrow();
        double expected = Math.sqrt(meanSquaredDifference(y, map(y, v -> average)) / y.length);
        Band band = Bootstrap.of(mean).withRuns(4000).run(x, y, targets).normalBand(0.95);
        assertThat(band.standardErrors()[0]).isCloseTo(expected, withinPercentage(4));
        assertThat(band.upper()[0] - band.center()[0]).isCloseTo(1.959963985 * band.standardErrors()[0], within(1e-9));
    }

    @Test
    void anInterpolatorHasNoSpreadInItsBagButHasOutside() {
        BootstrapResult runs =
                Bootstrap.of(Lowess.defaults().withNeighbors(2)).withRuns(5).run(x, y, targets);
        assertClose(runs.inBagSpreads(), new double[5], 1e-14);
        assertThat(Arrays.stream(runs.outOfBagSpreads())).allMatch(spread -> spread > 0.1);
    }

    @Test
    void refusesAnEmptyBagAndNamesTheCallersIndex() {
        Bootstrap bootstrap = Bootstrap.of(Lowess.defaults());
        assertThatThrownBy(() -> bootstrap.withBag(0)).hasMessageContaining("bag is 0.0");
        assertThatThrownBy(() -> bootstrap.withBagSize(0)).hasMessageContaining("bagSize is 0");
        y[77] = Double.NaN;
        assertThatThrownBy(() -> bootstrap.run(x, y, targets)).hasMessageContaining("y[77] is NaN");
    }
}

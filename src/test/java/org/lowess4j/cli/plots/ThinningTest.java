package org.lowess4j.cli.plots;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.lowess4j.testing.Samples;

class ThinningTest {
    @Test
    void aShortCurveKeepsEveryPointHoweverUnevenlySpaced() {
        double[] x = {1e8, 100, 1e4, 1e3, Double.NaN};
        assertThat(Thinning.alongCurve(x, x, 1000)).containsExactly(1, 3, 2, 0);
    }

    @Test
    void aLongSeriesIsThinnedButKeepsItsSpike() {
        double[] x = Samples.grid(0, 1, 100_000);
        double[] y = Samples.generate(100_000, i -> i == 54_321 ? 9 : 0);
        assertThat(Thinning.alongCurve(x, y, 100))
                .hasSizeLessThan(203)
                .contains(54_321)
                .isSorted();
        assertThat(Thinning.onePerCell(x, y, 100, 100)).hasSizeLessThan(103).contains(54_321);
    }

    @Test
    void aCurveBreaksWhereItHasNoValueAndWhereItIsTold() {
        double[] x = {5, 0, 1, 2, 3, 4, Double.NaN, 6};
        double[] y = {1, 1, 1, Double.NaN, 1, 1, Double.NaN, 1};
        assertThat(Thinning.stretches(x, y, new double[] {5.5}, 100))
                .containsExactly(new int[] {1, 2}, new int[] {4, 5, 0}, new int[] {7});
    }
}

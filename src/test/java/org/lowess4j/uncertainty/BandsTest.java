package org.lowess4j.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.lowess4j.testing.Samples.assertClose;

import org.junit.jupiter.api.Test;
import org.lowess4j.LocalModel;
import org.lowess4j.Lowess;
import org.lowess4j.LowessFit;
import org.lowess4j.Variance;

class BandsTest {
    private static final Lowess PLAIN =
            Lowess.defaults().withSpan(0.5).withIterations(0).withVariance(Variance.CONSTANT);

    @Test
    void aWindowOverAllRowsGivesTheBandsOfOrdinaryRegression() {
        // From R: predict(lm(y ~ x), data.frame(x = 6), interval = ...), and hatvalues.
        LowessFit fit = PLAIN.withWidth(1e9).fit(new double[] {1, 2, 3, 4, 5}, new double[] {2, 1, 4, 3, 7});
        assertClose(fit.leverages(), new double[] {0.6, 0.3, 0.2, 0.3, 0.6}, 1e-12);
        assertThat(fit.effectiveDegreesOfFreedom()).isCloseTo(2, within(1e-12));
        assertThat(fit.residualDegreesOfFreedom()).isCloseTo(3, within(1e-12));
        assertThat(fit.residualStandardDeviation()).isCloseTo(1.505545305418, within(1e-10));
        assertThat(fit.confidenceBand(new double[] {6}, 0.9).upper()[0]).isCloseTo(10.716029670353, within(1e-9));
        assertThat(fit.predictionBand(new double[] {6}, 0.9).lower()[0]).isCloseTo(1.865567157727, within(1e-9));
    }

    @Test
    void fitsWithoutAnalyticBandsPointToTheBootstrap() {
        double[] x = {1, 2, 3, 4};
        double[] y = {1, 4, 2, 3};
        assertThatThrownBy(() ->
                        PLAIN.withLocalModel(LocalModel.quantile(0.5)).fit(x, y).confidenceBand(x, 0.9))
                .hasMessageContainingAll("quantile", "bootstrap");
        assertThatThrownBy(() -> PLAIN.withNeighbors(2).fit(x, y).confidenceBand(x, 0.9))
                .hasMessageContainingAll("degrees of freedom", "bootstrap");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PLAIN.fit(x, y).confidenceBand(x, 95))
                .withMessageContaining("level is 95.0");
    }
}

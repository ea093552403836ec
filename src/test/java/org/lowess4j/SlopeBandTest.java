package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lowess4j.testing.Samples.any;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.correlatedNoise;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Samples.uniform;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.lowess4j.testing.Storage;

/** The band of a slope, and the correlated variance. ReferencePropertiesTest holds both to the method. */
class SlopeBandTest {
    private static final List<LocalModel> MODELS = List.of(
            LocalModel.polynomial(1),
            LocalModel.polynomial(2),
            LocalModel.ridge(0.5, 2),
            LocalModel.ridge(3),
            LocalModel.throughOrigin(),
            LocalModel.throughOrigin(2));
    private static final Lowess PLAIN = Lowess.defaults().withIterations(0).withVariance(Variance.CONSTANT);
    private static final double[] AT = grid(0.5, 9.5, 19);
    private static final double[] X = grid(0, 10, 200);
    private static final double[] Y = noisySine(new Random(1), X);

    @Test
    void aVeryWideWindowGivesTheIntervalOfCommonsMathsRegression() {
        SimpleRegression regression = new SimpleRegression();
        for (int i = 0; i < X.length; i++) {
            regression.addData(X[i], Y[i]);
        }
        Band band = PLAIN.withWidth(1e6).fit(X, Y).slopeBand(AT, 0.95);
        assertClose(band.standardErrors(), map(AT, t -> regression.getSlopeStdErr()), 1e-10);
        assertClose(band.upper(), map(AT, t -> regression.getSlope() + regression.getSlopeConfidenceInterval()), 1e-9);
    }

    /** A slope is linear in y, so each l′ is the slope of a y that is 1 in that row alone. */
    @Property(tries = 40, seed = "1")
    void everyModelAndFormulationGivesTheVarianceOfItsOwnSlope(@ForAll long seed) {
        Random random = new Random(seed);
        double[] x = uniform(random, 150);
        double[] y = noisySine(random, x);
        double[] weights = generate(150, i -> 0.1 + random.nextDouble());
        Lowess lowess = PLAIN.withLocalModel(any(random, MODELS))
                .withKernel(any(random, Kernel.values()))
                .withStandardize(random.nextBoolean());
        double[] squares = new double[AT.length];
        for (int row = 0; row < x.length; row++) {
            int own = row;
            double[] shares =
                    lowess.fit(x, generate(150, i -> i == own ? 1 : 0), weights).slopes(AT);
            for (int j = 0; j < AT.length; j++) {
                squares[j] += shares[j] * shares[j] / weights[row];
            }
        }
        for (Formulation formulation : Formulation.values()) {
            if (formulation != Formulation.MOMENTS || lowess.kernel() != Kernel.GAUSSIAN) {
                LowessFit fit = lowess.withFormulation(formulation).fit(x, y, weights);
                assertClose(
                        fit.slopeBand(AT, 0.9).standardErrors(),
                        map(squares, sum -> fit.residualStandardDeviation() * Math.sqrt(sum)),
                        1e-9);
            }
        }
    }

    @Test
    void theUnitsOfXAndYOnlyScaleIt() {
        for (Variance variance : Variance.values()) {
            Lowess lowess = Lowess.defaults().withVariance(variance);
            double[] wanted = lowess.fit(X, Y).slopeBand(AT, 0.95).standardErrors();
            for (double unit : new double[] {1e-200, 1e200}) {
                Band band = lowess.fit(map(X, v -> v * unit), map(Y, v -> v * unit))
                        .slopeBand(map(AT, v -> v * unit), 0.95);
                assertClose(band.standardErrors(), wanted, 1e-10);
            }
        }
    }

    @Test
    void aToleranceHardlyMovesIt() {
        double[] x = grid(0, 10, 3000);
        double[] y = noisySine(new Random(2), x);
        Lowess gaussian = PLAIN.withKernel(Kernel.GAUSSIAN).withSpan(0.1);
        double[] exact = gaussian.fit(x, y).slopeBand(AT, 0.95).standardErrors();
        double[] quick =
                gaussian.withTolerance(0.01).fit(x, y).slopeBand(AT, 0.95).standardErrors();
        for (int j = 0; j < AT.length; j++) {
            assertThat(quick[j]).isCloseTo(exact[j], withinPercentage(2));
        }
    }

    @Test
    void withoutASlopeThereIsNoBand() {
        assertThat(PLAIN.withLocalModel(LocalModel.polynomial(0))
                        .fit(X, Y)
                        .slopeBand(AT, 0.95)
                        .lower())
                .containsOnly(Double.NaN);
        double[] x = {0, 0, 1, 1, 9, 9};
        double[] y = {1, 3, 1, 3, 5, 6};
        Band band = PLAIN.withWidth(2)
                .withLocalModel(LocalModel.polynomial(2))
                .fit(x, y)
                .slopeBand(new double[] {0.5, 9}, 0.95);
        assertThat(band.standardErrors()[0]).isPositive();
        assertThat(band.upper()[1]).isNaN();
    }

    @Test
    void whatHasNoneIsRefused() {
        double[] events = map(Y, value -> value > 0 ? 1 : 0);
        double[] pairs = uniform(new Random(3), 400);
        for (LowessFit fit : List.of(
                PLAIN.withLocalModel(LocalModel.logistic()).fit(X, events),
                PLAIN.withLocalModel(LocalModel.quantile(0.5)).fit(X, Y),
                PLAIN.withDimensions(2).fit(pairs, Y))) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> fit.slopeBand(new double[] {1, 2}, 0.95))
                    .withMessageContaining("least-squares");
        }
        Lowess correlated = PLAIN.withVariance(Variance.CORRELATED);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> correlated.withDimensions(2).fit(pairs, Y))
                .withMessageContaining("in an order");
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> correlated.withLocalModel(LocalModel.logistic()).fit(X, events))
                .withMessageContaining("correlated");
    }

    @Test
    void theCorrelatedVarianceEndsTheWarningOfABandButNotThatOfASpan() {
        double[] y = correlatedNoise(new Random(4), X.length, 0.7);
        assertThat(PLAIN.fit(X, y).slopeBand(AT, 0.95).warnings())
                .anyMatch(warning -> warning.toString().contains("this band too narrow"));
        LowessFit fit = PLAIN.withVariance(Variance.CORRELATED).fit(X, y);
        assertThat(fit.slopeBand(AT, 0.95).warnings())
                .noneMatch(warning -> warning.code() == Warning.Code.AUTOCORRELATION);
        assertThat(fit.withAutocorrelationCheck().slopeBand(AT, 0.95).warnings())
                .singleElement()
                .asString()
                .contains("[autocorrelation]", "an automatic span too small")
                .doesNotContain("correlated variance");
        assertThat(PLAIN.withVariance(Variance.CORRELATED)
                        .fit(X, map(X, v -> 2))
                        .standardErrors(AT))
                .containsOnly(0);
    }

    @Test
    void aStoredFitKeepsItsCorrelatedBand() throws Exception {
        LowessFit fit = Lowess.defaults()
                .withVariance(Variance.CORRELATED)
                .fit(X, correlatedNoise(new Random(5), X.length, 0.7));
        assertThat(Storage.copiesOf(fit))
                .allSatisfy(copy -> assertThat(copy.slopeBand(AT, 0.9).upper())
                        .isEqualTo(fit.slopeBand(AT, 0.9).upper()));
    }
}

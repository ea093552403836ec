package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Samples.uniform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lowess4j.testing.Storage;
import org.lowess4j.tuning.Boosting;
import org.lowess4j.tuning.CrossValidation;
import org.lowess4j.tuning.Folds;

/** Retention times with a wide gap. Joined values are worked out from the fit's own values at the rows. */
class BetweenRowsTest {
    private static final double[] X = {0, 20, 40, 60, 90, 120, 160, 200, 260, 1100, 1300, 1500};
    private static final double[] Y = {0.95, 0.93, 0.88, 0.86, 0.78, 0.71, 0.6, 0.47, 0.25, 0.17, 0.15, 0.12};
    private static final Lowess AUTO = Lowess.defaults().withSpan(0.5);
    private static final Lowess LOCAL = AUTO.withBetweenRows(BetweenRows.LOCAL_FIT);
    private static final Lowess JOINED = LOCAL.withBetweenRows(BetweenRows.JOIN);

    @ParameterizedTest
    @EnumSource(Formulation.class)
    void joiningStaysBetweenTheTwoFittedValues(Formulation formulation) {
        LowessFit local = LOCAL.fit(X, Y);
        LowessFit fit = JOINED.withFormulation(formulation).fit(X, Y);
        double[] at = local.fitted();
        assertThat(local.predict(550)).isLessThan(-0.7);
        assertClose(fit.fitted(), at, 1e-12);
        assertClose(
                fit.predict(new double[] {680, 260, 10, 470, 1100, -5, 1600, 680}),
                new double[] {
                    (at[8] + at[9]) / 2,
                    at[8],
                    (at[0] + at[1]) / 2,
                    0.75 * at[8] + 0.25 * at[9],
                    at[9],
                    local.predict(-5),
                    local.predict(1600),
                    (at[8] + at[9]) / 2
                },
                1e-12);
        assertClose(
                fit.slopes(new double[] {680, 260}), new double[] {(at[9] - at[8]) / 840, local.slopes()[8]}, 1e-14);
        double[] errors = local.standardErrors(X);
        assertThat(fit.standardErrors(new double[] {680})[0]).isCloseTo((errors[8] + errors[9]) / 2, within(1e-12));
    }

    /** With six neighbors, the window at 260 ends at 60 and 460, and that at 1100 reaches back to 160. */
    @Test
    void byDefaultOnlyTheGapThatAWindowDoesNotSpanIsJoined() {
        double[] inGap = {261, 550, 1099};
        double[] elsewhere = {-5, 10, 230, 260, 1100, 1200, 1400, 1600};
        LowessFit fit = AUTO.fit(X, Y);
        LowessFit local = LOCAL.fit(X, Y);
        LowessFit joined = JOINED.fit(X, Y);
        assertThat(fit.fitted()).isEqualTo(local.fitted());
        assertThat(fit.predict(inGap)).isEqualTo(joined.predict(inGap));
        assertThat(fit.slopes(inGap)).isEqualTo(joined.slopes(inGap));
        assertThat(fit.confidenceBand(inGap, 0.9).upper())
                .isEqualTo(joined.confidenceBand(inGap, 0.9).upper());
        assertThat(fit.predict(elsewhere)).isEqualTo(local.predict(elsewhere));
    }

    /** The expected value is the mean of the curve's own values at the two rows. */
    @Test
    void everyWrapperAndCopyJoinsThatGap() throws Exception {
        AnchoredFit anchored = AnchoredLowess.of(AUTO, Anchors.at(0, 550, 1500)).fit(X, Y);
        List<Curve> curves = new ArrayList<>(List.of(
                anchored,
                anchored.unrestricted(),
                Boosting.of(AUTO).fit(X, Y),
                AUTO.withLocalModel(LocalModel.quantile(0.7)).fit(X, Y),
                AUTO.withLocalModel(LocalModel.logistic()).fit(X, Y),
                CurveTable.of(AUTO.fit(X, Y), 0, 1500, 1e-6)));
        curves.addAll(Storage.copiesOf(anchored));
        curves.addAll(Storage.copiesOf(AUTO.fit(X, Y)));
        assertThat(curves)
                .allSatisfy(curve -> assertThat(curve.predict(680))
                        .isCloseTo((curve.predict(260) + curve.predict(1100)) / 2, within(2e-6)));
    }

    @Test
    void soDoABatchAndAPlanForARowOfNoWeight() {
        double[] x = generate(13, i -> i < 12 ? X[i] : 680);
        double[] weights = generate(13, i -> i < 12 ? 1 : 0);
        double[] y = Arrays.copyOf(Y, 13);
        double[] planned = new double[13];
        AUTO.plan(x, weights).smooth(y, planned);
        double[][] series = new double[40][];
        Arrays.fill(series, y);
        assertThat(List.of(planned, AUTO.smooth(x, series, weights)[39]))
                .allSatisfy(fitted -> assertThat(fitted[12]).isCloseTo((fitted[8] + fitted[9]) / 2, within(1e-12)));
    }

    @Test
    void theLargestGapBlanksOnlyWhatLiesStrictlyInsideAWiderOne() {
        double[] targets = {260, 261, 1099, 1100, 1200, 1600, -600};
        for (Lowess lowess : List.of(LOCAL, JOINED)) {
            double[] expected = lowess.fit(X, Y).predict(targets);
            assertThat(lowess.withMaxGap(840).fit(X, Y).predict(targets)).isEqualTo(expected);
            Arrays.fill(expected, 1, 3, Double.NaN);
            LowessFit fit = lowess.withMaxGap(200).fit(X, Y);
            assertThat(fit.predict(targets)).isEqualTo(expected);
            assertThat(fit.slopes(targets)[1]).isNaN();
            assertThat(fit.predictionBand(targets, 0.9).upper()[1]).isNaN();
        }
        double[] tenths = generate(30, i -> i / 10.0);
        assertThat(LOCAL.withMaxGap(0.1).fit(tenths, tenths).predict(grid(0, 2.9, 100)))
                .doesNotContain(Double.NaN);
    }

    @Test
    void rowsThatTakeNoPartAreTreatedAsPredictions() {
        double[] x = generate(15, i -> i < 12 ? X[i] : new double[] {600, 30, Double.NaN}[i - 12]);
        double[] y = Arrays.copyOf(Y, 15);
        double[] weights = generate(15, i -> i < 12 ? 1 : 0);
        Lowess lowess = JOINED.withMaxGap(500).withMissingValues(MissingValues.SKIP);
        double[] expected = lowess.fit(X, Y).predict(x);
        double[] planned = new double[15];
        assertThat(expected[12]).isNaN();
        LowessFit fit = lowess.fit(x, y, weights);
        assertClose(fit.fitted(), expected, 1e-12);
        assertClose(fit.slopes(), lowess.fit(X, Y).slopes(x), 1e-12);
        lowess.plan(x, weights).smooth(y, planned);
        assertClose(planned, expected, 1e-12);
        AnchoredDiagnostics anchored =
                AnchoredLowess.of(lowess, Anchors.evenly(9)).diagnose(x, y, weights);
        double[] fitted = anchored.fitted();
        assertClose(
                new double[] {fitted[12], fitted[13]}, new double[] {Double.NaN, (fitted[1] + fitted[2]) / 2}, 1e-14);
        assertClose(anchored.fit().predict(x), fitted, 1e-14);
    }

    @Test
    void aJoinedValueHasTheSameBitsInAnySmallBatch() {
        Random random = new Random(1);
        double[] x = uniform(random, 5000);
        double[] targets = uniform(random, 256);
        LowessFit fit = JOINED.fit(x, noisySine(random, x));
        assertThat(fit.predict(targets)).isEqualTo(map(targets, fit::predict));
    }

    @Test
    void heldOutRowsAreScoredWhereverTheyLie() {
        CrossValidation validation = CrossValidation.of(Folds.random(12, 1));
        List<Function<Lowess, Smoother>> wrappers = List.of(
                lowess -> lowess,
                lowess -> AnchoredLowess.of(lowess, Anchors.evenly(5)),
                lowess -> Boosting.of(lowess).withRounds(5).withEarlyStopping(0.4, 2, 1));
        for (Function<Lowess, Smoother> wrap : wrappers) {
            for (Lowess restricted : List.of(
                    LOCAL.withMaxGap(30),
                    LOCAL.withExtrapolation(Extrapolation.NAN),
                    LOCAL.withExtrapolation(Extrapolation.ERROR))) {
                assertThat(validation.score(wrap.apply(restricted), X, Y).foldErrors())
                        .doesNotContain(Double.NaN)
                        .isEqualTo(validation.score(wrap.apply(LOCAL), X, Y).foldErrors());
            }
        }
    }

    @Test
    void badSettingsAreRefused() {
        for (double gap : new double[] {0, -1, Double.NaN}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> LOCAL.withMaxGap(gap))
                    .withMessageContaining("maxGap");
        }
        for (Lowess lowess : List.of(JOINED, LOCAL.withMaxGap(1))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> lowess.withDimensions(2).fit(X, new double[6]))
                    .withMessageContainingAll("dimensions is 2", "leave those out");
        }
    }
}

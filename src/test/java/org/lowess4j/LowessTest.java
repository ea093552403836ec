package org.lowess4j;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Samples.uniform;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The API's promises. Expected values are worked by hand from the method. */
class LowessTest {
    private static final double[] X = {1, 2, 3, 4, 5};
    private static final double[] LINE = {3, 5, 7, 9, 11};
    private static final Lowess ALL = Lowess.defaults().withSpan(1);

    @Test
    void errorsNameTheArgumentTheIndexAndTheValue() {
        Map<String, Runnable> faults = new LinkedHashMap<>();
        faults.put("y[1] is NaN", () -> ALL.fit(X, new double[] {1, NaN, 1, 1, 1}));
        faults.put(
                "x[0] is Infinity",
                () -> ALL.withMissingValues(MissingValues.SKIP).fit(new double[] {1 / 0.0}, new double[1]));
        faults.put("x[0] is 1.0E301", () -> ALL.fit(new double[] {1e301}, new double[1]));
        faults.put("weights[4] is -1.0", () -> ALL.fit(X, LINE, new double[] {1, 1, 1, 1, -1}));
        faults.put("y.length is 4, but must be 5", () -> ALL.fit(X, new double[4]));
        faults.put("x.length is 5", () -> ALL.withDimensions(2).fit(X, LINE));
        faults.put("number of rows is 0", () -> ALL.fit(new double[0], new double[0]));
        faults.put("none of the 5 rows", () -> ALL.fit(X, LINE, new double[5]));
        faults.put("x is null", () -> ALL.fit(null, LINE));
        faults.put("span is 1.5", () -> ALL.withSpan(1.5));
        faults.put("width is NaN", () -> ALL.withWidth(NaN));
        faults.put("iterations is -1", () -> ALL.withIterations(-1));
        faults.put("threads is 0", () -> ALL.withThreads(0));
        faults.put("degree is 3", () -> LocalModel.polynomial(3));
        faults.put("targets[0] is NaN", () -> ALL.fit(X, LINE).predict(NaN));
        faults.put(
                "formulation is MOMENTS",
                () -> ALL.withLocalModel(LocalModel.quantile(0.5))
                        .withFormulation(Formulation.MOMENTS)
                        .fit(X, LINE));
        faults.put(
                "coefficients is 1035",
                () -> ALL.withDimensions(44)
                        .withLocalModel(LocalModel.polynomial(2))
                        .fit(new double[44], new double[1]));
        faults.forEach((message, fault) ->
                assertThatIllegalArgumentException().isThrownBy(fault::run).withMessageContaining(message));
    }

    @Test
    void arraysAreNeitherChangedNorKept() {
        double[] x = {3, 1, 2, 5, 4};
        double[] y = {7, 3, 5, 11, 9};
        double[] weights = {1, 2, 1, 2, 1};
        LowessFit fit = ALL.fit(x, y, weights);
        assertThat(List.of(x, y, weights))
                .containsExactly(
                        new double[] {3, 1, 2, 5, 4}, new double[] {7, 3, 5, 11, 9}, new double[] {1, 2, 1, 2, 1});
        Stream.of(x, y, weights, fit.fitted(), fit.robustnessWeights()).forEach(array -> Arrays.fill(array, NaN));
        assertClose(fit.fitted(), new double[] {7, 3, 5, 11, 9}, 1e-13);
        assertThat(fit.predict(2.5)).isCloseTo(6, within(1e-13));
    }

    @Test
    void missingValuesAreFilledOrPassedOn() {
        LowessFit fit = ALL.withMissingValues(MissingValues.SKIP)
                .fit(new double[] {1, 2, NaN, 4, 5, 6, 7, 3}, new double[] {3, NaN, 0, 9, 11, 13, 0, 7}, new double[] {
                    1, 1, 1, 1, 1, 1, 0, 1
                });
        assertClose(fit.fitted(), new double[] {3, 5, NaN, 9, 11, 13, 15, 7}, 1e-12);
        assertClose(fit.residuals(), new double[] {0, NaN, NaN, 0, 0, 0, -15, 0}, 1e-12);
        assertClose(fit.robustnessWeights(), new double[] {1, NaN, NaN, 1, 1, 1, 1, 1}, 0);
        assertClose(fit.predict(new double[] {NaN, 0}), new double[] {NaN, 1}, 1e-12);
        assertThat(fit.summary()).hasToString("5 rows used, 3 skipped, 0 rejected; 0 iterations; 0 degenerate targets");
    }

    @Test
    void extrapolationChoices() {
        double[] targets = {0, 5, 7};
        assertClose(ALL.fit(X, LINE).predict(targets), new double[] {1, 11, 15}, 1e-12);
        assertClose(
                ALL.withExtrapolation(Extrapolation.CLAMP).fit(X, LINE).predict(targets),
                new double[] {3, 11, 11},
                1e-12);
        assertClose(
                ALL.withExtrapolation(Extrapolation.NAN).fit(X, LINE).predict(targets),
                new double[] {NaN, 11, NaN},
                1e-12);
        assertThatThrownBy(() ->
                        ALL.withExtrapolation(Extrapolation.ERROR).fit(X, LINE).predict(targets))
                .hasMessageContaining("targets[0] is 0.0");
    }

    @Test
    void theSummaryCountsEachDegenerateRule() {
        FitSummary tied = Lowess.defaults()
                .withNeighbors(2)
                .withIterations(0)
                .fit(new double[] {1, 1, 1, 2, 2}, LINE)
                .summary();
        assertThat(List.of(tied.targetsOnNearestRows(), tied.targetsWithDroppedColumn(), tied.degenerateTargets()))
                .containsOnly(5);
        // The last two rows miss their mean by 100, far beyond six times the median residual of 1.
        LowessFit fit = Lowess.defaults()
                .withWidth(0.5)
                .withIterations(1)
                .fit(new double[] {1, 1, 2, 2, 3, 3}, new double[] {0, 2, 0, 2, 0, 200});
        assertThat(fit.fitted()).containsExactly(1, 1, 1, 1, 100, 100);
        assertThat(List.of(fit.summary().rowsRejected(), fit.summary().targetsWithoutRobustness()))
                .containsOnly(2);
    }

    @Test
    void robustnessFunctionsFollowTheirFormulas() {
        // One window, mean 0, residuals 1, 1, 1, 1, 4, 4: with cutoff 2, u is 0.5 or 2.
        double[] y = {1, -1, 1, -1, 4, -4};
        Map.of(
                        Robustness.BISQUARE,
                        new double[] {0.5625, 0},
                        Robustness.TRICUBE,
                        new double[] {0.669921875, 0},
                        Robustness.TALWAR,
                        new double[] {1, 0},
                        Robustness.HUBER,
                        new double[] {1, 0.5})
                .forEach((function, expected) -> assertClose(
                        Arrays.copyOfRange(
                                ALL.withRobustness(function)
                                        .withCutoff(2)
                                        .withIterations(1)
                                        .fit(new double[6], y)
                                        .robustnessWeights(),
                                3,
                                5),
                        expected,
                        1e-15));
    }

    @Test
    void autoTakesMomentsForLargeWindowsOnly() {
        double[] x = grid(0, 1, 2000);
        assertThat(ALL.fit(x, x).formulation()).isEqualTo(Formulation.MOMENTS);
        assertThat(ALL.withNeighbors(10).fit(x, x).formulation()).isEqualTo(Formulation.WINDOW);
        assertThat(ALL.withKernel(Kernel.GAUSSIAN).fit(x, x).formulation()).isEqualTo(Formulation.MOMENTS);
        assertThat(ALL.withLocalModel(LocalModel.quantile(0.5)).fit(x, x).formulation())
                .isEqualTo(Formulation.WINDOW);
    }

    @Test
    void aPlanGivesTheBitsOfAFitForOneYAfterAnother() {
        Random random = new Random(1);
        double[] x = map(uniform(random, 3000), v -> Math.rint(v * 100));
        double[] weights = generate(3000, i -> random.nextInt(4));
        double[] out = new double[3000];
        x[7] = NaN;
        Lowess lowess = Lowess.defaults().withSpan(0.4).withMissingValues(MissingValues.SKIP);
        Lowess.Plan plan = lowess.plan(x, weights);
        for (int round = 0; round < 4; round++) {
            double[] y = noisySine(random, uniform(random, 3000));
            y[11] = round == 2 ? NaN : 0;
            plan.smooth(y, out);
            assertThat(out).isEqualTo(lowess.fit(x, y, weights).fitted());
        }
    }

    @Test
    void aUsersModelSeesTheWeightedRowsAndMayBuildOnOurs() {
        Random random = new Random(2);
        double[] x = uniform(random, 200);
        double[] y = noisySine(random, x);
        LocalModel mean = (rows, result) -> {
            double total =
                    IntStream.range(0, rows.size()).mapToDouble(rows::weight).sum();
            result[0] = IntStream.range(0, rows.size())
                            .mapToDouble(i -> rows.weight(i) * rows.y(i))
                            .sum()
                    / total;
        };
        assertClose(
                ALL.withLocalModel(mean).fit(x, y).fitted(),
                ALL.withLocalModel(LocalModel.polynomial(0)).fit(x, y).fitted(),
                1e-12);
        assertClose(
                ALL.withLocalModel((rows, result) -> LocalModel.polynomial(1).fit(rows, result))
                        .fit(x, y)
                        .slopes(),
                ALL.fit(x, y).slopes(),
                1e-11);
        assertThatThrownBy(() ->
                        ALL.withLocalModel((rows, result) -> result[0] = NaN).fit(x, y))
                .hasMessageContaining("must give finite numbers");
    }
}

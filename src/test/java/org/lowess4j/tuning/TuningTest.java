package org.lowess4j.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.meanSquaredDifference;
import static org.lowess4j.testing.Samples.uniform;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowess4j.Kernel;
import org.lowess4j.LocalModel;
import org.lowess4j.Lowess;
import org.lowess4j.Smoother;
import org.lowess4j.testing.Csv;
import org.lowess4j.testing.Study;

class TuningTest {
    private static final Smoother MEAN =
            (x, y, weights) -> at -> map(at, t -> Arrays.stream(y).average().orElseThrow());

    @Test
    void theScoreIsTheMeanOfTheFoldsErrors() {
        // Fold 5 holds 0 and 2, and is predicted by 7; fold 9 holds 7, and is predicted by 1.
        Score score =
                CrossValidation.of(Folds.given(new int[] {5, 9, 5})).score(MEAN, new double[3], new double[] {0, 7, 2});
        assertThat(score.foldErrors()).containsExactly(37, 36);
        assertThat(score.meanSquaredError()).isEqualTo(36.5);
    }

    @Test
    void splitsAreSeededAndDisjoint() {
        Split split = Split.random(10, 0.3, 1);
        assertThat(split.test())
                .hasSize(3)
                .isEqualTo(Split.random(10, 0.3, 1).test())
                .isNotEqualTo(Split.random(10, 0.3, 2).test());
        assertThat(split.train()).hasSize(7).doesNotContain(split.test());
        assertThat(split.test(generate(20, i -> Math.floor(i / 2.0))))
                .containsExactly(generate(6, i -> split.test()[i / 2]));
        assertThatThrownBy(() -> CrossValidation.of(Folds.random(4, 0)).score(MEAN, new double[3], new double[3]))
                .hasMessageContaining("folds is 4");
    }

    /** The bounds beat published write-ups (22.19 and 29.04) and, on auto-mpg, a random forest (17.17). */
    @ParameterizedTest
    @CsvSource({"auto-mpg,cylinders displacement weight,16.3", "mtcars,wt hp,6.5"})
    @Tag(Study.TAG)
    void searchBeatsThePublishedScores(String name, String predictors, double bound) {
        Csv cars = Csv.read("examples/" + name + ".csv");
        String[] columns = predictors.split(" ", -1);
        double[] x = cars.flat(columns);
        double[] y = cars.numbers("mpg");
        List<Candidate> candidates = Grid.of(
                        Lowess.defaults().withDimensions(columns.length).withStandardize(true))
                .withSpans(0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1)
                .withKernels(Kernel.TRICUBE, Kernel.GAUSSIAN)
                .withIterations(0)
                .candidates();
        CrossValidation validation = CrossValidation.of(Folds.given(
                Arrays.stream(cars.numbers("fold")).mapToInt(fold -> (int) fold).toArray()));
        SearchResult result = validation.withThreads(2).search(candidates, x, y);
        System.out.println("" + name + " " + result.best());
        assertThat(result.best().meanSquaredError())
                .isLessThanOrEqualTo(bound)
                .isEqualTo(validation
                        .score(result.best().candidate().smoother(), x, y)
                        .meanSquaredError());
        assertThat(result.table().stream().map(Score::meanSquaredError).toList())
                .hasSize(16)
                .isSorted();
        assertThat(result.curve().predict(x))
                .isEqualTo(result.best().candidate().smoother().fit(x, y).predict(x));
    }

    @Test
    void aGridKeepsTheModelOrRefuses() {
        Function<LocalModel, Grid> on = model -> Grid.of(Lowess.defaults().withLocalModel(model));
        Map.of(
                        on.apply(LocalModel.polynomial(2)).withRidges(3), LocalModel.ridge(3, 2),
                        on.apply(LocalModel.ridge(3)).withDegrees(0), LocalModel.ridge(3, 0),
                        on.apply(LocalModel.quantile(0.9)).withDegrees(2), LocalModel.quantile(0.9, 2),
                        on.apply(LocalModel.logistic(2)).withRidges(0), LocalModel.logistic(2),
                        on.apply(LocalModel.throughOrigin()).withRidges(3), LocalModel.throughOrigin(3))
                .forEach((grid, model) -> assertThat(grid.candidates().get(0).smoother())
                        .isEqualTo(Lowess.defaults().withLocalModel(model)));
        Map.of(
                        on.apply(LocalModel.quantile(0.9)).withRidges(1), "no penalty",
                        on.apply(LocalModel.throughOrigin()).withDegrees(2), "through the origin",
                        on.apply((rows, result) -> {}).withDegrees(1), "custom model")
                .forEach((grid, reason) -> assertThatThrownBy(grid::candidates).hasMessageContaining(reason));
    }

    @Test
    void boostingAShrinkerApproachesYGeometrically() {
        Smoother half = (x, y, weights) -> at -> map(at, t -> y[0] / 2);
        BoostedFit fit = Boosting.of(half).withRounds(2).withEta(0.5).fit(new double[1], new double[] {16});
        assertThat(fit.predict(0)).isEqualTo(8 + 2 + 1.5);
        assertThat(fit.trainingErrors()).containsExactly(64, 36, 20.25);
    }

    @Test
    void earlyStoppingEndsAtTheBestValidationRound() {
        Random random = new Random(1);
        double[] x = uniform(random, 300);
        double[] y = map(x, t -> Math.sin(t) + 0.5 * random.nextGaussian());
        Boosting boosting = Boosting.of(Lowess.defaults().withSpan(0.5).withIterations(0));
        BoostedFit fit = boosting.withRounds(500).withEarlyStopping(0.3, 4, 1).fit(x, y);
        double[] errors = fit.validationErrors();
        assertThat(fit.rounds()).isBetween(1, 100);
        assertThat(errors).hasSize(fit.rounds() + 5);
        assertThat(errors[fit.rounds()]).isEqualTo(Arrays.stream(errors).min().orElseThrow());
        assertThat(fit.predict(x))
                .isEqualTo(boosting.withRounds(fit.rounds()).fit(x, y).predict(x));
    }

    /** The yardstick is the span that an oracle who knew the truth would pick for each data set. */
    @ParameterizedTest
    @CsvSource({"CORRECTED_AIC,0", "LEAVE_ONE_OUT,0", "CORRECTED_AIC,3", "LEAVE_ONE_OUT,3"})
    @Tag(Study.TAG)
    void theAutomaticSpanIsCloseToTheBest(AutoSpan.Criterion criterion, int iterations) {
        Random random = new Random(1);
        Lowess lowess = Lowess.defaults().withIterations(iterations);
        double ratios = 0;
        for (int trial = 0; trial < 40; trial++) {
            int frequency = 1 + trial % 4;
            double[] x = uniform(random, 500);
            double[] truth = map(x, t -> Math.sin(frequency * t / 2));
            double[] y = map(
                    truth,
                    v -> v
                            + 0.3 * random.nextGaussian()
                            + (iterations > 0 && random.nextDouble() < 0.05 ? 5 * random.nextGaussian() : 0));
            double best = IntStream.range(0, 30)
                    .mapToDouble(i -> meanSquaredDifference(
                            lowess.withSpan(Math.pow(0.88, i)).fit(x, y).fitted(), truth))
                    .min()
                    .orElseThrow();
            ratios += meanSquaredDifference(
                            AutoSpan.of(lowess)
                                    .withCriterion(criterion)
                                    .fit(x, y)
                                    .fitted(),
                            truth)
                    / best;
        }
        System.out.printf(
                "automatic span %s, %d iterations: %.3f times the best error%n", criterion, iterations, ratios / 40);
        assertThat(ratios / 40).isLessThan(1.25);
    }
}

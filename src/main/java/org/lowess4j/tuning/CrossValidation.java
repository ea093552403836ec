package org.lowess4j.tuning;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Curve;
import org.lowess4j.Smoother;
import org.lowess4j.Warning;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.support.Lazy;
import org.lowess4j.internal.wrappers.Smoothers;

/**
 * Scores smoothers on rows that they were not fitted to. A smoother sees only its training rows, so any standardizing
 * happens inside the fold. Instances are immutable and thread-safe.
 */
public final class CrossValidation {
    private final Folds folds;
    private final Execution execution;

    private record Fold(double error, List<Warning> warnings) {}

    private CrossValidation(Folds folds, Execution execution) {
        this.folds = folds;
        this.execution = execution;
    }

    /**
     * {@return a cross-validation that runs on one thread}
     *
     * @param folds how to divide the rows
     */
    public static CrossValidation of(Folds folds) {
        return new CrossValidation(Checks.present("folds", folds), Execution.QUIET);
    }

    /**
     * {@return a copy that runs its fits on several threads; the results keep their bits}
     *
     * @param threads how many, the calling thread included
     */
    public CrossValidation withThreads(int threads) {
        return new CrossValidation(folds, execution.withThreads(threads));
    }

    /**
     * {@return a copy that shares its fits with your executor}
     *
     * @param executor runs the helpers
     * @param threads how many work at once, the calling thread included
     */
    public CrossValidation withExecutor(Executor executor, int threads) {
        return new CrossValidation(folds, execution.withExecutor(executor, threads));
    }

    /**
     * {@return a copy that reports the share of its fits that are done}
     *
     * @param listener gets rising fractions that end in 1, one call at a time, from any working thread
     */
    public CrossValidation withProgress(DoubleConsumer listener) {
        return new CrossValidation(folds, execution.withListener(listener));
    }

    /**
     * {@return the score of one smoother}
     *
     * @param smoother any smoother
     * @param x the predictors
     * @param y one response for each row
     */
    public Score score(Smoother smoother, double[] x, double[] y) {
        List<Candidate> only = List.of(Candidate.of(Map.of(), smoother));
        return scoreAll(only, check(only, x, y, null)).get(0);
    }

    /**
     * {@return the scores of all candidates on the same folds, and the best one to refit}
     *
     * @param candidates at least one, such as those of a {@link Grid}
     * @param x the predictors
     * @param y one response for each row
     */
    public SearchResult search(List<Candidate> candidates, double[] x, double[] y) {
        return search(candidates, check(candidates, x, y, null));
    }

    /**
     * {@return the score of one smoother}
     *
     * @param smoother any smoother
     * @param x the predictors
     * @param y one response for each row
     * @param weights one prior weight for each row, at least 0
     */
    public Score score(Smoother smoother, double[] x, double[] y, double[] weights) {
        List<Candidate> only = List.of(Candidate.of(Map.of(), smoother));
        return scoreAll(only, check(only, x, y, Checks.present("weights", weights)))
                .get(0);
    }

    /**
     * {@return the scores of all candidates on the same folds, and the best one to refit}
     *
     * @param candidates at least one, such as those of a {@link Grid}
     * @param x the predictors
     * @param y one response for each row
     * @param weights one prior weight for each row, at least 0
     */
    public SearchResult search(List<Candidate> candidates, double[] x, double[] y, double[] weights) {
        return search(candidates, check(candidates, x, y, Checks.present("weights", weights)));
    }

    private static Input check(List<Candidate> candidates, double[] x, double[] y, double @Nullable [] weights) {
        Checks.atLeast(
                "the number of candidates",
                Checks.present("candidates", candidates).size(),
                1);
        Smoother first = candidates.get(0).smoother();
        for (Candidate candidate : candidates) {
            if (candidate.smoother().dimensions() != first.dimensions()) {
                throw Checks.bad(
                        "the dimensions of " + candidate,
                        candidate.smoother().dimensions(),
                        first.dimensions() + ", as for the first candidate");
            }
        }
        candidates.stream()
                .map(Candidate::smoother)
                .filter(Smoothers::isLogistic)
                .findFirst()
                .ifPresent(strictest -> Smoothers.check(strictest, x, y, weights));
        return Smoothers.check(first, x, y, weights);
    }

    private SearchResult search(List<Candidate> candidates, Input data) {
        List<Score> table = scoreAll(candidates, data).stream()
                .sorted(Comparator.comparingDouble(Score::meanSquaredError))
                .toList();
        Input copy = data.select(data.activeRows());
        return new SearchResult(
                table, new Lazy<>(() -> Smoothers.fit(table.get(0).candidate().smoother(), copy)));
    }

    private List<Score> scoreAll(List<Candidate> candidates, Input input) {
        int[] active = input.activeRows();
        Input data = input.select(active);
        int[] labels = folds.label(input.size, active);
        int[] distinct = Arrays.stream(labels).distinct().sorted().toArray();
        int count = Checks.atLeast("the number of folds with rows", distinct.length, 2);
        List<Fold> done = execution.map(Checks.cells("the table of scores", candidates.size(), count), job -> {
            Split split = new Split(data.size, row -> labels[row] == distinct[job % count]);
            Input test = data.select(split.test);
            Curve curve = Smoothers.fit(candidates.get(job / count).smoother(), data.select(split.train));
            return new Fold(
                    test.meanSquaredError(curve.unrestricted().predict(test.x())),
                    job % count == 0 ? curve.warnings() : List.of());
        });
        return IntStream.range(0, candidates.size())
                .mapToObj(i -> new Score(
                        candidates.get(i),
                        done.subList(i * count, (i + 1) * count).stream()
                                .mapToDouble(Fold::error)
                                .toArray(),
                        done.get(i * count).warnings()))
                .toList();
    }
}

package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Samples.uniform;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lowess4j.tuning.Boosting;
import org.lowess4j.tuning.Candidate;
import org.lowess4j.tuning.CrossValidation;
import org.lowess4j.tuning.Folds;
import org.lowess4j.tuning.SearchResult;
import org.lowess4j.uncertainty.Bootstrap;
import org.lowess4j.uncertainty.BootstrapResult;

/** Work is counted by a local model that is the weighted mean, and counts its calls. */
class OnDemandTest {
    private static final int N = 600;
    private final Random random = new Random(3);
    private final double[] x = uniform(random, N);
    private final double[] y = noisySine(random, x);
    private final double[] targets = grid(1, 9, 5);
    private final AtomicInteger fits = new AtomicInteger();
    private final Lowess mean =
            Lowess.defaults().withSpan(0.3).withIterations(0).withLocalModel(LocalModel.polynomial(0));
    private final Lowess counting = mean.withLocalModel((rows, result) -> {
        fits.incrementAndGet();
        LocalModel.polynomial(0).fit(rows, result);
    });

    @Test
    void onlyWhatIsAskedForIsFitted() {
        LowessFit fit = counting.fit(x, y);
        assertThat(fit.summary().toString()).startsWith("600 rows used");
        assertThat(fit.summary().warnings()).isEmpty();
        assertThat(fit.robustnessWeights()).containsOnly(1);
        assertThat(fits).hasValue(0);

        fit.predict(targets);
        assertThat(fits).hasValue(targets.length);

        fit.residuals();
        fit.slopes();
        assertThat(fit.summary().degenerateTargets()).isZero();
        assertClose(
                fit.fitted(), mean.withFormulation(Formulation.LOOP).fit(x, y).fitted(), 1e-12);
        assertThat(fits).hasValue(targets.length + N);
    }

    @Test
    void threadsShareOneComputation() {
        LowessFit fit = counting.fit(x, y);
        List<double[]> seen =
                IntStream.range(0, 8).parallel().mapToObj(i -> fit.fitted()).toList();
        assertThat(seen).allSatisfy(values -> assertThat(values).isEqualTo(seen.get(0)));
        assertThat(fits).hasValue(N);
    }

    @Test
    void laterChangesToTheCallersArraysLeaveNoTrace() {
        double[] weights = generate(N, i -> i % 3);
        double[] expected = mean.fit(x, y, weights).fitted();
        LowessFit fit = mean.fit(x, y, weights);
        Stream.of(x, y, weights).forEach(array -> Arrays.fill(array, 7));
        assertThat(fit.fitted()).isEqualTo(expected);
    }

    @Test
    void badInputStillFailsInFit() {
        y[17] = Double.NaN;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> counting.fit(x, y))
                .withMessageContaining("y[17]");
    }

    @Test
    void anInterruptedRequestCanBeRepeated() {
        LowessFit fit = counting.withSpan(1).fit(x, y);
        Thread.currentThread().interrupt();
        assertThatThrownBy(fit::fitted).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertClose(fit.fitted(), mean.withSpan(1).fit(x, y).fitted(), 1e-12);
    }

    @Test
    void theBootstrapFitsItsGridAlone() {
        BootstrapResult result = Bootstrap.of(counting).withRuns(4).run(x, y, targets);
        assertThat(fits).hasValue(4 * targets.length);

        BootstrapResult atRows = Bootstrap.of(counting).withRuns(4).run(x, y, x);
        assertThat(result.inBagSpreads()).isEqualTo(atRows.inBagSpreads());
        assertThat(result.outOfBagSpreads()).isEqualTo(atRows.outOfBagSpreads());
    }

    @Test
    void aSearchFitsHeldOutRowsAloneAndItsWinnerOnRequest() {
        CrossValidation.of(Folds.random(3, 0)).search(List.of(Candidate.of(Map.of(), counting)), x, y);
        assertThat(fits).hasValue(N);

        fits.set(0);
        SearchResult search = CrossValidation.of(Folds.random(2, 0))
                .search(List.of(Candidate.of(Map.of(), counting.withIterations(1))), x, y);
        assertThat(fits).as("two passes over each half, and its other half").hasValue(3 * N);
        assertThat(search.curve()).isSameAs(search.curve());
        assertThat(fits).hasValue(5 * N);
    }

    @Test
    void boostingFitsEachRowOnceInARound() {
        Boosting.of(counting).withRounds(2).fit(x, y);
        assertThat(fits).hasValue(3 * N);
    }
}

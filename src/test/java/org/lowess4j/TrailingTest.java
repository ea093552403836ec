package org.lowess4j;

import static org.assertj.core.api.Assertions.*;
import static org.lowess4j.testing.Samples.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.lowess4j.tuning.CrossValidation;
import org.lowess4j.tuning.Folds;
import org.lowess4j.uncertainty.Bootstrap;

/** The reference is the method's own words: give weight 0 to all but the latest rows, and fit. */
class TrailingTest {
    private static final Lowess LINE = Lowess.defaults().withSpan(1).withMissingValues(MissingValues.SKIP);

    private static double fromTheLatest(Lowess lowess, int count, double[] x, double[] y, double[] weights, double t) {
        double[] past = IntStream.range(0, x.length)
                .filter(i -> x[i] <= t && weights[i] > 0 && !Double.isNaN(y[i]))
                .mapToDouble(i -> x[i])
                .sorted()
                .toArray();
        if (past.length == 0) {
            return Double.NaN;
        }
        double earliest = past[Math.max(0, past.length - count)];
        return lowess.fit(x, y, generate(x.length, i -> x[i] >= earliest && x[i] <= t ? weights[i] : 0))
                .predict(t);
    }

    @Property(tries = 60, seed = "1")
    void fitsTheLatestRowsAndTheirTies(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(120);
        int count = 1 + random.nextInt(30);
        double[] x = generate(n, i -> random.nextInt(100) / 8.0);
        double[] y = generate(n, i -> i > 0 && random.nextInt(9) == 0 ? Double.NaN : random.nextGaussian());
        double[] weights = generate(n, i -> i > 0 && random.nextInt(9) == 0 ? 0 : 0.5 + random.nextDouble());
        double[] targets = grid(-1, 14, 150);
        Lowess lowess = LINE.withIterations(random.nextInt(3));
        TrailingFit fit =
                Trailing.of(lowess, count).withThreads(1 + random.nextInt(3)).fit(x, y, weights);
        assertClose(fit.fitted(), map(x, t -> fromTheLatest(lowess, count, x, y, weights, t)), 1e-12);
        assertClose(fit.predict(targets), map(targets, t -> fromTheLatest(lowess, count, x, y, weights, t)), 1e-12);
    }

    /** Without iterations a line takes a path of its own, so LOOP is the reference here. */
    @Property(tries = 80, seed = "3")
    void aPlainLineIsThatOfLoopUnderAnyWindow(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(200);
        int count = 1 + random.nextInt(120);
        int places = random.nextBoolean() ? 100 : 1 << 20;
        double[] x = generate(n, i -> random.nextInt(places) * 12.0 / places);
        double[] y = generate(n, i -> 100 + random.nextGaussian());
        double[] weights = generate(n, i -> random.nextInt(50) == 0 ? 1e9 : 0.5 + random.nextDouble());
        double[] targets = grid(-1, 14, 40);
        Lowess lowess = any(random, List.of(LINE, LINE.withSpan(0.4), LINE.withNeighbors(7), LINE.withWidth(1.5)))
                .withIterations(0)
                .withKernel(any(random, Kernel.values()))
                .withStandardize(random.nextInt(5) == 0)
                .withExtrapolation(
                        any(random, List.of(Extrapolation.LOCAL_FIT, Extrapolation.CLAMP, Extrapolation.NAN)));
        TrailingFit fit = Trailing.of(lowess, count).fit(x, y, weights);
        TrailingFit loop =
                Trailing.of(lowess.withFormulation(Formulation.LOOP), count).fit(x, y, weights);
        assertClose(fit.fitted(), loop.fitted(), 1e-8);
        assertClose(fit.predict(targets), loop.predict(targets), 1e-8);
    }

    /** Tied rows come one by one, so only the last of them has seen what the batch has. */
    @Property(tries = 60, seed = "2")
    void theOnlineFormGivesTheBitsOfTheBatch(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 150;
        double[] x =
                Arrays.stream(generate(n, i -> random.nextInt(400))).sorted().toArray();
        double[] y = generate(n, i -> random.nextInt(9) == 0 ? Double.NaN : random.nextGaussian());
        double[] weights = generate(n, i -> i < 70 ? 1 : random.nextInt(3));
        Trailing trailing =
                Trailing.of(LINE.withIterations(random.nextInt(3)), 1 + random.nextInt(random.nextBoolean() ? 3 : 60));
        TrailingFit batch = trailing.fit(x, y, weights);
        double[] fitted = batch.fitted();
        Trailing.Online online = trailing.online();
        for (int i = 0; i < n; i++) {
            double value = online.add(x[i], y[i], weights[i]);
            if (i == n - 1 || x[i] < x[i + 1]) {
                assertClose(
                        new double[] {value, online.predict(x[i] + 0.5)},
                        new double[] {fitted[i], batch.predict(x[i] + 0.5)},
                        0);
            }
        }
    }

    @Test
    void aLaterStepLeavesNoTrace() {
        double[] x = grid(0, 24, 25);
        assertThat(Trailing.of(LINE, 8).fit(x, map(x, v -> v < 13 ? 0 : 10)).fitted())
                .startsWith(new double[13])
                .endsWith(10);
    }

    @Test
    void theOnlineFormHoldsOnlyItsRows() {
        int[] most = {0};
        Trailing.Online online = Trailing.of(
                        (x, y, weights) -> {
                            most[0] = Math.max(most[0], x.length);
                            return targets -> new double[] {x[0]};
                        },
                        5)
                .online();
        for (int i = 0; i < 100; i++) {
            assertThat(online.add(i, 0)).isEqualTo(Math.max(0, i - 4));
        }
        assertThat(most).containsExactly(5);
    }

    @Test
    void aRefusedRowChangesNothing() {
        Trailing trailing = Trailing.of(Lowess.defaults().withSpan(1).withLocalModel(LocalModel.logistic()), 9);
        Trailing.Online online = trailing.online();
        assertThat(online.predict(0)).isNaN();
        online.add(1, 0);
        online.add(2, 1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> online.add(1.5, 0))
                .withMessageContaining("at least 2.0");
        assertThatIllegalArgumentException().isThrownBy(() -> online.predict(1)).withMessageContaining("at least 2.0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> online.add(9, Double.NaN))
                .withMessageContaining("MissingValues.SKIP");
        assertThatIllegalArgumentException().isThrownBy(() -> online.add(9, 7)).withMessageContaining("from 0 to 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> online.add(9, 0, -1))
                .withMessageContaining("at least 0");
        assertThat(online.add(3, 1))
                .isEqualTo(trailing.fit(new double[] {1, 2, 3}, new double[] {0, 1, 1})
                        .predict(3));
    }

    @Test
    void worksUnderTheBootstrapAndCrossValidation() {
        Random random = new Random(3);
        double[] x = grid(0, 99, 100);
        double[] y = map(x, v -> 0.1 * v + 0.1 * random.nextGaussian());
        Trailing trailing = Trailing.of(LINE, 20);
        assertThat(CrossValidation.of(Folds.random(5, 0)).score(trailing, x, y).meanSquaredError())
                .isBetween(0.01, 0.05);
        Band band = Bootstrap.of(trailing)
                .withRuns(50)
                .run(x, y, new double[] {-1, 50})
                .percentileBand(0.95);
        assertThat(band.lower()[0]).isNaN();
        assertThat(5.0).isBetween(band.lower()[1] - 0.1, band.upper()[1] + 0.1);
    }

    @Test
    void reportsProgressAndWarnsOfALineThatRunsAcrossAGap() {
        List<Double> heard = new ArrayList<>();
        List<Warning> warnings = new ArrayList<>();
        TrailingFit fit = Trailing.of(LINE, 9)
                .withProgress(heard::add)
                .fit(new double[] {0, 1, 2, 3, 100}, new double[] {0, 1, 2, 3, 0});
        fit.predict(grid(0, 99, 300), warnings::add);
        assertThat(heard).hasSizeGreaterThan(2).isSorted().endsWith(1.0);
        assertThat(warnings).extracting(Warning::code).containsExactly(Warning.Code.OVERSHOOT);
    }
}

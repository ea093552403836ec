package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Samples.uniform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThreadsTest {
    private final Random random = new Random(1);
    private final double[] x = map(uniform(random, 60_000), Math::exp);
    private final double[] y = noisySine(random, x);
    private final Lowess lowess = Lowess.defaults().withSpan(0.1);

    @Test
    void anyThreadCountGivesTheSameBits() {
        Lowess few = lowess.withNeighbors(30).withIterations(0);
        for (Lowess each : List.of(lowess, few, few.withLocalModel(LocalModel.quantile(0.5)), few.withDimensions(2))) {
            double[] response = Arrays.copyOf(y, y.length / each.dimensions());
            double[] expected = each.fit(x, response).fitted();
            assertThat(each.withThreads(2).fit(x, response).fitted()).isEqualTo(expected);
            assertThat(each.withThreads(7).fit(x, response).fitted()).isEqualTo(expected);
        }
    }

    @Test
    void aFitInsideItsOwnFullExecutorFinishes() throws Exception {
        ExecutorService single = Executors.newSingleThreadExecutor();
        try {
            assertThat(single.submit(() ->
                                    lowess.withExecutor(single, 4).fit(x, y).fitted())
                            .get(1, TimeUnit.MINUTES))
                    .isEqualTo(lowess.fit(x, y).fitted());
        } finally {
            single.shutdownNow();
        }
    }

    @Test
    void progressRisesToOne() {
        List<Double> fractions = new ArrayList<>();
        lowess.withThreads(3).withProgress(fractions::add).fit(x, y);
        assertThat(fractions).hasSizeGreaterThan(10).isSorted().endsWith(1.0).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void anInterruptStopsAFitAndStaysSet(int threads) {
        Thread caller = Thread.currentThread();
        List<Double> fractions = new ArrayList<>();
        Lowess interrupting = lowess.withThreads(threads).withProgress(fraction -> {
            fractions.add(fraction);
            caller.interrupt();
        });
        assertThatThrownBy(() -> interrupting.fit(x, y)).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(fractions).allMatch(fraction -> fraction <= 0.25);
    }

    @Test
    void aHelpersFailureReachesTheCaller() {
        LocalModel failing = (rows, result) -> {
            throw new ArithmeticException("mine");
        };
        assertThatThrownBy(() -> lowess.withThreads(3).withLocalModel(failing).fit(x, y))
                .isInstanceOf(ArithmeticException.class);
    }
}

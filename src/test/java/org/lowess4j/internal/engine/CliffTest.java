package org.lowess4j.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.lowess4j.testing.Samples.any;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowess4j.Formulation;
import org.lowess4j.Kernel;
import org.lowess4j.Lowess;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.RowLoops;
import org.lowess4j.internal.backend.TableLoops;
import org.lowess4j.internal.backend.WindowLoops;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.windows.Bandwidth;
import org.lowess4j.testing.DirectFit;
import org.lowess4j.testing.HardRows;
import org.lowess4j.testing.PreciseFit;
import org.lowess4j.testing.Study;

/**
 * Searches for data that make the default line quadratic. It needs no clock: it counts the targets that reach the ladder's last
 * rung, which is the only one whose cost grows with the window.
 */
class CliffTest {
    private static final int SEEDS = Study.size(300, 2000), ROWS = Study.size(4000, 30_000);

    /** Where a heavy row enters or leaves the windows, or a column is about to be dropped; under the wildest weights, 1 in 700. */
    private static final int A_FEW = 20 + ROWS / 700;

    /** What the full search finds, and docs/algorithm.md admits. */
    private static final List<String> KNOWN = List.of(
            "seed 789: x logarithmic, y constant, weights very wild: 188",
            "seed 1615: x far row, y decay, weights very wild: 85");

    /** Counts on the back end: only the last rung writes kernel weights out. */
    private static class Counter extends RowLoops {
        double[] robust = {}, priors = {};
        int onLastRung;

        /** Of those, the limit that the README names: the window's weight is 1e-12 of its heaviest row's, which is at the edge. */
        int onTheEdge;

        @Override
        public void kernelWeights(
                Kernel kernel, double[] x, int from, int count, double target, double h, double[] out, int at) {
            super.kernelWeights(kernel, x, from, count, target, h, out, at);
            if (count > 512) {
                double[] weights = Indexing.largest(robust, from, from + count) > 0 ? robust : priors;
                double total = IntStream.range(0, count)
                        .mapToDouble(i -> out[at + i] * weights[from + i])
                        .sum();
                onLastRung++;
                onTheEdge += total < 1.01e-12 * Indexing.largest(weights, from, from + count) ? 1 : 0;
            }
        }
    }

    @Test
    @Tag(Study.TAG)
    void fewTargetsOfAnyFamilyReachTheLastRung() {
        List<String> cliffs = new ArrayList<>();
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(7919L * seed);
            String x = any(random, both(HardRows.X_SHAPES, HardRows.CLEAN_X_SHAPES));
            String y = any(random, both(HardRows.Y_SHAPES, HardRows.CLEAN_Y_SHAPES));
            String weights = any(random, both(HardRows.WEIGHT_SHAPES, HardRows.EXTREME_WEIGHT_SHAPES));
            HardRows rows = new HardRows(random, ROWS, x, y, weights);
            int iterations = random.nextInt(2);
            Counter counter = lastPass(rows, iterations, new Counter());
            if (counter.onLastRung - counter.onTheEdge > A_FEW) {
                cliffs.add(
                        "seed " + seed + ": x " + x + ", y " + y + ", weights " + weights + ": " + counter.onLastRung);
            }
        }
        assertThat(cliffs).isEqualTo(Study.IS_FULL ? KNOWN : List.of());
    }

    /** The count must be able to fail. The README names these weights among its limits. */
    @Test
    void theCountSeesACliff() {
        HardRows rows = new HardRows(new Random(1), 2000, "uniform", "noisy", "one");
        Arrays.fill(rows.weights, 1e-60);
        Counter counter = lastPass(rows, 0, new Counter());
        assertThat(counter.onLastRung - counter.onTheEdge).isEqualTo(2000);
    }

    @Test
    void anInterruptEndsTheLastRungAtItsNextTarget() {
        HardRows rows = new HardRows(new Random(1), 20_000, "even", "noisy", "one");
        Arrays.fill(rows.weights, 1e-60);
        Counter interrupting = new Counter() {
            @Override
            public void kernelWeights(
                    Kernel kernel, double[] x, int from, int count, double target, double h, double[] out, int at) {
                super.kernelWeights(kernel, x, from, count, target, h, out, at);
                Thread.currentThread().interrupt();
            }
        };
        try {
            assertThatThrownBy(() -> lastPass(rows, 0, interrupting)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(interrupting.onLastRung).isEqualTo(1);
    }

    /** A barely weighted outlier is within the promise whatever it does, but must not swamp the fit. LOOP has no reference y. */
    @ParameterizedTest
    @CsvSource({"30,9", "600,40", "4000,1200"})
    void aBarelyWeightedRunOfOutliersLeavesNoTrace(int n, int k) {
        HardRows rows = new HardRows(new Random(1), n, "even", "noisy", "one");
        Arrays.fill(rows.y, n / 2, n / 2 + k / 2, 1e20);
        Arrays.fill(rows.weights, n / 2, n / 2 + k / 2, 1e-30);
        Lowess lowess = Lowess.defaults().withNeighbors(k).withIterations(0);
        double[] targets = generate(k / 2, j -> rows.x[n / 2 + j]);
        assertClose(
                lowess.fit(rows.x, rows.y, rows.weights).predict(targets),
                lowess.withFormulation(Formulation.LOOP)
                        .fit(rows.x, rows.y, rows.weights)
                        .predict(targets),
                1e-9);
    }

    /** Against 60-digit direct sums, with no allowance for the conditioning of the normal equations. */
    @ParameterizedTest
    @CsvSource({
        "even,sine,1e8",
        "uniform,noisy,1e8",
        "timestamps,alternating,1e10",
        "uniform,noisy,1e13",
        "lognormal,line,1e11"
    })
    void aPinnedCurveKeepsThePromise(String xShape, String yShape, double pin) {
        int n = 4000, k = 1200;
        HardRows rows = new HardRows(new Random(1), n, xShape, yShape, "one");
        rows.weights[n / 2] = pin;
        double[] fitted = Lowess.defaults()
                .withNeighbors(k)
                .withIterations(0)
                .fit(rows.x, rows.y, rows.weights)
                .fitted();
        for (int away : new int[] {-640, -599, -595, -560, -300, -1, 0, 7, 420, 580, 598}) {
            double t = rows.x[n / 2 + away];
            PreciseFit exact = PreciseFit.at(
                    t, DirectFit.bandwidth(rows.x, t, k), Kernel.TRICUBE, 1, rows.x, rows.y, rows.weights);
            assertThat(fitted[n / 2 + away])
                    .as("%d rows away", away)
                    .isCloseTo(exact.value(), within(1e-10 * exact.sizeOfY()));
        }
    }

    private static Counter lastPass(HardRows given, int iterations, Counter counter) {
        double[] robustness = Lowess.defaults()
                .withSpan(0.3)
                .withIterations(iterations)
                .fit(given.x, given.y, given.weights)
                .robustnessWeights();
        Rows rows = new Input(given.x, 1, given.y, given.weights, null).sort(false, 0);
        rows.gather(generate(robustness.length, i -> robustness[i] * given.weights[i]), 0, rows.weight());
        Engine engine = new Engine(
                rows, Bandwidth.ofSpan(0.3), Kernel.TRICUBE, Model.leastSquares(1, 0, true), Formulation.AUTO, false);
        engine.refresh();
        counter.robust = rows.weight();
        counter.priors = rows.prior();
        Targets targets = engine.locate(rows.places(), false, Workers.ONE);
        engine.newFitter(new Backend(
                        1, counter, Backend.SCALAR.scans, new WindowLoops(), new TableLoops(), Backend.SCALAR.series))
                .fit(targets, 0, targets.count(), new Estimates(targets.count(), 1, false, false));
        return counter;
    }

    private static List<String> both(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}

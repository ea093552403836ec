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
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowess4j.Formulation;
import org.lowess4j.Kernel;
import org.lowess4j.Lowess;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.MomentLoops;
import org.lowess4j.internal.backend.RowLoops;
import org.lowess4j.internal.backend.WindowLoops;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.windows.Bandwidth;
import org.lowess4j.testing.DirectFit;
import org.lowess4j.testing.HardRows;
import org.lowess4j.testing.PreciseFit;
import org.lowess4j.testing.Study;

/**
 * Searches for data that make a fit quadratic. It needs no clock: it counts the kernel weights that are written out,
 * which is the only work that can grow with the window.
 */
class CliffTest {
    private static final int SEEDS = Study.size(60, 1000);
    private static final int ROWS = Study.size(12_000, 30_000);

    /**
     * For each target, over all its attempts. A window has 3,600 rows, or 9,000 in the full search, and a Gaussian's
     * three times as many.
     */
    private static final int MOST_WEIGHTS = 1500;

    private static final Lowess ONE_PASS = Lowess.defaults().withIterations(0);
    private static final Model LINE = Model.leastSquares(1, 0, true);

    private static class Counter extends RowLoops {
        long written;

        @Override
        public void kernelWeights(
                Kernel kernel, double[] x, int from, int count, double target, double h, double[] out, int at) {
            super.kernelWeights(kernel, x, from, count, target, h, out, at);
            written += count;
        }
    }

    @Test
    @Tag(Study.TAG)
    void noFamilyOfRowsHasItsWindowsSummedRowByRow() {
        List<String> cliffs = new ArrayList<>();
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(7919L * seed);
            String x = any(random, both(HardRows.X_SHAPES, HardRows.CLEAN_X_SHAPES));
            String y = any(random, both(HardRows.Y_SHAPES, HardRows.CLEAN_Y_SHAPES));
            String weights = any(random, both(HardRows.WEIGHT_SHAPES, HardRows.EXTREME_WEIGHT_SHAPES));
            HardRows rows = new HardRows(random, ROWS, x, y, weights);
            Lowess lowess = Lowess.defaults()
                    .withIterations(random.nextInt(2))
                    .withKernel(seed % 8 == 0 ? Kernel.GAUSSIAN : Kernel.TRICUBE);
            Model model = Model.leastSquares(seed % 3 == 0 ? 2 : 1, 0, true);
            long each = lastPass(rows, lowess, model, Formulation.AUTO, new Counter()).written / ROWS;
            if (each > MOST_WEIGHTS) {
                cliffs.add("seed " + seed + ": x " + x + ", y " + y + ", weights " + weights + ": " + each);
            }
        }
        assertThat(cliffs).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0.99,100000", "0.9,100000", "0.5,100000", "0.9,500"})
    void norDoWeightsThatFade(double fade, int cycle) {
        HardRows rows = new HardRows(new Random(1), 20_000, "uniform", "noisy", "one");
        Arrays.setAll(rows.weights, i -> Math.max(1e-300, StrictMath.pow(fade, (19_999 - i) % cycle)));
        assertThat(lastPass(rows, ONE_PASS, LINE, Formulation.AUTO, new Counter()).written / 20_000)
                .isLessThan(MOST_WEIGHTS);
    }

    @ParameterizedTest
    @CsvSource({"0.1", "0.002", "0"})
    void norDoOutcomesHoweverWellALineSeparatesThem(double overlap) {
        Random random = new Random(1);
        HardRows rows = new HardRows(random, 20_000, "uniform", "zero", "one");
        Arrays.setAll(rows.y, i -> rows.x[i] / 10 + overlap * random.nextGaussian() < 0.5 ? 0 : 1);
        assertThat(lastPass(rows, ONE_PASS, Model.logistic(1), Formulation.AUTO, new Counter()).written / 20_000)
                .isLessThan(MOST_WEIGHTS);
    }

    /** The count must be able to fail. */
    @Test
    void theCountSeesACliff() {
        HardRows rows = new HardRows(new Random(1), 2500, "uniform", "noisy", "one");
        Lowess gaussian = ONE_PASS.withKernel(Kernel.GAUSSIAN);
        assertThat(lastPass(rows, gaussian, LINE, Formulation.WINDOW, new Counter()).written / 2500)
                .isGreaterThan(MOST_WEIGHTS);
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
            assertThatThrownBy(() -> lastPass(rows, ONE_PASS, LINE, Formulation.AUTO, interrupting))
                    .isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(interrupting.written).as("one window").isBetween(5900L, 6000L);
    }

    /**
     * A barely weighted outlier is within the promise whatever it does, but must not swamp the fit. LOOP has no
     * reference y.
     */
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
        int n = 4000;
        int k = 1200;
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

    private static Counter lastPass(HardRows given, Lowess lowess, Model model, Formulation asked, Counter counter) {
        double[] robustness =
                lowess.withSpan(0.3).fit(given.x, given.y, given.weights).robustnessWeights();
        Rows rows = new Input(given.x, 1, given.y, given.weights, null).sort(false, 0);
        rows.layout.gather(generate(robustness.length, i -> robustness[i] * given.weights[i]), 0, rows.weight());
        Engine engine = new Engine(rows, Bandwidth.ofSpan(0.3), lowess.kernel(), model, asked, false);
        engine.refresh();
        Targets targets = engine.locate(rows.layout.places(), false, Workers.ONE);
        engine.newFitter(new Backend(
                        1, counter, Backend.SCALAR.scans, new WindowLoops(), new MomentLoops(), Backend.SCALAR.series))
                .fit(targets, 0, targets.count(), new Estimates(targets.count(), 1, false, false));
        return counter;
    }

    private static List<String> both(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}

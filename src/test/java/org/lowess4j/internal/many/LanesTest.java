package org.lowess4j.internal.many;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lowess4j.testing.Samples.any;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Samples.uniform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowess4j.BetweenRows;
import org.lowess4j.Extrapolation;
import org.lowess4j.Formulation;
import org.lowess4j.Kernel;
import org.lowess4j.Lowess;
import org.lowess4j.MissingValues;
import org.lowess4j.Robustness;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.fit.Settings;
import org.lowess4j.internal.lanes.Stencils;
import org.lowess4j.internal.windows.Bandwidth;
import org.lowess4j.testing.HardRows;
import org.lowess4j.testing.PreciseFit;

/** Many series at once, against LOOP and against 60-digit arithmetic. */
class LanesTest {
    private static final int SERIES = 33;

    private static double[][] table(int count, IntFunction<double[]> series) {
        double[][] table = new double[count][];
        Arrays.setAll(table, series);
        return table;
    }

    private static String anyOf(Random random, List<String> some, List<String> others) {
        return any(random, Stream.concat(some.stream(), others.stream()).toList());
    }

    @Property(tries = 150, seed = "1")
    void everyOptionAgreesWithLoop(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 8 + random.nextInt(random.nextInt(4) == 0 ? 300 : 60);
        int places = random.nextBoolean() ? n / 2 : 1 << 20;
        double[] x = generate(
                n, i -> i > 0 && random.nextInt(40) == 0 ? Double.NaN : random.nextInt(places) * 10.0 / places);
        double[] weights = generate(n, i -> i > 0 && random.nextInt(8) == 0 ? 0 : 0.2 + random.nextDouble());
        // Noise that grows makes robustness reject whole windows, whose targets then leave the lanes.
        double[][] series = table(SERIES, s -> map(x, t -> s + random.nextGaussian() * (s % 3 == 0 && t > 7 ? 30 : 1)));
        series[5][1 + random.nextInt(n - 1)] = Double.NaN;
        Lowess lowess = (random.nextInt(4) == 0
                        ? Lowess.defaults().withWidth(1 + 3 * random.nextDouble())
                        : Lowess.defaults().withSpan(0.3 + 0.7 * random.nextDouble()))
                .withKernel(any(random, Kernel.values()))
                .withRobustness(any(random, Robustness.values()))
                .withIterations(random.nextInt(4))
                .withScaleQuantile(any(random, List.of(0.5, 0.5, 0.3, 0.9)))
                .withStandardize(random.nextInt(5) == 0)
                .withBetweenRows(any(random, BetweenRows.values()))
                .withExtrapolation(any(random, Extrapolation.values()))
                .withMissingValues(MissingValues.SKIP);
        double[][] fitted = lowess.smooth(x, series, weights);
        for (int s = 0; s < SERIES; s += 1 + n / 30) {
            assertClose(
                    fitted[s],
                    lowess.withFormulation(Formulation.LOOP)
                            .fit(x, series[s], weights)
                            .fitted(),
                    1e-8);
        }
    }

    /**
     * The last pass is held to the promise under the weights of a lone fit, and y has enough noise to keep those from
     * rounding.
     */
    @Property(tries = 120, seed = "2")
    void keepsThePromiseOnHardRows(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 40 + random.nextInt(470);
        int k = 12 + random.nextInt(n - 12);
        int iterations = random.nextInt(2);
        HardRows rows = new HardRows(
                random,
                n,
                anyOf(random, HardRows.X_SHAPES, HardRows.CLEAN_X_SHAPES),
                iterations == 0
                        ? anyOf(random, HardRows.Y_SHAPES, HardRows.CLEAN_Y_SHAPES)
                        : any(random, List.of("noisy", "huge", "spikes", "outlier zone")),
                any(random, List.of("one", "one", "random", "wild", "inverse square", "light", "pin")));
        Kernel kernel = any(random, List.of(Kernel.TRICUBE, Kernel.TRICUBE, Kernel.QUARTIC, Kernel.EPANECHNIKOV));
        Lowess lowess = Lowess.defaults().withNeighbors(k).withKernel(kernel).withIterations(iterations);
        double[] fitted = lowess.smooth(rows.x, table(SERIES, s -> rows.y), rows.weights)[SERIES - 1];
        double[] robustness = lowess.fit(rows.x, rows.y, rows.weights).robustnessWeights();
        double[] weights = generate(n, i -> rows.weights[i] * robustness[i]);
        double[] byLoop = lowess.withFormulation(Formulation.LOOP)
                .fit(rows.x, rows.y, rows.weights)
                .fitted();
        for (int i = 0; i < n; i += 1 + random.nextInt(n / 6)) {
            double t = rows.x[i];
            double h = Arrays.stream(rows.x).map(x -> Math.abs(x - t)).sorted().toArray()[k - 1];
            if (Arrays.stream(generate(n, j -> weights[j] > 0 && Math.abs(rows.x[j] - t) < h ? rows.x[j] : t))
                            .distinct()
                            .count()
                    > 2) {
                PreciseFit exact = PreciseFit.at(t, h, kernel, 1, rows.x, rows.y, weights);
                // Where LOOP is far from the plain formula, one of the method's degenerate rules applies.
                boolean isDegenerate = Math.abs(byLoop[i] - exact.value()) > 1e-10 * exact.sizeOfY();
                assertThat(Math.abs(fitted[i] - (isDegenerate ? byLoop[i] : exact.value())))
                        .isLessThanOrEqualTo((isDegenerate ? 1e-8 : 1e-10) * exact.sizeOfY());
            }
        }
    }

    /** The tests above would also pass if every series took the usual path. */
    @ParameterizedTest
    @CsvSource({
        "12,uniform",
        "24,uniform",
        "24,tied",
        "100,even",
        "100,lognormal",
        "1000,uniform",
        "1000,timestamps",
        "1000,gaps",
        "4096,uniform"
    })
    void ordinarySeriesStayInTheirLanes(int n, String xShape) {
        Random random = new Random(n);
        double[] x =
                xShape.equals("tied") ? generate(n, i -> i - i % 3) : new HardRows(random, n, xShape, "zero", "one").x;
        List<String> shapes =
                List.of("noisy", "offset", "huge", "spikes", "alternating", "sine", "zero", "constant", "counts");
        double[][] series = table(36, s -> new HardRows(random, n, "even", shapes.get(s % shapes.size()), "one").y);
        Settings settings = new Settings().withBandwidth(Bandwidth.ofSpan(0.3));
        FitPlan plan = new FitPlan(settings, x, null);
        double[][] fitted = new double[series.length][];
        new LanePlan(
                        plan,
                        settings,
                        Objects.requireNonNull(Stencils.of(plan.atRows)),
                        Stencils.of(plan.atSkipped),
                        64,
                        Backend.SCALAR)
                .smooth(series, 0, series.length, fitted);
        assertThat(Arrays.asList(fitted)).doesNotContainNull();
        assertThat(Lowess.defaults().withSpan(0.3).smooth(x, table(Math.max(SERIES, n / 16), s -> series[0]))[0])
                .isEqualTo(fitted[0]);
    }

    /** The guard refuses the lines far beyond the weighted rows, and those that a heavy row dominates. */
    @ParameterizedTest
    @CsvSource({"40,0", "40,2", "300,0", "300,2"})
    void linesThatAreRefusedForAllSeriesAreFittedForEach(int n, int iterations) {
        Random random = new Random(n);
        double[] x = generate(n, i -> i < 3 ? -1000.0 * (3 - i) : i);
        double[] weights = generate(n, i -> i < 3 ? 0 : i == n - 1 ? 1e9 : 1);
        double[][] series = table(SERIES, s -> noisySine(random, x));
        Lowess lowess = Lowess.defaults().withSpan(0.2).withIterations(iterations);
        double[][] fitted = lowess.smooth(x, series, weights);
        for (int s = 0; s < SERIES; s++) {
            double[] expected = lowess.withFormulation(Formulation.LOOP)
                    .fit(x, series[s], weights)
                    .fitted();
            assertClose(Arrays.copyOfRange(fitted[s], 3, n), Arrays.copyOfRange(expected, 3, n), 1e-9);
            assertClose(Arrays.copyOf(fitted[s], 3), Arrays.copyOf(expected, 3), 1e-7);
        }
    }

    @Property(tries = 12, seed = "3")
    void aSeriesKeepsItsBitsWhateverTheThreadsAndTheOthers(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 10 + random.nextInt(300);
        int count = SERIES + random.nextInt(300);
        double[] x = uniform(random, n);
        double[] y = map(x, t -> random.nextGaussian() * (t > 8 ? 50 : 1));
        Lowess lowess = Lowess.defaults().withSpan(0.2).withMissingValues(MissingValues.SKIP);
        double[] expected = lowess.smooth(x, table(SERIES, s -> y))[0];
        double[][] mixed = table(count, s -> switch (s % 6) {
            case 0 -> y;
            case 1 -> generate(n, i -> i == 3 ? Double.NaN : i);
            case 2 -> generate(n, i -> Double.MAX_VALUE * (i % 3 - 1));
            case 3 -> new double[n];
            default -> map(x, t -> random.nextGaussian() * (t < 2 ? 50 : 1));
        });
        double[][] fitted = lowess.smooth(x, mixed);
        for (int s = 0; s < count; s += 6) {
            assertThat(fitted[s]).isEqualTo(expected);
        }
        assertThat(lowess.withThreads(2 + random.nextInt(4)).smooth(x, mixed)).isEqualTo(fitted);
    }

    @ParameterizedTest
    @CsvSource({"24,0", "24,3", "400,0", "400,3"})
    void exactFitsAndFillValuesEndAsTheyDoAlone(int n, int iterations) {
        double[] x = generate(n, i -> i);
        List<double[]> kinds = List.of(
                generate(n, i -> 0.1),
                generate(n, i -> 3 - 0.7 * i),
                generate(n, i -> i == n / 2 ? 1 : 0),
                generate(n, i -> i == n / 2 ? 0 : 255.1),
                generate(n, i -> i == 1 ? 9.97e36 : StrictMath.sin(i)),
                generate(n, i -> 1e300 * StrictMath.sin(i)),
                generate(n, i -> 1e-200 * StrictMath.sin(i)));
        Lowess lowess = Lowess.defaults().withSpan(0.3).withIterations(iterations);
        double[][] fitted = lowess.smooth(x, table(SERIES, s -> kinds.get(s % kinds.size())));
        assertThat(fitted[0]).containsOnly(0.1);
        for (int s = 0; s < kinds.size(); s++) {
            double[] y = kinds.get(s);
            double[] expected =
                    lowess.withFormulation(Formulation.LOOP).fit(x, y).fitted();
            // The fill value is outside these rows' windows, and must leave no trace in them.
            assertClose(
                    Arrays.copyOfRange(fitted[s], n / 3, n),
                    Arrays.copyOfRange(expected, n / 3, n),
                    1e-10 * Math.max(Math.abs(y[n - 1]), Math.abs(y[n / 2])));
        }
    }

    @Test
    void namesTheFirstBadSeriesReportsProgressAndHearsAnInterrupt() {
        Random random = new Random(1);
        double[] x = uniform(random, 20);
        double[][] series = table(100, s -> noisySine(random, x));
        List<Double> heard = new ArrayList<>();
        Lowess.defaults().withProgress(heard::add).smooth(x, series);
        assertThat(heard).hasSize(100).isSorted().endsWith(1.0);
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> Lowess.defaults().smooth(x, series)).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        series[70][4] = Double.NaN;
        series[90] = null;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Lowess.defaults().smooth(x, series))
                .withMessageContaining("series[70][4]");
        series[70][4] = 0;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Lowess.defaults().smooth(x, series))
                .withMessageContaining("series[90] is null");
    }
}

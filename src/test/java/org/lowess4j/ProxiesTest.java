package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lowess4j.testing.Samples.any;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.map;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowess4j.testing.HardRows;

/** All that runs on the tree of proxies. LOOP, which sums every row, is the reference. */
class ProxiesTest {
    private static final int ROWS = 4000;
    private static final List<String> X_SHAPES =
            List.of("uniform", "lognormal", "clusters", "gaps", "tied", "timestamps", "tiny", "even", "bursts");
    private static final List<String> WEIGHT_SHAPES = List.of("one", "one", "random", "wild", "zero runs");
    private static final Lowess ONE_PASS = Lowess.defaults().withSpan(0.3).withIterations(0);

    /** Some rows, spread evenly, and those at the ends. */
    private static double[] some(double[] values, int count) {
        return generate(count, j -> values[(int) (j * (values.length - 1L) / (count - 1))]);
    }

    private static LowessFit byLoop(Lowess lowess, double[] x, double[] y, double[] weights) {
        return lowess.withFormulation(Formulation.LOOP).fit(x, y, weights);
    }

    private static void assertRelativelyClose(double[] actual, double[] expected, double share, String what) {
        for (int j = 0; j < expected.length; j++) {
            assertThat(actual[j])
                    .as("%s, at %d", what, j)
                    .isCloseTo(expected[j], within(share * Math.abs(expected[j])));
        }
    }

    @Test
    void theGaussianKeepsThePromiseOnHardRows() {
        List<LocalModel> models = List.of(
                LocalModel.polynomial(0),
                LocalModel.polynomial(1),
                LocalModel.polynomial(1),
                LocalModel.polynomial(2),
                LocalModel.ridge(2, 2),
                LocalModel.throughOrigin());
        for (int seed = 0; seed < 120; seed++) {
            Random random = new Random(7919L * seed);
            String[] shapes = {
                any(random, X_SHAPES),
                any(random, HardRows.Y_SHAPES),
                any(random, seed % 3 == 0 ? HardRows.EXTREME_WEIGHT_SHAPES : HardRows.WEIGHT_SHAPES)
            };
            HardRows rows = new HardRows(random, ROWS, shapes[0], shapes[1], shapes[2]);
            Lowess lowess = ONE_PASS.withKernel(Kernel.GAUSSIAN)
                    .withSpan(0.1 + 0.3 * random.nextDouble())
                    .withLocalModel(any(random, models));
            LowessFit fit = lowess.fit(rows.x, rows.y, rows.weights);
            assertThat(fit.formulation()).isEqualTo(Formulation.MOMENTS);
            double[] targets = some(rows.x, 40);
            double[] values = fit.predict(targets);
            double[] expected = byLoop(lowess, rows.x, rows.y, rows.weights).predict(targets);
            for (int j = 0; j < targets.length; j++) {
                assertThat(values[j])
                        .as("seed %d, %s, %s, target %d", seed, Arrays.toString(shapes), lowess.localModel(), j)
                        .isCloseTo(
                                expected[j],
                                within(1e-10 * Math.max(Math.abs(expected[j]), largestY(rows, lowess, targets[j]))));
            }
        }
    }

    /** Among the rows with weight in the Gaussian's window. */
    private static double largestY(HardRows rows, Lowess lowess, double target) {
        int[] weighted =
                IntStream.range(0, ROWS).filter(i -> rows.weights[i] > 0).toArray();
        double[] distances = Arrays.stream(weighted)
                .mapToDouble(i -> Math.abs(rows.x[i] - target))
                .sorted()
                .toArray();
        double reach = 4.001 * distances[(int) (lowess.span().orElseThrow() * weighted.length + 1e-7) - 1];
        return Arrays.stream(weighted)
                .filter(i -> Math.abs(rows.x[i] - target) <= reach)
                .mapToDouble(i -> Math.abs(rows.y[i]))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"uniform,1,0", "lognormal,2,0", "tied,0,0", "uniform,1,10", "even,1,0"})
    void aRobustGaussianFitAndItsBandsAreThoseOfLoop(String xShape, int degree, double period) {
        HardRows rows = new HardRows(new Random(1), 900, xShape, "spikes", "random");
        Lowess plain = Lowess.defaults()
                .withSpan(0.25)
                .withIterations(2)
                .withKernel(Kernel.GAUSSIAN)
                .withLocalModel(LocalModel.polynomial(degree));
        Lowess lowess = period == 0 ? plain : plain.withPeriod(period);
        LowessFit fit = lowess.fit(rows.x, rows.y, rows.weights);
        LowessFit loop = byLoop(lowess, rows.x, rows.y, rows.weights);
        double[] targets = some(rows.x, 30);
        assertThat(fit.formulation()).isEqualTo(Formulation.MOMENTS);
        assertClose(fit.fitted(), loop.fitted(), 1e-10);
        assertClose(fit.slopes(), loop.slopes(), 1e-9);
        assertRelativelyClose(fit.standardErrors(targets), loop.standardErrors(targets), 1e-9, "se");
        assertClose(
                fit.predictionBand(targets, 0.9).upper(),
                loop.predictionBand(targets, 0.9).upper(),
                1e-8);
        assertClose(
                fit.slopeBand(targets, 0.9).upper(),
                loop.slopeBand(targets, 0.9).upper(),
                1e-8);
        assertThat(map(targets, fit::predict)).isEqualTo(fit.predict(targets));
        assertThat(lowess.withThreads(3)
                        .withTolerance(0.01)
                        .fit(rows.x, rows.y, rows.weights)
                        .fitted())
                .isEqualTo(fit.fitted());
    }

    @Test
    void aWhollyRejectedGaussianWindowGoesWithoutRobustness() {
        Random random = new Random(1);
        double[] x = grid(0, 1, 1500);
        double[] y = generate(1500, i -> random.nextGaussian() + (i < 1000 ? 0 : 1e6 * (i % 2 - 0.5)));
        Lowess lowess =
                Lowess.defaults().withKernel(Kernel.GAUSSIAN).withNeighbors(70).withIterations(1);
        LowessFit fit = lowess.withFormulation(Formulation.MOMENTS).fit(x, y);
        LowessFit loop = lowess.withFormulation(Formulation.LOOP).fit(x, y);
        assertThat(Arrays.copyOfRange(fit.robustnessWeights(), 1000, 1500)).containsOnly(0);
        assertClose(map(fit.fitted(), v -> v / 1e6), map(loop.fitted(), v -> v / 1e6), 1e-10);
        assertThat(fit.summary()).hasToString(loop.summary().toString());
    }

    /**
     * The method gives exp(−8) to a row within 1e-9 of the edge. Here such rows fill whole nodes, and outweigh the
     * rest.
     */
    @Test
    void rowsOnTheGaussiansEdgeAllHaveOneWeight() {
        double[] x = generate(ROWS, i -> i < 1000 ? i / 1000.0 : 4 - 3e-9 * (ROWS - i) / 2000);
        double[] y = generate(ROWS, i -> i < 1000 ? 0 : 1);
        double[] weights = generate(ROWS, i -> i < 1000 ? 1 : 1000);
        Lowess lowess = ONE_PASS.withKernel(Kernel.GAUSSIAN)
                .withWidth(1)
                .withLocalModel(LocalModel.polynomial(0))
                .withFormulation(Formulation.MOMENTS);
        assertThat(lowess.fit(x, y, weights).predict(0))
                .isCloseTo(byLoop(lowess, x, y, weights).predict(0), within(1e-13));
    }

    @Test
    void theLogisticModelAgreesWithLoopOnHardOutcomes() {
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(7919L * seed);
            String xShape = any(random, X_SHAPES);
            String weightShape = any(random, WEIGHT_SHAPES);
            String outcomes =
                    any(random, List.of("wave", "separated", "nearly separated", "band", "rare", "tiny", "none"));
            HardRows rows = new HardRows(random, ROWS, xShape, "zero", weightShape);
            double[] y = generate(ROWS, i -> outcome(outcomes, (double) i / ROWS, random));
            double[] weights = map(rows.weights, w -> outcomes.equals("tiny") ? 1e6 * w : w);
            Lowess lowess = ONE_PASS.withSpan(0.1 + 0.6 * random.nextDouble())
                    .withKernel(any(random, Kernel.values()))
                    .withLocalModel(LocalModel.logistic(any(random, List.of(0, 1, 1, 1, 2))));
            String what = "seed " + seed + ", " + xShape + ", " + weightShape + ", " + outcomes + ", " + lowess.kernel()
                    + ", " + lowess.localModel();
            LowessFit fit = lowess.fit(rows.x, y, weights);
            LowessFit loop = byLoop(lowess, rows.x, y, weights);
            double[] targets = some(rows.x, 15);
            double[] expected = loop.predict(targets);
            assertThat(fit.formulation()).isEqualTo(Formulation.MOMENTS);
            // A lone target starts from a constant, and each row from the one before it.
            for (double[] values : List.of(fit.predict(targets), some(fit.fitted(), 15))) {
                for (int j = 0; j < targets.length; j++) {
                    assertThat(values[j])
                            .as("%s, target %d", what, j)
                            .isCloseTo(expected[j], within(Math.min(1e-10, 1e-8 * expected[j] + 1e-25)));
                }
            }
        }
    }

    /**
     * Their probabilities are so near 1 that they hardly bend the curve, and the rounding of a y near 1 would outweigh
     * the other rows.
     */
    @Test
    void rowsOfVeryManySuccessesLeaveTheRestItsDigits() {
        Random random = new Random(1);
        double[] x = grid(0, 1, ROWS);
        double[] targets = grid(0, 0.1, 11);
        double[] weights = generate(ROWS, i -> i > 0.8 * ROWS && i % 50 == 0 ? 1e12 : 1);
        double[] y = generate(ROWS, i -> weights[i] > 1 || random.nextBoolean() ? 1 : 0);
        Lowess lowess = ONE_PASS.withSpan(1).withLocalModel(LocalModel.logistic());
        assertClose(
                lowess.fit(x, y, weights).predict(targets),
                byLoop(lowess, x, y, weights).predict(targets),
                1e-12);
    }

    private static double outcome(String kind, double share, Random random) {
        return switch (kind) {
            case "wave" -> random.nextDouble() * (1 + Math.exp(-3 * Math.sin(10 * share))) < 1 ? 1 : 0;
            case "separated" -> share < 0.5 ? 0 : 1;
            case "nearly separated" -> share + 0.002 * random.nextGaussian() < 0.5 ? 0 : 1;
            case "band" -> Math.abs(share - 0.5) < 0.05 ? 1 : 0;
            case "rare" -> random.nextInt(1000) == 0 ? 1 : 0;
            case "tiny" -> 1e-6 * (1 + share) * random.nextInt(3);
            default -> 0;
        };
    }

    @ParameterizedTest
    @EnumSource(Kernel.class)
    void aLogisticBandAndSlopeAreThoseOfLoop(Kernel kernel) {
        Random random = new Random(1);
        double[] x = random.doubles(ROWS, 0, 1e4).sorted().toArray();
        double[] weights = random.doubles(ROWS, 1, 50).toArray();
        for (String outcomes : List.of("wave", "nearly separated")) {
            double[] y = generate(ROWS, i -> outcome(outcomes, (double) i / ROWS, random));
            double[] targets = grid(4e3, 6e3, 21);
            Lowess lowess = ONE_PASS.withKernel(kernel).withLocalModel(LocalModel.logistic());
            LowessFit fit = lowess.fit(x, y, weights);
            LowessFit loop = byLoop(lowess, x, y, weights);
            Band band = fit.confidenceBand(targets, 0.95);
            Band expected = loop.confidenceBand(targets, 0.95);
            assertClose(band.lower(), expected.lower(), 1e-9);
            assertRelativelyClose(fit.standardErrors(targets), loop.standardErrors(targets), 1e-7, outcomes);
            assertRelativelyClose(fit.slopes(targets), loop.slopes(targets), 1e-7, outcomes);
            assertThat(map(targets, fit::predict)).isEqualTo(fit.predict(targets));
            assertThat(lowess.withThreads(3)
                            .withTolerance(0.01)
                            .fit(x, y, weights)
                            .fitted())
                    .isEqualTo(fit.fitted());
        }
    }

    @ParameterizedTest
    @CsvSource({"0.99,uniform,1", "0.9,uniform,1", "0.97,even,2", "0.9,lognormal,2", "0.5,tied,1", "0.98,few clusters,0"
    })
    void fadingWeightsGiveTheValuesOfLoop(double fade, String xShape, int degree) {
        HardRows rows = new HardRows(new Random(1), 3 * ROWS, xShape, "noisy", "one");
        double[] weights = generate(rows.x.length, i -> StrictMath.pow(fade, (rows.x.length - 1.0 - i) % 6000));
        Lowess lowess = ONE_PASS.withLocalModel(LocalModel.polynomial(degree));
        double[] fitted = some(lowess.fit(rows.x, rows.y, weights).fitted(), 150);
        double[] expected = byLoop(lowess, rows.x, rows.y, weights).predict(some(rows.x, 150));
        for (int j = 0; j < fitted.length; j++) {
            // The weight sits at one edge, so these are far extrapolations, which magnify the rounding of any method.
            assertThat(fitted[j])
                    .as("at %d", j)
                    .isCloseTo(expected[j], within(1e-9 * Math.max(4, Math.abs(expected[j]))));
        }
    }

    /** Most targets are far extrapolations, which every robust pass must tell from slivers. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aRobustFitUnderFadingWeightsIsThatOfLoop(int degree) {
        Random random = new Random(1);
        int n = 1500;
        double[] x = random.doubles(n).sorted().toArray();
        double[] weights = generate(n, i -> StrictMath.pow(0.5, i % 500));
        double[] y = generate(n, i -> i % 500 > 1 && i % 500 < 40 ? 1e9 * (i % 2 - 0.5) : random.nextGaussian());
        Lowess lowess = Lowess.defaults().withNeighbors(600).withLocalModel(LocalModel.polynomial(degree));
        LowessFit fit = lowess.fit(x, y, weights);
        LowessFit loop = byLoop(lowess, x, y, weights);
        assertThat(fit.summary()).hasToString(loop.summary().toString());
        double[] fitted = fit.fitted();
        double[] expected = loop.fitted();
        for (int i = 0; i < n; i++) {
            assertThat(fitted[i]).isCloseTo(expected[i], within(1e-10 * Math.max(1e9, Math.abs(expected[i]))));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e13, 1e30, 1e200, Double.MAX_VALUE})
    void aPinAtTheEdgeOfManyWindowsGivesTheValuesOfLoop(double pin) {
        HardRows rows = new HardRows(new Random(1), ROWS, "uniform", "noisy", "one");
        rows.weights[0] = pin;
        rows.weights[ROWS / 2] = pin;
        // Rows from 0 on are so far from the first that it stays at their windows' edge.
        rows.x[0] = -1e-4;
        for (int degree = 0; degree <= 2; degree++) {
            Lowess lowess = ONE_PASS.withLocalModel(LocalModel.polynomial(degree));
            assertClose(
                    some(lowess.fit(rows.x, rows.y, rows.weights).fitted(), 100),
                    byLoop(lowess, rows.x, rows.y, rows.weights).predict(some(rows.x, 100)),
                    1e-9);
        }
    }

    /** The values of LOOP, which the method's formulas give too: 2.59, 3.24 and 3.91. */
    @Test
    void aTinyYUnderTinyWeightsIsSmoothed() {
        double[] y = map(new double[] {1, 5, 1, 5, 1}, v -> v * 1e-280);
        double[] weights = map(new double[] {1, 2, 1, 2, 1}, w -> w * 1e-45);
        double[] fitted = ONE_PASS.withSpan(1).fit(grid(0, 4, 5), y, weights).fitted();
        assertClose(map(fitted, v -> v * 1e280), new double[] {2.59, 3.24, 3.91, 3.24, 2.59}, 0.005);
    }

    @ParameterizedTest
    @CsvSource({"500,1e306,1e306", "400,1,1.7976931348623157e308", "3000,1e-300,1e308"})
    void hugeWeightsGiveTheValuesOfLoop(int n, double usual, double heaviest) {
        HardRows rows = new HardRows(new Random(1), n, "uniform", "noisy", "one");
        double[] weights = generate(n, i -> i == n / 3 ? heaviest : usual);
        for (Lowess lowess : List.of(Lowess.defaults(), Lowess.defaults().withLocalModel(LocalModel.ridge(1)))) {
            Lowess once = lowess.withIterations(n > 1000 ? 0 : 1);
            assertClose(
                    once.fit(rows.x, rows.y, weights).fitted(),
                    byLoop(once, rows.x, rows.y, weights).fitted(),
                    1e-9);
        }
    }
}

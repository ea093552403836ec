package org.lowess4j.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.lowess4j.testing.Samples.any;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Samples.uniform;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowess4j.BetweenRows;
import org.lowess4j.Formulation;
import org.lowess4j.Kernel;
import org.lowess4j.Lowess;
import org.lowess4j.LowessFit;
import org.lowess4j.testing.Csv;

class BuildingBlocksTest {
    private static final double[] MOEPY_X = grid(0, 5, 26);

    private static double[] weights(double[] x, int k, double[] thresholds) {
        double[] matrix = new double[x.length * x.length];
        DistanceMatrix.absolute(x, x, matrix);
        Thresholds.kthSmallest(matrix, x.length, k, thresholds);
        KernelWeights.TRICUBE.weigh(matrix, x.length, thresholds, matrix);
        return matrix;
    }

    @Test
    void reproducesTheDistanceAndWeightsThatMoepyPublishes() {
        double[] thresholds = new double[26];
        double[] weights = weights(MOEPY_X, 14, thresholds);
        assertThat(thresholds[0]).isCloseTo(2.6, within(1e-15));
        assertClose(Arrays.copyOf(weights, 5), new double[] {1, 0.99863512, 0.98911574, 0.96358278, 0.91512916}, 5e-9);
        assertClose(
                Arrays.copyOfRange(weights, 4 * 26, 4 * 26 + 5),
                new double[] {0.75907091, 0.89295331, 0.96743815, 0.99589042, 1},
                5e-9);
    }

    @Test
    void reproducesTheNormalizedWeightsThatMoepyPublishes() {
        double[] weights = weights(MOEPY_X, 13, new double[26]);
        Normalization.byColumn(weights, 26, weights);
        assertClose(
                Arrays.copyOf(weights, 5),
                new double[] {0.20861363, 0.18398963, 0.16064453, 0.13720751, 0.11473407},
                5e-9);
    }

    @Test
    void normalizedColumnsKeepTheirProportions() {
        int n = 1100;
        double[] weights = generate(2 * n, cell -> cell < n ? cell : 3 * (cell - n));
        Normalization.byColumn(weights, n, weights);
        assertThat(weights).isEqualTo(generate(2 * n, cell -> cell % n == 0 ? 0 : cell < n ? 0.25 : 0.75));
    }

    @Test
    void everyStageMatchesExactRationalArithmetic() {
        Csv input = Csv.read("conformance/inputs/even-median.csv");
        double[] x = input.numbers("x");
        double[] y = input.numbers("y");
        double[] distances = new double[400];
        double[] bandwidths = new double[20];
        double[] kernel = weights(x, 8, bandwidths);
        double[] values = new double[20];
        double[] slopes = new double[20];
        DistanceMatrix.absolute(x, x, distances);
        assertClose(distances, stage("distance", ""), 1e-12);
        assertClose(bandwidths, stage("bandwidth", ""), 1e-12);
        assertClose(kernel, stage("kernel", ""), 1e-12);
        for (int pass = 0; pass <= 2; pass++) {
            LineSolves.solve(x, x, y, stage("robustness", "" + pass), kernel, values, slopes);
            LowessFit fit = Lowess.defaults().withSpan(0.4).withIterations(pass).fit(x, y);
            assertClose(values, stage("fitted", "" + pass), 1e-12);
            assertClose(slopes, stage("slope", "" + pass), 1e-12);
            assertClose(fit.fitted(), values, 1e-12);
            assertClose(fit.slopes(), slopes, 1e-12);
            assertClose(fit.robustnessWeights(), stage("robustness", "" + pass), 1e-12);
        }
    }

    private static double[] stage(String name, String pass) {
        return new Csv(Csv.read("conformance/stages.csv").rows().stream()
                        .filter(row ->
                                row.get("stage").equals(name) && row.get("pass").equals(pass))
                        .toList())
                .numbers("value");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e150, 1e-150})
    void euclideanDistancesAreThoseOfPythagoras(double scale) {
        double[] distances = new double[4];
        DistanceMatrix.euclidean(
                map(new double[] {0, 0, 3, 4}, v -> v * scale),
                map(new double[] {3, 4, 8, -8}, v -> v * scale),
                2,
                distances);
        assertClose(map(distances, d -> d / scale), new double[] {5, Math.sqrt(128), 0, 13}, 1e-14);
    }

    @Test
    void degenerateRowsFollowTheMethod() {
        double[] weights = {2, 1, 1, 0, 0, 3};
        double[] values = new double[2];
        double[] slopes = new double[2];
        KernelWeights.QUARTIC.weigh(weights, 3, new double[] {0.5, 0}, weights);
        assertThat(weights).containsExactly(0, 1, 1, 1, 1, 0);
        LineSolves.solve(
                new double[] {0, 0},
                new double[] {2, 2, 5},
                new double[] {1, 3, 9},
                new double[] {1, 1, 0, 0, 0, 0},
                values,
                slopes);
        assertThat(values).containsExactly(2, Double.NaN);
        assertThat(slopes).containsExactly(0, Double.NaN);
    }

    @Test
    void refusesBadArgumentsBeforeWriting() {
        double[] out = {7, 7};
        assertThatThrownBy(() -> Thresholds.kthSmallest(new double[] {1, 2, 3, Double.NaN}, 2, 1, out))
                .hasMessageContaining("distances[3] is NaN");
        assertThatThrownBy(() -> Thresholds.kthSmallest(new double[4], 2, 3, out))
                .hasMessageContaining("k is 3");
        assertThatThrownBy(() -> Normalization.byColumn(new double[] {1, -1}, 2, out))
                .hasMessageContaining("weights[1] is -1.0");
        assertThatThrownBy(() -> DistanceMatrix.absolute(new double[1], out, out))
                .hasMessageContaining("of its own");
        assertThatThrownBy(() -> DistanceMatrix.absolute(new double[65_536], new double[65_536], out))
                .hasMessageContaining("65536 x 65536");
        assertThat(out).containsExactly(7, 7);
    }

    /** The JDK's sort is the oracle. Rows follow targets that creep or jump, or have nothing to do with each other. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 33, 100, 450, 1003, 20_000})
    void thresholdsAreRightForRowsInAnyOrderAndForTies(int columns) {
        Random random = new Random(columns);
        for (int trial = 0; trial < (columns > 2000 ? 8 : 48); trial++) {
            int rows = columns > 2000 ? 6 : any(random, List.of(20, 150));
            int k = 1 + random.nextInt(columns);
            int places = any(random, List.of(1, 3, 50, 1 << 30));
            double[] x = generate(columns, i -> random.nextInt(places) / (double) places);
            double[] targets = trial % 4 == 1 ? random.doubles(rows).toArray() : grid(0.4, 0.4 + trial / 100.0, rows);
            double[] matrix = new double[rows * columns];
            double[] thresholds = new double[rows];
            DistanceMatrix.absolute(
                    targets, trial % 8 < 4 ? x : Arrays.stream(x).sorted().toArray(), matrix);
            for (int cell = 0; trial % 4 >= 2 && cell < matrix.length; cell++) {
                // In the last kind the ends of a row stay, so it may look like a neighbor's.
                boolean stays = trial % 4 == 3 && (cell % columns * 3 + 2) % Math.max(1, columns - 1) < 3;
                matrix[cell] = stays ? matrix[cell] : random.nextInt(places) * (1.0 + cell / columns % 3) / places;
            }
            double[] given = matrix.clone();
            Thresholds.kthSmallest(matrix, columns, k, thresholds);
            assertThat(thresholds)
                    .isEqualTo(generate(
                            rows,
                            i -> Arrays.stream(given, i * columns, (i + 1) * columns)
                                    .sorted()
                                    .toArray()[k - 1]));
            assertThat(matrix).isEqualTo(given);
        }
    }

    @ParameterizedTest
    @EnumSource(Kernel.class)
    void theStagesGiveTheValuesOfLoopForDataRowsInAnyOrder(Kernel kernel) {
        Random random = new Random(1);
        for (int n : new int[] {2, 9, 40, 131, 600}) {
            for (boolean sorted : new boolean[] {true, false}) {
                double[] x =
                        sorted ? uniform(random, n) : random.doubles(n, 0, 10).toArray();
                double[] y = noisySine(random, x);
                double[] prior = random.doubles(n, 0.1, 2).toArray();
                double[] targets = grid(0, 10, 170);
                double[] matrix = new double[170 * n];
                double[] bandwidths = new double[170];
                double[] weights = generate(170 * n, i -> 7);
                double[] values = new double[170];
                double[] slopes = new double[170];
                int k = Math.max(2, n / 5);
                DistanceMatrix.absolute(targets, x, matrix);
                Thresholds.kthSmallest(matrix, n, k, bandwidths);
                KernelWeights.weigh(kernel, matrix, n, bandwidths, weights);
                KernelWeights.weigh(kernel, matrix, n, bandwidths, matrix);
                assertThat(matrix).isEqualTo(weights);
                LineSolves.solve(targets, x, y, prior, weights, values, slopes);
                LowessFit loop = Lowess.defaults()
                        .withFormulation(Formulation.LOOP)
                        .withBetweenRows(BetweenRows.LOCAL_FIT)
                        .withKernel(kernel)
                        .withNeighbors(k)
                        .withIterations(0)
                        .fit(x, y, prior);
                assertClose(values, loop.predict(targets), 1e-10);
            }
        }
    }

    @Test
    void euclideanDistancesOfManyRowsAreThoseOfHypot() {
        Random random = new Random(1);
        int n = 4001;
        double[] x = random.doubles(2L * n).toArray();
        double[] targets = {0.5, 0.25, -1e200, 3};
        double[] distances = new double[2 * n];
        DistanceMatrix.euclidean(targets, x, new double[] {2, 5}, distances);
        for (int cell = 0; cell < 2 * n; cell++) {
            int row = 2 * (cell % n);
            int target = 2 * (cell / n);
            double wanted = Math.hypot(2 * (x[row] - targets[target]), 5 * (x[row + 1] - targets[target + 1]));
            assertThat(distances[cell]).isCloseTo(wanted, within(1e-15 * wanted));
        }
    }

    /**
     * Few rows are checked as they are read, and many before that. The cell is in the last row, within its window or
     * beyond.
     */
    @ParameterizedTest
    @ValueSource(doubles = {-Double.MIN_VALUE, -1, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
    void aBadCellIsNamedWhereverItIsAndNothingIsWritten(double bad) {
        int n = 203;
        double[] x = grid(0, 1, n);
        for (int rows : new int[] {5, 200}) {
            double[] targets = grid(0.5, 0.51, rows);
            double[] distances = new double[rows * n];
            double[] weights = new double[rows * n];
            double[] bandwidths = generate(rows, i -> 0.1);
            double[] values = new double[rows];
            double[] slopes = new double[rows];
            DistanceMatrix.absolute(targets, x, distances);
            KernelWeights.TRICUBE.weigh(distances, n, bandwidths, weights);
            for (int column : new int[] {0, 17, 100, 150, 199, 202}) {
                int cell = (rows - 1) * n + column;
                double[] badDistances = distances.clone();
                double[] badWeights = weights.clone();
                badDistances[cell] = bad;
                badWeights[cell] = bad;
                double[] given = badDistances.clone();
                assertThatThrownBy(() -> Thresholds.kthSmallest(badDistances, n, 40, values))
                        .hasMessageContaining("distances[" + cell + "] is " + bad);
                assertThatThrownBy(() -> KernelWeights.TRICUBE.weigh(badDistances, n, bandwidths, badDistances))
                        .hasMessageContaining("distances[" + cell + "] is " + bad);
                // A factor of 0 must not hide it.
                assertThatThrownBy(() -> LineSolves.solve(
                                targets, x, x, generate(n, i -> i == column ? 0 : 1), badWeights, values, slopes))
                        .hasMessageContaining("weights[" + cell + "] is " + bad);
                assertThat(badDistances).isEqualTo(given);
                assertThat(values).containsOnly(0);
                assertThat(slopes).containsOnly(0);
            }
        }
    }
}

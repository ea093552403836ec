package org.lowess4j.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.map;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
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
        double[] thresholds = new double[26], weights = weights(MOEPY_X, 14, thresholds);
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
    void everyStageMatchesExactRationalArithmetic() {
        Csv input = Csv.read("conformance/inputs/even-median.csv");
        double[] x = input.numbers("x"), y = input.numbers("y"), distances = new double[400];
        double[] bandwidths = new double[20],
                kernel = weights(x, 8, bandwidths),
                values = new double[20],
                slopes = new double[20];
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
        double[] weights = {2, 1, 1, 0, 0, 3}, values = new double[2], slopes = new double[2];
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
}

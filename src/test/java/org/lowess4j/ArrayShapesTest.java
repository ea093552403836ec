package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Samples.uniform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other shapes of the same numbers must give the bits of a plain fit. */
class ArrayShapesTest {
    private static final int N = 400;

    private final Random random = new Random(1);
    private final double[] x = uniform(random, N);
    private final double[] y = noisySine(random, x);
    private final double[] weights = generate(N, i -> i % 4);
    private final Lowess lowess = Lowess.defaults().withSpan(0.4).withMissingValues(MissingValues.SKIP);

    @ParameterizedTest
    @CsvSource({"0,2", "2,3", "25,1", "25,3"})
    void manySeriesAreEachTheirOwnFit(int count, int threads) {
        double[][] series = new double[count][];
        Arrays.setAll(series, s -> noisySine(random, x));
        Arrays.stream(series).limit(1).forEach(first -> first[7] = Double.NaN);
        List<Double> fractions = new ArrayList<>();
        double[][] plain =
                lowess.withThreads(threads).withProgress(fractions::add).smooth(x, series);
        double[][] weighted = lowess.withThreads(threads).smooth(x, series, weights);
        assertThat(fractions).hasSize(Math.max(1, count)).isSorted().endsWith(1.0);
        assertThat(plain).hasSameDimensionsAs(series);
        for (int s = 0; s < count; s++) {
            assertThat(plain[s]).isEqualTo(lowess.fit(x, series[s]).fitted());
            assertThat(weighted[s]).isEqualTo(lowess.fit(x, series[s], weights).fitted());
        }
    }

    @Test
    void aSeriesWithoutRowsGetsNaNAndTheOthersGoOn() {
        double[] none = generate(N, i -> Double.NaN);
        double[] onlyWeightless = generate(N, i -> weights[i] > 0 ? Double.NaN : 1);
        assertThat(lowess.smooth(x, new double[][] {none, y, onlyWeightless}, weights))
                .isEqualTo(new double[][] {none, lowess.fit(x, y, weights).fitted(), none});
    }

    @Test
    void rowsOfPredictorsAreTheFlatTable() {
        double[] flat = uniform(random, 3 * N);
        double[][] rows = new double[N][];
        Arrays.setAll(rows, i -> Arrays.copyOfRange(flat, 3 * i, 3 * i + 3));
        assertThat(lowess.fitRows(rows, y).fitted())
                .isEqualTo(lowess.withDimensions(3).fit(flat, y).fitted());
        assertThat(lowess.fitRows(rows, y, weights).predictRows(rows))
                .isEqualTo(lowess.withDimensions(3).fit(flat, y, weights).predict(flat));
    }

    @ParameterizedTest
    @CsvSource({"false,false", "true,false", "false,true"})
    void aPlanReadsAndWritesItsRangesAlone(boolean sorted, boolean missing) {
        if (sorted) {
            Arrays.sort(x);
            Arrays.fill(weights, 1);
        } else {
            x[3] = Double.NaN;
        }
        y[9] = missing ? Double.NaN : y[9];
        double[] buffer = generate(N + 30, i -> i < 10 || i >= N + 10 ? Double.POSITIVE_INFINITY : y[i - 10]);
        double[] expected = buffer.clone();
        System.arraycopy(lowess.fit(x, y, weights).fitted(), 0, expected, 25, N);
        lowess.plan(x, weights).smooth(buffer, 10, buffer, 25);
        assertThat(buffer).isEqualTo(expected);
    }

    @Test
    void aBadShapeIsNamed() {
        double[] bad = y.clone();
        bad[5] = Double.POSITIVE_INFINITY;
        Map.<String, ThrowingCallable>of(
                        "series[1].length is 3", () -> lowess.smooth(x, new double[][] {y, new double[3]}),
                        "series[1][5] is Infinity", () -> lowess.smooth(x, new double[][] {y, bad}),
                        "rows[1].length is 1", () -> lowess.fitRows(new double[][] {{1, 2}, {3}}, new double[2]),
                        "rows[0].length is 400", () -> lowess.withDimensions(2).fitRows(new double[][] {x, x}, y),
                        "rows[1] is null", () -> lowess.fitRows(new double[][] {{1}, null}, new double[2]),
                        "yFrom is 1", () -> lowess.plan(x).smooth(y, 1, new double[N], 0),
                        "outFrom is -1", () -> lowess.plan(x).smooth(y, 0, new double[N], -1))
                .forEach((message, call) ->
                        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message));
    }
}

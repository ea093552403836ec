package org.lowess4j.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.internal.backend.Twins.BACKENDS;
import static org.lowess4j.internal.backend.Twins.FROM;
import static org.lowess4j.internal.backend.Twins.assertSameBits;
import static org.lowess4j.internal.backend.Twins.padded;
import static org.lowess4j.testing.Samples.generate;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lowess4j.Kernel;

/** Each vector loop over rows against its plain twin. None may read or write beyond its rows. */
class RowLoopsTest {
    private static double[] some(Random random, int n) {
        return padded(random.doubles(n).toArray());
    }

    private static void assertFinite(double[] values, int from, int count) {
        assertThat(Arrays.stream(values, from, from + count)).allMatch(Double::isFinite);
    }

    @Twins.AtAwkwardLengths
    void distances(int n) {
        double[] x = new Random(n).doubles(n).toArray();
        for (Backend backend : BACKENDS) {
            double[] distances = padded(new double[n]);
            backend.rows.distances(x, n, 0.5, distances, FROM);
            assertThat(distances).isEqualTo(padded(generate(n, row -> Math.abs(x[row] - 0.5))));
        }
    }

    @Twins.AtAwkwardLengths
    void squares(int n) {
        Random random = new Random(n);
        for (int dimensions = 1; dimensions <= 7; dimensions++) {
            double[][] x =
                    Stream.generate(() -> some(random, n)).limit(dimensions).toArray(double[][]::new);
            double[] target = random.doubles(dimensions).toArray();
            double[] scale = random.doubles(dimensions).toArray();
            assertFinite(
                    assertSameBits(backend -> {
                        double[] out = padded(new double[n]);
                        backend.rows.squares(x, FROM, n, target, scale, out, FROM);
                        return new double[][] {out};
                    })[0],
                    FROM,
                    n);
        }
    }

    @Twins.AtAwkwardLengths
    void kernelWeights(int n) {
        // On a grid, some rows lie right on the edge of each kernel.
        double[] x = padded(generate(n, row -> row % 23 / 10.0));
        for (Kernel kernel : Kernel.values()) {
            assertFinite(
                    assertSameBits(backend -> {
                        double[] out = padded(new double[n]);
                        backend.rows.kernelWeights(kernel, x, FROM, n, 0.2, 0.4, out, FROM);
                        return new double[][] {out};
                    })[0],
                    FROM,
                    n);
        }
    }

    @Test
    void stretch() {
        double[] values = some(new Random(1), RowLoops.PROXIES);
        assertFinite(
                assertSameBits(backend -> {
                    double[] out = padded(new double[RowLoops.PROXIES]);
                    backend.rows.stretch(values, FROM, 0.3, 0.7, out, FROM);
                    return new double[][] {out};
                })[0],
                FROM,
                RowLoops.PROXIES);
    }

    @Twins.AtAwkwardLengths
    void lineMeansAndLineSums(int n) {
        Random random = new Random(n);
        LineRows rows = new LineRows(some(random, n), some(random, n), some(random, n));
        rows.load(some(random, n), FROM, FROM, n);
        assertFinite(
                assertSameBits(backend -> {
                    backend.rows.lineMeans(rows, 0.25);
                    double[] means = generate(4, rows::sum);
                    backend.rows.lineSums(rows, 0.5, 0.75);
                    return new double[][] {generate(5, rows::sum), means};
                })[0],
                0,
                5);
    }

    @Twins.AtAwkwardLengths
    void products(int n) {
        Random random = new Random(n);
        double[][] columns = Stream.generate(() -> Arrays.copyOfRange(some(random, n), FROM, n + 2 * FROM))
                .limit(6)
                .toArray(double[][]::new);
        assertFinite(
                assertSameBits(backend -> {
                    double[] out = new double[4 * Backend.STRIPES];
                    backend.rows.products(columns[4], columns[5], columns, n, out);
                    return new double[][] {out};
                })[0],
                0,
                4 * Backend.STRIPES);
    }

    @Twins.AtAwkwardLengths
    void addToPlane(int n) {
        Random random = new Random(n);
        double[][] columns = Stream.generate(
                        () -> random.doubles(Backend.STRIPES + n).toArray())
                .limit(5)
                .toArray(double[][]::new);
        double[] squares = some(random, n);
        for (int dimensions = 2; dimensions <= 3; dimensions++) {
            PlaneSums plane = new PlaneSums(Arrays.copyOf(columns, dimensions), columns[3], columns[4]);
            assertFinite(
                    assertSameBits(backend -> {
                        plane.start(new double[] {0.4, 0.5, 0.6}, 0.5, 0.8);
                        backend.rows.addToPlane(plane, Backend.STRIPES, n, squares.clone(), FROM);
                        return new double[][] {plane.stripes.clone()};
                    })[0],
                    0,
                    plane.stripes.length);
        }
    }

    @Twins.AtAwkwardLengths
    void blendLine(int n) {
        Random random = new Random(n);
        double[] x = some(random, n);
        double[] first = generate(n, row -> random.nextInt(3));
        double[] second = random.doubles(n).toArray();
        assertFinite(
                assertSameBits(backend -> {
                    Blend blend = new Blend(x.length);
                    backend.rows.blendLine(x, FROM, n, first, 0.2, 1e6, 3, blend);
                    backend.rows.blendLine(x, FROM, n, second, 0.7, 1e6 + 1, -2, blend);
                    return new double[][] {blend.means(), blend.weight};
                })[0],
                FROM,
                n);
    }
}

package org.lowess4j.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.generate;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each loop on both back ends, at every length around a vector's and around the most vectors that a sieve takes at once. Streams give the expected values. */
class MatrixLoopsTest {
    private static final List<Backend> BACKENDS = List.of(Backend.SCALAR, new SimdBackend());
    private static final double[] FLAWED = {
        -Double.MIN_VALUE, -1, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY
    };

    /** The values under test start here, and have a NaN on each side. */
    private static final int FROM = 3;

    static IntStream lengths() {
        return IntStream.concat(
                IntStream.rangeClosed(0, 35), IntStream.of(63, 64, 65, 211, 212, 213, 216, 423, 424, 425, 432, 1100));
    }

    private static double[] padded(double[] values) {
        return generate(
                values.length + 2 * FROM, i -> i < FROM || i >= FROM + values.length ? Double.NaN : values[i - FROM]);
    }

    @ParameterizedTest
    @MethodSource("lengths")
    void aSieveCountsAndKeeps(int n) {
        Random random = new Random(n);
        double[] values = generate(n, i -> random.nextInt(40));
        for (Backend backend : BACKENDS) {
            Sieve sieve = new Sieve(backend);
            sieve.start(10, 12, new double[n + 1]);
            backend.scans.sift(padded(values), FROM, n, sieve);
            assertThat(Arrays.copyOf(sieve.kept, sieve.size))
                    .containsExactlyInAnyOrder(Arrays.stream(values)
                            .filter(v -> v >= 10 && v <= 12)
                            .toArray());
            assertThat(sieve.below)
                    .isEqualTo(Arrays.stream(values).filter(v -> v < 10).count())
                    .isEqualTo(backend.scans.countBelow(padded(values), FROM, n, 10));
            assertThat(sieve.flaw).isZero();

            sieve.start(0, 40, new double[1 + n / 2]);
            backend.scans.sift(padded(values), FROM, n, sieve);
            assertThat(sieve.size).isEqualTo(Math.min(n, 1 + n / 2));
        }
    }

    @ParameterizedTest
    @MethodSource("lengths")
    void everyCheckFindsOneFlawWhereverItIs(int n) {
        double[] values = padded(generate(n, i -> i % 3 == 0 ? -0.0 : Double.MAX_VALUE / i)), zeros = new double[n];
        for (Backend backend : BACKENDS) {
            assertThat(checks(backend, values, zeros)).containsOnly(true);
            for (int i = 0; i < n; i += 1 + n / 50) {
                double[] flawed = values.clone();
                flawed[FROM + n - 1 - i] = FLAWED[(i + n) % FLAWED.length];
                assertThat(checks(backend, flawed, zeros)).containsOnly(false);
            }
        }
    }

    private static List<Boolean> checks(Backend backend, double[] values, double[] zeros) {
        Sieve sieve = new Sieve(backend);
        sieve.start(1, 2, new double[zeros.length + 1]);
        backend.scans.sift(values, FROM, zeros.length, sieve);
        LineRows rows = new LineRows(zeros, zeros, zeros);
        rows.load(values, FROM, 0, zeros.length);
        backend.rows.lineMeans(rows, 0);
        return List.of(backend.scans.areNonNegative(values, FROM, zeros.length), sieve.flaw == 0, rows.sum(3) == 0);
    }

    @ParameterizedTest
    @MethodSource("lengths")
    void anExtentIsTheFewestStripesThatHoldAllThatIsNotIdle(int n) {
        Random random = new Random(n);
        for (Backend backend : BACKENDS) {
            Extent extent = new Extent(backend);
            assertThat(extent.find(padded(new double[n]), FROM, n, 0, 0)).isFalse();
            assertThat(extent.count()).isZero();
            for (int trial = 0; trial < Math.min(60, n * n); trial++) {
                int first = random.nextInt(n), last = first + random.nextInt(n - first);
                double[] values = generate(n, i -> i == first ? 1 : i == last ? FLAWED[last % FLAWED.length] : 0);
                assertThat(extent.find(padded(values), FROM, n, 0, 0)).isTrue();
                assertThat(extent.first()).isEqualTo(first / 8 * 8);
                assertThat(extent.first() + extent.count()).isEqualTo(Math.min(n, last / 8 * 8 + 8));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("lengths")
    void distancesAndTheSumsOfALineHaveThePlainLoopsBits(int n) {
        Random random = new Random(n);
        double[] x = random.doubles(n + 1).toArray(),
                kernel = padded(random.doubles(n).toArray());
        LineRows rows = new LineRows(
                x, random.doubles(n + 1).toArray(), random.doubles(n + 1).toArray());
        rows.load(kernel, FROM, 1, n);
        double[][] sums = new double[BACKENDS.size()][];
        for (int i = 0; i < sums.length; i++) {
            RowLoops loops = BACKENDS.get(i).rows;
            loops.lineMeans(rows, 0.25);
            double[] means = generate(4, rows::sum);
            loops.lineSums(rows, 0.5, 0.75);
            sums[i] = generate(9, which -> which < 4 ? means[which] : rows.sum(which - 4));

            double[] distances = padded(new double[n]);
            loops.distances(x, n, 0.5, distances, FROM);
            assertThat(distances).isEqualTo(padded(generate(n, row -> Math.abs(x[row] - 0.5))));
        }
        assertThat(sums[1]).isEqualTo(sums[0]);
        assertThat(Arrays.stream(sums[0])).allMatch(Double::isFinite);
    }
}

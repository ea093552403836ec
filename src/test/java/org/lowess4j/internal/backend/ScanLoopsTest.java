package org.lowess4j.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.internal.backend.Twins.BACKENDS;
import static org.lowess4j.internal.backend.Twins.FROM;
import static org.lowess4j.internal.backend.Twins.padded;
import static org.lowess4j.testing.Samples.generate;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Each scan on both back ends. Streams give the expected values. */
class ScanLoopsTest {
    private static final double[] FLAWED = {
        -Double.MIN_VALUE, -1, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY
    };

    @Twins.AtAwkwardLengths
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

    @Twins.AtAwkwardLengths
    void everyCheckFindsOneFlawWhereverItIs(int n) {
        double[] values = padded(generate(n, i -> i % 3 == 0 ? -0.0 : Double.MAX_VALUE / i));
        double[] zeros = new double[n];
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

    @Twins.AtAwkwardLengths
    void aTrimmedRowIsTheFewestStripesThatHoldAllThatIsNotIdle(int n) {
        Random random = new Random(n);
        for (Backend backend : BACKENDS) {
            Trimmed trimmed = new Trimmed(backend);
            assertThat(trimmed.find(padded(new double[n]), FROM, n, 0, 0)).isFalse();
            assertThat(trimmed.count()).isZero();
            for (int trial = 0; trial < Math.min(60, n * n); trial++) {
                int first = random.nextInt(n);
                int last = first + random.nextInt(n - first);
                double[] values = generate(n, i -> i == first ? 1 : i == last ? FLAWED[last % FLAWED.length] : 0);
                assertThat(trimmed.find(padded(values), FROM, n, 0, 0)).isTrue();
                assertThat(trimmed.first()).isEqualTo(first / 8 * 8);
                assertThat(trimmed.first() + trimmed.count()).isEqualTo(Math.min(n, last / 8 * 8 + 8));
            }
        }
    }
}

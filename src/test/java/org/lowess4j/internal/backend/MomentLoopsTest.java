package org.lowess4j.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.internal.backend.Twins.assertSameBits;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.lowess4j.Kernel;
import org.lowess4j.internal.data.Rows;

/** Each vector loop that writes or reads moments against its plain twin. */
class MomentLoopsTest {
    private static final int ENTRY = 4 * Backend.DOZEN;

    /** The tricube about its target and about an edge, and the quartic. */
    private static final List<Terms> EXPANSIONS = List.of(
            new Terms(new double[] {1, -3, 3, -1}, 3, 0),
            new Terms(new double[] {0, 0, 0, 27, -81, 108, -81, 36, -9, 1}, 1, 1),
            new Terms(new double[] {1, -2, 1}, 2, 0));

    @Twins.AtAwkwardLengths
    void run(int n) {
        Random random = new Random(n);
        Rows rows = Twins.rows(random, n + 1);
        int steps = 1 + n % 5;
        int[] rising = random.ints(steps + 1, 0, n + 2).sorted().toArray();
        int[] falling = IntStream.rangeClosed(0, steps)
                .map(step -> rising[steps - step])
                .toArray();
        double[] before = random.doubles((steps + 1L) * ENTRY).toArray();
        for (int[] cuts : List.of(rising, falling)) {
            double[] after = assertSameBits(backend -> {
                double[] entries = before.clone();
                for (int dozen = 0; dozen < 2; dozen++) {
                    backend.moments.run(
                            rows, cuts, steps, new Coordinates().set(0.5, 2, 0.1), dozen, entries, 0, ENTRY);
                }
                return new double[][] {entries};
            })[0];
            double weight =
                    Arrays.stream(rows.weight(), rising[0], rising[steps]).sum();
            assertThat(after[steps * ENTRY]).isEqualTo(before[0] + weight);
        }
    }

    /** Cubics are {@code convolve} and {@code cubic}. */
    @Twins.AtAwkwardLengths
    void expandAndCubics(int n) {
        Random random = new Random(n);
        Rows rows = Twins.rows(random, 150);
        double[] even = random.doubles(2 * ENTRY).toArray();
        double[] odd = random.doubles(2 * ENTRY).toArray();
        for (Terms terms : EXPANSIONS) {
            for (int form = 0; form < 4; form++) {
                boolean quadratic = (form & 1) != 0;
                boolean byCubics = (form & 2) != 0;
                double[][] results = assertSameBits(backend -> {
                    LocalSums sums = Twins.lanes(new Random(n), rows, Kernel.TRICUBE, false, quadratic, n + 1);
                    sums.setCoordinates(new Coordinates().set(0.5, 4, 0));
                    sums.prepare(terms);
                    if (byCubics) {
                        new Cubics(14, backend).expand(terms, even, odd, 0, sums, 0, n + 1);
                    } else {
                        backend.moments.expand(terms, even, odd, 0, sums, 0, n + 1);
                    }
                    return Twins.results(sums);
                });
                assertThat(Arrays.stream(results[0])).allMatch(sum -> Double.isFinite(sum) && sum != 0);
            }
        }
    }
}

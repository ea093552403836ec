package org.lowess4j.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.generate;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lowess4j.Kernel;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.windows.Windows;

/** Runs a loop in its plain and its vector form. */
final class Twins {
    static final List<Backend> BACKENDS = List.of(Backend.SCALAR, new SimdBackend());

    /** Padded values start here, and have a NaN on each side. */
    static final int FROM = 3;

    /** Every length around a vector's, and around the most vectors that a sieve takes at once. */
    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest
    @MethodSource("org.lowess4j.internal.backend.Twins#lengths")
    @interface AtAwkwardLengths {}

    private Twins() {}

    static IntStream lengths() {
        return IntStream.concat(
                IntStream.rangeClosed(0, 35), IntStream.of(63, 64, 65, 211, 212, 213, 216, 423, 424, 425, 432, 1100));
    }

    static double[] padded(double[] values) {
        return generate(
                values.length + 2 * FROM, i -> i < FROM || i >= FROM + values.length ? Double.NaN : values[i - FROM]);
    }

    /** Returns the results of the plain form, which are what the vector form must give. */
    static double[][] assertSameBits(Function<Backend, double[][]> loop) {
        double[][] plain = loop.apply(BACKENDS.get(0));
        assertThat(List.of(loop.apply(BACKENDS.get(1)))).containsExactly(plain);
        return plain;
    }

    /** Sorted rows, of which some have no weight. */
    static Rows rows(Random random, int count) {
        double[] x = random.doubles(count).sorted().toArray();
        return new Rows(x)
                .with(generate(count, i -> random.nextGaussian()), generate(count, i -> random.nextInt(4)), null);
    }

    /** So many targets near the middle, whose windows hold about a third of the rows. */
    static LocalSums lanes(Random random, Rows rows, Kernel kernel, boolean squared, boolean quadratic, int count) {
        double[] targets = random.doubles(count, 0.48, 0.52).sorted().toArray();
        LocalSums sums = new LocalSums(kernel, squared, quadratic, count);
        new Windows(rows.x(), null, new double[count], kernel)
                .find(targets, count, rows.size() / 3, Workers.ONE)
                .load(sums, 0, count);
        return sums;
    }

    /** Without what a vector has left past the last lane. */
    static double[][] results(LocalSums sums) {
        return Arrays.stream(sums.ofTurn(0))
                .limit(8)
                .map(sum -> Arrays.copyOf(sum, sums.count()))
                .toArray(double[][]::new);
    }
}

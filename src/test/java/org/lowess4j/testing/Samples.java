package org.lowess4j.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Seeded data for tests. */
public final class Samples {
    private Samples() {}

    public static double[] generate(int n, IntToDoubleFunction value) {
        return IntStream.range(0, n).mapToDouble(value).toArray();
    }

    public static double[] map(double[] values, DoubleUnaryOperator function) {
        return Arrays.stream(values).map(function).toArray();
    }

    public static double[] uniform(Random random, int n) {
        return generate(n, i -> 10 * random.nextDouble());
    }

    /** sin x with normal noise of 0.3, and a few large outliers. */
    public static double[] noisySine(Random random, double[] x) {
        return map(
                x,
                t -> StrictMath.sin(t)
                        + 0.3 * random.nextGaussian()
                        + (random.nextDouble() < 0.02 ? 5 * random.nextGaussian() : 0));
    }

    /** Normal noise of variance 1 in which neighbors have this correlation: AR(1). */
    public static double[] correlatedNoise(Random random, int n, double correlation) {
        double[] noise = generate(n, i -> random.nextGaussian());
        for (int i = 1; i < n; i++) {
            noise[i] = correlation * noise[i - 1] + Math.sqrt(1 - correlation * correlation) * noise[i];
        }
        return noise;
    }

    public static double[] grid(double first, double last, int n) {
        return generate(n, i -> first + (last - first) * i / (n - 1));
    }

    public static double meanSquaredDifference(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> (a[i] - b[i]) * (a[i] - b[i]))
                .average()
                .orElseThrow();
    }

    /** NaN must match NaN. */
    public static void assertClose(double[] actual, double[] expected, double tolerance) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < expected.length; i++) {
            if (!(Math.abs(actual[i] - expected[i]) <= tolerance) && Double.compare(actual[i], expected[i]) != 0) {
                throw new AssertionError(
                        "[" + i + "] is " + actual[i] + ", but should be within " + tolerance + " of " + expected[i]);
            }
        }
    }

    public static <T> T any(Random random, T[] choices) {
        return choices[random.nextInt(choices.length)];
    }

    public static <T> T any(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}

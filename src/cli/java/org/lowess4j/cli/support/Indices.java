package org.lowess4j.cli.support;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Picking values out of arrays, and putting them back. */
public final class Indices {
    private Indices() {}

    /** The indices below {@code count} that pass the test. */
    public static int[] where(int count, IntPredicate test) {
        return IntStream.range(0, count).filter(test).toArray();
    }

    /** The indices in the order of their keys. Equal ones keep theirs. */
    public static int[] sorted(int[] indices, IntToDoubleFunction key) {
        return Arrays.stream(indices)
                .boxed()
                .sorted(Comparator.comparingDouble(key::applyAsDouble))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    public static double[] gather(double[] values, int[] indices) {
        return generate(indices.length, i -> values[indices[i]]);
    }

    /** An array of this length with the values at these indices, and NaN elsewhere. */
    public static double[] spread(double[] values, int[] indices, int length) {
        double[] all = filled(length, Double.NaN);
        scatter(values, indices, all);
        return all;
    }

    public static void scatter(double[] values, int[] indices, double[] into) {
        for (int i = 0; i < indices.length; i++) {
            into[indices[i]] = values[i];
        }
    }

    public static double[] generate(int length, IntToDoubleFunction value) {
        double[] values = new double[length];
        Arrays.setAll(values, value);
        return values;
    }

    public static double[] filled(int length, double value) {
        return generate(length, i -> value);
    }

    /** From {@code first} to exactly {@code last}; a single value is {@code first}. */
    public static double[] evenlySpaced(double first, double last, int count) {
        double step = (last - first) / (count - 1);
        return generate(count, i -> i == 0 ? first : i == count - 1 ? last : first + i * step);
    }

    /** The length of a rows × columns array, if there can be one. */
    public static int cells(String name, long rows, long columns) {
        if (rows * columns > Integer.MAX_VALUE - 8) {
            throw new DataException(name + " would be " + rows + " x " + columns
                    + " values, which no array holds; work in smaller blocks");
        }
        return (int) (rows * columns);
    }
}

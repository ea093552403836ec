package org.lowess4j.seasons;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lowess4j.Kernel;
import org.lowess4j.testing.DirectFit;

/** The inner passes of docs/method.md, one direct sum at a time, with none of the library's code. */
final class PlainStl {
    final double[] trend, seasonal;

    /** For the one period of the options, under fixed weights. */
    PlainStl(Stl options, double[] y, double[] weights, double[] startingTrend) {
        int n = y.length, p = options.periods().get(0);
        double[] currentTrend = startingTrend, season = new double[n], ones = new double[n];
        Arrays.fill(ones, 1);
        for (int pass = 0; pass < options.innerPasses(); pass++) {
            double[] detrended = minus(y, currentTrend), cycle = new double[n + 2 * p];
            for (int phase = 0; phase < p; phase++) {
                int[] members = IntStream.iterate(phase, i -> i < n, i -> i + p).toArray();
                double[]
                        values =
                                Arrays.stream(members)
                                        .mapToDouble(i -> detrended[i])
                                        .toArray(),
                        own =
                                Arrays.stream(members)
                                        .mapToDouble(i -> weights[i])
                                        .toArray();
                for (int k = -1; k <= members.length; k++) {
                    cycle[(k + 1) * p + phase] =
                            smoothAt(k, values, own, options.seasonalWindow(p).orElseThrow(), options.seasonalDegree());
                }
            }
            double[] lowPass = smooth(
                    average(average(average(cycle, p), p), 3), ones, options.lowPassWindow(p), options.lowPassDegree());
            season = minus(Arrays.copyOfRange(cycle, p, p + n), lowPass);
            currentTrend = smooth(minus(y, season), weights, options.trendWindow(p), options.trendDegree());
        }
        this.trend = currentTrend;
        this.seasonal = season;
    }

    private static double[] smooth(double[] y, double[] weights, int window, int degree) {
        return IntStream.range(0, y.length)
                .mapToDouble(t -> smoothAt(t, y, weights, window, degree))
                .toArray();
    }

    private static double smoothAt(int t, double[] y, double[] weights, int window, int degree) {
        int[] present =
                IntStream.range(0, y.length).filter(i -> !Double.isNaN(y[i])).toArray();
        int[] distances =
                Arrays.stream(present).map(i -> Math.abs(i - t)).sorted().toArray();
        int bandwidth = window <= present.length
                ? distances[window - 1]
                : distances[present.length - 1] + (window - present.length) / 2;
        return DirectFit.at(
                        t,
                        bandwidth,
                        Kernel.TRICUBE,
                        degree,
                        Arrays.stream(present).asDoubleStream().toArray(),
                        Arrays.stream(present).mapToDouble(i -> y[i]).toArray(),
                        Arrays.stream(present).mapToDouble(i -> weights[i]).toArray())
                .value();
    }

    private static double[] average(double[] values, int length) {
        return IntStream.rangeClosed(0, values.length - length)
                .mapToDouble(i -> Arrays.stream(values, i, i + length).average().orElseThrow())
                .toArray();
    }

    private static double[] minus(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] - b[i]).toArray();
    }
}

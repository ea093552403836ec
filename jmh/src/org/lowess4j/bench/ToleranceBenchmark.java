package org.lowess4j.bench;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.apache.commons.math3.stat.StatUtils;
import org.lowess4j.LocalModel;
import org.lowess4j.Lowess;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The models that cost rows × neighbors, at every row under a tolerance, and at 50 targets without one. */
@Measurement(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class ToleranceBenchmark extends Suite {
    private static final int CHECKED_ROWS = 2000;

    @Param({"100000", "1000000"})
    public int n;

    @Param({"two-predictors", "three-predictors", "quantile"})
    public String way;

    private Workload rows;
    private Lowess lowess;

    static Workload rows(String way, int n) {
        return switch (way) {
            case "two-predictors" -> Workload.square(n);
            case "three-predictors" -> Workload.cube(n);
            default -> Workload.standard(n);
        };
    }

    static Lowess exact(String way) {
        Lowess plain = Workload.lowess().withIterations(0);
        return switch (way) {
            case "two-predictors" -> plain.withDimensions(2);
            case "three-predictors" -> plain.withDimensions(3);
            default -> plain.withLocalModel(LocalModel.quantile(0.9));
        };
    }

    static double tolerance(String way) {
        int dimensions = exact(way).dimensions();
        return dimensions == 1 ? 0.003 : dimensions / 100.0;
    }

    /** The largest error of values at the rows, over evenly chosen rows, in standard deviations of y. */
    static double error(String way, Workload rows, double[] fitted) {
        int d = exact(way).dimensions();
        int step = Math.max(1, fitted.length / CHECKED_ROWS);
        double[] targets = new double[fitted.length / step * d];
        double[] values = new double[fitted.length / step];
        Arrays.setAll(targets, i -> rows.x[i / d * step * d + i % d]);
        Arrays.setAll(values, j -> fitted[j * step]);
        return Workload.difference(values, exact(way).fit(rows.x, rows.y).predict(targets))
                / Math.sqrt(StatUtils.populationVariance(rows.y));
    }

    @Setup
    public void setUp() {
        rows = rows(way, n);
        lowess = exact(way).withTolerance(tolerance(way));
    }

    @Benchmark
    public double[] fit() {
        return lowess.fit(rows.x, rows.y).fitted();
    }

    @Benchmark
    public double[] fiftyExactValues() {
        return exact(way)
                .fit(rows.x, rows.y)
                .predict(
                        lowess.dimensions() == 1
                                ? Workload.evenlySpaced(0, 10, 50)
                                : Arrays.copyOf(rows.x, 50 * lowess.dimensions()));
    }
}

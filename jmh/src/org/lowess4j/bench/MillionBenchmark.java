package org.lowess4j.bench;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.lowess4j.Lowess;
import org.lowess4j.LowessFit;
import org.lowess4j.Variance;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A million rows: other shapes of data, two threads, predictions alone and on a grid, a plan, and bands. */
public class MillionBenchmark extends Suite {
    private static final int N = 1_000_000;

    @Param({
        "lognormal",
        "clustered",
        "tied",
        "timestamps",
        "unsorted",
        "fill-value",
        "two-threads",
        "lone-predictions",
        "grid",
        "plan",
        "band",
        "local-band"
    })
    public String way;

    private Supplier<double[]> work;

    @Setup
    public void setUp() {
        Workload rows = Workload.shaped(N, way);
        Lowess lowess = Workload.lowess().withThreads(way.equals("two-threads") ? 2 : 1);
        work = switch (way) {
            case "lone-predictions" -> lonePredictions(lowess.fit(rows.x, rows.y));
            case "grid" -> onGrid(lowess.fit(rows.x, rows.y));
            case "plan" -> planned(lowess.plan(rows.x), rows.y);
            case "band" ->
                () -> lowess.fit(rows.x, rows.y).confidenceBand(rows.x, 0.95).upper();
            case "local-band" ->
                () -> lowess.withVariance(Variance.LOCAL)
                        .fit(rows.x, rows.y)
                        .confidenceBand(rows.x, 0.95)
                        .upper();
            default -> () -> lowess.fit(rows.x, rows.y).fitted();
        };
    }

    @Benchmark
    @Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
    public double[] run() {
        return work.get();
    }

    private static Supplier<double[]> lonePredictions(LowessFit fit) {
        double[] targets = new SplittableRandom(1).doubles(1000, 0, 10).toArray();
        double[] values = new double[targets.length];
        return () -> {
            Arrays.setAll(values, i -> fit.predict(targets[i]));
            return values;
        };
    }

    private static Supplier<double[]> onGrid(LowessFit fit) {
        double[] targets = Workload.evenlySpaced(0, 10, N / 20);
        return () -> fit.predict(targets);
    }

    private static Supplier<double[]> planned(Lowess.Plan plan, double[] y) {
        double[] out = new double[N];
        return () -> {
            plan.smooth(y, out);
            return out;
        };
    }
}

package org.lowess4j.bench;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.lowess4j.Lowess;
import org.lowess4j.LowessFit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** A million rows: other shapes of x, two threads, lone predictions, a plan, and a band. */
public class MillionBenchmark extends Suite {
    private static final int N = 1_000_000;

    @Param({
        "lognormal",
        "clustered",
        "tied",
        "timestamps",
        "unsorted",
        "two-threads",
        "scalar",
        "lone-predictions",
        "plan",
        "band"
    })
    public String way;

    private Supplier<Object> work;

    @Setup
    public void setUp() {
        Workload.useBackend(way.equals("scalar") ? "scalar" : "simd");
        Workload rows = Workload.shaped(N, way);
        Lowess lowess = Workload.lowess().withThreads(way.equals("two-threads") ? 2 : 1);
        work = switch (way) {
            case "lone-predictions" -> lonePredictions(lowess.fit(rows.x, rows.y));
            case "plan" -> planned(lowess.plan(rows.x), rows.y);
            case "band" -> () -> lowess.fit(rows.x, rows.y).confidenceBand(rows.x, 0.95);
            default -> () -> lowess.fit(rows.x, rows.y).fitted();
        };
    }

    @Benchmark
    @Warmup(iterations = 5, time = 1)
    @Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
    public Object run() {
        return work.get();
    }

    private static Supplier<Object> lonePredictions(LowessFit fit) {
        SplittableRandom random = new SplittableRandom(1);
        double[] values = new double[1000];
        return () -> {
            Arrays.setAll(values, i -> fit.predict(random.nextDouble(10)));
            return values;
        };
    }

    private static Supplier<Object> planned(Lowess.Plan plan, double[] y) {
        double[] out = new double[N];
        return () -> {
            plan.smooth(y, out);
            return out;
        };
    }
}

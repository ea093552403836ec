package org.lowess4j.bench;

import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import org.lowess4j.Lowess;
import org.lowess4j.LowessFit;
import org.lowess4j.tuning.AutoSpan;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Three predictors without robustness, and the automatic span. */
@Measurement(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class TabularBenchmark extends Suite {
    @Param({"span-10000", "neighbors-20000", "neighbors-200000", "autospan-100000"})
    public String way;

    private Workload rows;
    private BiFunction<double[], double[], LowessFit> smoother;

    private static Lowess threePredictors() {
        return Workload.lowess().withDimensions(3).withIterations(0);
    }

    @Setup
    public void setUp() {
        String[] parts = way.split("-", 2);
        int n = Integer.parseInt(parts[1]);
        rows = parts[0].equals("autospan") ? Workload.standard(n) : Workload.cube(n);
        smoother = switch (parts[0]) {
            case "span" -> threePredictors()::fit;
            case "neighbors" -> threePredictors().withNeighbors(50)::fit;
            default -> AutoSpan.of(Workload.lowess())::fit;
        };
    }

    @Benchmark
    public double[] fit() {
        return smoother.apply(rows.x, rows.y).fitted();
    }
}

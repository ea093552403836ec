package org.lowess4j.bench;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.lowess4j.Lowess;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Many series on one x: in one call, or in a loop of lone fits. Each gives a value of every series. */
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 12, time = 100, timeUnit = TimeUnit.MILLISECONDS)
public class BatchBenchmark extends Suite {
    @Param({"24", "100", "1000"})
    public int n;

    @Param({"robust", "plain"})
    public String way;

    private Batch batch;
    private Lowess lowess;

    @Setup
    public void setUp() {
        batch = new Batch(n);
        lowess = way.equals("robust") ? Workload.lowess() : Workload.lowess().withIterations(0);
    }

    @TearDown
    public void checkAgainstLoop() {
        batch.checkAgainstLoop(lowess);
    }

    @Benchmark
    public double[] smooth() {
        return Batch.sample(lowess.smooth(batch.x, batch.series));
    }

    @Benchmark
    @Fork(
            value = 1,
            jvmArgs = {LEAST_HEAP, MOST_HEAP, TOUCH_HEAP})
    public double[] noFlag() {
        return smooth();
    }

    @Benchmark
    public double[] oneByOne() {
        double[][] fitted = new double[Batch.SERIES][];
        Arrays.setAll(fitted, s -> lowess.fit(batch.x, batch.series[s]).fitted());
        return Batch.sample(fitted);
    }
}

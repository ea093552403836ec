package org.lowess4j.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The default fit on the standard workload, from small to large. */
public class ScaleBenchmark extends Suite {
    @Param({"100", "1000", "10000", "100000", "1000000", "10000000"})
    public int n;

    private Workload rows;

    @Setup
    public void setUp() {
        rows = Workload.standard(n);
    }

    @Benchmark
    @Fork(3)
    @Measurement(iterations = 12, time = 100, timeUnit = TimeUnit.MILLISECONDS)
    public double[] fit() {
        return Workload.lowess().fit(rows.x, rows.y).fitted();
    }
}

package org.lowess4j.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** The first call in a new JVM. "auto" is what users get; "simd" forces vector code before the JIT has seen it. */
public class ColdBenchmark extends Suite {
    @Param({"1000", "1000000"})
    public int n;

    @Param({"scalar", "auto", "simd"})
    public String backend;

    private Workload rows;

    @Setup
    public void setUp() {
        System.setProperty("lowess4j.backend", backend);
        rows = Workload.standard(n);
    }

    @Benchmark
    @BenchmarkMode(Mode.SingleShotTime)
    @Fork(3)
    @Warmup(iterations = 0)
    @Measurement(iterations = 1)
    public double[] firstCall() {
        return Workload.lowess().fit(rows.x, rows.y).fitted();
    }
}

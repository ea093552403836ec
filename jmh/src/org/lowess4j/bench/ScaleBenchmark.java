package org.lowess4j.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The default fit on the standard workload, from small to large: warm or as a JVM's first call, with or without SIMD.
 */
@Measurement(iterations = 12, time = 100, timeUnit = TimeUnit.MILLISECONDS)
public class ScaleBenchmark extends Suite {
    @Param({"100", "1000", "10000", "100000", "1000000", "10000000"})
    public int n;

    private Workload rows;

    @Setup
    public void setUp() {
        rows = Workload.standard(n);
    }

    @Benchmark
    @Fork(2)
    public double[] fit() {
        return Workload.lowess().fit(rows.x, rows.y).fitted();
    }

    @Benchmark
    @Fork(
            value = 2,
            jvmArgs = {LEAST_HEAP, MOST_HEAP, TOUCH_HEAP})
    public double[] noFlag() {
        return fit();
    }

    /** A first call has the JVM's own heap settings, and so pays for growing the heap. */
    @Benchmark
    @BenchmarkMode(Mode.SingleShotTime)
    @Fork(value = 5, jvmArgs = VECTOR_FLAG)
    @Warmup(iterations = 0)
    @Measurement(iterations = 1)
    public double[] firstCall() {
        return fit();
    }

    /** "-server" changes nothing; it only takes the place of the inherited flags. */
    @Benchmark
    @BenchmarkMode(Mode.SingleShotTime)
    @Fork(value = 5, jvmArgs = "-server")
    @Warmup(iterations = 0)
    @Measurement(iterations = 1)
    public double[] firstCallNoFlag() {
        return fit();
    }
}

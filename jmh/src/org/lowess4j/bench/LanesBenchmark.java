package org.lowess4j.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The matrix formulation at its best, to set beside {@link FormulationBenchmark}: one matrix of weights serves a whole
 * {@link Batch}.
 */
@Warmup(iterations = 3, time = 1)
public class LanesBenchmark extends Suite {
    @Param({"26", "100", "1000"})
    public int n;

    @Param({"scalar", "simd"})
    public String way;

    private Batch batch;

    @Setup
    public void setUp() {
        Workload.useBackend(way);
        batch = new Batch(n);
    }

    @TearDown
    public void checkAgainstLoop() {
        batch.checkAgainstLoop(Workload.lowess());
    }

    @Benchmark
    public double[] smooth() {
        return Batch.sample(Workload.lowess().smooth(batch.x, batch.series));
    }
}

package org.lowess4j.bench;

import org.lowess4j.Formulation;
import org.lowess4j.Lowess;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The whole fit under each formulation and back end. */
@Warmup(iterations = 3, time = 1)
public class FormulationBenchmark extends Suite {
    @Param({"26", "100", "1000", "3000", "10000"})
    public int n;

    @Param({
        "LOOP-scalar",
        "MATRIX-scalar",
        "MATRIX-simd",
        "WINDOW-scalar",
        "WINDOW-simd",
        "MOMENTS-scalar",
        "MOMENTS-simd"
    })
    public String way;

    private Workload rows;
    private Lowess lowess;

    @Setup
    public void setUp() {
        String[] parts = way.split("-", 2);
        Workload.useBackend(parts[1]);
        rows = Workload.standard(n);
        lowess = Workload.lowess().withFormulation(Formulation.valueOf(parts[0]));
    }

    @TearDown
    public void checkAgainstLoop() {
        Workload some = Workload.standard(Math.min(n, 1000));
        Workload.requireAgreement(
                way,
                lowess.fit(some.x, some.y).fitted(),
                lowess.withFormulation(Formulation.LOOP).fit(some.x, some.y).fitted(),
                1e-10);
    }

    @Benchmark
    public double[] fit() {
        return lowess.fit(rows.x, rows.y).fitted();
    }
}

package org.lowess4j.bench;

import java.util.concurrent.TimeUnit;
import org.apache.commons.math3.analysis.interpolation.LoessInterpolator;
import org.lowess4j.Formulation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** The fastest exact peer. Its time at 1,000 rows is the yardstick. */
public class CommonsMathBenchmark extends Suite {
    @Param({"100", "1000", "10000"})
    public int n;

    private final LoessInterpolator peer = new LoessInterpolator(Workload.SPAN, Workload.ITERATIONS);
    private Workload rows;

    @Setup
    public void setUp() {
        rows = Workload.standard(n);
        // Its faults change its answer on uneven x, so agreement is checked on even x. This also has the JIT compile
        // the whole method, which a few long calls would not.
        Workload even = Workload.shaped(301, "even");
        for (int call = 0; call < 1000; call++) {
            peer.smooth(even.x, even.y);
        }
        Workload.requireAgreement(
                "Commons Math",
                peer.smooth(even.x, even.y),
                Workload.lowess()
                        .withFormulation(Formulation.LOOP)
                        .fit(even.x, even.y)
                        .fitted(),
                1e-9);
    }

    @Benchmark
    @Fork(3)
    @Warmup(iterations = 1, time = 500, timeUnit = TimeUnit.MILLISECONDS)
    public double[] smooth() {
        return peer.smooth(rows.x, rows.y);
    }
}

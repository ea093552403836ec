package org.lowess4j.bench;

import org.lowess4j.Formulation;
import org.lowess4j.Lowess;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Where MOMENTS overtakes WINDOW, which is where AUTO changes over. */
public class CrossoverBenchmark extends Suite {
    @Param({"48", "96", "192"})
    public int neighbors;

    @Param({"WINDOW", "MOMENTS"})
    public Formulation formulation;

    private final Workload rows = Workload.standard(10_000);
    private final double[] out = new double[10_000];
    private Lowess.Plan plan;

    @Setup
    public void setUp() {
        plan = Workload.lowess()
                .withNeighbors(neighbors)
                .withFormulation(formulation)
                .plan(rows.x);
    }

    @Benchmark
    public double[] smooth() {
        plan.smooth(rows.y, out);
        return out;
    }
}

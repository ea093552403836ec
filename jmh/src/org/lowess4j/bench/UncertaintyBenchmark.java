package org.lowess4j.bench;

import org.lowess4j.AnchoredLowess;
import org.lowess4j.Anchors;
import org.lowess4j.Lowess;
import org.lowess4j.uncertainty.Bootstrap;
import org.lowess4j.uncertainty.QuantileCurves;
import org.openjdk.jmh.annotations.Benchmark;

/** The bootstrap and a fan of quantile curves, on 500 rows with span 0.2. */
public class UncertaintyBenchmark extends Suite {
    private final Workload rows = Workload.standard(500);
    private final Lowess lowess = Lowess.defaults().withSpan(0.2);

    @Benchmark
    public double[] bootstrap() {
        return Bootstrap.of(AnchoredLowess.of(lowess.withIterations(2), Anchors.evenly(20)))
                .withBag(0.5)
                .run(rows.x, rows.y, rows.x)
                .percentileBand(0.95)
                .upper();
    }

    @Benchmark
    public double[] quantiles() {
        return QuantileCurves.of(AnchoredLowess.of(lowess, Anchors.evenly(100)), Workload.evenlySpaced(0.1, 0.9, 9))
                .fit(rows.x, rows.y)
                .predict(rows.x)
                .get(0);
    }
}

package org.lowess4j.bench;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.apache.commons.math3.analysis.interpolation.LoessInterpolator;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/**
 * Times the yardstick just before and just after each iteration, in the same fork. A shared machine changes speed from
 * one minute to the next, and only a yardstick this close in time cancels that.
 */
public final class YardstickProfiler implements InternalProfiler {
    static final String METRIC = "yardstick";

    private static final int CALLS = 4;

    private final LoessInterpolator peer = new LoessInterpolator(Workload.SPAN, Workload.ITERATIONS);
    private final Workload rows = Workload.standard(1000);
    private boolean compiled;
    private double before;

    @Override
    public String getDescription() {
        return "Commons Math at 1,000 rows, around each iteration";
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        // A cold start must stay cold.
        if (benchmark.getMode() != Mode.SingleShotTime) {
            before = millis();
        }
    }

    @Override
    public Collection<ScalarResult> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        return benchmark.getMode() == Mode.SingleShotTime
                ? List.of()
                : List.of(new ScalarResult(METRIC, (before + millis()) / 2, "ms", AggregationPolicy.AVG));
    }

    private double millis() {
        for (int call = 0; !compiled && call < 3000; call++) {
            peer.smooth(Arrays.copyOf(rows.x, 100), Arrays.copyOf(rows.y, 100));
        }
        compiled = true;
        long start = System.nanoTime();
        for (int call = 0; call < CALLS; call++) {
            peer.smooth(rows.x, rows.y);
        }
        return (System.nanoTime() - start) / 1e6 / CALLS;
    }
}

package org.lowess4j.bench;

import java.util.Arrays;
import org.lowess4j.AnchoredLowess;
import org.lowess4j.Anchors;
import org.lowess4j.Lowess;
import org.lowess4j.Smoother;
import org.lowess4j.time.TimeAdaptiveLowess;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** Anchored and time-adaptive fits, with their predictions. */
public class AnchoredBenchmark extends Suite {
    private static final int HALF_HOURS = 200_000;
    private static final double WEEKS = 12 * 365.25 / 7;

    private final double[] x = Workload.evenlySpaced(0, 5, 3000);
    private final double[] sine = Arrays.stream(x).map(Math::sin).toArray();
    private final double[] grid = Workload.evenlySpaced(0, 5, 100);
    private final double[] weeks = Workload.evenlySpaced(0, WEEKS, HALF_HOURS);
    private final Workload market = Workload.shaped(HALF_HOURS, "unsorted");

    @Setup
    public void addDrift() {
        Arrays.setAll(market.y, i -> market.y[i] + market.x[i] * weeks[i] / WEEKS);
    }

    @Benchmark
    public double[] sine() {
        return AnchoredLowess.of(Lowess.defaults().withSpan(0.1).withIterations(0), Anchors.everyRow())
                .fit(x, sine)
                .predict(grid);
    }

    @Benchmark
    public double[] market() {
        Smoother smoother = AnchoredLowess.of(Lowess.defaults().withSpan(0.3).withIterations(2), Anchors.evenly(31));
        return TimeAdaptiveLowess.every(smoother, 52, 13)
                .fit(market.x, market.y, weeks)
                .predict(market.x, weeks);
    }
}

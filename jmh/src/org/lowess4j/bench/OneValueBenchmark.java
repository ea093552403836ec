package org.lowess4j.bench;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.lowess4j.Lowess;
import org.lowess4j.LowessFit;
import org.lowess4j.Trailing;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Calls that give one value from 50 rows, under the default options and without the flag. */
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 12, time = 100, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgs = {Suite.LEAST_HEAP, Suite.MOST_HEAP, Suite.TOUCH_HEAP})
public class OneValueBenchmark extends Suite {
    static final int ROWS = 50;
    static final int CALLS = 5000;
    private final double[] targets = new Random(2).doubles(CALLS, 0, 10).toArray();
    private final double[] values = new double[CALLS];
    private final Workload stream = Workload.standard(CALLS);
    private LowessFit fit;
    private Trailing.Online online;
    private double start;

    @Setup
    public void setUp() {
        Workload rows = Workload.standard(ROWS);
        fit = Lowess.defaults().fit(rows.x, rows.y);
        online = Trailing.of(Lowess.defaults(), ROWS).online();
        add();
        Workload.requireAgreement("predict", predict(), fit.predict(targets), 1e-9);
    }

    @Benchmark
    public double[] predict() {
        for (int j = 0; j < CALLS; j++) {
            values[j] = fit.predict(targets[j]);
        }
        return values;
    }

    /**
     * The same rows come again and again, each time after the last. They are on a grid, so that the shift rounds none.
     */
    @Benchmark
    public double[] add() {
        for (int j = 0; j < CALLS; j++) {
            values[j] = online.add(start + Math.rint(stream.x[j] * 0x1p20), stream.y[j]);
        }
        start += 10 * 0x1p20;
        return values;
    }
}

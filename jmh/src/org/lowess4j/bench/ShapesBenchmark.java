package org.lowess4j.bench;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.lowess4j.Formulation;
import org.lowess4j.Lowess;
import org.lowess4j.Monotone;
import org.lowess4j.Trailing;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Curves with a shape, at every row of the standard workload. {@link Envelope} sets each beside what it is held to. */
@Measurement(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class ShapesBenchmark extends Suite {
    private static final int CHECKED_ROWS = 1000;
    private static final int LATEST_ROWS = 100;
    private static final double PERIOD = 10;

    @Param({"1000000"})
    public int n;

    @Param({"periodic", "periodic-band", "monotone", "trailing", "online"})
    public String way;

    private Supplier<double[]> work;

    @Setup
    public void setUp() {
        work = work(n, Workload.lowess());
    }

    @Benchmark
    public double[] fit() {
        return work.get();
    }

    @Benchmark
    @Fork(
            value = 1,
            jvmArgs = {LEAST_HEAP, MOST_HEAP, TOUCH_HEAP})
    public double[] noFlag() {
        return fit();
    }

    /** Afterwards, so that LOOP has no say in what the JIT makes of the code under test. */
    @TearDown
    public void checkAgainstLoop() {
        Workload.requireAgreement(
                way,
                work(CHECKED_ROWS, Workload.lowess()).get(),
                work(CHECKED_ROWS, Workload.lowess().withFormulation(Formulation.LOOP))
                        .get(),
                1e-9);
    }

    private Supplier<double[]> work(int size, Lowess lowess) {
        Workload rows = Workload.standard(size);
        double[] x = rows.x;
        double[] y = rows.y;
        Trailing trailing = Trailing.of(lowess.withSpan(1).withIterations(0), LATEST_ROWS);
        return switch (way) {
            case "periodic" -> () -> lowess.withPeriod(PERIOD).fit(x, y).fitted();
            case "periodic-band" ->
                () -> lowess.withPeriod(PERIOD)
                        .fit(x, y)
                        .confidenceBand(x, 0.95)
                        .upper();
            case "monotone" -> () -> Monotone.increasing(lowess).fit(x, y).fitted();
            case "trailing" -> () -> trailing.fit(x, y).fitted();
            default -> () -> rowByRow(trailing.online(), x, y);
        };
    }

    private static double[] rowByRow(Trailing.Online online, double[] x, double[] y) {
        double[] values = new double[x.length];
        Arrays.setAll(values, i -> online.add(x[i], y[i]));
        return values;
    }
}

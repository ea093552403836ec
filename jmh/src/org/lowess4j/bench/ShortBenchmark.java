package org.lowess4j.bench;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.analysis.interpolation.LoessInterpolator;
import org.lowess4j.Formulation;
import org.lowess4j.Lowess;
import org.lowess4j.bench.ShortSeries.Shape;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The calls that programs make on short series, by us in three ways and by Commons Math. Each gives the first value of
 * every series.
 */
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 12, time = 100, timeUnit = TimeUnit.MILLISECONDS)
public class ShortBenchmark extends Suite {
    static final String PEER = "commons-math";

    private static final int MOST_CHECKED_ROWS = 500;

    @Param({"peaks", "traces", "wider-traces", "tiny-groups", "groups", "plain-groups", "search", "track"})
    public String shape;

    @Param({PEER, "adapter", "workspace", "fit"})
    public String way;

    private ShortSeries series;
    private IntToDoubleFunction firstValue;
    private double[] answer;

    @Setup
    public void setUp() {
        series = new ShortSeries(shape);
        answer = new double[series.x.length];
        Lowess lowess = series.shape.lowess();
        double[][] x = series.x;
        double[][] y = series.y;
        firstValue = switch (way) {
            case PEER -> s -> peer(series.shape, x[s], y[s])[0];
            case "adapter" -> s -> adapter(series.shape, x[s], y[s])[0];
            case "fit" -> s -> lowess.fit(x[s], y[s]).fitted()[0];
            default -> inWorkspace(lowess);
        };
    }

    @Benchmark
    public double[] smooth() {
        for (int s = 0; s < answer.length; s++) {
            answer[s] = firstValue.applyAsDouble(s);
        }
        return answer;
    }

    @Benchmark
    @Fork(
            value = 1,
            jvmArgs = {LEAST_HEAP, MOST_HEAP, TOUCH_HEAP})
    public double[] noFlag() {
        return smooth();
    }

    /**
     * Afterwards, so that it has no say in what the JIT makes of the code under test. The faults of Commons Math change
     * its answer unless x is even and the rows are odd, so it is checked on such rows.
     */
    @TearDown
    public void checkAgainstLoop() {
        int rows = Math.min(MOST_CHECKED_ROWS, series.shape.mostRows()) | 1;
        double[] x = Workload.evenlySpaced(0, rows - 1, rows);
        double[] y = Workload.noisySine(x, new Random(2));
        Shape same = series.shape.withWindowInRows();
        Workload.requireAgreement(
                way,
                way.equals(PEER) ? peer(same, x, y) : adapter(same, x, y),
                same.lowess().withFormulation(Formulation.LOOP).fit(x, y).fitted(),
                1e-8);
        Lowess loop = series.shape.lowess().withFormulation(Formulation.LOOP);
        if (!way.equals(PEER) && series.x[0].length <= MOST_CHECKED_ROWS) {
            Workload.requireAgreement(
                    way,
                    new double[] {answer[0]},
                    new double[] {loop.fit(series.x[0], series.y[0]).fitted()[0]},
                    1e-8);
        }
    }

    private static double[] peer(Shape shape, double[] x, double[] y) {
        return new LoessInterpolator(shape.bandwidth(x.length), shape.iterations()).smooth(x, y);
    }

    private static double[] adapter(Shape shape, double[] x, double[] y) {
        return new org.lowess4j.commons.LoessInterpolator(shape.bandwidth(x.length), shape.iterations()).smooth(x, y);
    }

    private IntToDoubleFunction inWorkspace(Lowess lowess) {
        Lowess.Workspace work = lowess.workspace();
        double[] out = new double[series.flatX.length];
        return s -> {
            work.smooth(series.flatX, series.flatY, series.starts[s], series.starts[s + 1], out);
            return out[series.starts[s]];
        };
    }
}

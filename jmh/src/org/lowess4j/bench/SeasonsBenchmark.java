package org.lowess4j.bench;

import com.github.servicenow.ds.stats.stl.SeasonalTrendLoess;
import java.util.Arrays;
import java.util.Random;
import org.lowess4j.seasons.Stl;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** STL with seasonal window 7, beside stl-decomp-4j with its default jumps. Each gives its trend. */
public class SeasonsBenchmark extends Suite {
    /** Rows, period and robustness iterations. With iterations there is one inner pass, as in R, and else two. */
    @Param({"87600-24-0", "87600-8760-0", "1000000-1440-0", "87600-24-15", "720-12-0"})
    public String way;

    private double[] y;
    private int period;
    private int iterations;
    private Stl stl;

    static double[] series(String way) {
        int period = part(way, 1);
        Random random = new Random(1);
        double[] y = new double[part(way, 0)];
        Arrays.setAll(y, t -> Math.sin(2 * Math.PI * t / period) + 3.0 * t / y.length + 0.3 * random.nextGaussian());
        return y;
    }

    static int part(String way, int index) {
        return Integer.parseInt(way.split("-", -1)[index]);
    }

    @Setup
    public void setUp() {
        y = series(way);
        period = part(way, 1);
        iterations = part(way, 2);
        stl = Stl.ofPeriods(period).withIterations(iterations).withInnerPasses(iterations > 0 ? 1 : 2);
    }

    @Benchmark
    public double[] decompose() {
        return stl.decompose(y).trend();
    }

    @Benchmark
    @Fork(
            value = 1,
            jvmArgs = {LEAST_HEAP, MOST_HEAP, TOUCH_HEAP})
    public double[] noFlag() {
        return decompose();
    }

    @Benchmark
    public double[] stlDecomp4j() {
        return new SeasonalTrendLoess.Builder()
                .setPeriodLength(period)
                .setSeasonalWidth(7)
                .setInnerIterations(stl.innerPasses())
                .setRobustnessIterations(iterations)
                .buildSmoother(y)
                .decompose()
                .getTrend();
    }
}

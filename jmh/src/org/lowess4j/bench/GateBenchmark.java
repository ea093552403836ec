package org.lowess4j.bench;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import org.lowess4j.AnchoredLowess;
import org.lowess4j.Anchors;
import org.lowess4j.Curve;
import org.lowess4j.CurveTable;
import org.lowess4j.Formulation;
import org.lowess4j.Kernel;
import org.lowess4j.Lowess;
import org.lowess4j.seasons.Stl;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * One job for each fast path, which spends nearly all its time there. Each takes some milliseconds, so that a race gets
 * many turns.
 */
public class GateBenchmark extends Suite {
    @Param({"long", "short", "groups", "batch", "matrix", "proxies", "anchors", "band", "prediction", "table", "stl"})
    public String path;

    private Supplier<double[]> job;

    @Setup
    public void setUp() {
        Lowess lowess = Workload.lowess();
        job = switch (path) {
            case "long" -> fitOf(lowess, 50_000);
            case "short" -> eachAlone(new ShortSeries("peaks"));
            case "groups" -> inGroups(new ShortSeries("groups"));
            case "batch" -> sideBySide(lowess, new Batch(100));
            case "matrix" -> fitOf(lowess.withFormulation(Formulation.MATRIX), 1000);
            case "proxies" -> fitOf(lowess.withKernel(Kernel.GAUSSIAN).withIterations(0), 10_000);
            case "anchors" -> atEveryRow(lowess.withIterations(0), Workload.standard(10_000));
            case "band" -> bandOf(lowess.withIterations(0), Workload.standard(20_000));
            case "prediction" -> oneByOne(curveOf(Lowess.defaults(), 50));
            case "table" -> oneByOne(CurveTable.of(curveOf(lowess, 1000), 0, 10, TableBenchmark.ERROR));
            default -> trendOf(SeasonsBenchmark.series("87600-24-0"), 24);
        };
    }

    @Benchmark
    public double[] run() {
        return job.get();
    }

    private static Supplier<double[]> fitOf(Lowess lowess, int size) {
        Workload rows = Workload.standard(size);
        return () -> lowess.fit(rows.x, rows.y).fitted();
    }

    private static Supplier<double[]> eachAlone(ShortSeries series) {
        Lowess lowess = series.shape.lowess();
        return () -> {
            double[] firstValues = new double[series.x.length];
            Arrays.setAll(firstValues, s -> lowess.fit(series.x[s], series.y[s]).fitted()[0]);
            return firstValues;
        };
    }

    private static Supplier<double[]> inGroups(ShortSeries series) {
        Lowess lowess = series.shape.lowess();
        return () -> lowess.smoothGroups(series.flatX, series.flatY, series.starts);
    }

    private static Supplier<double[]> sideBySide(Lowess lowess, Batch batch) {
        return () -> Batch.sample(lowess.smooth(batch.x, batch.series));
    }

    private static Supplier<double[]> atEveryRow(Lowess lowess, Workload rows) {
        return () -> AnchoredLowess.of(lowess, Anchors.everyRow())
                .diagnose(rows.x, rows.y)
                .fitted();
    }

    private static Supplier<double[]> bandOf(Lowess lowess, Workload rows) {
        return () -> lowess.fit(rows.x, rows.y).confidenceBand(rows.x, 0.95).upper();
    }

    private static Curve curveOf(Lowess lowess, int size) {
        Workload rows = Workload.standard(size);
        return lowess.fit(rows.x, rows.y);
    }

    private static Supplier<double[]> oneByOne(Curve curve) {
        double[] targets = new Random(2).doubles(20_000, 0, 10).toArray();
        double[] values = new double[targets.length];
        return () -> {
            Arrays.setAll(values, j -> curve.predict(targets[j]));
            return values;
        };
    }

    private static Supplier<double[]> trendOf(double[] y, int period) {
        return () -> Stl.ofPeriods(period).withInnerPasses(2).decompose(y).trend();
    }
}

package org.lowess4j.bench;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.lowess4j.Curve;
import org.lowess4j.CurveTable;
import org.lowess4j.LowessFit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** A fit and its table at lone targets, which lie as the rows do and come in random order; and making that table. */
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 12, time = 100, timeUnit = TimeUnit.MILLISECONDS)
public class TableBenchmark extends Suite {
    /** Too many for a branch predictor to learn. */
    static final int TARGETS = 50_000;

    static final double ERROR = 1e-3;

    @Param({"1000", "100000"})
    public int n;

    @Param({"uniform", "lognormal"})
    public String way;

    private final double[] targets = new double[TARGETS];
    private final double[] values = new double[TARGETS];
    private Workload rows;
    private LowessFit fit;
    private CurveTable table;

    @Setup
    public void setUp() {
        rows = Workload.shaped(n, way);
        fit = Workload.lowess().fit(rows.x, rows.y);
        table = newTable();
        Random random = new Random(2);
        Arrays.setAll(targets, j -> {
            int row = random.nextInt(n - 1);
            return rows.x[row] + random.nextDouble() * (rows.x[row + 1] - rows.x[row]);
        });
        Workload.requireAgreement("the table", table.predict(targets), fit.predict(targets), ERROR);
    }

    @Benchmark
    public double[] fromTable() {
        return oneByOne(table);
    }

    @Benchmark
    public double[] fromFit() {
        return oneByOne(fit);
    }

    @Benchmark
    public double[] make() {
        return newTable().values();
    }

    private CurveTable newTable() {
        return CurveTable.of(fit, rows.x[0], rows.x[n - 1], ERROR);
    }

    private double[] oneByOne(Curve curve) {
        for (int j = 0; j < TARGETS; j++) {
            values[j] = curve.predict(targets[j]);
        }
        return values;
    }
}

package org.lowess4j.bench;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.lowess4j.matrix.DistanceMatrix;
import org.lowess4j.matrix.KernelWeights;
import org.lowess4j.matrix.LineSolves;
import org.lowess4j.matrix.Thresholds;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Each stage of one pass, for up to 64 neighboring targets: as a plain loop, and as a matrix block on each back end.
 * The plain way to a threshold is a full sort.
 */
@Warmup(iterations = 2, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 100, timeUnit = TimeUnit.MILLISECONDS)
public class StageBenchmark extends Suite {
    static final int TARGETS = 64;

    @Param({"26", "1000", "10000"})
    public int n;

    @Param({
        "distances-loop",
        "distances-scalar",
        "distances-simd",
        "thresholds-loop",
        "thresholds-scalar",
        "thresholds-simd",
        "weights-loop",
        "weights-scalar",
        "weights-simd",
        "solves-loop",
        "solves-scalar",
        "solves-simd"
    })
    public String way;

    private Workload rows;
    private int k;
    private double[] targets;
    private double[] distances;
    private double[] bandwidths;
    private double[] weights;
    private double[] values;
    private double[] slopes;
    private Supplier<double[]> stage;

    @Setup
    public void setUp() {
        Workload.useBackend(way.endsWith("simd") ? "simd" : "scalar");
        rows = workload();
        k = (int) (Workload.SPAN * n);
        int count = Math.min(n, TARGETS);
        targets = Arrays.copyOfRange(Workload.standard(n).x, (n - count) / 2, (n - count) / 2 + count);
        distances = new double[count * n];
        weights = new double[count * n];
        bandwidths = new double[count];
        values = new double[count];
        slopes = new double[count];
        Map<String, Supplier<double[]>> loops = Map.of(
                "distances",
                this::loopDistances,
                "thresholds",
                this::sortFully,
                "weights",
                this::loopWeights,
                "solves",
                this::loopSolves);
        Map<String, Supplier<double[]>> blocks = Map.of(
                "distances",
                this::blockDistances,
                "thresholds",
                this::sortPartly,
                "weights",
                this::blockWeights,
                "solves",
                this::blockSolves);
        String name = way.substring(0, way.indexOf('-'));
        stage = way.endsWith("scalar") || way.endsWith("simd") ? blocks.get(name) : loops.get(name);
        loopDistances();
        sortFully();
        loopWeights();
        Workload.requireAgreement(way, loops.get(name).get().clone(), stage.get(), 1e-10);
    }

    Workload workload() {
        return Workload.standard(n);
    }

    @Benchmark
    public double[] run() {
        return stage.get();
    }

    private double[] loopDistances() {
        for (int j = 0; j < targets.length; j++) {
            for (int i = 0; i < n; i++) {
                distances[j * n + i] = Math.abs(rows.x[i] - targets[j]);
            }
        }
        return distances;
    }

    private double[] blockDistances() {
        DistanceMatrix.absolute(targets, rows.x, distances);
        return distances;
    }

    private double[] sortFully() {
        System.arraycopy(distances, 0, weights, 0, distances.length);
        for (int j = 0; j < targets.length; j++) {
            Arrays.sort(weights, j * n, (j + 1) * n);
            bandwidths[j] = weights[j * n + k - 1];
        }
        return bandwidths;
    }

    private double[] sortPartly() {
        Thresholds.kthSmallest(distances, n, k, bandwidths);
        return bandwidths;
    }

    private double[] loopWeights() {
        for (int j = 0; j < targets.length; j++) {
            for (int i = j * n; i < (j + 1) * n; i++) {
                double u = distances[i] / bandwidths[j];
                double base = 1 - u * u * u;
                weights[i] = u < 1 ? base * base * base : 0;
            }
        }
        return weights;
    }

    private double[] blockWeights() {
        KernelWeights.TRICUBE.weigh(distances, n, bandwidths, weights);
        return weights;
    }

    private double[] loopSolves() {
        for (int j = 0; j < targets.length; j++) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double t0 = 0;
            double t1 = 0;
            for (int i = 0; i < n; i++) {
                double weight = weights[j * n + i];
                double offset = rows.x[i] - targets[j];
                s0 += weight;
                s1 += weight * offset;
                s2 += weight * offset * offset;
                t0 += weight * rows.y[i];
                t1 += weight * offset * rows.y[i];
            }
            values[j] = (s2 * t0 - s1 * t1) / (s0 * s2 - s1 * s1);
        }
        return values;
    }

    private double[] blockSolves() {
        LineSolves.solve(targets, rows.x, rows.y, weights, values, slopes);
        return values;
    }
}

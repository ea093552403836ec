package org.lowess4j.bench;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.lowess4j.AnchoredLowess;
import org.lowess4j.Anchors;
import org.lowess4j.Formulation;
import org.lowess4j.Kernel;
import org.lowess4j.LocalModel;
import org.lowess4j.Lowess;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Timeout;

/** One step off the default fit, in each direction that users take. {@link Envelope} sets these beside the default. */
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Timeout(time = 10)
public class EnvelopeBenchmark extends Suite {
    private static final int CHECKED_ROWS = 1000;

    @Param({"100000"})
    public int n;

    @Param({
        "epanechnikov",
        "quartic",
        "degree-0",
        "ridge",
        "degree-2",
        "decaying-y",
        "step-in-y",
        "gaussian",
        "through-origin",
        "quantile",
        "every-row-anchors",
        "gaussian-degree-2",
        "gaussian-band",
        "logistic",
        "fading-weights",
        "tiny-weights",
        "pinned-edge",
        "degree-2-clusters",
        "two-predictors"
    })
    public String way;

    private Supplier<double[]> work;

    @Setup
    public void setUp() {
        work = work(n, Formulation.AUTO);
    }

    @Benchmark
    public double[] fit() {
        return work.get();
    }

    /** Afterwards, so that LOOP has no say in what the JIT makes of the code under test. */
    @TearDown
    public void checkAgainstLoop() {
        // A fit that was cut off leaves its thread interrupted, which would stop these too.
        Thread.interrupted();
        double[] reference = work(CHECKED_ROWS, Formulation.LOOP).get();
        double size = Arrays.stream(reference).map(Math::abs).max().orElseThrow();
        Workload.requireAgreement(way, work(CHECKED_ROWS, Formulation.AUTO).get(), reference, 1e-9 * size);
    }

    private Supplier<double[]> work(int size, Formulation formulation) {
        Workload rows =
                switch (way) {
                    case "decaying-y" -> Workload.shaped(size, "decaying");
                    case "step-in-y" -> Workload.shaped(size, "step");
                    case "degree-2-clusters" -> Workload.shaped(size, "seven-clusters");
                    case "pinned-edge" -> Workload.shaped(size, "gap");
                    case "two-predictors" -> Workload.square(size);
                    default -> Workload.standard(size);
                };
        Lowess lowess = options().withFormulation(formulation);
        double[] x = rows.x;
        double[] y = way.equals("logistic") ? Workload.outcomes(x) : rows.y;
        double[] weights = weights(size);
        return switch (way) {
            case "every-row-anchors" ->
                () -> AnchoredLowess.of(lowess, Anchors.everyRow())
                        .diagnose(x, y)
                        .fitted();
            case "gaussian-band" ->
                () -> lowess.fit(x, y).confidenceBand(x, 0.95).upper();
            case "fading-weights", "tiny-weights", "pinned-edge" ->
                () -> lowess.fit(x, y, weights).fitted();
            default -> () -> lowess.fit(x, y).fitted();
        };
    }

    /**
     * Weights fade by 0.99 a row at 30,000 rows, and by as many orders in all at any other size. Pins stand beside
     * gaps.
     */
    private double[] weights(int size) {
        double[] weights = new double[size];
        Arrays.setAll(weights, i -> switch (way) {
            case "fading-weights" -> Math.pow(0.99, 30_000.0 * (size - 1 - i) / size);
            case "pinned-edge" -> i == size / 2 - 1 || i == size / 2 ? 1e30 : 1;
            default -> 1e-60;
        });
        return weights;
    }

    private Lowess options() {
        Lowess standard = Workload.lowess();
        return switch (way) {
            case "epanechnikov" -> standard.withKernel(Kernel.EPANECHNIKOV);
            case "quartic" -> standard.withKernel(Kernel.QUARTIC);
            case "degree-0" -> standard.withLocalModel(LocalModel.polynomial(0));
            case "gaussian", "gaussian-band" -> standard.withKernel(Kernel.GAUSSIAN);
            case "ridge" -> standard.withLocalModel(LocalModel.ridge(1));
            case "degree-2", "degree-2-clusters" -> standard.withLocalModel(LocalModel.polynomial(2));
            case "through-origin" -> standard.withLocalModel(LocalModel.throughOrigin());
            case "quantile" -> standard.withLocalModel(LocalModel.quantile(0.9)).withIterations(0);
            case "two-predictors" -> standard.withDimensions(2);
            case "gaussian-degree-2" -> standard.withKernel(Kernel.GAUSSIAN).withLocalModel(LocalModel.polynomial(2));
            case "logistic" -> standard.withLocalModel(LocalModel.logistic()).withIterations(0);
            case "pinned-edge" -> standard.withSpan(0.5001);
            default -> standard;
        };
    }
}

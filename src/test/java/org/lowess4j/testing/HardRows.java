package org.lowess4j.testing;

import static org.lowess4j.testing.Samples.generate;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Sorted rows whose x, y and weights are each unkind to running sums in some way. */
public final class HardRows {
    public static final List<String> X_SHAPES =
            List.of("uniform", "lognormal", "cauchy", "clusters", "few clusters", "gaps", "tied", "timestamps", "tiny");
    public static final List<String> Y_SHAPES = List.of("noisy", "offset", "huge", "fill", "decay", "step", "spikes");
    public static final List<String> WEIGHT_SHAPES = List.of("one", "random", "wild", "decay", "zeros", "zero runs");

    /** What users make on purpose, or get from an instrument without noise. */
    public static final List<String> CLEAN_X_SHAPES = List.of("even", "logarithmic", "bursts", "far row");

    public static final List<String> CLEAN_Y_SHAPES = List.of(
            "alternating",
            "sine",
            "slow sine",
            "zero",
            "constant",
            "line",
            "parabola",
            "sparse",
            "counts",
            "fill run",
            "outlier zone");
    public static final List<String> EXTREME_WEIGHT_SHAPES =
            List.of("pin", "pinned ends", "pins", "pinned run", "two levels", "very wild", "inverse square", "light");

    public final double[] x;
    public final double[] y;
    public final double[] weights;

    public HardRows(Random random, int n, String xShape, String yShape, String weightShape) {
        x = generate(n, i -> switch (xShape) {
            case "uniform" -> 10 * random.nextDouble();
            case "lognormal" -> StrictMath.exp(2 * random.nextGaussian());
            case "cauchy" -> Math.tan(Math.PI * (random.nextDouble() - 0.5));
            case "clusters" -> 3 * random.nextInt(70) + 1e-4 * random.nextGaussian();
            case "few clusters" -> 3 * random.nextInt(7) + 1e-4 * random.nextGaussian();
            case "gaps" -> StrictMath.pow(4, random.nextInt(5)) + random.nextDouble();
            case "tied" -> random.nextInt(500);
            case "timestamps" -> 1.7e12 + 1000.0 * i;
            case "tiny" -> 1e-150 * random.nextDouble();
            case "even" -> i;
            case "logarithmic" -> StrictMath.exp(20.0 * i / n);
            case "bursts" -> 1000 * random.nextInt(12) + random.nextDouble();
            case "far row" -> i == 0 ? 1e9 : random.nextDouble();
            default -> throw new IllegalArgumentException(xShape);
        });
        Arrays.sort(x);
        y = generate(n, i -> switch (yShape) {
            case "noisy" -> StrictMath.sin(20.0 * i / n) + random.nextGaussian();
            case "offset" -> 1e9 + random.nextGaussian();
            case "huge" -> 1e150 * random.nextGaussian();
            case "fill" -> i == n / 2 ? 1e37 : random.nextGaussian();
            case "decay" -> StrictMath.exp(-200.0 * i / n) * (2 + random.nextDouble());
            case "step" -> i < n / 2 ? -1 : 1;
            case "spikes" -> (random.nextInt(1000) == 0 ? 1e4 : 1) * random.nextGaussian();
            case "alternating" -> 1 - 2 * (i % 2);
            case "sine" -> StrictMath.sin(i);
            case "slow sine" -> StrictMath.sin(0.1 * i);
            case "zero" -> 0;
            case "constant" -> 0.1;
            case "line" -> i - n / 2.0;
            case "parabola" -> (double) i * i;
            case "sparse" -> random.nextInt(200) == 0 ? 1 : 0;
            case "counts" -> random.nextInt(3);
            case "fill run" -> 10 * i / n == 4 ? 1e37 : random.nextGaussian();
            case "outlier zone" -> (5 * i / n >= 3 ? 1e6 : 1) * random.nextGaussian();
            default -> throw new IllegalArgumentException(yShape);
        });
        double heavy = EXTREME_WEIGHT_SHAPES.contains(weightShape) ? StrictMath.pow(10, 4 + random.nextInt(27)) : 1;
        weights = generate(n, i -> switch (weightShape) {
            case "one" -> 1;
            case "random" -> 0.01 + random.nextDouble();
            case "wild" -> StrictMath.exp(3 * random.nextGaussian());
            case "decay" -> StrictMath.exp(-80.0 * i / n);
            case "zeros" -> random.nextInt(3);
            case "zero runs" -> 23L * i / n % 3 == 1 ? 0 : 1;
            case "pin" -> i == n / 2 ? heavy : 1;
            case "pinned ends" -> i == 0 || i == n - 1 ? heavy : 1;
            case "pins" -> random.nextInt(n) < 12 ? heavy : 1;
            case "pinned run" -> i >= n / 3 && i < n / 3 + 20 ? heavy : 1;
            case "two levels" -> i < n / 2 ? heavy : 1;
            case "very wild" -> StrictMath.exp(10 * random.nextGaussian());
            case "inverse square" -> 1 / ((i + 1.0) * (i + 1.0));
            case "light" -> 1 / heavy;
            default -> throw new IllegalArgumentException(weightShape);
        });
    }
}

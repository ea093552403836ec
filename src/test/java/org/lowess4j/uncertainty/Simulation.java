package org.lowess4j.uncertainty;

import static org.lowess4j.testing.Samples.correlatedNoise;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.map;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.lowess4j.Band;
import org.lowess4j.Lowess;
import org.lowess4j.LowessFit;
import org.lowess4j.uncertainty.Coverage.Trial;

/**
 * Draws rows around a known curve on [0, 1], and finds how often a 95% band holds it. Each method changes this one, and
 * returns it.
 */
final class Simulation {
    private static final double LEVEL = 0.95;
    private static final double STEP = 1e-6;

    /** Draws a value for each sorted x. */
    interface Noise extends BiFunction<Random, double[], double[]> {
        default Noise times(DoubleUnaryOperator size) {
            return (random, x) -> {
                double[] noise = apply(random, x);
                return generate(x.length, i -> size.applyAsDouble(x[i]) * noise[i]);
            };
        }

        default Noise plus(Noise other) {
            return (random, x) -> {
                double[] first = apply(random, x);
                double[] second = other.apply(random, x);
                return generate(x.length, i -> first[i] + second[i]);
            };
        }
    }

    private final int rows;
    private int trials = 1000;
    private int patches;
    private double[] targets = grid(0.02, 0.98, 11);
    private boolean isEven;
    private boolean hasOutcomes;
    private Lowess lowess = Lowess.defaults();
    private DoubleUnaryOperator curve = x -> 2 * x;
    private DoubleUnaryOperator place = x -> x;
    private DoubleUnaryOperator weight;
    private Noise noise = autoregressive(0);

    Simulation(int rows) {
        this.rows = rows;
    }

    /** Of variance 1. */
    static Noise autoregressive(double correlation) {
        return (random, x) -> correlatedNoise(random, x.length, correlation);
    }

    static Noise growing(double times) {
        return autoregressive(0).times(x -> 1 + (times - 1) * x);
    }

    /** One row in 20 has 20 times the noise. */
    static Noise withOutliers() {
        return (random, x) -> map(x, t -> random.nextGaussian() * (random.nextDouble() < 0.05 ? 20 : 1));
    }

    static Noise exponential() {
        return (random, x) -> map(x, t -> random.nextExponential() - 1);
    }

    /** Slow noise, under as much that is independent. */
    static Noise lasting() {
        return autoregressive(0.95).plus(autoregressive(0));
    }

    /** Of variance 1, and the same for all rows of one x. */
    static Noise sharedByTies() {
        return (random, x) -> {
            double[] noise = new double[x.length];
            Arrays.setAll(noise, i -> i > 0 && x[i] == x[i - 1] ? noise[i - 1] : random.nextGaussian());
            return noise;
        };
    }

    /** Of variance 1. The correlation is that of rows an even step apart, and fades with the distance. */
    static Noise fading(double correlation) {
        return (random, x) -> {
            double[] noise = generate(x.length, i -> random.nextGaussian());
            for (int i = 1; i < x.length; i++) {
                double phi = Math.pow(correlation, (x[i] - x[i - 1]) * x.length);
                noise[i] = phi * noise[i - 1] + Math.sqrt(1 - phi * phi) * noise[i];
            }
            return noise;
        };
    }

    /** Draws y as 1 with the curve's probability, and else as 0. */
    Simulation outcomes(DoubleUnaryOperator chance) {
        curve = chance;
        hasOutcomes = true;
        return this;
    }

    Simulation trials(int count) {
        trials = count;
        return this;
    }

    Simulation targets(double[] others) {
        targets = others;
        return this;
    }

    /** With a period of 1. The curve is tilted so that its ends meet. */
    Simulation aroundACircle() {
        DoubleUnaryOperator open = curve;
        double rise = open.applyAsDouble(1) - open.applyAsDouble(0);
        return curve(x -> open.applyAsDouble(x) - rise * x).options(options -> options.withPeriod(1));
    }

    /**
     * Two predictors, each cut into so many parts. The rows of a patch share a level that varies as much as the noise.
     */
    Simulation inPatches(int parts) {
        patches = parts;
        return options(options -> options.withDimensions(2));
    }

    Simulation inEvenSteps() {
        isEven = true;
        return this;
    }

    Simulation options(UnaryOperator<Lowess> change) {
        lowess = change.apply(lowess);
        return this;
    }

    Simulation curve(DoubleUnaryOperator truth) {
        curve = truth;
        return this;
    }

    Simulation noise(Noise other) {
        noise = other;
        return this;
    }

    /** Moves each uniform x. */
    Simulation places(DoubleUnaryOperator rising) {
        place = rising;
        return this;
    }

    /** Gives the rows prior weights, and their noise the variance that those state. */
    Simulation weights(DoubleUnaryOperator ofX) {
        weight = ofX;
        return this;
    }

    Coverage ofCurve() {
        return Coverage.of(
                trials, random -> new Trial(fit(random).confidenceBand(points(), LEVEL), map(targets, curve)));
    }

    Coverage ofSlope() {
        double[] slopes = map(targets, t -> (curve.applyAsDouble(t + STEP) - curve.applyAsDouble(t - STEP)) / 2 / STEP);
        return Coverage.of(trials, random -> new Trial(fit(random).slopeBand(targets, LEVEL), slopes));
    }

    /** Each new row has noise of its own. */
    Coverage ofNewRow() {
        return Coverage.of(trials, random -> {
            Band band = fit(random).predictionBand(points(), map(targets, weight == null ? t -> 1 : weight), LEVEL);
            return new Trial(band, map(targets, t -> draw(random, new double[] {t})[0]));
        });
    }

    /** So many subjects each add a level of their own to the noise; none if 0. */
    Coverage ofBootstrap(int subjects, BiFunction<Bootstrap, int[], Bootstrap> drawing, boolean isNormal) {
        return Coverage.of(trials / 4, random -> {
            double[] x = places(random);
            double[] y = draw(random, x);
            double[] levels = generate(subjects, s -> random.nextGaussian());
            int[] labels = random.ints(rows, 0, Math.max(1, subjects)).toArray();
            Arrays.setAll(y, i -> y[i] + (subjects == 0 ? 0 : levels[labels[i]]));
            BootstrapResult runs = drawing.apply(
                            Bootstrap.of(lowess).withRuns(200).withSeed(random.nextLong()), labels)
                    .run(x, y, targets);
            return new Trial(isNormal ? runs.normalBand(LEVEL) : runs.percentileBand(LEVEL), map(targets, curve));
        });
    }

    /** A second predictor does not matter, and its targets are at ½. */
    private double[] points() {
        return lowess.dimensions() == 1
                ? targets
                : generate(2 * targets.length, i -> i % 2 == 0 ? targets[i / 2] : 0.5);
    }

    private double[] places(Random random) {
        return isEven
                ? grid(0, 1, rows)
                : random.doubles(rows).sorted().map(place).toArray();
    }

    private double[] draw(Random random, double[] x) {
        if (hasOutcomes) {
            return map(x, t -> random.nextDouble() < curve.applyAsDouble(t) ? 1 : 0);
        }
        double[] errors =
                (weight == null ? noise : noise.times(t -> 1 / Math.sqrt(weight.applyAsDouble(t)))).apply(random, x);
        return generate(x.length, i -> curve.applyAsDouble(x[i]) + errors[i]);
    }

    private LowessFit fit(Random random) {
        double[] x = places(random);
        double[] y = draw(random, x);
        double[] all =
                lowess.dimensions() == 1 ? x : generate(2 * rows, i -> i % 2 == 0 ? x[i / 2] : random.nextDouble());
        if (patches > 0) {
            double[] levels = generate(patches * patches, patch -> random.nextGaussian());
            int[] parts = Arrays.stream(all).mapToInt(v -> (int) (v * patches)).toArray();
            Arrays.setAll(y, i -> y[i] + levels[parts[2 * i] * patches + parts[2 * i + 1]]);
        }
        return weight == null ? lowess.fit(all, y) : lowess.fit(all, y, map(x, weight));
    }
}

package org.lowess4j.uncertainty;

import static org.lowess4j.testing.Samples.correlatedNoise;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.uniform;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.lowess4j.LocalModel;
import org.lowess4j.Lowess;
import org.lowess4j.LowessFit;
import org.lowess4j.Robustness;
import org.lowess4j.Variance;
import org.lowess4j.testing.Study;
import org.lowess4j.uncertainty.Coverage.Trial;

/** 95% bands around a line, which local lines fit without bias, so the nominal level is the expected value. */
@Tag(Study.TAG)
class CoverageTest {
    private static final String PAGE = "docs/uncertainty.md";
    private static final int ROWS = 400, TRIALS = 1000;
    private static final double SLOPE = 0.03;
    private static final double[] TARGETS = grid(0.5, 9.5, 10), TRUTH = map(TARGETS, CoverageTest::truth);
    private static final Lowess ROBUST = Lowess.defaults().withSpan(0.5),
            PLAIN = ROBUST.withIterations(0),
            LOCAL = PLAIN.withVariance(Variance.LOCAL),
            CORRELATED = PLAIN.withVariance(Variance.CORRELATED);

    /** Draws the noise of each row. */
    private interface Noise extends BiFunction<Random, double[], double[]> {}

    @Test
    void kindNoise() throws IOException {
        Study study = new Study("Band", "Confidence", "Prediction");
        for (Lowess lowess : new Lowess[] {PLAIN, ROBUST}) {
            study.add(
                    lowess.equals(PLAIN) ? "Plain" : "Robust",
                    ofValue(lowess, CoverageTest::even).meanIsBetween(92, 98),
                    ofNewRow(lowess, CoverageTest::even).meanIsBetween(92, 98));
        }
        study.add("Weighted, with noise that grows along x", weighted(false), weighted(true));
        Noise outliers = (random, x) -> map(x, t -> random.nextGaussian() * (random.nextDouble() < 0.05 ? 20 : 1));
        study.add("Robust, with 5% outliers", ofValue(ROBUST, outliers).meanIsBetween(92, 98), "");
        study.add("Bootstrap, percentile", bootstrapped(false), "");
        study.add("Bootstrap, normal", bootstrapped(true), "");
        study.isShownIn(PAGE);
    }

    @Test
    void unkindNoise() throws IOException {
        Study study = new Study("Noise", "Default band", "What to use", "Then");
        String local = "The local variance, with 0 iterations";
        study.add(
                "Grows twentyfold along x",
                ofValue(ROBUST, CoverageTest::growing).worstIsBelow(85),
                local,
                ofValue(LOCAL, CoverageTest::growing).worstIsAbove(92));
        Lowess robustLocal = ROBUST.withVariance(Variance.LOCAL);
        ofValue(robustLocal, CoverageTest::growing).worstIsBelow(85);
        study.add(
                "The same, where robustness is needed",
                "",
                "The local variance, with `HUBER`",
                ofValue(robustLocal.withRobustness(Robustness.HUBER), CoverageTest::growing)
                        .worstIsAbove(92));
        study.add(
                "The same, for a new row",
                ofNewRow(ROBUST, CoverageTest::growing).worstIsBelow(85),
                local,
                ofNewRow(LOCAL, CoverageTest::growing).worstIsAbove(90));
        Noise skewed = (random, x) -> map(x, t -> truth(t) * (random.nextExponential() - 1));
        study.add(
                "Exponential y",
                ofValue(ROBUST, skewed).worstIsBelow(70),
                local,
                ofValue(LOCAL, skewed).worstIsAbove(90));
        Noise outcomes = (random, x) -> map(x, t -> (random.nextDouble() < truth(t) ? 1 : 0) - truth(t));
        study.add(
                "0/1 outcomes, with a mean of 0.1 to 0.4",
                ofValue(ROBUST, outcomes).worstIsBelow(25),
                local,
                ofValue(LOCAL, outcomes).worstIsAbove(90));
        study.isShownIn(PAGE);
    }

    @Test
    void correlatedNoiseAtEvenSteps() throws IOException {
        Study study = new Study(
                "Neighbors correlate by",
                "Value, constant variance",
                "Value",
                "Slope",
                "Value, robust",
                "Slope, robust");
        Function<Random, double[]> steps = random -> grid(0, 10, ROWS);
        Lowess robust = CORRELATED.withIterations(3);
        for (double phi : new double[] {0, 0.3, 0.6, 0.8}) {
            Noise noise = (random, x) -> correlatedNoise(random, ROWS, phi);
            Coverage ignoring = ofValue(PLAIN, steps, noise);
            study.add(
                    phi,
                    phi == 0 ? ignoring.worstIsAbove(92) : ignoring.worstIsBelow(92),
                    ofValue(CORRELATED, steps, noise).worstIsAbove(92).meanIsBetween(92, 98),
                    ofSlope(CORRELATED, steps, noise).worstIsAbove(92),
                    ofValue(robust, steps, noise).worstIsAbove(92).meanIsBetween(92, 98),
                    ofSlope(robust, steps, noise).worstIsAbove(92));
        }
        study.isShownIn(PAGE);
    }

    @Test
    void correlatedNoiseThatFailsIt() throws IOException {
        Study study = new Study("Noise", "Value", "Slope", "What to do");
        Function<Random, double[]> crowded = random -> map(places(random), v -> v * v * v / 100);
        Noise fading = (random, x) -> {
            double[] noise = even(random, x);
            for (int i = 1; i < ROWS; i++) {
                double phi = Math.pow(0.6, (x[i] - x[i - 1]) * ROWS / 10);
                noise[i] = phi * noise[i - 1] + Math.sqrt(1 - phi * phi) * noise[i];
            }
            return noise;
        };
        study.add(
                "Uneven spacing: the correlation fades with the distance, and rows crowd at one end",
                ofValue(CORRELATED, crowded, fading).worstIsBelow(90),
                ofSlope(CORRELATED, crowded, fading),
                "Average the rows in even steps");
        Noise lasting = (random, x) -> map(correlatedNoise(random, ROWS, 0.95), slow -> slow + random.nextGaussian());
        study.add(
                "A longer memory: a correlation of 0.95, under as much independent noise",
                ofValue(CORRELATED, lasting).meanIsBetween(0, 85),
                ofSlope(CORRELATED, CoverageTest::places, lasting),
                "Average long runs of rows, until the slow noise shows between neighbors");
        study.isShownIn(PAGE);
    }

    /** The logit is a line. */
    @Test
    void logistic() throws IOException {
        Study study = new Study("Rows", "Probabilities", "Coverage");
        study.add(500, "0.14 to 0.86", ofProbability(500, 0, 0.4).meanIsBetween(93, 98));
        study.add(100, "The same", ofProbability(100, 0, 0.4).meanIsBetween(93, 98));
        study.add(500, "0.01 to 0.16", ofProbability(500, -3, 0.3).meanIsBetween(92, 98));
        study.isShownIn(PAGE);
    }

    private static double truth(double x) {
        return 0.1 + SLOPE * x;
    }

    private static double[] even(Random random, double[] x) {
        return map(x, t -> random.nextGaussian());
    }

    private static double[] growing(Random random, double[] x) {
        return map(x, t -> (0.1 + 0.2 * t) * random.nextGaussian());
    }

    private static double[] places(Random random) {
        return Arrays.stream(uniform(random, ROWS)).sorted().toArray();
    }

    private static double[] draw(Random random, double[] x, Noise noise) {
        double[] errors = noise.apply(random, x);
        return generate(x.length, i -> truth(x[i]) + errors[i]);
    }

    private static LowessFit fit(Lowess lowess, Random random, double[] x, Noise noise) {
        return lowess.fit(x, draw(random, x, noise));
    }

    private static Coverage ofValue(Lowess lowess, Noise noise) {
        return ofValue(lowess, CoverageTest::places, noise);
    }

    private static Coverage ofValue(Lowess lowess, Function<Random, double[]> places, Noise noise) {
        return Coverage.of(
                TRIALS,
                random -> new Trial(
                        fit(lowess, random, places.apply(random), noise).confidenceBand(TARGETS, 0.95), TRUTH));
    }

    private static Coverage ofSlope(Lowess lowess, Function<Random, double[]> places, Noise noise) {
        return Coverage.of(
                TRIALS,
                random -> new Trial(
                        fit(lowess, random, places.apply(random), noise).slopeBand(TARGETS, 0.95),
                        map(TARGETS, t -> SLOPE)));
    }

    private static Coverage ofNewRow(Lowess lowess, Noise noise) {
        return Coverage.of(
                TRIALS,
                random -> new Trial(
                        fit(lowess, random, places(random), noise).predictionBand(TARGETS, 0.95),
                        draw(random, TARGETS, noise)));
    }

    private static Coverage weighted(boolean ofNewRow) {
        DoubleUnaryOperator weight = t -> Math.pow(0.1 + 0.2 * t, -2);
        return Coverage.of(TRIALS, random -> {
                    double[] x = places(random);
                    LowessFit fit = PLAIN.fit(x, draw(random, x, CoverageTest::growing), map(x, weight));
                    return ofNewRow
                            ? new Trial(
                                    fit.predictionBand(TARGETS, map(TARGETS, weight), 0.95),
                                    draw(random, TARGETS, CoverageTest::growing))
                            : new Trial(fit.confidenceBand(TARGETS, 0.95), TRUTH);
                })
                .meanIsBetween(92, 98);
    }

    private static Coverage bootstrapped(boolean isNormal) {
        return Coverage.of(TRIALS / 4, random -> {
                    double[] x = places(random);
                    BootstrapResult runs = Bootstrap.of(PLAIN)
                            .withRuns(200)
                            .withSeed(random.nextLong())
                            .run(x, draw(random, x, CoverageTest::even), TARGETS);
                    return new Trial(isNormal ? runs.normalBand(0.95) : runs.percentileBand(0.95), TRUTH);
                })
                .meanIsBetween(92, 98);
    }

    private static Coverage ofProbability(int rows, double middle, double slope) {
        DoubleUnaryOperator chance = v -> 1 / (1 + Math.exp(-middle - slope * (v - 5)));
        return Coverage.of(TRIALS, random -> {
            double[] x = uniform(random, rows), y = map(x, v -> random.nextDouble() < chance.applyAsDouble(v) ? 1 : 0);
            return new Trial(
                    ROBUST.withLocalModel(LocalModel.logistic()).fit(x, y).confidenceBand(TARGETS, 0.95),
                    map(TARGETS, chance));
        });
    }
}

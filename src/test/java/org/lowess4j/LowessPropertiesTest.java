package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Samples.uniform;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.lowess4j.testing.HardRows;
import org.lowess4j.testing.Samples;
import org.lowess4j.tuning.AutoSpan;

/** Invariants of the method. LOOP is the reference for the other formulations. */
class LowessPropertiesTest {
    private static final double CLOSE = 1e-8;

    /** Random rows and settings whose windows are large enough to be well conditioned. */
    private static final class Case {
        final Random random;
        final int n;
        final double[] x;
        final double[] y;
        final double[] weights;
        final Lowess lowess;

        Case(long seed) {
            random = new Random(seed);
            n = 40 + random.nextInt(random.nextBoolean() ? 30 : 500);
            // Multiples of a power of two, so that shifting x is exact. The coarse ones have ties.
            double step = random.nextBoolean() ? 0x1p-20 : 0x1p-3;
            x = map(uniform(random, n), v -> Math.rint(v / step) * step);
            y = noisySine(random, x);
            weights = generate(n, i -> 0.1 + random.nextDouble());
            Kernel kernel = Samples.any(random, Kernel.values());
            lowess = Lowess.defaults()
                    .withSpan(0.5 + 0.5 * random.nextDouble())
                    .withKernel(kernel)
                    .withFormulation(random.nextBoolean() ? Formulation.MOMENTS : Formulation.WINDOW)
                    .withLocalModel(LocalModel.polynomial(random.nextInt(3)))
                    .withRobustness(Samples.any(random, Robustness.values()))
                    .withIterations(random.nextInt(3));
        }

        double[] fitted(double[] otherX, double[] otherY) {
            return lowess.fit(otherX, otherY, weights).fitted();
        }
    }

    @Property(tries = 120, seed = "1")
    void formulationsAgree(@ForAll long seed) {
        Case c = new Case(seed);
        Lowess lowess = c.random.nextInt(3) == 0 ? c.lowess.withWidth(3 + c.random.nextDouble()) : c.lowess;
        if (c.random.nextInt(4) == 0) {
            lowess = lowess.withLocalModel(LocalModel.ridge(c.random.nextDouble(), 1 + c.random.nextInt(2)))
                    .withStandardize(c.random.nextBoolean());
        }
        LowessFit reference = lowess.withFormulation(Formulation.LOOP).fit(c.x, c.y, c.weights);
        double[] targets = grid(-0.2, 10.2, 300);
        for (Lowess other : List.of(lowess, lowess.withFormulation(Formulation.MATRIX))) {
            LowessFit fit = other.fit(c.x, c.y, c.weights);
            assertClose(fit.fitted(), reference.fitted(), 1e-10);
            assertClose(fit.slopes(), reference.slopes(), CLOSE);
            assertClose(fit.predict(targets), reference.predict(targets), 1e-9);
            assertClose(fit.leverages(), reference.leverages(), 1e-9);
            assertThat(fit.residualDegreesOfFreedom()).isCloseTo(reference.residualDegreesOfFreedom(), within(1e-7));
        }
    }

    /** Up to 40 rows, AUTO has a loop of its own. */
    @Property(tries = 600, seed = "8")
    void tinyFitsAgreeWithLoop(@ForAll long seed, @ForAll @IntRange(min = 8, max = 44) int n) {
        Random random = new Random(seed);
        HardRows rows = new HardRows(
                random,
                n,
                Samples.any(random, new String[] {"uniform", "timestamps", "tiny"}),
                Samples.any(random, HardRows.Y_SHAPES),
                Samples.any(random, new String[] {"one", "random"}));
        Lowess lowess = Lowess.defaults()
                .withNeighbors(6 + random.nextInt(n - 6))
                .withKernel(Samples.any(random, Kernel.values()))
                .withIterations(0);
        LowessFit fit = lowess.fit(rows.x, rows.y, rows.weights);
        LowessFit reference = lowess.withFormulation(Formulation.LOOP).fit(rows.x, rows.y, rows.weights);
        double[] fitted = fit.fitted();
        double[] expected = reference.fitted();
        for (int i = 0; i < n; i++) {
            assertThat(fitted[i])
                    .isCloseTo(expected[i], within(1e-10 * Math.max(Math.abs(expected[i]), Math.abs(rows.y[i]))));
        }
    }

    @Property(tries = 600, seed = "2")
    void formulationsAgreeOnTinyAndDegenerateInputs(@ForAll long seed, @ForAll @IntRange(min = 1, max = 35) int n) {
        Random random = new Random(seed);
        int values = 1 + random.nextInt(2 * n);
        double[] x = generate(n, i -> random.nextInt(values));
        double[] y = generate(n, i -> random.nextGaussian());
        double[] targets = grid(-2, values + 2, 4 * values + 17);
        Kernel kernel = Samples.any(random, Kernel.values());
        Lowess base = Lowess.defaults().withKernel(kernel).withIterations(0);
        Lowess lowess = random.nextBoolean()
                ? base.withNeighbors(1 + random.nextInt(n))
                : base.withWidth(0.25 * (1 + random.nextInt(12)));
        LowessFit reference = lowess.withFormulation(Formulation.LOOP).fit(x, y);
        for (Formulation formulation :
                List.of(Formulation.MATRIX, Formulation.WINDOW, Formulation.AUTO, Formulation.MOMENTS)) {
            LowessFit fit = lowess.withFormulation(formulation).fit(x, y);
            assertClose(fit.fitted(), reference.fitted(), 1e-10);
            assertClose(fit.predict(targets), reference.predict(targets), 1e-9);
            assertThat(fit.summary()).hasToString(reference.summary().toString());
        }
    }

    @Property(tries = 60, seed = "3")
    void reproducesLinesAndStopsIterating(@ForAll long seed) {
        Case c = new Case(seed);
        double[] line = map(c.x, x -> 3 - 2 * x);
        LowessFit fit = c.lowess
                .withLocalModel(LocalModel.polynomial(1))
                .withIterations(5)
                .fit(c.x, line, c.weights);
        assertClose(fit.fitted(), line, 1e-11);
        assertClose(fit.slopes(), map(c.x, x -> -2), 1e-11);
        assertThat(fit.summary().iterations()).isZero();
        assertThat(c.fitted(c.x, map(c.x, x -> 0.1))).containsOnly(0.1);
    }

    @Property(tries = 60, seed = "4")
    void orderMirrorsShiftsAndScalesChangeNothing(@ForAll long seed) {
        Case c = new Case(seed);
        double[] expected = c.fitted(c.x, c.y);
        UnaryOperator<double[]> reverse = values -> generate(c.n, i -> values[c.n - 1 - i]);
        assertClose(
                reverse.apply(c.lowess
                        .fit(reverse.apply(c.x), reverse.apply(c.y), reverse.apply(c.weights))
                        .fitted()),
                expected,
                1e-10);
        assertClose(c.fitted(map(c.x, x -> -x), c.y), expected, 1e-10);
        assertClose(c.fitted(map(c.x, x -> x + 1.7e9), c.y), expected, 1e-10);
        assertClose(map(c.fitted(c.x, map(c.y, y -> y + 1e4)), y -> y - 1e4), expected, 1e-9);
        // Small in both at once, where products of y with powers of the bandwidth would underflow.
        assertClose(map(c.fitted(map(c.x, x -> x * 1e-7), map(c.y, y -> y * 1e-280)), y -> y * 1e280), expected, 1e-10);
        for (double scale : new double[] {1e150, 1e-150}) {
            assertClose(c.fitted(map(c.x, x -> x * scale), c.y), expected, 1e-10);
            assertClose(map(c.fitted(c.x, map(c.y, y -> y * scale)), y -> y / scale), expected, 1e-10);
            assertClose(c.lowess.fit(c.x, c.y, map(c.weights, w -> w * scale)).fitted(), expected, 1e-10);
        }
    }

    @Property(tries = 150, seed = "9")
    void theScalesOfTheWeightsAndOfYChangeNothing(@ForAll long seed) {
        Case c = new Case(seed);
        Lowess lowess = c.lowess.withFormulation(Samples.any(c.random, Formulation.values()));
        double ofWeights = Samples.any(c.random, List.of(1e300, 1e-300, 1e306, 1e-45, 1e-4, 1e7));
        double ofY = Samples.any(c.random, List.of(1.0, 1e-280, 1e280));
        double[] targets = grid(0, 10, 20);
        double[] newWeights = generate(20, j -> 0.5 + j);
        LowessFit usual = lowess.fit(c.x, c.y, c.weights);
        LowessFit scaled = lowess.fit(c.x, map(c.y, y -> y * ofY), map(c.weights, w -> w * ofWeights));
        UnaryOperator<double[]> back = values -> map(values, y -> y / ofY);
        assertClose(back.apply(scaled.fitted()), usual.fitted(), 1e-10);
        assertClose(scaled.leverages(), usual.leverages(), 1e-9);
        assertClose(
                back.apply(scaled.predictionBand(targets, map(newWeights, w -> w * ofWeights), 0.9)
                        .upper()),
                usual.predictionBand(targets, newWeights, 0.9).upper(),
                CLOSE);
        if (ofY == 1) {
            assertThat(scaled.residualStandardDeviation() / Math.sqrt(ofWeights))
                    .isCloseTo(usual.residualStandardDeviation(), within(CLOSE));
        }
    }

    /** No one unit suits such rows, so each window must find its own. A width keeps the two halves apart. */
    @Property(tries = 150, seed = "10")
    void norDoTheyInOneHalfOfTheRows(@ForAll long seed) {
        Case c = new Case(seed);
        Lowess lowess = c.lowess
                .withFormulation(Samples.any(c.random, Formulation.values()))
                .withWidth(5)
                .withIterations(0);
        double ofWeights = Samples.any(c.random, List.of(1e300, 1e-300, 1e-45, 1e-15));
        double ofY = Samples.any(c.random, List.of(1.0, 1e-280, 1e280));
        double[] fitted = lowess.fit(
                        generate(2 * c.n, i -> c.x[i % c.n] + (i < c.n ? 0 : 64)),
                        generate(2 * c.n, i -> c.y[i % c.n] * ofY),
                        generate(2 * c.n, i -> c.weights[i % c.n] * (i < c.n ? ofWeights : 1)))
                .fitted();
        double[] expected = lowess.fit(c.x, c.y, c.weights).fitted();
        assertClose(map(fitted, y -> y / ofY), generate(2 * c.n, i -> expected[i % c.n]), 1e-10);
    }

    @Property(tries = 10, seed = "12")
    void norDoesTheScaleOfTheWeightsChangeAnAutomaticSpan(@ForAll long seed) {
        Case c = new Case(seed);
        AutoSpan auto = AutoSpan.of(Lowess.defaults());
        for (double scale : new double[] {0x1p1020, 0x1p-1015}) {
            assertThat(auto.choose(c.x, c.y, map(c.weights, w -> w * scale)))
                    .isEqualTo(auto.choose(c.x, c.y, c.weights));
        }
    }

    /** The penalty is in the units of the weights. */
    @Property(tries = 60, seed = "11")
    void aRidgeScalesWithTheWeights(@ForAll long seed) {
        Case c = new Case(seed);
        double scale = Samples.any(c.random, List.of(1e300, 1e-300, 1e306));
        assertClose(
                c.lowess
                        .withLocalModel(LocalModel.ridge(3 * scale))
                        .fit(c.x, c.y, map(c.weights, w -> w * scale))
                        .fitted(),
                c.lowess
                        .withLocalModel(LocalModel.ridge(3))
                        .fit(c.x, c.y, c.weights)
                        .fitted(),
                1e-10);
    }

    @Property(tries = 60, seed = "5")
    void aPredictionIsTheLocalFitWhateverElseIsAskedFor(@ForAll long seed) {
        Case c = new Case(seed);
        LowessFit fit = c.lowess.fit(c.x, c.y, c.weights);
        assertClose(fit.predict(c.x), fit.fitted(), 1e-11);
        double[] targets = uniform(c.random, 50);
        assertThat(map(targets, fit::predict)).isEqualTo(fit.predict(targets));
    }

    @Property(tries = 60, seed = "6")
    void aZeroWeightOrAMissingYEqualsDroppingTheRow(@ForAll long seed) {
        Case c = new Case(seed);
        int kept = c.n - 5;
        double[] expected = c.lowess
                .fit(Arrays.copyOf(c.x, kept), Arrays.copyOf(c.y, kept), Arrays.copyOf(c.weights, kept))
                .predict(c.x);
        double[] weights = generate(c.n, i -> i < kept ? c.weights[i] : 0);
        assertClose(
                c.lowess
                        .fit(c.x, generate(c.n, i -> i < kept ? c.y[i] : 1e37), weights)
                        .fitted(),
                expected,
                1e-11);
        assertClose(
                c.lowess
                        .withMissingValues(MissingValues.SKIP)
                        .fit(c.x, generate(c.n, i -> i < kept ? c.y[i] : Double.NaN), c.weights)
                        .fitted(),
                expected,
                1e-11);
    }

    @Property(tries = 1500, seed = "7")
    void finiteInputNeverGivesNaN(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(random.nextInt(20) == 0 ? 700 : 20);
        int range = new int[] {1, 60, 990}[random.nextInt(3)];
        IntToDoubleFunction wild = i -> random.nextInt(4) == 0
                ? random.nextInt(2)
                : Math.scalb(random.nextDouble() - 0.5, random.nextInt(2 * range) - range);
        Kernel kernel = Samples.any(random, Kernel.values());
        Formulation formulation = Samples.any(random, Formulation.values());
        Lowess lowess = Lowess.defaults()
                .withSpan(1 - random.nextDouble())
                .withKernel(kernel)
                .withFormulation(formulation)
                .withRobustness(Samples.any(random, Robustness.values()))
                .withCutoff(0.01 + 6 * random.nextDouble())
                .withLocalModel(LocalModel.polynomial(random.nextInt(3)));
        LowessFit fit = lowess.fit(
                generate(n, wild), generate(n, wild), generate(n, i -> i == 0 ? 1 : Math.abs(wild.applyAsDouble(i))));
        assertThat(Stream.of(fit.fitted(), fit.robustnessWeights(), fit.predict(generate(5, wild)))
                        .flatMapToDouble(Arrays::stream))
                .doesNotContain(Double.NaN);
    }
}

package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lowess4j.testing.Samples.any;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.noisySine;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lowess4j.time.TimeAdaptiveLowess;

/** Expected values are those of the same rows at whole x, where distances are exact and ties need no tolerance. */
class EqualDistancesTest {
    private static final double[] UNITS = {0.1, 0.001, 0.7, 1 / 3.0, 1e7 / 3};

    @ParameterizedTest
    @EnumSource(Formulation.class)
    void midwayBetweenTwoNeighborsBothCount(Formulation formulation) {
        double[] x = generate(30, i -> (i + 1) / 10.0);
        double[] y = noisySine(new Random(1), x);
        LowessFit fit = Lowess.defaults()
                .withNeighbors(2)
                .withIterations(0)
                .withFormulation(formulation)
                .fit(x, y);
        assertClose(fit.predict(generate(29, i -> (i + 1.5) / 10)), generate(29, i -> (y[i] + y[i + 1]) / 2), 1e-13);
    }

    @ParameterizedTest
    @EnumSource(names = {"LOOP", "MATRIX", "WINDOW"})
    void aGaussianOneStepWideReachesFourStepsBothWays(Formulation formulation) {
        double[] x = generate(30, i -> (i + 1) / 10.0);
        double[] y = noisySine(new Random(2), x);
        double[] fitted = Lowess.defaults()
                .withKernel(Kernel.GAUSSIAN)
                .withWidth(0.1)
                .withIterations(0)
                .withFormulation(formulation)
                .fit(x, y)
                .fitted();
        // Under symmetric weights the line's value is the weighted mean.
        for (int i = 4; i < 26; i++) {
            double sum = 0;
            double total = 0;
            for (int step = -4; step <= 4; step++) {
                sum += Math.exp(-step * step / 2.0) * y[i + step];
                total += Math.exp(-step * step / 2.0);
            }
            assertThat(fitted[i]).isCloseTo(sum / total, within(1e-13));
        }
    }

    @Property(tries = 400, seed = "1")
    void theUnitOfXChangesNothingOnAGrid(@ForAll long seed) {
        Random random = new Random(seed);
        int n = random.nextInt(8) == 0 ? 600 + random.nextInt(900) : 5 + random.nextInt(60);
        boolean holes = random.nextBoolean();
        double[] x = generate(n, i -> holes ? random.nextInt(n) : i);
        double[] y = noisySine(random, x);
        double[] targets = generate(60, i -> random.nextInt(2 * n) / 2.0);
        double unit = UNITS[random.nextInt(UNITS.length)];
        double size = 1 + random.nextInt(random.nextBoolean() ? 4 : n);
        Kernel kernel = any(random, Kernel.values());
        Lowess base = Lowess.defaults()
                .withKernel(kernel)
                .withIterations(0)
                .withLocalModel(LocalModel.polynomial(random.nextInt(2)))
                .withFormulation(List.of(Formulation.values()).get(random.nextInt(kernel == Kernel.GAUSSIAN ? 4 : 5)));
        boolean fixed = random.nextBoolean();
        DoubleFunction<Lowess> in = step -> fixed ? base.withWidth(size * step) : base.withNeighbors((int) size);
        LowessFit whole = in.apply(1).fit(x, y);
        LowessFit scaled = in.apply(unit).fit(map(x, v -> v * unit), y);
        assertClose(scaled.fitted(), whole.fitted(), 1e-10);
        assertClose(map(scaled.slopes(), slope -> slope * unit), whole.slopes(), 1e-9);
        assertClose(scaled.predict(map(targets, t -> t * unit)), whole.predict(targets), 1e-9);
        assertThat(scaled.summary()).hasToString(whole.summary().toString());
    }

    @Property(tries = 100, seed = "2")
    void norOnALatticeOfTwoPredictors(@ForAll long seed) {
        Random random = new Random(seed);
        double[] x = generate(2 * 81, i -> i % 2 == 0 ? i / 2 % 9 : i / 18);
        double[] y = generate(81, i -> random.nextGaussian());
        double[] targets = generate(80, i -> random.nextInt(17) / 2.0);
        double unit = UNITS[random.nextInt(UNITS.length)];
        Lowess lowess = Lowess.defaults()
                .withDimensions(2)
                .withIterations(0)
                .withNeighbors(2 + random.nextInt(20))
                .withKernel(any(random, Kernel.values()))
                .withFormulation(List.of(Formulation.values()).get(random.nextInt(4)));
        assertClose(
                lowess.fit(map(x, v -> v * unit), y).predict(map(targets, t -> t * unit)),
                lowess.fit(x, y).predict(targets),
                1e-9);
    }

    @Property(tries = 60, seed = "3")
    void norForAnchorsAndDates(@ForAll long seed) {
        Random random = new Random(seed);
        double[] x = generate(40, i -> i);
        double[] y = noisySine(random, x);
        double[] times = generate(40, i -> i * 7 % 10);
        double[] anchors = generate(5, a -> 2 + 8 * a);
        double[] targets = generate(79, i -> i / 2.0);
        double unit = UNITS[random.nextInt(UNITS.length)];
        Lowess lowess = Lowess.defaults().withIterations(0).withNeighbors(4 + random.nextInt(8));
        DoubleFunction<double[]> anchored = step -> AnchoredLowess.of(lowess, Anchors.at(map(anchors, a -> a * step)))
                .fit(map(x, v -> v * step), y)
                .predict(map(targets, t -> t * step));
        assertClose(anchored.apply(unit), anchored.apply(1), 1e-10);
        int width = 1 + random.nextInt(3);
        DoubleFunction<double[]> drifting = step -> TimeAdaptiveLowess.every(lowess, width * step, 3 * step)
                .fit(x, y, map(times, t -> t * step))
                .surface(x, generate(21, i -> i * step / 2));
        assertClose(drifting.apply(unit), drifting.apply(1), 1e-10);
    }

    @ParameterizedTest
    @EnumSource(Formulation.class)
    void aRowOnTheEdgeLeavesNoTraceHoweverLarge(Formulation formulation) {
        double[] x = generate(1300, i -> i / 10.0);
        double[] y = generate(1300, i -> i == 650 ? 1e300 : 1);
        for (int side : new int[] {3, 10, 60, 300}) {
            double[] fitted = Lowess.defaults()
                    .withNeighbors(2 * side + 1)
                    .withIterations(0)
                    .withFormulation(formulation)
                    .fit(x, y)
                    .fitted();
            assertThat(new double[] {fitted[650 - side], fitted[650 + side]}).containsOnly(1);
        }
    }
}

package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Samples.uniform;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowess4j.testing.Samples;

class SeveralPredictorsTest {
    @Property(tries = 150, seed = "1")
    void theSpatialIndexAgreesWithLoop(@ForAll long seed, @ForAll @IntRange(min = 2, max = 5) int d) {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(300);
        boolean discrete = random.nextBoolean();
        double[] x = generate(n * d, i -> discrete ? random.nextInt(4) : random.nextGaussian() * (1 + i % d));
        double[] y = generate(n, i -> random.nextGaussian());
        double[] weights = generate(n, i -> i == 0 ? 1 : random.nextInt(3));
        double[] targets = generate(20 * d, i -> 0.5 * random.nextInt(8));
        Lowess base = Lowess.defaults()
                .withDimensions(d)
                .withIterations(0)
                .withStandardize(!discrete && random.nextBoolean())
                .withKernel(Samples.any(random, Kernel.values()))
                .withLocalModel(List.of(
                                LocalModel.polynomial(0),
                                LocalModel.polynomial(1),
                                LocalModel.ridge(0.1, 2),
                                LocalModel.throughOrigin())
                        .get(random.nextInt(4)));
        Lowess lowess = random.nextBoolean()
                ? base.withSpan(1 - random.nextDouble())
                : base.withWidth(0.5 + 2 * random.nextDouble());
        LowessFit reference = lowess.withFormulation(Formulation.LOOP).fit(x, y, weights);
        for (Formulation formulation : List.of(Formulation.WINDOW, Formulation.MATRIX)) {
            LowessFit fit = lowess.withFormulation(formulation).fit(x, y, weights);
            assertClose(fit.fitted(), reference.fitted(), 1e-9);
            assertClose(fit.predict(targets), reference.predict(targets), 1e-8);
            assertThat(fit.predict(Arrays.copyOfRange(targets, d, 2 * d))[0]).isEqualTo(fit.predict(targets)[1]);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e150, 1e-150})
    void reproducesAQuadraticWithItsGradient(double scale) {
        double[] x = uniform(new Random(1), 600);
        double[] y = generate(300, i -> 1 + x[2 * i] * x[2 * i + 1] - 2 * x[2 * i + 1] * x[2 * i + 1]);
        LowessFit fit = Lowess.defaults()
                .withDimensions(2)
                .withSpan(0.2)
                .withLocalModel(LocalModel.polynomial(2))
                .fit(map(x, v -> v * scale), y);
        assertClose(fit.fitted(), y, 1e-10);
        assertClose(
                map(fit.slopes(new double[] {3 * scale, 4 * scale}), slope -> slope * scale),
                new double[] {4, -13},
                1e-10);
    }

    @Test
    void targetsTooFarForTheirSquaresAreEquallyFarFromEveryRow() {
        double[] x = uniform(new Random(1), 1000);
        double[] y = generate(500, i -> i % 2);
        LowessFit fit = Lowess.defaults().withDimensions(2).withIterations(0).fit(x, y);
        assertClose(
                fit.predict(new double[] {1e290, 1e290, -1e290, 1e280, 1e200, 1e200}),
                new double[] {0.5, 0.5, 0.5},
                1e-12);
    }

    @Test
    void aCollinearOrConstantPredictorIsDropped() {
        Random random = new Random(2);
        double[] a = uniform(random, 200);
        double[] y = noisySine(random, a);
        LowessFit fit = Lowess.defaults()
                .withDimensions(3)
                .withStandardize(true)
                .fit(generate(600, i -> i % 3 == 0 ? a[i / 3] : i % 3 == 1 ? 7 : 1 - 2 * a[i / 3]), y);
        assertClose(fit.fitted(), Lowess.defaults().fit(a, y).fitted(), 1e-10);
        assertThat(fit.summary().targetsWithDroppedColumn()).isEqualTo(200);
    }

    @Test
    void standardizingRemovesEachPredictorsUnit() {
        Random random = new Random(3);
        double[] x = uniform(random, 400);
        double[] y = generate(200, i -> Math.sin(x[2 * i]) + random.nextGaussian());
        Lowess lowess = Lowess.defaults()
                .withDimensions(2)
                .withStandardize(true)
                .withWidth(1)
                .withLocalModel(LocalModel.ridge(2, 2));
        assertClose(
                lowess.fit(generate(400, i -> i % 2 == 0 ? 1e6 * x[i] + 5 : x[i] / 1e3), y)
                        .fitted(),
                lowess.fit(x, y).fitted(),
                1e-10);
    }

    @Test
    void ridgeAndOriginModelsMatchTheirClosedForms() {
        // So wide a window that every kernel weight is 1. Σxy = 31, Σx² = 14; about the means, Sxy = 5 and Sxx = 2.
        Lowess flat = Lowess.defaults().withWidth(1e9).withIterations(0);
        double[] x = {1, 2, 3};
        double[] y = {2, 4, 7};
        assertThat(flat.withLocalModel(LocalModel.throughOrigin())
                        .withStandardize(true)
                        .fit(x, y)
                        .predict(7))
                .isCloseTo(7 * 31 / 14.0, within(1e-12));
        assertThat(flat.withLocalModel(LocalModel.throughOrigin(2)).fit(x, y).predict(7))
                .isCloseTo(7 * 31 / 16.0, within(1e-12));
        assertThat(flat.withLocalModel(LocalModel.ridge(3)).fit(x, y).predict(7))
                .isCloseTo(13 / 3.0 + 5, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void largeWindowsAtScatteredTargetsAgreeWithLoop(boolean skewed) {
        Random random = new Random(4);
        int n = 16_000;
        double[] x = generate(3 * n, i -> skewed ? Math.exp(random.nextGaussian()) : random.nextInt(12));
        double[] y = generate(n, i -> Math.sin(x[3 * i]) + random.nextGaussian());
        double[] targets = uniform(random, 3 * 40);
        for (double span : new double[] {0.3, 1}) {
            Lowess lowess =
                    Lowess.defaults().withDimensions(3).withIterations(0).withSpan(span);
            assertClose(
                    lowess.fit(x, y).predict(targets),
                    lowess.withFormulation(Formulation.LOOP).fit(x, y).predict(targets),
                    1e-10);
        }
    }

    @Test
    void aTargetWhoseDistancesOverflowGetsTheValueOfLoop() {
        Random random = new Random(1);
        double[] x = random.doubles(80, 0, 1e-20).toArray();
        double[] y = random.doubles(40).toArray();
        double[] far = {1e300, 0};
        Lowess usual = Lowess.defaults().withDimensions(2).withStandardize(true);
        for (Lowess lowess : new Lowess[] {usual, usual.withWidth(2)}) {
            double[] wanted = lowess.withFormulation(Formulation.LOOP).fit(x, y).predict(far);
            assertThat(wanted[0]).isBetween(0.0, 1.0);
            assertClose(lowess.withFormulation(Formulation.MATRIX).fit(x, y).predict(far), wanted, 1e-12);
            assertClose(lowess.fit(x, y).predict(far), wanted, 1e-12);
        }
    }
}

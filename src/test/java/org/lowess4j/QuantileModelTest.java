package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.map;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.lowess4j.testing.Samples;
import org.lowess4j.testing.Surface;

/** Some minimizer passes through as many rows as it has coefficients, so trying all such fits is an oracle. */
class QuantileModelTest {
    private static double loss(double q, double[] x, double[] y, double[] weights, DoubleUnaryOperator curve) {
        double loss = 0;
        for (int i = 0; i < x.length; i++) {
            double r = y[i] - curve.applyAsDouble(x[i]);
            loss += weights[i] * Math.max(q * r, (q - 1) * r);
        }
        return loss;
    }

    @Property(tries = 3000, seed = "1")
    void noLineThroughTwoRowsHasALowerLoss(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(30);
        int levels = new int[] {2, 5, 1000}[random.nextInt(3)];
        double step = random.nextBoolean() ? 1 : 0.1;
        double offset = random.nextInt(4) == 0 ? 1000 : 0;
        double[] x = generate(n, i -> random.nextInt(levels) * step);
        double[] y = generate(n, i -> offset + random.nextInt(levels) * step + (random.nextBoolean() ? x[i] : 0));
        double[] priors = generate(n, i -> 1 + random.nextInt(2));
        double[] targets = map(grid(0, 1, 5), v -> v * (levels - 1) * step);
        double q = new double[] {0.5, 0.25, 0.9, 0.01 + 0.98 * random.nextDouble()}[random.nextInt(4)];
        // A huge width makes all kernel weights 1, and so ties in the loss common.
        double width = random.nextBoolean() ? 1e9 : 1.1 * levels * step;
        LowessFit fit = Lowess.defaults()
                .withWidth(width)
                .withLocalModel(LocalModel.quantile(q))
                .fit(x, y, priors);
        double[] values = fit.predict(targets);
        double[] slopes = fit.slopes(targets);
        for (int j = 0; j < targets.length; j++) {
            double t = targets[j];
            double value = values[j];
            double slope = slopes[j];
            double best = Double.POSITIVE_INFINITY;
            double[] weights = generate(n, i -> priors[i] * Math.pow(1 - Math.pow(Math.abs(x[i] - t) / width, 3), 3));
            for (int pair = 0; pair < n * n; pair++) {
                int a = pair / n;
                int b = pair % n;
                double through = x[a] == x[b] ? 0 : (y[b] - y[a]) / (x[b] - x[a]);
                best = Math.min(best, loss(q, x, y, weights, v -> y[a] + through * (v - x[a])));
            }
            assertThat(loss(q, x, y, weights, v -> value + slope * (v - t))).isCloseTo(best, within(1e-9 * (1 + best)));
            assertThat(fit.predict(t)).as("without a warm start").isCloseTo(value, within(1e-8));
        }
    }

    @Property(tries = 200, seed = "2")
    void aPlaneHasAtMostItsShareOfRowsOnEachSide(@ForAll long seed) {
        Random random = new Random(seed);
        double q = 0.1 + 0.8 * random.nextDouble();
        double[] x = generate(200, i -> random.nextInt(5));
        double[] y = generate(100, i -> x[2 * i] - x[2 * i + 1] + random.nextInt(4));
        double[] residuals = Lowess.defaults()
                .withDimensions(2)
                .withWidth(1e9)
                .withLocalModel(LocalModel.quantile(q, 1 + random.nextInt(2)))
                .fit(x, y)
                .residuals();
        // The optimality condition for the intercept; each row is its own target, but q is generic, so the fit is
        // unique.
        assertThat((double) Arrays.stream(residuals).filter(r -> r < -1e-9).count())
                .isLessThanOrEqualTo(100 * q);
        assertThat((double) Arrays.stream(residuals).filter(r -> r > 1e-9).count())
                .isLessThanOrEqualTo(100 * (1 - q));
    }

    @Test
    void iterationsDefaultToZeroAndQIsChecked() {
        assertThat(Lowess.defaults().withLocalModel(LocalModel.quantile(0.9)).iterations())
                .isZero();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LocalModel.quantile(1))
                .withMessageContaining("q is 1.0");
    }

    /** Few values of x and y make many minima equal. A target alone has no earlier fit to start from. */
    @Property(tries = 40, seed = "3")
    void tiesAmongMinimaFallAlikeInAnyBatch(@ForAll long seed) {
        Random random = new Random(seed);
        int d = 1 + random.nextInt(3);
        int n = 300;
        double[] x = generate(d * n, i -> i % 37);
        double[] y = generate(n, i -> random.nextInt(3));
        LowessFit fit = Lowess.defaults()
                .withDimensions(d)
                .withSpan(1)
                .withLocalModel(LocalModel.quantile(0.25, random.nextInt(3)))
                .fit(x, y);
        double[] together = fit.fitted();
        double[] few = fit.predict(Arrays.copyOf(x, 37 * d));
        for (int j = 0; j < 37; j++) {
            assertThat(fit.predict(Arrays.copyOfRange(x, d * j, d * j + d))[0])
                    .isCloseTo(together[j], within(1e-10))
                    .isEqualTo(few[j]);
        }
    }

    /** Residuals of every size down to rounding error tempt the simplex to cycle. LOOP starts each fit afresh. */
    @Property(tries = 150, seed = "4")
    void rowsThatLieOnTheFitBarRoundingStillGiveTheMinimum(@ForAll long seed) {
        Random random = new Random(seed);
        int d = 1 + random.nextInt(2);
        Surface rows = new Surface(
                random,
                600,
                d,
                Samples.any(random, Surface.Places.values()),
                random.nextBoolean() ? Surface.Shape.STEP : Surface.Shape.PEAK,
                random.nextInt(2) * 1e-14);
        Lowess lowess = Lowess.defaults()
                .withDimensions(d)
                .withSpan(0.05 + 0.6 * random.nextDouble())
                .withKernel(Samples.any(random, Kernel.values()))
                .withLocalModel(LocalModel.quantile(0.8, random.nextInt(3)));
        double[] targets = Arrays.copyOf(rows.x, 40 * d);
        assertClose(
                lowess.fit(rows.x, rows.y).predict(targets),
                lowess.withFormulation(Formulation.LOOP).fit(rows.x, rows.y).predict(targets),
                1e-10);
    }
}

package org.lowess4j;

import static org.assertj.core.api.Assertions.*;
import static org.lowess4j.testing.Samples.*;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.lowess4j.tuning.CrossValidation;
import org.lowess4j.tuning.Folds;
import org.lowess4j.uncertainty.Bootstrap;

/** Against the max-min formula of isotonic regression. The conformance set has the figures of scikit-learn. */
class MonotoneTest {
    /** Its values are the rows' own y, for distinct x. */
    private static final Lowess THROUGH_THE_ROWS =
            Lowess.defaults().withNeighbors(2).withIterations(0);

    /** The largest, over starts up to t, of the least, over ends from t on, of the weighted mean between them. */
    private static double maxMin(double[] x, double[] values, double[] weights, double t) {
        return Arrays.stream(x)
                .filter(start -> start <= t)
                .map(start -> Arrays.stream(x)
                        .filter(end -> end >= t)
                        .map(end -> {
                            double sum = 0;
                            double total = 0;
                            for (int i = 0; i < x.length; i++) {
                                double weight = x[i] >= start && x[i] <= end ? weights[i] : 0;
                                sum += weight * values[i];
                                total += weight;
                            }
                            return sum / total;
                        })
                        .min()
                        .orElseThrow())
                .max()
                .orElseThrow();
    }

    @Property(tries = 100, seed = "1")
    void isTheIsotonicRegressionOfTheFittedValues(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(40);
        double[] x = generate(n, i -> random.nextInt(30) / 3.0);
        double[] y = noisySine(random, x);
        double[] weights = generate(n, i -> 0.1 + random.nextDouble());
        Lowess lowess = Lowess.defaults().withSpan(0.4);
        Smoother base = random.nextBoolean() ? lowess : AnchoredLowess.of(lowess, Anchors.evenly(8));
        double[] free = base.fit(x, y, weights).predict(x);
        double[] negated = map(free, v -> -v);
        MonotoneFit up = Monotone.increasing(base).fit(x, y, weights);
        assertClose(up.fitted(), map(x, t -> maxMin(x, free, weights, t)), 1e-11);
        assertClose(
                Monotone.decreasing(base).fit(x, y, weights).fitted(),
                map(x, t -> -maxMin(x, negated, weights, t)),
                1e-11);

        double[] values = up.predict(grid(-1, 11, 500));
        double[] places = up.inverse().predict(values);
        assertThat(values).isSorted();
        assertThat(places).isSorted();
        assertClose(up.predict(places), values, 1e-11);
    }

    @Test
    void joinsItsRowsAndGoesBack() {
        MonotoneFit fit = Monotone.decreasing(THROUGH_THE_ROWS.withExtrapolation(Extrapolation.ERROR))
                .fit(new double[] {0, 1, 2, 4}, new double[] {9, 4, 6, 1});
        assertThat(fit.predict(new double[] {-5, 0.5, 1.5, 3, 99})).containsExactly(9, 7, 5, 3, 1);
        assertClose(
                fit.inverse().predict(new double[] {9, 7, 5, 3, 1, 0.9, 10}),
                new double[] {0, 0.5, 1.5, 3, 4, Double.NaN, Double.NaN},
                0);
    }

    @Test
    void rowsThatTakeNoPartOnlyGetValues() {
        double nan = Double.NaN;
        double[] x = {0, 1, nan, 2, 3};
        double[] y = {0, nan, 5, -70, 6};
        double[] weights = {1, 1, 1, 0, 1};
        assertClose(
                Monotone.increasing(THROUGH_THE_ROWS.withMissingValues(MissingValues.SKIP))
                        .fit(x, y, weights)
                        .fitted(),
                new double[] {0, 2, nan, 4, 6},
                1e-15);
    }

    @Test
    void theLargestNumbersDoNotOverflow() {
        double most = 0.9 * Double.MAX_VALUE;
        double[] x = {0, 2};
        double[] weights = {most, most};
        MonotoneFit fit = Monotone.increasing(THROUGH_THE_ROWS).fit(x, new double[] {-most, most}, weights);
        assertThat(new double[] {fit.predict(1), fit.inverse().predict(0)}).containsExactly(0, 1);
        assertThat(Monotone.decreasing(THROUGH_THE_ROWS)
                        .fit(x, new double[] {-most, most}, weights)
                        .predict(0))
                .isZero();
    }

    @Test
    void worksUnderTheBootstrapAndCrossValidation() {
        Random random = new Random(2);
        double[] x = uniform(random, 200);
        double[] y = map(x, v -> Math.min(v, 4) + random.nextGaussian());
        Lowess rough = Lowess.defaults().withSpan(0.08);
        assertThat(Bootstrap.of(Monotone.increasing(rough))
                        .withRuns(30)
                        .run(x, y, grid(0, 10, 30))
                        .percentileBand(0.9)
                        .lower())
                .isSorted();
        CrossValidation validation = CrossValidation.of(Folds.random(5, 0));
        assertThat(validation.score(Monotone.increasing(rough), x, y).meanSquaredError())
                .isLessThan(validation.score(rough, x, y).meanSquaredError());
    }

    @Test
    void passesWarningsOnAndRefusesWhatHasNoOrder() {
        double[] x = {1, 2, 3};
        assertThat(Monotone.increasing(THROUGH_THE_ROWS).fit(x, x).warnings())
                .extracting(Warning::code)
                .containsExactly(Warning.Code.SMALL_WINDOW);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Monotone.increasing(Lowess.defaults().withDimensions(2)))
                .withMessageContaining("1 for a monotone curve");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Monotone.increasing(Lowess.defaults().withPeriod(1)))
                .withMessageContaining("circle");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Monotone.increasing((a, b, w) -> targets -> map(targets, t -> Double.NaN))
                        .fit(x, x))
                .withMessageContaining("the smoother's values");
    }
}

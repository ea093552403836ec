package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.map;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.lowess4j.commons.LoessInterpolator;
import org.lowess4j.testing.Storage;
import org.lowess4j.time.TimeAdaptiveLowess;
import org.lowess4j.tuning.AutoSpan;
import org.lowess4j.tuning.Boosting;
import org.lowess4j.uncertainty.Bootstrap;

/**
 * Outcomes of 0 and 1 get no robustness by default. What is expected is what 0 iterations give when they are asked for.
 */
class OutcomesTest {
    private static final Lowess USUAL = Lowess.defaults();
    private static final Lowess PLAIN = USUAL.withIterations(0);
    private static final Lowess ROBUST = USUAL.withIterations(3);

    private final Random random = new Random(1);
    private final double[] x = grid(0, 1, 200);
    private final double[] y = map(x, t -> random.nextDouble() < 0.1 + 0.2 * t ? 1 : 0);

    @Test
    void everyWrapperKeepsTheRarerOutcome() {
        List<Function<Lowess, Smoother>> wrappers = List.of(
                lowess -> lowess,
                lowess -> lowess.withKernel(Kernel.GAUSSIAN).withTolerance(0.01),
                lowess -> AnchoredLowess.of(lowess, Anchors.evenly(5)),
                Monotone::increasing,
                lowess -> Trailing.of(lowess, 50),
                AutoSpan::of);
        for (Function<Lowess, Smoother> wrapper : wrappers) {
            // Later rounds of boosting fit residuals, which are no outcomes.
            for (Function<Lowess, Smoother> each :
                    List.of(wrapper, wrapper.<Smoother>andThen(base -> Boosting.of(Boosting.of(base))))) {
                assertClose(
                        each.apply(USUAL).fit(x, y).predict(x),
                        each.apply(PLAIN).fit(x, y).predict(x),
                        1e-9);
            }
        }
        assertThat(Bootstrap.of(USUAL).withRuns(2).run(x, y, x).curve(1))
                .isEqualTo(Bootstrap.of(PLAIN).withRuns(2).run(x, y, x).curve(1));
        assertThat(TimeAdaptiveLowess.every(USUAL, 2, 1).fit(x, y, x).predict(x, x))
                .isEqualTo(TimeAdaptiveLowess.every(PLAIN, 2, 1).fit(x, y, x).predict(x, x));
    }

    @Test
    void eachSeriesOfABatchOrAPlanIsJudgedAlone() {
        double[] other = map(y, value -> value == 0 ? random.nextDouble() / 10 : 1);
        double[] out = new double[x.length];
        double[][] series = new double[64][];
        Arrays.setAll(series, s -> s % 2 == 0 ? y : other);
        double[][] fitted = USUAL.smooth(x, series);
        Lowess.Plan plan = USUAL.plan(x);
        for (int s = 0; s < 4; s++) {
            double[] wanted = (s % 2 == 0 ? PLAIN : ROBUST).fit(x, series[s]).fitted();
            plan.smooth(series[s], out);
            assertClose(out, wanted, 1e-12);
            assertClose(fitted[s], wanted, 1e-9);
        }
    }

    @Test
    void onlyTheRowsThatTakePartCount() throws Exception {
        double[] marked = generate(200, i -> i == 7 ? 9 : i == 8 ? Double.NaN : y[i]);
        Lowess skipping = USUAL.withMissingValues(MissingValues.SKIP);
        LowessFit fit = skipping.fit(x, marked, generate(200, i -> i == 7 ? 0 : 1));
        assertThat(Storage.copiesOf(fit)).allSatisfy(copy -> {
            assertThat(copy.summary().iterations()).isZero();
            assertThat(copy.warnings()).isEmpty();
        });
        assertThat(skipping.fit(x, marked).summary().iterations()).isPositive();
    }

    @Test
    void iterationsThatAreGivenStillRunAndSoDoThoseOfTheAdapter() {
        LowessFit robust = ROBUST.fit(x, y);
        assertThat(robust.summary().iterations()).isPositive();
        assertThat(ROBUST.forOutcomes()).isEqualTo(ROBUST);
        assertThat(new LoessInterpolator(2.0 / 3, 3).smooth(x, y)).isEqualTo(robust.fitted());
    }
}

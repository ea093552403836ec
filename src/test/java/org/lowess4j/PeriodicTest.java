package org.lowess4j;

import static org.assertj.core.api.Assertions.*;
import static org.lowess4j.testing.Samples.*;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowess4j.tuning.AutoSpan;

/** The reference is the method's own words: reduce each offset to half a period, and fit on a line at 0 by LOOP. */
class PeriodicTest {
    private static final Lowess PLAIN = Lowess.defaults().withIterations(0);

    private static double[] offsets(double[] x, double target, double period) {
        return map(x, value -> value - target - period * Math.floor((value - target) / period + 0.5));
    }

    private static LowessFit around(
            Lowess lowess, double[] x, double[] y, double[] weights, double target, double period) {
        return lowess.withFormulation(Formulation.LOOP).fit(offsets(x, target, period), y, weights);
    }

    /** x is a multiple of a power of two, so ties and antipodes are exact in the reference too. */
    @Property(tries = 300, seed = "1")
    void matchesReducedOffsetsUnderEveryFormulation(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(random.nextBoolean() ? 12 : 300);
        double step = random.nextBoolean() ? 0.5 : 0x1p-12;
        double reach = any(random, new Double[] {3.0, 12.0, 100.0});
        double low = random.nextBoolean() ? 0 : -reach / 3;
        double[] x = generate(n, i -> Math.floor((low + reach * random.nextDouble()) / step) * step);
        double[] y = generate(n, i -> random.nextGaussian());
        double[] weights = generate(n, i -> i > 0 && random.nextInt(9) == 0 ? 0 : 0.5 + random.nextDouble());
        double[] targets = grid(-13, 27, 33);
        Kernel kernel = any(random, Kernel.values());
        Lowess base = PLAIN.withKernel(kernel)
                .withBetweenRows(BetweenRows.LOCAL_FIT)
                .withLocalModel(
                        random.nextBoolean() ? LocalModel.polynomial(random.nextInt(2)) : LocalModel.ridge(0.5, 2));
        Lowess lowess = random.nextBoolean()
                ? base.withSpan(Math.min(1, 0.2 + random.nextDouble()))
                : base.withWidth(0.25 * (1 + random.nextInt(40)));
        double[] expected =
                map(targets, t -> around(lowess, x, y, weights, t, 12).predict(0));
        for (Formulation formulation : Formulation.values()) {
            if (formulation != Formulation.MOMENTS || kernel != Kernel.GAUSSIAN) {
                LowessFit fit = lowess.withPeriod(12)
                        .withExtrapolation(Extrapolation.ERROR)
                        .withFormulation(formulation)
                        .fit(x, y, weights);
                double[] values = fit.predict(targets);
                for (int j = 0; j < targets.length; j++) {
                    assertThat(values[j])
                            .as("%s at %s", formulation, targets[j])
                            .isCloseTo(expected[j], within(1e-8 * Math.max(1, Math.abs(expected[j]))));
                }
                assertClose(fit.fitted(), fit.predict(x), 1e-9);
            }
        }
    }

    @Property(tries = 20, seed = "2")
    void robustnessAndBandsCountEachRowOnce(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 60;
        double[] x = map(uniform(random, n), v -> 3 * v - 7);
        double[] y = noisySine(random, x);
        double[] ones = generate(n, i -> 1);
        Lowess lowess = (random.nextBoolean() ? PLAIN.withSpan(0.5) : PLAIN.withWidth(5))
                .withVariance(Variance.CONSTANT)
                .withKernel(any(random, Kernel.values()));
        LowessFit fit = lowess.withPeriod(2 * Math.PI).fit(x, y);
        LowessFit robust = lowess.withPeriod(2 * Math.PI).withIterations(1).fit(x, y);

        double[] sizes = map(fit.residuals(), Math::abs);
        double[] sorted = Arrays.stream(sizes).sorted().toArray();
        double limit = 3 * (sorted[n / 2 - 1] + sorted[n / 2]);
        assertClose(
                robust.robustnessWeights(),
                map(sizes, size -> size < limit ? Math.pow(1 - Math.pow(size / limit, 2), 2) : 0),
                1e-12);

        double[] errors = fit.standardErrors(x);
        double[] leverages = fit.leverages();
        for (int i = 0; i < n; i += 7) {
            LowessFit line = around(lowess, x, y, ones, x[i], 2 * Math.PI);
            assertThat(leverages[i]).isCloseTo(line.leverages()[i], within(1e-10));
            assertThat(errors[i] / fit.residualStandardDeviation())
                    .isCloseTo(line.standardErrors(new double[1])[0] / line.residualStandardDeviation(), within(1e-10));
        }
        Lowess local = lowess.withPeriod(2 * Math.PI).withIterations(2).withVariance(Variance.LOCAL);
        assertClose(
                local.fit(map(x, v -> v + 2), y)
                        .predictionBand(new double[] {2, 5}, 0.9)
                        .upper(),
                local.fit(x, y).predictionBand(new double[] {0, 3}, 0.9).upper(),
                1e-9);
    }

    /** Large enough for tiles. A width beyond half the period cuts each window off where its weights are large. */
    @ParameterizedTest
    @CsvSource({"0, 1", "0, 2", "7, 1", "40, 1"})
    void theLinearTimeEngineMatchesDirectSums(double width, int degree) {
        Random random = new Random(3);
        double[] x = uniform(random, 200_000);
        double[] y = noisySine(random, x);
        double[] ones = map(x, v -> 1);
        Lowess lowess = (width == 0 ? PLAIN.withSpan(0.3) : PLAIN.withWidth(width))
                .withLocalModel(LocalModel.polynomial(degree));
        LowessFit fit = lowess.withPeriod(10).withThreads(2).fit(x, y);
        double[] fitted = fit.fitted();
        assertThat(fit.formulation()).isEqualTo(Formulation.MOMENTS);
        for (int i = 0; i < 6; i++) {
            assertThat(fitted[i]).isCloseTo(around(lowess, x, y, ones, x[i], 10).predict(0), within(1e-10));
        }
    }

    @Test
    void aDailyCosineMeetsItselfAtMidnight() {
        double[] hours = grid(0, 23, 24);
        double[] y = map(hours, hour -> 10 + 5 * Math.cos(hour * Math.PI / 12));
        LowessFit fit = Lowess.defaults().withSpan(0.3).withPeriod(24).fit(hours, y);
        assertThat(fit.predict(new double[] {24, -24, 2400})).containsOnly(fit.predict(0));
        assertThat(fit.predict(1)).isCloseTo(fit.predict(23), within(1e-12));
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void roundingDoesNotPartRowsOfOnePhase() {
        double[] months = grid(0, 599, 600);
        double[] y = new Random(4).doubles(600).toArray();
        double[] years = map(months, month -> 1970 + month / 12);
        for (Lowess lowess : List.of(
                PLAIN.withNeighbors(20), PLAIN.withKernel(Kernel.GAUSSIAN).withSpan(0.5))) {
            assertClose(
                    lowess.withPeriod(1).withMaxGap(0.01).fit(years, y).predict(years),
                    lowess.withPeriod(12).fit(months, y).fitted(),
                    1e-9);
        }
    }

    @Test
    void joinsAndGapsReachAcrossTheSeam() {
        double[] x = {30, 60, 90, 270, 300, 330};
        double[] y = {1, 3, 2, 8, 9, 5};
        Lowess lowess = PLAIN.withSpan(1).withPeriod(360);
        LowessFit joined = lowess.withBetweenRows(BetweenRows.JOIN).fit(x, y);
        double[] ends = joined.fitted();
        assertClose(
                joined.predict(new double[] {345, 15, -345}),
                new double[] {
                    0.75 * ends[5] + 0.25 * ends[0], 0.25 * ends[5] + 0.75 * ends[0], 0.25 * ends[5] + 0.75 * ends[0]
                },
                1e-12);
        assertThat(lowess.withMaxGap(59).fit(x, y).predict(0)).isNaN();
        assertClose(
                lowess.withMaxGap(60).fit(x, y).predict(new double[] {0, 180}),
                new double[] {lowess.fit(x, y).predict(0), Double.NaN},
                1e-12);
    }

    /** The rows after the seam fit exactly only by the large values before it, which stops robustness on a line too. */
    @Test
    void theStoppingRuleSeesWindowsAcrossTheSeam() {
        Random random = new Random(5);
        double[] x = grid(0, 99, 100);
        double[] y = map(x, v -> (v % 50 == 0 ? 1e14 : 0) + random.nextGaussian());
        for (int neighbors : new int[] {9, 41}) {
            Lowess lowess =
                    Lowess.defaults().withNeighbors(neighbors).withPeriod(100).withIterations(6);
            LowessFit fit = lowess.fit(x, y);
            LowessFit turned = lowess.fit(map(x, v -> v + 25), y);
            assertThat(turned.summary()).hasToString(fit.summary().toString());
            assertClose(turned.robustnessWeights(), fit.robustnessWeights(), 1e-6);
        }
    }

    @Test
    void plansTolerancesAndAutomaticSpansFollowTheCircle() {
        Random random = new Random(6);
        double[] x = map(uniform(random, 6000), v -> 7 * v);
        double[] y = noisySine(random, x);
        double[] out = new double[x.length];
        Lowess lowess = Lowess.defaults().withSpan(0.2).withPeriod(2 * Math.PI);
        Lowess median = lowess.withIterations(0).withLocalModel(LocalModel.quantile(0.5));
        lowess.plan(x).smooth(y, out);
        assertThat(out).isEqualTo(lowess.fit(x, y).fitted());
        double[] targets = grid(-1, 7, 40);
        assertClose(
                median.withTolerance(0.02).fit(x, y).predict(targets),
                median.fit(x, y).predict(targets),
                0.02);
        assertClose(AutoSpan.of(lowess).fit(x, y).predict(targets), map(targets, Math::sin), 0.06);
    }

    @Test
    void refusesWhatHasNoMeaningOnACircle() {
        Lowess lowess = Lowess.defaults().withPeriod(24);
        double[] one = {1};
        assertThatIllegalArgumentException()
                .isThrownBy(() -> lowess.withPeriod(0))
                .withMessageContaining("period is 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> lowess.withDimensions(2).fit(new double[2], one))
                .withMessageContaining("single predictor");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> lowess.withStandardize(true).fit(one, one))
                .withMessageContaining("standard deviation");
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> lowess.withLocalModel(LocalModel.throughOrigin()).fit(one, one))
                .withMessageContaining("no origin");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AnchoredLowess.of(lowess, Anchors.evenly(5)))
                .withMessageContaining("anchors");
    }
}

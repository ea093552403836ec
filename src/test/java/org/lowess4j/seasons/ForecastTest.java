package org.lowess4j.seasons;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.lowess4j.testing.Study;

/** Forecasts, and phases that never occur. A line and a pattern come apart exactly, so they must also go on exactly. */
class ForecastTest {
    private static final double[] WEEK = {3, -1, -4, 2, 0, Double.NaN, Double.NaN};

    /** It rises on working days only. */
    private static double working(int day) {
        int worked = day / 7 * 5 + day % 7;
        return 10 + 0.5 * worked + WEEK[day % 7];
    }

    @Test
    void aLineAndAPatternGoOn() {
        IntToDoubleFunction truth = t -> 10 + 0.5 * t + WEEK[t % 4];
        Decomposition parts = Stl.ofPeriods(4).withInnerPasses(20).decompose(generate(31, truth));
        assertClose(parts.forecast(11), generate(11, j -> truth.applyAsDouble(31 + j)), 1e-9);
        assertThat(parts.forecast(0)).isEmpty();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> parts.forecast(-1))
                .withMessageContaining("steps is -1");
    }

    @Test
    void weekendsAreTakenOutAndGetNoValues() {
        for (int days : new int[] {12, 38, 41}) {
            Decomposition parts = Stl.ofPeriods(7).withInnerPasses(20).decompose(generate(days, ForecastTest::working));
            assertClose(parts.seasonal(7), generate(days, day -> WEEK[day % 7]), 1e-9);
            assertClose(parts.trend(), generate(days, day -> working(day) - WEEK[day % 7]), 1e-9);
            assertClose(parts.forecast(10), generate(10, j -> working(days + j)), 1e-9);
            assertThat(parts.seasonalStrength()).isGreaterThan(0.99);
        }
    }

    @Test
    void theOptionsTellTheWindowsOfTheShorterPeriod() {
        Random random = new Random(1);
        double[] y = generate(70, day -> working(day) + random.nextGaussian());
        Decomposition parts = Stl.ofPeriods(7).decompose(y);
        Decomposition packed = Stl.ofPeriods(5)
                .decompose(Arrays.stream(y).filter(Double::isFinite).toArray());
        assertThat(Arrays.stream(parts.trend()).filter(Double::isFinite).toArray())
                .isEqualTo(packed.trend());
        assertThat(parts.options().periods()).containsExactly(7);
        assertThat(parts.options().lowPassWindow(7)).isEqualTo(packed.options().lowPassWindow(5));
        assertThat(parts.options().decompose(y).trend()).isEqualTo(parts.trend());
    }

    /** The recipe of docs/seasons.md, on a spike of 10 standard deviations. */
    @Test
    @Tag(Study.TAG)
    void aForecastFindsTheSpikeThatADecompositionAbsorbs() {
        Random random = new Random(2);
        Stl stl = Stl.ofPeriods(12).withSeasonalWindow(15);
        int found = 0;
        int falseAlarms = 0;
        for (int trial = 0; trial < 100; trial++) {
            double[] y = generate(144, t -> 0.05 * t + 3 * Math.sin(Math.PI * t / 6) + random.nextGaussian());
            double[] errors = generate(
                    37,
                    i -> y[107 + i] - stl.decompose(Arrays.copyOf(y, 107 + i)).forecast(1)[0]);
            double limit = 4 * 1.4826 * new Median().evaluate(generate(36, i -> Math.abs(errors[i])));
            falseAlarms += Math.abs(errors[36]) > limit ? 1 : 0;
            found += Math.abs(errors[36] + 10) > limit ? 1 : 0;
        }
        System.out.println("spikes found " + found + ", false alarms " + falseAlarms);
        assertThat(found).isGreaterThanOrEqualTo(95);
        assertThat(falseAlarms).isLessThanOrEqualTo(2);
    }
}

package org.lowess4j.seasons;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.BiPredicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowess4j.Robustness;
import org.lowess4j.Warning;
import org.lowess4j.testing.Request;

/** Against conformance/Reference.java and exact cases. The conformance set has the figures of statsmodels. */
class StlTest {
    private static final double[] PATTERN = {3, -1, -4, 2};

    private static double[] noisy(Random random, int n, int period) {
        return generate(n, t -> t / 50.0 + Math.sin(2 * Math.PI * t / period) + 0.2 * random.nextGaussian());
    }

    @Property(tries = 60, seed = "1")
    void matchesTheMethodForAnyWindowsDegreesAndGaps(@ForAll long seed) {
        Random random = new Random(seed);
        int period = 2 + random.nextInt(random.nextBoolean() ? 3 : 20);
        int n = period * 4 + random.nextInt(random.nextInt(8) == 0 ? 400 : 60);
        double[] y = noisy(random, n, period);
        // The first three cycles stay, so that every phase can carry a parabola.
        random.ints(random.nextInt(3) * n / 6, 3 * period, n).forEach(t -> y[t] = Double.NaN);
        Stl stl = Stl.ofPeriods(period)
                .withInnerPasses(1 + random.nextInt(2))
                .withIterations(random.nextInt(3) / 2)
                .withSeasonalWindow(6 + random.nextInt(random.nextBoolean() ? 6 : 200))
                .withTrendWindow(6 + random.nextInt(500))
                .withLowPassWindow(6 + random.nextInt(200))
                .withSeasonalDegree(random.nextInt(3))
                .withTrendDegree(random.nextInt(3))
                .withLowPassDegree(random.nextInt(3));
        assertMatchesTheReference(stl, y);
    }

    private static void assertMatchesTheReference(Stl stl, double[] y) {
        int period = stl.periods().get(0);
        Map<String, double[]> wanted = new Request()
                .with("command", "decompose")
                .with("y", y)
                .with("period", period)
                .with("inner", stl.innerPasses())
                .with("iterations", stl.iterations())
                .with("seasonal", stl.seasonalWindow(period).orElseThrow())
                .with("trend", stl.trendWindow(period))
                .with("low-pass", stl.lowPassWindow(period))
                .with("seasonal-degree", stl.seasonalDegree())
                .with("trend-degree", stl.trendDegree())
                .with("low-pass-degree", stl.lowPassDegree())
                .answer();
        Decomposition parts = stl.decompose(y);
        assertClose(parts.trend(), wanted.get("trend"), 1e-9);
        assertClose(parts.seasonal(), wanted.get("seasonal"), 1e-9);
    }

    @Test
    void anIterationWeighsByTheRemainderAndStartsFromTheTrend() {
        double[] y = noisy(new Random(1), 600, 3);
        y[100] = 30;
        y[7] = Double.NaN;
        Stl stl = Stl.ofPeriods(3).withInnerPasses(2).withSeasonalWindow(151).withTrendWindow(201);
        Decomposition first = stl.decompose(y);
        Decomposition second = stl.withIterations(1).decompose(y);
        double[] remainder = first.remainder();
        double limit = 6 * Arrays.stream(remainder).map(Math::abs).sorted().toArray()[299];
        double[] weights = generate(600, t -> Math.pow(Math.max(0, 1 - Math.pow(remainder[t] / limit, 2)), 2));
        assertClose(second.robustnessWeights(), weights, 1e-12);
        assertMatchesTheReference(second.options(), y);
        assertThat(second.robustnessWeights()[100]).isZero();
        assertThat(second.iterations()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"8,0,false", "24,0,true", "24,15,true", "4000,2,true"})
    void aLineAndAPatternComeApartExactly(int n, int iterations, boolean gaps) {
        double[] y =
                generate(n, t -> gaps && (t == 5 || t == 10 || t == 11) ? Double.NaN : 10 + t / 2.0 + PATTERN[t % 4]);
        double[] given = y.clone();
        Decomposition parts = Stl.ofPeriods(4).withIterations(iterations).decompose(y);
        assertClose(parts.trend(), generate(n, t -> 10 + t / 2.0), 1e-11);
        assertClose(parts.seasonal(4), generate(n, t -> PATTERN[t % 4]), 1e-11);
        assertClose(parts.remainder(), generate(n, t -> 0 * y[t]), 1e-11);
        assertClose(parts.seasonallyAdjusted(), generate(n, t -> y[t] - PATTERN[t % 4]), 1e-11);
        assertThat(parts.robustnessWeights()).isEqualTo(generate(n, t -> 1 + 0 * y[t]));
        assertThat(parts.trendStrength()).isCloseTo(1, within(1e-12));
        assertThat(parts.seasonalStrength(4)).isCloseTo(1, within(1e-12));
        assertThat(y).isEqualTo(given);
    }

    @Test
    void severalPeriodsAreFoundInAnyOrder() {
        double[] y = generate(840, t -> 5 + PATTERN[t % 4] + Math.sin(2 * Math.PI * t / 21));
        Decomposition parts = Stl.ofPeriods(21, 4).decompose(y);
        assertClose(parts.seasonal(21), generate(840, t -> Math.sin(2 * Math.PI * t / 21)), 0.02);
        assertThat(parts.seasonal(4))
                .isEqualTo(Stl.ofPeriods(4, 21).decompose(y).seasonal(4));
        assertThat(parts.options().seasonalWindow(21)).hasValue(15);
        assertThat(Stl.ofPeriods(21, 4).withTrendWindow(31, 9).trendWindow(4)).isEqualTo(9);
    }

    @Test
    void aPeriodicSeasonRepeatsAndNoiseHasNoStrength() {
        Random random = new Random(2);
        Decomposition parts = Stl.ofPeriods(12)
                .withPeriodicSeason()
                .withTrendWindow(999)
                .decompose(generate(1200, t -> random.nextGaussian()));
        assertClose(Arrays.copyOfRange(parts.seasonal(), 12, 1200), Arrays.copyOf(parts.seasonal(), 1188), 1e-14);
        assertThat(List.of(parts.trendStrength(), parts.seasonalStrength()))
                .allMatch(strength -> strength >= 0 && strength < 0.03);
        assertThat(parts.warnings()).isEmpty();
    }

    @Test
    void aFillValueLeavesNoTraceBeyondItsReach() {
        double[] y = noisy(new Random(3), 6000, 12);
        double[] filled = y.clone();
        filled[50] = 1e30;
        Stl stl = Stl.ofPeriods(12).withInnerPasses(2);
        assertClose(
                Arrays.copyOfRange(stl.decompose(filled).trend(), 500, 6000),
                Arrays.copyOfRange(stl.decompose(y).trend(), 500, 6000),
                1e-12);
    }

    @Test
    void threadsChangeNoBitAndProgressEndsInOne() {
        double[] y = noisy(new Random(4), 40_000, 200);
        y[999] = Double.NaN;
        Stl stl = Stl.ofPeriods(8, 200).withIterations(1);
        List<Double> heard = new ArrayList<>();
        assertThat(stl.withThreads(3).withProgress(heard::add).decompose(y).remainder())
                .isEqualTo(stl.decompose(y).remainder());
        assertThat(heard).hasSizeGreaterThan(8).isSorted().endsWith(1.0);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> stl.decompose(y)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    /** The defaults are those that statsmodels 0.13.5 reports. */
    @Test
    void optionsAreValuesThatReportTheWindowsInUse() {
        Stl stl = Stl.ofPeriods(12);
        Stl even = stl.withSeasonalWindow(8).withTrendWindow(20).withLowPassWindow(14);
        assertThat(List.of(
                        stl.seasonalWindow(12).orElseThrow(),
                        stl.trendWindow(12),
                        stl.lowPassWindow(12),
                        stl.innerPasses()))
                .containsExactly(7, 23, 13, 5);
        assertThat(Stl.ofPeriods(7).lowPassWindow(7)).isEqualTo(9);
        assertThat(even)
                .isNotEqualTo(stl)
                .isEqualTo(stl.withSeasonalWindow(9).withTrendWindow(21).withLowPassWindow(15));
        assertThat(even.decompose(new double[24]).options().trendWindow(12)).isEqualTo(21);
        assertThat(stl.withPeriodicSeason().seasonalWindow(12)).isEmpty();
    }

    @Test
    void warnsWhereThePartsMislead() {
        assertThat(Stl.ofPeriods(12).decompose(noisy(new Random(5), 24, 12)).warnings())
                .extracting(Warning::code)
                .contains(Warning.Code.SMALL_WINDOW);
        assertThat(Stl.ofPeriods(4)
                        .withIterations(2)
                        .decompose(generate(400, t -> t == 200 ? 1 : 0))
                        .warnings())
                .extracting(Warning::code)
                .containsExactly(Warning.Code.ROBUSTNESS_STOPPED);
        Random random = new Random(6);
        Stl robust = Stl.ofPeriods(4).withIterations(2);
        assertThat(robust.decompose(generate(400, t -> random.nextInt(2))).warnings())
                .extracting(Warning::code)
                .contains(Warning.Code.TWO_VALUES);
        assertThat(robust.decompose(generate(400, t -> t % 4 < 2 ? 1 : 0)).warnings())
                .isEmpty();
    }

    @Test
    void warnsOfFewCyclesJustWhereARobustLineGoesThroughThem() {
        Stl robust = Stl.ofPeriods(12).withIterations(2).withSeasonalDegree(1);
        BiPredicate<Stl, Integer> warns = (stl, n) -> stl.decompose(noisy(new Random(7), n, 12)).warnings().stream()
                .anyMatch(warning -> warning.code() == Warning.Code.FEW_CYCLES);
        assertThat(List.of(robust, Stl.ofPeriods(3, 12).withIterations(1).withSeasonalDegree(1)))
                .allMatch(stl -> warns.test(stl, 59))
                .noneMatch(stl -> warns.test(stl, 60));
        assertThat(List.of(robust.withIterations(0), robust.withSeasonalDegree(0), robust.withPeriodicSeason()))
                .noneMatch(stl -> warns.test(stl, 59));
    }

    @Test
    void fewCyclesGetALevelSeasonByDefault() {
        Stl robust = Stl.ofPeriods(12).withIterations(2);
        for (int n : new int[] {59, 60}) {
            double[] y = noisy(new Random(7), n, 12);
            int degree = n < 60 ? 0 : 1;
            Decomposition parts = robust.decompose(y);
            assertThat(parts.seasonal())
                    .isEqualTo(robust.withSeasonalDegree(degree).decompose(y).seasonal());
            assertThat(parts.options().seasonalDegree()).isEqualTo(degree);
            assertThat(parts.warnings()).isEmpty();
            assertThat(robust.withIterations(0).decompose(y).options().seasonalDegree())
                    .isOne();
        }
    }

    /** The series is made of known parts, so the remainder must be the spike and the noise. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSpikeStaysInItsOwnCycle(boolean periodic) {
        Stl robust = Stl.ofPeriods(12).withIterations(15);
        for (int seed = 0; seed < 20; seed++) {
            double[] y = noisy(new Random(seed), 36, 12);
            y[17] += 50;
            double[] remainder = (periodic ? robust.withPeriodicSeason() : robust)
                    .decompose(y)
                    .remainder();
            assertClose(new double[] {remainder[5], remainder[17], remainder[29]}, new double[] {0, 50, 0}, 1.5);
        }
    }

    @ParameterizedTest
    @EnumSource(Robustness.class)
    void aRejectedSpikeLeavesTheStrengthsAlone(Robustness robustness) {
        double[] y = noisy(new Random(8), 240, 12);
        double[] spiked = y.clone();
        spiked[100] = 500;
        Stl stl = Stl.ofPeriods(12).withIterations(15).withRobustness(robustness);
        Decomposition clean = stl.decompose(y);
        Decomposition parts = stl.decompose(spiked);
        assertThat(parts.seasonalStrength()).isGreaterThan(0.9).isCloseTo(clean.seasonalStrength(), within(0.02));
        assertThat(parts.trendStrength()).isCloseTo(clean.trendStrength(), within(0.02));
    }

    @Test
    void refusalsNameTheCause() {
        Stl stl = Stl.ofPeriods(4);
        assertThatThrownBy(() -> stl.decompose(new double[7])).hasMessageContaining("two whole cycles");
        assertThatThrownBy(() -> stl.decompose(generate(12, t -> t % 4 == 2 ? t : Double.NaN)))
                .hasMessageContaining("only one step of the period of 4");
        assertThatThrownBy(() -> stl.decompose(generate(12, t -> Double.NaN))).hasMessageContaining("are missing");
        assertThatThrownBy(() -> stl.decompose(generate(12, t -> 1.0 / t))).hasMessageContaining("y[0] is Infinity");
        assertThatThrownBy(() -> Stl.ofPeriods(1)).hasMessageContaining("period is 1");
        assertThatThrownBy(() -> Stl.ofPeriods(4, 4)).hasMessageContaining("all different");
        assertThatThrownBy(() -> stl.withTrendWindow(5, 7)).hasMessageContaining("one for each period");
        assertThatThrownBy(() -> stl.withSeasonalDegree(3)).hasMessageContaining("0, 1 or 2");
        assertThatThrownBy(() -> stl.decompose(new double[8]).seasonal(5)).hasMessageContaining("one of [4]");
    }
}

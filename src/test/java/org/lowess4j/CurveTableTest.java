package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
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
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.lowess4j.internal.tables.TableParts;
import org.lowess4j.tuning.Boosting;

/**
 * A table is held to the curve that it was made of, at targets that no probe has seen, or to a function in closed form.
 */
class CurveTableTest {
    private static final Lowess BASE = Lowess.defaults().withSpan(0.3);
    private static final double ERROR = 1e-3;

    static Curve of(DoubleUnaryOperator function) {
        return targets -> map(targets, function);
    }

    private static double[] rows(Random random, String shape, int n) {
        double[] x = generate(n, i -> switch (shape) {
            case "lognormal" -> Math.exp(2 * random.nextGaussian());
            case "clustered" -> 2 * random.nextInt(5) + 1e-4 * random.nextGaussian();
            case "tied" -> random.nextInt(40) / 4.0;
            case "timestamps" -> 1.7e12 + 1000.0 * i;
            default -> 10 * random.nextDouble();
        });
        Arrays.sort(x);
        return x;
    }

    /** A third of the targets are spread over the range, a third between neighboring rows, and a third are rows. */
    private static CurveTable assertFollows(Curve curve, double[] x, int count, double maxError) {
        Random random = new Random(7);
        double from = x[0];
        double to = x[x.length - 1];
        CurveTable table = CurveTable.of(curve, from, to, maxError);
        double[] targets = generate(count, j -> {
            int row = random.nextInt(x.length - 1);
            return j % 3 == 0
                    ? from + (to - from) * random.nextDouble()
                    : x[row] + (j % 3 - 1) * random.nextDouble() * (x[row + 1] - x[row]);
        });
        assertClose(table.predict(targets), curve.predict(targets), maxError);
        assertThat(table.largestError()).isBetween(0.0, 0.71 * maxError);
        return table;
    }

    /** The fit itself is the reference. On even x, two rows lie on the window's edge at every midpoint. */
    @ParameterizedTest
    @EnumSource(names = {"TRICUBE", "EPANECHNIKOV", "QUARTIC"})
    void holdsAtIsolatedPointsBetweenRows(Kernel kernel) {
        double[] x = generate(80, i -> 0.1 * i);
        double[] midpoints = generate(158, j -> 0.05 * j);
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            double[] y = generate(x.length, i -> random.nextDouble() < 0.3 ? 1 : 0);
            Lowess robust = BASE.withKernel(kernel)
                    .withIterations(3)
                    .withLocalModel(LocalModel.polynomial(seed % 3))
                    .withBetweenRows(BetweenRows.LOCAL_FIT);
            Curve fit = (seed % 2 == 0 ? robust.withNeighbors(2 + seed) : robust.withWidth(0.05 * seed)).fit(x, y);
            assertClose(CurveTable.of(fit, 0, x[79], ERROR).predict(midpoints), fit.predict(midpoints), ERROR);
        }
    }

    /** Finding a jump to the last bit asks for quantiles where several lines are equally good, but for rounding. */
    @Test
    void followsQuantilesOfTightClustersOnALine() {
        for (int seed = 0; seed < 6; seed++) {
            Random random = new Random(seed);
            double[] x = generate(30, i -> random.nextInt(5) + 1e-7 * random.nextGaussian());
            Arrays.sort(x);
            double[] y = generate(30, i -> i % 15 == 7 ? 50 : 1 + x[i] / 2);
            Lowess quantile = BASE.withLocalModel(LocalModel.quantile(0.8)).withBetweenRows(BetweenRows.LOCAL_FIT);
            assertFollows(quantile.fit(x, y), x, 300, 0.01);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "uniform,1000",
        "uniform,100000",
        "lognormal,300",
        "lognormal,20000",
        "clustered,100",
        "clustered,20000",
        "tied,100",
        "tied,20000",
        "timestamps,50",
        "timestamps,20000"
    })
    void isWithinItsErrorAt200000Targets(String shape, int n) {
        Random random = new Random(n);
        double[] x = rows(random, shape, n);
        double[] y = noisySine(random, grid(0, 10, n));
        for (double span : new double[] {0.3, 0.05}) {
            CurveTable table = assertFollows(BASE.withSpan(span).fit(x, y), x, 200_000, ERROR);
            if (shape.equals("uniform") && span == 0.3) {
                assertThat(table.knots()).hasSizeBetween(50, 500);
            }
        }
    }

    @Test
    void followsEveryKindOfCurve() {
        Random random = new Random(1);
        double[] x = rows(random, "uniform", 300);
        double[] y = noisySine(random, x);
        for (Smoother smoother : List.of(
                BASE.withLocalModel(LocalModel.quantile(0.9)),
                BASE.withNeighbors(2),
                BASE.withWidth(0.01),
                BASE.withBetweenRows(BetweenRows.JOIN),
                BASE.withMaxGap(0.03),
                BASE.withPeriod(2.4).withMaxGap(0.02),
                Boosting.of(BASE.withMaxGap(0.03)),
                AnchoredLowess.of(BASE.withSpan(0.02).withMaxGap(0.05), Anchors.evenly(9)),
                Monotone.decreasing(BASE),
                Trailing.of(BASE.withSpan(1).withIterations(0), 20))) {
            Curve curve = smoother.fit(x, y);
            double[] first = Arrays.stream(x)
                    .filter(at -> curve.repeatsEvery().isEmpty() || at < 2.4)
                    .toArray();
            assertFollows(curve, first, 20_000, ERROR);
        }
    }

    @Test
    void followsAGaussianBetweenTheRowsOfTightClusters() {
        for (int seed = 0; seed < 8; seed++) {
            Random random = new Random(seed);
            double[] x = rows(random, "clustered", 20);
            double[] y = noisySine(random, grid(0, 10, 20));
            assertFollows(BASE.withNeighbors(2).withKernel(Kernel.GAUSSIAN).fit(x, y), x, 20_000, ERROR);
        }
    }

    @Test
    void findsKinksJumpsAndGapsWithoutLandmarks() {
        Curve curve = of(
                x -> x > 3 && x < 3.01 ? Double.NaN : Math.abs(x - 1.234) + (x >= 0 ? 5 : 0) + (x > 7.7 ? 0.002 : 0));
        CurveTable table = assertFollows(curve, new double[] {-1, 0, 3, 3.01, 7.7, 10}, 20_000, 1e-6);
        double[] edges = {-Double.MIN_VALUE, 0, 3, Math.nextUp(3.0), Math.nextDown(3.01), 3.01, 7.7, Math.nextUp(7.7)};
        assertClose(table.predict(edges), curve.predict(edges), 1e-6);
        assertThat(table.knots()).hasSizeLessThan(80);
        assertThat(table.unrestricted().predict(new double[] {3.005, 11}))
                .containsExactly(new double[] {6.771, 13.768}, within(1e-6));
    }

    @Test
    void isNotFooledByARhythmOrByExtremeScales() {
        assertFollows(of(x -> Math.sin(2 * Math.PI * x)), new double[] {0, 8192}, 20_000, 0.1);
        assertFollows(of(x -> 1e-300 * Math.sin(x / 1e299)), new double[] {-1e300, 1e300}, 2000, 1e-303);
        assertFollows(of(x -> 1e300 * Math.sin(x * 1e300)), new double[] {0, 1e-299}, 2000, 1e297);
        assertFollows(of(Math::log), map(grid(-200, 0, 99), power -> Math.pow(10, power)), 2000, ERROR);
        assertThat(CurveTable.of(of(x -> 3 * x), 2, 2, ERROR).predict(new double[] {2, 3}))
                .containsExactly(6, Double.NaN);
        assertThat(CurveTable.of(of(x -> 3 * x + 1), -5, 5, 1e-9).knots()).containsExactly(-5, 5);
    }

    @Test
    void aMonotoneCurveStaysSoToTheLastBit() {
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            double[] x = uniform(random, 200);
            double[] y = map(noisySine(random, x), value -> value * value * value);
            CurveTable table =
                    CurveTable.of(Monotone.increasing(BASE).fit(x, generate(200, i -> x[i] - 5 + y[i])), -1, 11, 0.1);
            double[] knots = table.knots();
            assertThat(table.predict(generate(
                            2 * knots.length - 1, j -> j % 2 == 0 ? knots[j / 2] : Math.nextDown(knots[j / 2 + 1]))))
                    .isSorted();
        }
        // Here 1e16 + (1 − 1e16) is 0, below the last knot.
        CurveTable falling =
                new CurveTable(TableParts.restore(new double[] {-1e20, 1}, new double[] {1e16, 1}, 0, 1, 0));
        assertThat(falling.predict(0.5)).isGreaterThanOrEqualTo(1);
    }

    @Test
    void aPeriodicTableWraps() {
        double[] x = grid(3, 22, 200);
        double[] y = noisySine(new Random(1), x);
        double[] targets = grid(-100, 1e4, 999);
        LowessFit fit = BASE.withPeriod(24).fit(x, y);
        for (Curve curve : List.of(
                fit, fit.unrestricted(), Boosting.of(BASE.withPeriod(24)).fit(x, y), CurveTable.of(fit, 0, 24, 1e-5))) {
            CurveTable table = CurveTable.of(curve, 3, 22, ERROR).withExtrapolation(Extrapolation.ERROR);
            assertThat(table.repeatsEvery()).hasValue(24);
            assertThat(table.to()).isEqualTo(27);
            assertClose(table.predict(targets), curve.predict(targets), ERROR);
            assertThat(table.unrestricted().predict(targets)).isEqualTo(table.predict(targets));
            assertThat(table.predict(24 * 0x1p45)).isCloseTo(curve.predict(0), within(ERROR));
            assertThat(table.predict(Double.POSITIVE_INFINITY)).isNaN();
        }
    }

    @Test
    void outsideItGivesNaNOrWhatWasSet() {
        CurveTable table = CurveTable.of(of(x -> x < 2 ? 2 * x : 10), 0, 2, 1e-9);
        double[] targets = {-1, 3, Double.NaN};
        assertThat(table.predict(targets)).containsOnly(Double.NaN);
        assertThat(table.withExtrapolation(Extrapolation.CLAMP).predict(targets))
                .containsExactly(0, 10, Double.NaN);
        assertClose(
                table.withExtrapolation(Extrapolation.LOCAL_FIT).predict(targets),
                new double[] {-2, 12, Double.NaN},
                1e-9);
        CurveTable strict = table.withExtrapolation(Extrapolation.ERROR);
        assertThatThrownBy(() -> strict.predict(new double[] {1, 3}))
                .hasMessageContainingAll("targets[1] is 3.0", "0.0 to 2.0");
        assertThatThrownBy(() -> strict.predict(-1)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void anErrorThatCannotBeMetIsRefusedAfterFewProbesWithOneThatCan() {
        double[] x = grid(0, 10, 1000);
        for (Curve curve : List.of(
                BASE.fit(x, noisySine(new Random(1), x)),
                of(at -> new Random(Double.doubleToLongBits(at)).nextDouble()))) {
            AtomicLong asked = new AtomicLong();
            Curve counted = targets -> {
                asked.addAndGet(targets.length);
                return curve.predict(targets);
            };
            assertThatThrownBy(() -> CurveTable.of(counted, 0, 10, 1e-15))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("250000 knots")
                    .satisfies(refusal -> {
                        assertThat(asked).hasValueLessThan(500_000);
                        double named =
                                Double.parseDouble(refusal.getMessage().replaceAll(".*; (\\S+) can be met", "$1"));
                        assertThat(CurveTable.of(counted, 0, 10, named).largestError())
                                .isLessThan(named);
                    });
        }
        assertThatThrownBy(() -> CurveTable.of(of(at -> (long) (at * 1e9) % 3 == 0 ? Double.NaN : 1), 0, 10, 1))
                .hasMessageContaining("so many gaps");
    }

    @Test
    void manyJumpsAreNoReasonToRefuse() {
        assertThat(assertFollows(of(Math::floor), new double[] {0.5, 6000.5}, 20_000, 1e-12)
                        .knots())
                .hasSize(12_002);
    }

    @Test
    void badArgumentsAreRefused() {
        Curve sine = of(Math::sin);
        assertThatThrownBy(() -> CurveTable.of(sine, 2, 1, ERROR)).hasMessageContaining("the range is 2.0 to 1.0");
        assertThatThrownBy(() -> CurveTable.of(sine, 0, Double.NaN, ERROR)).hasMessageContaining("the range");
        assertThatThrownBy(() -> CurveTable.of(sine, 0, 1, 0)).hasMessageContaining("maxError is 0.0");
        assertThatThrownBy(() -> CurveTable.of(of(x -> 1 / x), 0, 1, ERROR))
                .hasMessageContaining("the curve at 0.0 is Infinity");
        assertThatThrownBy(() -> CurveTable.of(targets -> new double[1], 0, 1, ERROR))
                .hasMessageContaining("one predictor");
        LowessFit plane = BASE.withDimensions(2).fit(new double[] {1, 2, 3, 4}, new double[] {1, 2});
        assertThatThrownBy(() -> CurveTable.of(plane, 0, 1, ERROR)).hasMessageContaining("dimensions is 2");
    }

    /** The probes close in on each jump, where two fits are minima to within rounding. */
    @Test
    void followsQuantileCurvesThroughTheirJumps() {
        for (int seed = 0; seed < 6; seed++) {
            Random random = new Random(seed);
            double[] x = rows(
                    random,
                    List.of("uniform", "tied", "timestamps", "lognormal").get(seed % 4),
                    80);
            double[] y = noisySine(random, grid(0, 10, 80));
            LocalModel model = LocalModel.quantile(seed % 5 == 0 ? 0.5 : 0.1 + 0.8 * random.nextDouble(), seed % 3);
            assertFollows(BASE.withLocalModel(model).fit(x, seed % 7 == 0 ? map(y, Math::rint) : y), x, 3000, ERROR);
        }
    }
}

package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowess4j.testing.Samples;
import org.lowess4j.testing.Surface;
import org.lowess4j.testing.Surface.Places;
import org.lowess4j.testing.Surface.Shape;

/** The reference is the same fit without a tolerance, which other tests hold to LOOP. */
class ToleranceTest {
    private static final int CHECKED_ROWS = 300;

    private final Surface line = new Surface(new Random(1), 4000, 1, Places.UNIFORM, Shape.WAVE, 0.2);
    private final Surface plane = new Surface(new Random(2), 4000, 2, Places.UNIFORM, Shape.WAVE, 0.2);
    private final Lowess gaussian = Lowess.defaults()
            .withSpan(0.2)
            .withKernel(Kernel.GAUSSIAN)
            .withIterations(0)
            .withFormulation(Formulation.WINDOW);
    private final Lowess twoPredictors =
            Lowess.defaults().withSpan(0.3).withDimensions(2).withIterations(0);

    private static Stream<Arguments> surfaces() {
        return Stream.of(Places.values())
                .flatMap(places -> Stream.of(Shape.values()).map(shape -> Arguments.of(places, shape)));
    }

    /** Also fails if nothing was interpolated. */
    private static void assertWithin(double allowed, double[] values, double[] exact) {
        assertClose(values, exact, allowed);
        assertThat(Samples.meanSquaredDifference(values, exact)).isGreaterThan(1e-24);
    }

    private static void assertWithinTolerance(Lowess lowess, double tolerance, Surface rows) {
        int d = lowess.dimensions();
        // Rows, and points halfway between two rows.
        double[] targets =
                generate(2 * CHECKED_ROWS * d, i -> i < CHECKED_ROWS * d ? rows.x[i] : (rows.x[i] + rows.x[i + d]) / 2);
        LowessFit fit = lowess.withTolerance(tolerance).fit(rows.x, rows.y);
        LowessFit exact = lowess.fit(rows.x, rows.y);
        double allowed = tolerance * rows.deviation(exact.robustnessWeights());
        assertWithin(allowed, fit.predict(targets), exact.predict(targets));
        assertThat(fit.summary().largestError()).isPositive().isLessThan(allowed);
        assertThat(exact.summary().largestError()).isZero();
    }

    @ParameterizedTest
    @MethodSource("surfaces")
    void holdsOnHardPlacesAndShapes(Places places, Shape shape) {
        Random random = new Random(5);
        Surface one = new Surface(random, 5000, 1, places, shape, 0.1);
        assertWithinTolerance(gaussian, 0.003, one);
        assertWithinTolerance(Lowess.defaults().withSpan(0.3).withLocalModel(LocalModel.quantile(0.9)), 0.02, one);
        assertWithinTolerance(twoPredictors, 0.02, new Surface(random, 6000, 2, places, shape, 0.1));
        assertWithinTolerance(twoPredictors.withDimensions(3), 0.05, new Surface(random, 8000, 3, places, shape, 0.1));
    }

    @Test
    void servesFourPredictorsAndEveryKindOfModel() {
        assertWithinTolerance(
                twoPredictors.withDimensions(4).withSpan(0.6),
                0.1,
                new Surface(new Random(3), 6000, 4, Places.UNIFORM, Shape.WAVE, 0.1));
        for (LocalModel model : List.of(
                LocalModel.polynomial(0),
                LocalModel.ridge(0.1, 2),
                LocalModel.throughOrigin(),
                LocalModel.quantile(0.5),
                (LocalModel) (rows, result) -> LocalModel.polynomial(1).fit(rows, result))) {
            assertWithinTolerance(twoPredictors.withLocalModel(model), 0.05, plane);
        }
        assertWithinTolerance(twoPredictors.withKernel(Kernel.EPANECHNIKOV).withWidth(0.3), 0.02, plane);
    }

    @Test
    void outliersDoNotWidenIt() {
        for (int i = 0; i < line.y.length; i += 50) {
            line.y[i] += 1000;
            plane.y[i] -= 1000;
        }
        assertWithinTolerance(gaussian.withIterations(3), 0.003, line);
        assertWithinTolerance(twoPredictors.withIterations(3), 0.02, plane);
    }

    @Test
    void bandsFollowTheExactOnes() {
        double[] targets = Arrays.copyOf(plane.x, 200);
        double allowed = 0.02 * plane.deviation(generate(plane.y.length, i -> 1));
        Band band = twoPredictors.withTolerance(0.02).fit(plane.x, plane.y).confidenceBand(targets, 0.95);
        Band exact = twoPredictors.fit(plane.x, plane.y).confidenceBand(targets, 0.95);
        assertWithin(allowed, band.upper(), exact.upper());
        assertWithin(0.05 * StatUtils.min(exact.standardErrors()), band.standardErrors(), exact.standardErrors());
    }

    @Test
    void aQuantileWithAnAnchorAtEveryRowIsServed() {
        Lowess lowess = Lowess.defaults().withSpan(0.3).withLocalModel(LocalModel.quantile(0.5));
        AnchoredDiagnostics rows = AnchoredLowess.of(lowess.withTolerance(0.02), Anchors.everyRow())
                .diagnose(line.x, line.y);
        AnchoredDiagnostics exact =
                AnchoredLowess.of(lowess, Anchors.everyRow()).diagnose(line.x, line.y);
        assertWithin(0.02 * line.deviation(exact.robustnessWeights()), rows.fitted(), exact.fitted());
        assertThat(rows.fit().summary().orElseThrow().largestError()).isPositive();
    }

    @Test
    void aValueDependsNeitherOnOtherTargetsNorOnThreadsNorOnAPlan() {
        Lowess lowess = twoPredictors.withTolerance(0.02).withIterations(1);
        LowessFit fit = lowess.fit(plane.x, plane.y);
        double[] fitted = fit.fitted();
        double[] planned = new double[fitted.length];
        for (int row = 0; row < fitted.length; row += 97) {
            assertThat(fit.predict(Arrays.copyOfRange(plane.x, 2 * row, 2 * row + 2)))
                    .containsExactly(fitted[row]);
        }
        assertThat(lowess.withThreads(3).fit(plane.x, plane.y).fitted()).isEqualTo(fitted);
        lowess.plan(plane.x).smooth(plane.y, planned);
        assertThat(planned).isEqualTo(fitted);
    }

    @Test
    void itSavesMostOfTheLocalFits() {
        AtomicInteger fits = new AtomicInteger();
        Surface many = new Surface(new Random(1), 30_000, 1, Places.UNIFORM, Shape.WAVE, 0.2);
        gaussian.withTolerance(0.01)
                .withLocalModel((rows, result) -> {
                    fits.incrementAndGet();
                    LocalModel.polynomial(1).fit(rows, result);
                })
                .fit(many.x, many.y)
                .fitted();
        assertThat(fits).hasValueBetween(1, many.y.length / 30);
    }

    @Test
    void valuesAreExactWhereItDoesNotPayOrConverge() {
        for (Lowess lowess : List.of(
                Lowess.defaults().withTolerance(0.1),
                gaussian.withNeighbors(10).withTolerance(0.1),
                gaussian.withTolerance(1e-13))) {
            assertClose(
                    lowess.fit(line.x, line.y).fitted(),
                    lowess.withTolerance(0).fit(line.x, line.y).fitted(),
                    1e-12);
        }
        double[] outside = {-0.5, 1.5};
        assertThat(gaussian.withTolerance(0.1).fit(line.x, line.y).predict(outside))
                .isEqualTo(gaussian.fit(line.x, line.y).predict(outside));
    }

    @Test
    void theCurveHasNoJumpWherePatchesMeet() {
        double[] targets = generate(2 * 100_000, i -> i % 2 == 0 ? 0.05 + 4.5e-6 * i : 0.4);
        double[] values =
                twoPredictors.withTolerance(0.02).fit(plane.x, plane.y).predict(targets);
        // The surface's slope is at most 6, and targets are 9e-6 apart.
        assertClose(Arrays.copyOfRange(values, 1, values.length), Arrays.copyOf(values, values.length - 1), 1e-4);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.01, Double.NaN, Double.POSITIVE_INFINITY})
    void aBadToleranceIsRefused(double tolerance) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> gaussian.withTolerance(tolerance))
                .withMessageContaining("tolerance is " + tolerance);
    }
}

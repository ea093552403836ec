package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lowess4j.StoredWrappersTest.refuses;
import static org.lowess4j.testing.Samples.any;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Samples.uniform;
import static org.lowess4j.testing.Storage.copiesOf;
import static org.lowess4j.testing.Storage.read;
import static org.lowess4j.testing.Storage.write;

import java.io.NotSerializableException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.lowess4j.testing.HardRows;
import org.lowess4j.tuning.AutoSpan;
import org.lowess4j.tuning.Boosting;

/** What is expected of a copy is what its original gives. */
class StoredFitsTest {
    /** Pairs of a curve and what it predicted at {@link #targets} when it was written. Never write it again. */
    private static final Path FORMAT_2 = Path.of("src/test/resources/stored/fits-format-2.ser");

    private static final Lowess BASE = Lowess.defaults().withSpan(0.3).withMissingValues(MissingValues.SKIP);
    private static final AtomicInteger LOCAL_FITS = new AtomicInteger();

    static double[] targets() {
        return grid(-1, 11, 60);
    }

    /** Every kind of stored curve, and every part that one may have or lack. */
    static List<Curve> all() {
        Random random = new Random(1);
        double[] x = uniform(random, 40);
        double[] y = noisySine(random, x);
        double[] weights = generate(40, i -> i % 7);
        y[3] = Double.NaN;
        x[5] = Double.NaN;
        y[8] = 30;
        double[] many = grid(0, 10, 500);
        double[] plane = uniform(random, 80);
        Lowess gaps = BASE.withMaxGap(0.6).withBetweenRows(BetweenRows.JOIN).withExtrapolation(Extrapolation.CLAMP);
        return List.of(
                BASE.fit(x, y),
                gaps.fit(x, y, weights),
                BASE.withPeriod(3).fit(x, y),
                AutoSpan.of(BASE).fit(x, y),
                BASE.withDimensions(2).withStandardize(true).withSpan(0.7).fit(plane, y),
                AnchoredLowess.of(gaps, Anchors.at(7, 2, 2, 9)).fit(x, y),
                AnchoredLowess.of(BASE.withSpan(0.6).withTolerance(0.01), Anchors.everyRow())
                        .fit(many, noisySine(random, many)),
                AnchoredFit.ofLines(
                        Kernel.QUARTIC, new double[] {4, 1}, new double[] {3, 2}, new double[] {1, 2}, new double[] {
                            0.5, -1
                        }),
                Monotone.decreasing(BASE.withNeighbors(2)).fit(x, y),
                Monotone.increasing(Boosting.of(BASE)).fit(x, y, weights));
    }

    @Test
    void formatTwoPredictsWhatItDidWhenItWasWritten() throws Exception {
        Object[] stored = (Object[]) read(Files.readAllBytes(FORMAT_2));
        assertThat(stored).hasSizeGreaterThanOrEqualTo(2 * all().size());
        for (int i = 0; i < stored.length; i += 2) {
            assertClose(((Curve) stored[i]).predict(targets()), (double[]) stored[i + 1], 1e-9);
        }
    }

    @Test
    void everyKindOfCurveComesBackWithItsBitsAndWarnings() throws Exception {
        for (Curve curve : all()) {
            assertCopiesAgree(curve, targets());
        }
    }

    @Test
    void theAnchorsOfTheFixtureStillInterpolateAndCanBeStoredAgain() throws Exception {
        AnchoredFit stored = (AnchoredFit) ((Object[]) read(Files.readAllBytes(FORMAT_2)))[2 * 6];
        assertThat(stored.predict(targets())).isNotEqualTo(rebuilt(stored).predict(targets()));
        assertCopiesAgree(stored, targets());
    }

    @Test
    void anyFitOfHardRowsDoes() throws Exception {
        List<Lowess> options = List.of(
                BASE,
                BASE.withIterations(0),
                BASE.withPeriod(2.4),
                BASE.withLocalModel(LocalModel.polynomial(2)),
                BASE.withNeighbors(9).withMaxGap(0.1),
                BASE.withKernel(Kernel.GAUSSIAN),
                BASE.withKernel(Kernel.GAUSSIAN)
                        .withFormulation(Formulation.WINDOW)
                        .withTolerance(0.01),
                BASE.withLocalModel(LocalModel.quantile(0.8)).withNeighbors(30).withIterations(1),
                BASE.withVariance(Variance.LOCAL)
                        .withRobustness(Robustness.HUBER)
                        .withThreads(2));
        for (int seed = 0; seed < 54; seed++) {
            Random random = new Random(seed);
            int n = seed % options.size() == 0 ? 10_000 : 1 + random.nextInt(1200);
            HardRows rows = new HardRows(
                    random,
                    n,
                    any(random, HardRows.X_SHAPES),
                    any(random, HardRows.Y_SHAPES),
                    any(random, HardRows.WEIGHT_SHAPES));
            Lowess lowess = options.get(seed % options.size());
            assertCopiesAgree(
                    lowess.fit(rows.x, rows.y, rows.weights), generate(300, j -> rows.x[j % n] * (1 + 1e-3 * (j % 3))));
        }
    }

    @Test
    void aCopyHasTheSameBands() throws Exception {
        double[] x = uniform(new Random(1), 700);
        double[] y = noisySine(new Random(2), x);
        for (LowessFit fit : List.of(
                BASE.fit(x, y),
                BASE.withLocalModel(LocalModel.logistic()).fit(x, map(y, value -> value > 0 ? 1 : 0)))) {
            for (LowessFit copy : copiesOf(fit)) {
                assertThat(copy.confidenceBand(x, 0.9).upper())
                        .isEqualTo(fit.confidenceBand(x, 0.9).upper());
            }
        }
    }

    @Test
    void readingFitsNothingAndTheStreamHoldsNoneOfTheEngine() throws Exception {
        double[] x = uniform(new Random(1), 1000);
        double[] y = noisySine(new Random(2), x);
        LocalModel counting =
                (LocalModel & Serializable) (rows, result) -> result[0] = LOCAL_FITS.incrementAndGet() % 2;
        byte[] bytes = write(BASE.withLocalModel(counting).fit(x, y));
        LOCAL_FITS.set(0);
        ((Curve) read(bytes)).predict(5);
        assertThat(LOCAL_FITS).hasValue(1);
        assertThat(bytes.length).isLessThan(3 * Double.BYTES * x.length + 4000);
        assertThat(new String(write(all().toArray()), StandardCharsets.ISO_8859_1))
                .doesNotContain("internal");
        assertThatThrownBy(() -> write(BASE.withLocalModel((rows, result) -> {}).fit(x, y)))
                .isInstanceOf(NotSerializableException.class);
    }

    @Test
    void readingChecksEverything() {
        double[] x = {1, 2, 3, 4};
        double[] ones = {1, 1, 1, 1};
        LowessFit fit = Lowess.defaults().fit(x, x);
        refuses(fit, "format", 3, "format 3");
        refuses(fit, "y", new double[3], "y.length is 3");
        refuses(fit, "x", new double[] {1, 2, 3, Double.NaN}, "x[3] is NaN");
        refuses(fit, "weights", new double[] {1, 1, 1, -1}, "weights[3] is -1");
        refuses(fit, "robustness", new double[] {1, 1, 1, 0.5}, "robustness weight is 0.5");
        refuses(fit, "robustness", new double[5], "robustness.length is 5");
        refuses(fit, "refits", 4, "refits is 4");
        refuses(fit, "options", Lowess.defaults().withPeriod(2).withStandardize(true), "rules out standardize");
        MonotoneFit monotone = Monotone.increasing(BASE).fit(x, x);
        refuses(monotone, "values", new double[] {1, 3, 2, 4}, "values[2] is 2");
        refuses(monotone, "places", ones, "places[1] is 1");
        refuses(monotone, "warnings", new String[] {"FOG", ""}, "FOG");
        AnchoredFit anchored = AnchoredLowess.of(BASE, Anchors.evenly(4)).fit(x, x);
        refuses(anchored, "anchors", ones, "bandwidths.length is 4");
        refuses(anchored, "bandwidths", new double[] {1, 1, -1, 1}, "bandwidths[2] is -1");
        refuses(anchored, "x", new double[] {2, 1}, "x[1] is 1");
        refuses(anchored, "pieces", new double[] {2, 1, 0}, "pieces[0] is 2");
        refuses(anchored, "maxGap", 0.0, "maxGap is 0");
        refuses(anchored, "to", -1.0, "the range");
        refuses(anchored, "rowCounts", new int[3], "four counts");
    }

    private static AnchoredFit rebuilt(AnchoredFit fit) {
        return AnchoredFit.ofLines(fit.kernel(), fit.anchors(), fit.bandwidths(), fit.values(), fit.slopes());
    }

    private static void assertCopiesAgree(Curve curve, double[] targets) throws Exception {
        for (Curve copy : copiesOf(curve)) {
            assertThat(results(copy, targets)).containsExactlyElementsOf(results(curve, targets));
        }
    }

    private static List<Object> results(Curve curve, double[] targets) {
        List<Object> all = new ArrayList<>();
        all.add(curve.predict(targets, all::add));
        all.addAll(List.of(curve.warnings(), curve.unrestricted().predict(targets)));
        if (curve instanceof LowessFit fit) {
            all.addAll(List.of(
                    fit.fitted(),
                    fit.residuals(),
                    fit.robustnessWeights(),
                    fit.slopes(),
                    fit.summary().toString(),
                    fit.summary().largestError()));
        } else if (curve instanceof AnchoredFit fit) {
            all.addAll(List.of(
                    fit.coefficients(),
                    fit.bandwidths(),
                    fit.summary().toString(),
                    fit.summary().map(FitSummary::largestError)));
        } else if (curve instanceof MonotoneFit fit) {
            all.addAll(List.of(fit.fitted(), fit.inverse().predict(targets)));
        }
        return all;
    }
}

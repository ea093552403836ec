package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Storage.copiesOf;
import static org.lowess4j.testing.Storage.read;
import static org.lowess4j.testing.Storage.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.lowess4j.seasons.Decomposition;
import org.lowess4j.seasons.Stl;
import org.lowess4j.tuning.AutoSpan;
import org.lowess4j.tuning.Boosting;
import org.lowess4j.uncertainty.Bootstrap;
import org.lowess4j.uncertainty.QuantileCurves;

/** What a release stored under its defaults keeps them. Each expected figure is the one that that release computed. */
class StoredDefaultsTest {
    private static final Path FIXTURES = Path.of("src/test/resources/stored");

    // Rows with a wide gap, on which the defaults matter.
    private static final double[] X = generate(60, i -> i < 45 ? i / 15.0 : 6 + i / 15.0);
    private static final double[] Y = noisySine(new Random(1), X);
    private static final double[] OUTCOMES = generate(60, i -> i % 7 == 3 || i > 56 ? 1 : 0);
    private static final double[] TARGETS = grid(-1, 11, 49);

    /** Four cycles of 12, with an outlier. */
    private static final double[] SERIES = generate(48, i -> Y[i] + i % 12 + (i == 5 ? 20 : 0));

    /** Writes a new fixture to the path given. Run it on a release's classes; a fixture is never written again. */
    public static void main(String[] arguments) throws IOException {
        Lowess defaults = Lowess.defaults();
        Lowess narrow = defaults.withSpan(0.2);
        AnchoredLowess anchored = AnchoredLowess.of(narrow, Anchors.evenly(9));
        Stream<Object> values = Stream.of(
                defaults,
                narrow,
                defaults.withLocalModel(LocalModel.polynomial(2)).withPeriod(12),
                defaults.fit(X, Y),
                narrow.fit(X, Y),
                defaults.fit(X, OUTCOMES),
                defaults.withIterations(0).fit(X, OUTCOMES),
                defaults.withLocalModel(LocalModel.logistic()).fit(X, OUTCOMES),
                Stl.ofPeriods(12).withIterations(4),
                anchored,
                anchored.fit(X, Y),
                Monotone.increasing(defaults),
                Trailing.of(defaults, 20),
                AutoSpan.of(defaults),
                Boosting.of(narrow).withRounds(2),
                Bootstrap.of(narrow).withRuns(3),
                QuantileCurves.of(narrow, 0.3));
        Files.write(
                Path.of(arguments[0]),
                write(values.map(value -> new Object[] {value, results(value).toArray(double[][]::new)})
                        .toArray()));
    }

    static List<Arguments> stored() throws Exception {
        List<Arguments> all = new ArrayList<>();
        for (Object pair : (Object[]) read(Files.readAllBytes(FIXTURES.resolve("defaults-0.3.0.ser")))) {
            all.add(Arguments.of((Object[]) pair));
        }
        return all;
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("stored")
    void givesItsOldNumbersAndSoDoesACopy(Object value, double[][] wanted) throws Exception {
        for (Object each :
                Stream.concat(Stream.of(value), copiesOf(value).stream()).toList()) {
            List<double[]> got = results(each);
            assertThat(got).hasSameSizeAs(wanted);
            for (int i = 0; i < wanted.length; i++) {
                assertClose(got.get(i), wanted[i], 1e-9);
            }
        }
    }

    private static List<double[]> results(Object value) {
        List<double[]> all = new ArrayList<>();
        if (value instanceof Smoother smoother) {
            all.addAll(results(smoother.fit(X, Y)));
            all.addAll(results(smoother.fit(X, OUTCOMES)));
        }
        if (value instanceof Lowess lowess) {
            // Iterations that were never given follow the model.
            all.add(lowess.withLocalModel(LocalModel.logistic())
                    .fit(X, OUTCOMES)
                    .fitted());
            all.addAll(List.of(lowess.smooth(X, new double[][] {Y, OUTCOMES})));
        } else if (value instanceof Stl stl) {
            Decomposition parts = stl.decompose(SERIES);
            all.addAll(List.of(parts.trend(), parts.seasonal(), parts.robustnessWeights()));
        } else if (value instanceof Bootstrap bootstrap) {
            all.add(bootstrap.run(X, Y, TARGETS).curve(2));
            all.add(bootstrap.run(X, OUTCOMES, TARGETS).curve(2));
        } else if (value instanceof QuantileCurves quantiles) {
            all.addAll(quantiles.fit(X, Y).predict(TARGETS));
        } else if (value instanceof Curve curve) {
            all.add(curve.predict(TARGETS));
        }
        if (value instanceof LowessFit fit) {
            Band band = fit.confidenceBand(map(X, x -> x + 0.01), 0.95);
            all.addAll(List.of(fit.fitted(), fit.slopes(TARGETS), band.standardErrors(), band.lower(), band.upper()));
        }
        return all;
    }
}

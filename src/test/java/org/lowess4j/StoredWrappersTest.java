package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Storage.copiesOf;
import static org.lowess4j.testing.Storage.damaged;
import static org.lowess4j.testing.Storage.read;
import static org.lowess4j.testing.Storage.write;

import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lowess4j.seasons.Stl;
import org.lowess4j.time.TimeAdaptiveLowess;
import org.lowess4j.tuning.AutoSpan;
import org.lowess4j.tuning.Boosting;
import org.lowess4j.uncertainty.Bootstrap;
import org.lowess4j.uncertainty.QuantileCurves;

/** The options of format 2. What is expected of a copy is always what its original is, or does. */
class StoredWrappersTest {
    /** Never write it again: add a file for each new setting or format. */
    private static final Path FORMAT_2 = Path.of("src/test/resources/stored/options-format-2.ser");

    private static final Lowess BASE = Lowess.defaults().withSpan(0.4);
    private static final Duration DAY = Duration.ofDays(1);
    private static final Instant NOON = Instant.parse("2020-02-29T12:00:00.5Z");

    /** Also the settings that were added since the file was written. */
    static List<Object> all() {
        return Stream.concat(
                        ofFormatTwo(BASE, Stl.ofPeriods(12, 5), Stl.ofPeriods(5, 12)).stream(),
                        Stream.of(
                                Stl.ofPeriods(12, 5).withSeasonalDegree(1),
                                Bootstrap.of(BASE).withClusters(new int[] {7, 7, -1}),
                                Bootstrap.of(BASE).withClusters(new int[] {7, -1, -1})))
                .toList();
    }

    /** Every type and setting, in the order of the file. No two are equal. */
    private static List<Object> ofFormatTwo(Lowess base, Stl stl, Stl reversed) {
        Lowess other = base.withSpan(0.5);
        Boosting boosting = Boosting.of(base);
        Bootstrap bootstrap = Bootstrap.of(base);
        QuantileCurves quantiles = QuantileCurves.of(base, 0.9, 0.1);
        return List.of(
                stl,
                reversed,
                stl.withPeriodicSeason(),
                stl.withSeasonalWindow(9, 21),
                stl.withTrendWindow(31),
                stl.withLowPassWindow(100_000_000),
                stl.withSeasonalDegree(0),
                stl.withTrendDegree(2),
                stl.withLowPassDegree(0),
                stl.withInnerPasses(5),
                stl.withIterations(2),
                stl.withRobustness(Robustness.HUBER),
                stl.withCutoff(4),
                stl.withScaleQuantile(0.7),
                stl.withThreads(2),
                Monotone.increasing(base),
                Monotone.decreasing(base),
                Monotone.increasing(AutoSpan.of(base)),
                Trailing.of(base, 20),
                Trailing.of(base, 21),
                Trailing.of(Monotone.increasing(base), 20),
                Trailing.of(base, 20).withThreads(2),
                AutoSpan.of(base),
                AutoSpan.of(other),
                AutoSpan.of(base).withCriterion(AutoSpan.Criterion.LEAVE_ONE_OUT),
                boosting,
                Boosting.of(other),
                boosting.withRounds(3),
                boosting.withEta(0.5),
                boosting.withEarlyStopping(0.2, 2, 7),
                boosting.withEarlyStopping(0.3, 2, 7),
                boosting.withEarlyStopping(0.2, 3, 7),
                boosting.withEarlyStopping(0.2, 2, 8),
                bootstrap,
                Bootstrap.of(other),
                bootstrap.withRuns(9),
                bootstrap.withBag(0.5),
                bootstrap.withBagSize(1),
                bootstrap.withSeed(3),
                bootstrap.withThreads(2),
                quantiles,
                QuantileCurves.of(base, 0.1, 0.9),
                QuantileCurves.of(AnchoredLowess.of(base, Anchors.evenly(5)), 0.9, 0.1),
                quantiles.withRearrangement(true),
                quantiles.withThreads(2),
                TimeAdaptiveLowess.every(base, 86_400, 86_400),
                TimeAdaptiveLowess.every(other, 86_400, 86_400),
                TimeAdaptiveLowess.every(base, 3, 86_400),
                TimeAdaptiveLowess.every(base, 3, 2),
                TimeAdaptiveLowess.every(base, 3, 2).withThreads(2),
                TimeAdaptiveLowess.every(base, DAY, DAY),
                TimeAdaptiveLowess.at(base, 86_400, new double[] {0}),
                TimeAdaptiveLowess.at(base, DAY, List.of(NOON)),
                TimeAdaptiveLowess.at(base, DAY, List.of(NOON.plus(DAY), NOON)));
    }

    @Test
    void optionsAreEqualJustIfTheirSettingsAre() {
        List<Object> all = all();
        List<Object> again = all();
        assertThat(all).isEqualTo(again).hasSameHashCodeAs(again).doesNotHaveDuplicates();
        assertThat(all.stream().map(Object::toString)).doesNotHaveDuplicates().noneMatch(text -> text.contains("@"));
        assertThat(Bootstrap.of(BASE).withBagSize(5).withBag(1).withProgress(fraction -> {}))
                .isEqualTo(Bootstrap.of(BASE))
                .hasToString("Bootstrap[base=" + BASE + ", runs=1000, bag=1.0, seed=0, threads=1]");
    }

    @Test
    void formatTwoIsReadAndSoIsWhatIsWrittenNow() throws Exception {
        assertThat((Object[]) read(Files.readAllBytes(FORMAT_2)))
                .containsExactlyElementsOf(ofFormatTwo(
                        StoredOptions.unstored().withSpan(0.4),
                        Stl.ofPeriods(12, 5).withSeasonalDegree(1),
                        Stl.ofPeriods(5, 12).withSeasonalDegree(1)));
        for (Object options : all()) {
            assertThat(copiesOf(options)).containsOnly(options);
        }
    }

    @Test
    void copiesWorkAlikeAndLeaveTheExecutorAndListenerBehind() throws Exception {
        double[] x = grid(0, 10, 60);
        double[] y = noisySine(new Random(1), x);
        Stl stl = Stl.ofPeriods(6).withExecutor(Runnable::run, 2).withProgress(fraction -> {});
        for (Stl copy : copiesOf(stl)) {
            assertThat(copy.threads()).isEqualTo(2);
            assertThat(copy.withIterations(2).withPeriodicSeason().decompose(y).trend())
                    .isEqualTo(stl.withIterations(2)
                            .withPeriodicSeason()
                            .decompose(y)
                            .trend());
        }
        Smoother nested =
                Trailing.of(Boosting.of(BASE).withEarlyStopping(0.3, 1, 5), 30).withExecutor(Runnable::run, 2);
        Bootstrap bootstrap =
                Bootstrap.of(Monotone.decreasing(BASE)).withRuns(5).withBag(0.7).withProgress(fraction -> {});
        for (Smoother copy : copiesOf(nested)) {
            assertThat(copy.fit(x, y))
                    .extracting(Curve::warnings)
                    .isEqualTo(nested.fit(x, y).warnings());
            assertThat(copy.fit(x, y).predict(9.9)).isEqualTo(nested.fit(x, y).predict(9.9));
        }
        for (Bootstrap copy : copiesOf(bootstrap)) {
            assertThat(copy.run(x, y, x).curve(4))
                    .isEqualTo(bootstrap.run(x, y, x).curve(4));
        }
        List<Instant> times = Arrays.stream(y)
                .mapToObj(at -> NOON.plusSeconds((long) (1e5 * at)))
                .toList();
        TimeAdaptiveLowess drifting = TimeAdaptiveLowess.every(BASE, DAY, DAY);
        for (TimeAdaptiveLowess copy : copiesOf(drifting)) {
            assertThat(copy.fit(x, y, times).predict(x, times))
                    .isEqualTo(drifting.fit(x, y, times).predict(x, times));
        }
    }

    @Test
    void aSmootherOfYourOwnGoesAlongIfItCan() throws Exception {
        Smoother sevens = (Smoother & Serializable) (x, y, weights) -> targets -> new double[] {7};
        assertThat(((Trailing) read(write(Trailing.of(sevens, 3)))).online().add(1, 2))
                .isEqualTo(7);
        Smoother plain = (x, y, weights) -> targets -> targets;
        for (Object options : List.of(Monotone.increasing(plain), QuantileCurves.from(q -> plain, 0.5))) {
            assertThatThrownBy(() -> write(options))
                    .isInstanceOf(NotSerializableException.class)
                    .hasMessageContaining("(Smoother & Serializable)");
        }
    }

    @Test
    void readingChecksWhatANewValueWould() {
        refuses(Stl.ofPeriods(12), "format", 3, "format 3");
        refuses(Stl.ofPeriods(12), "colour", 1, "[colour] is unknown");
        refuses(Stl.ofPeriods(12), "periods", new int[] {4, 4}, "all different");
        refuses(Stl.ofPeriods(12), "cutoff", "six", "cutoff is a String");
        refuses(Monotone.increasing(BASE), "base", BASE.withPeriod(24), "rules out a monotone curve");
        refuses(Trailing.of(BASE, 5), "rows", 0, "rows is 0");
        refuses(AutoSpan.of(BASE), "lowess", BASE.withDimensions(2), "dimensions is 2");
        refuses(Boosting.of(BASE), "patience", 1, "validationFraction is null");
        refuses(Bootstrap.of(BASE), "bagSize", 5, "[bagSize] is unknown");
        refuses(QuantileCurves.of(BASE, 0.5), "quantiles", new double[] {0.1, 0.2}, "one for each smoother");
        refuses(TimeAdaptiveLowess.at(BASE, 1, new double[1]), "dates", new double[] {Double.NaN}, "dates[0] is NaN");
    }

    static void refuses(Object value, String name, Object other, String message) {
        assertThatThrownBy(() -> read(damaged(value, name, other)))
                .isInstanceOf(InvalidObjectException.class)
                .hasMessageContaining(message);
    }
}

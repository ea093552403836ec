package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Storage.copiedByKryo;
import static org.lowess4j.testing.Storage.read;
import static org.lowess4j.testing.Storage.throughKryo;
import static org.lowess4j.testing.Storage.write;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lowess4j.seasons.Stl;
import org.lowess4j.stored.Description;
import org.lowess4j.tuning.AutoSpan;

class OptionsTest {
    /** Written by a release. Never write it again: add a file for each new setting or format. */
    private static final Path FORMAT_1 = Path.of("src/test/resources/stored/options-format-1.ser");

    private static final Lowess DEFAULTS = Lowess.defaults();

    /**
     * Every kind, setting and constant of format 1 on top of these defaults, in the order of its file. No two are
     * equal.
     */
    static List<Object> ofFormatOne(Lowess defaults) {
        return List.of(
                defaults,
                defaults.withSpan(0.25),
                defaults.withNeighbors(7),
                defaults.withWidth(7),
                defaults.withKernel(Kernel.EPANECHNIKOV),
                defaults.withKernel(Kernel.QUARTIC),
                defaults.withKernel(Kernel.GAUSSIAN),
                defaults.withLocalModel(LocalModel.quantile(0.9)),
                defaults.withIterations(5),
                defaults.withRobustness(Robustness.TRICUBE),
                defaults.withRobustness(Robustness.TALWAR),
                defaults.withRobustness(Robustness.HUBER),
                defaults.withCutoff(4),
                defaults.withScaleQuantile(0.7),
                defaults.withDimensions(3),
                defaults.withStandardize(true),
                defaults.withMissingValues(MissingValues.SKIP),
                defaults.withExtrapolation(Extrapolation.CLAMP),
                defaults.withExtrapolation(Extrapolation.NAN),
                defaults.withExtrapolation(Extrapolation.ERROR),
                defaults.withBetweenRows(BetweenRows.JOIN),
                defaults.withMaxGap(2.5),
                defaults.withVariance(Variance.LOCAL),
                defaults.withTolerance(0.01),
                defaults.withFormulation(Formulation.LOOP),
                defaults.withFormulation(Formulation.MATRIX),
                defaults.withFormulation(Formulation.WINDOW),
                defaults.withFormulation(Formulation.MOMENTS),
                defaults.withThreads(4),
                LocalModel.polynomial(0),
                LocalModel.ridge(0.5, 2),
                LocalModel.throughOrigin(0.5),
                LocalModel.quantile(0.1, 2),
                Anchors.evenly(9),
                Anchors.at(3, 1, 1),
                Anchors.everyRow(),
                AnchoredLowess.of(defaults.withSpan(0.4), Anchors.evenly(9)),
                AnchoredLowess.of(defaults.withSpan(0.4), Anchors.at(9)));
    }

    /** The same, and the settings that are left out of the stored form unless they are used. */
    static List<Object> all() {
        return Stream.concat(
                        ofFormatOne(DEFAULTS).stream(),
                        Stream.of(
                                DEFAULTS.withPeriod(24),
                                DEFAULTS.withLocalModel(LocalModel.logistic()),
                                LocalModel.logistic(2),
                                DEFAULTS.withBetweenRows(BetweenRows.LOCAL_FIT).withVariance(Variance.CONSTANT),
                                StoredOptions.unstored()))
                .toList();
    }

    @Test
    void optionsAreEqualJustIfTheirSettingsAre() {
        List<Object> all = all();
        List<Object> again = all();
        assertThat(all).isEqualTo(again).hasSameHashCodeAs(again).doesNotHaveDuplicates();
        assertThat(all.stream().map(Object::toString)).doesNotHaveDuplicates().noneMatch(text -> text.contains("@"));
        assertThat(DEFAULTS.withTolerance(-0.0)
                        .withLocalModel(LocalModel.ridge(0))
                        .withProgress(fraction -> {}))
                .isEqualTo(DEFAULTS)
                .hasSameHashCodeAs(DEFAULTS);
    }

    @Test
    void equalOptionsStayEqualUnderAnyChange() {
        LocalModel median = LocalModel.quantile(0.5);
        LocalModel line = LocalModel.polynomial(1);
        List<Lowess> alike = List.of(
                DEFAULTS,
                DEFAULTS.withIterations(3),
                DEFAULTS.withIterations(0),
                DEFAULTS.withLocalModel(median),
                DEFAULTS.withLocalModel(median).withIterations(0));
        assertThat(alike).doesNotHaveDuplicates();
        assertThat(alike.stream()
                        .map(lowess -> lowess.withLocalModel(median).iterations() + "/"
                                + lowess.withLocalModel(line).iterations()))
                .containsExactly("0/3", "3/3", "0/0", "0/3", "0/0");
        Stl stl = Stl.ofPeriods(12);
        assertThat(List.of(stl, stl.withInnerPasses(stl.innerPasses()), stl.withTrendWindow(stl.trendWindow(12))))
                .doesNotHaveDuplicates();
    }

    @Test
    void kryoCarriesOptionsButNoExecutorOrListener() {
        all().forEach(options -> assertThat(throughKryo(options)).isEqualTo(options));
        double[] x = grid(0, 10, 50);
        double[] y = noisySine(new Random(1), x);
        Lowess used = DEFAULTS.withSpan(0.3).withExecutor(Runnable::run, 2).withProgress(fraction -> {});
        for (Smoother smoother :
                List.of(used, AnchoredLowess.of(used, Anchors.at(2, 7)), Monotone.increasing(AutoSpan.of(used)))) {
            double[] expected = smoother.fit(x, y).predict(x);
            assertThat(throughKryo(smoother).fit(x, y).predict(x)).isEqualTo(expected);
        }
        assertThat(throughKryo(used).threads()).isEqualTo(2);
    }

    @Test
    void kryoCopiesOptionsThatHaveUsedTheirThreads() {
        all().forEach(options -> assertThat(copiedByKryo(options)).isEqualTo(options));
        double[] x = grid(0, 10, 20_000);
        double[] y = noisySine(new Random(1), x);
        Lowess threaded = DEFAULTS.withThreads(2);
        double[] expected = threaded.fit(x, y).fitted();
        assertThat(copiedByKryo(threaded).threads()).isEqualTo(2);
        assertThat(copiedByKryo(threaded).fit(x, y).fitted()).isEqualTo(expected);
    }

    /** A new option without a getter, a description or a way back from its stored form fails here. */
    @Test
    void everySettingHasAGetterThatTheTextAgreesWith() throws ReflectiveOperationException {
        for (Method with : Lowess.class.getMethods()) {
            if (!with.getName().matches("with(?!Executor|Progress).*")) {
                continue;
            }
            String name = Character.toLowerCase(with.getName().charAt(4))
                    + with.getName().substring(5);
            Method getter = Lowess.class.getMethod(name);
            Set<String> seen = new HashSet<>();
            for (Object options : all()) {
                if (!(options instanceof Lowess)) {
                    continue;
                }
                String value = getter.invoke(options).toString().replaceAll("^Optional\\w+\\[(.*)]", "$1");
                if (!value.endsWith("empty")) {
                    assertThat(options.toString()).contains(name + "=" + value);
                }
                seen.add(value);
            }
            assertThat(seen).as(name).hasSizeGreaterThan(1);
        }
    }

    @Test
    void anchorsTellWhatTheyAre() {
        AnchoredLowess anchored = AnchoredLowess.of(DEFAULTS, Anchors.at(3, 1));
        anchored.anchors().places().orElseThrow()[0] = 7;
        assertThat(anchored.anchors().places().orElseThrow()).containsExactly(3, 1);
        assertThat(anchored.lowess()).isEqualTo(DEFAULTS);
        assertThat(Anchors.evenly(9).count()).hasValue(9);
        assertThat(List.of(Anchors.everyRow().isEveryRow(), anchored.anchors().isEveryRow()))
                .containsExactly(true, false);
    }

    @Test
    void formatOneIsReadAndSoIsWhatIsWrittenNow() throws Exception {
        // StoredDefaultsTest holds these to the results that they gave.
        Lowess old = StoredOptions.unstored();
        assertThat((Object[]) read(Files.readAllBytes(FORMAT_1))).containsExactlyElementsOf(ofFormatOne(old));
        assertThat((Object[]) read(Files.readAllBytes(FORMAT_1.resolveSibling("options-format-1-shapes.ser"))))
                .containsExactly(
                        old.withPeriod(24),
                        old.withLocalModel(LocalModel.logistic()),
                        LocalModel.logistic(2),
                        old.withIterations(3));
        assertThat((Object[]) read(write(all().toArray()))).containsExactlyElementsOf(all());
    }

    @Test
    void theExecutorAndListenerStayBehindAndUnsetIterationsStayUnset() throws Exception {
        Lowess copy =
                (Lowess) read(write(DEFAULTS.withExecutor(Runnable::run, 2).withProgress(fraction -> {})));
        assertThat(copy).isEqualTo(DEFAULTS.withThreads(2));
        assertThat(copy.withLocalModel(LocalModel.quantile(0.5)).iterations()).isZero();
    }

    @Test
    void aCustomModelGoesAlongIfItCan() throws Exception {
        double[] x = {1, 2, 3};
        Lowess seven = DEFAULTS.withLocalModel((LocalModel & Serializable) (rows, result) -> result[0] = 7);
        assertThat(((Lowess) read(write(seven))).fit(x, x).fitted()).containsOnly(7);
        assertThatThrownBy(() -> write(DEFAULTS.withLocalModel((rows, result) -> {})))
                .isInstanceOf(NotSerializableException.class)
                .hasMessageContaining("LocalModel & Serializable");
    }

    @Test
    void badOrNewerOptionsAreRefused() throws IOException {
        Map.of(
                        "span is 7.0",
                                new StoredOptions(Description.of("Lowess").and("span", 7.0)),
                        "not valid", new StoredOptions(Description.of("Lowess").and("kernel", "tricube")),
                        "colour is unknown",
                                new StoredOptions(Description.of("Lowess").and("colour", 1)),
                        "[more] is unknown",
                                new StoredOptions(
                                        Description.of("AnchorAtEveryRow").and("more", 1)),
                        "degree is null",
                                new StoredOptions(Description.of("Quantile").and("q", 0.5)),
                        "format 2", new StoredOptions(2, Description.of("Lowess")))
                .forEach((message, stored) -> assertThatThrownBy(() -> read(write(stored)))
                        .isInstanceOf(InvalidObjectException.class)
                        .hasMessageContaining(message));
    }
}

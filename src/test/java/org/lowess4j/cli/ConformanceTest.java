package org.lowess4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.lowess4j.Formulation;
import org.lowess4j.FormulationsTest;
import org.lowess4j.Lowess;
import org.lowess4j.testing.ConformanceCase;
import org.lowess4j.testing.Csv;

/** Sends the conformance set, which names the source of each figure, through the command line. */
class ConformanceTest {
    /** For a JVM that Maven cannot start, such as an emulated one. */
    public static void main(String[] arguments) {
        cases().forEach(new ConformanceTest()::holds);
        FormulationsTest.cases()
                .map(Arguments::get)
                .forEach(each -> new FormulationsTest().holds((ConformanceCase) each[0], (Formulation) each[1]));
        System.out.println("The conformance set holds on " + System.getProperty("os.arch") + ", "
                + Lowess.backend().name());
    }

    static Stream<ConformanceCase> cases() {
        return ConformanceCase.in("cases", "seasons");
    }

    static Stream<ConformanceCase> refusals() {
        return ConformanceCase.in("refusals");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void holds(ConformanceCase each) {
        Csv table = Run.of(each.arguments()).table();
        each.assertHoldsFor(column -> table.header().contains(column)
                ? table.numbers(column)
                : each.partOfBand(
                        column,
                        table.numbers(each.get("band").equals("slope") ? "slope" : "fitted"),
                        table.numbers("se"),
                        table.numbers("lower"),
                        table.numbers("upper")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("refusals")
    void refuses(ConformanceCase each) {
        Run run = Run.of(each.arguments());
        assertThat(run.exit()).as(run.err()).isIn(1, 2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(each.get("message"));
    }

    @Test
    void everyCaseNamesASectionOfTheMethod() throws IOException {
        String method = Files.readString(Path.of("docs/method.md"));
        assertThat(ConformanceCase.in("cases", "seasons", "refusals"))
                .allSatisfy(each -> assertThat(method)
                        .contains("\n## " + each.get("section").replaceAll(":.*", "") + "\n"));
    }
}

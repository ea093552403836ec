package org.lowess4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.lowess4j.Formulation;
import org.lowess4j.Lowess;
import org.lowess4j.testing.ConformanceCase;
import org.lowess4j.testing.Csv;
import org.lowess4j.testing.Samples;

/** Runs the conformance set, which names the source of each figure, under every formulation that serves a case. */
class ConformanceTest {
    /** For a JVM that Maven cannot start, such as an emulated one. */
    public static void main(String[] arguments) {
        List<Object[]> all = cases().map(Arguments::get).toList();
        for (Object[] each : all) {
            new ConformanceTest().holds((ConformanceCase) each[0], (Formulation) each[1]);
        }
        System.out.println(all.size() + " conformance runs hold on " + System.getProperty("os.arch") + ", "
                + Lowess.backend().name());
    }

    static Stream<Arguments> cases() {
        return ConformanceCase.in("cases", "seasons")
                .flatMap(each -> Stream.of(Formulation.values())
                        .filter(formulation -> serves(formulation, each))
                        .map(formulation -> Arguments.of(each, formulation)));
    }

    static Stream<ConformanceCase> refusals() {
        return ConformanceCase.in("refusals");
    }

    private static boolean serves(Formulation formulation, ConformanceCase each) {
        if (each.get("command").equals("decompose")) {
            return formulation == Formulation.AUTO;
        }
        return formulation != Formulation.MOMENTS
                || (!each.get("x").contains(",")
                        && !each.get("kernel").equals("gaussian")
                        && Stream.of("quantile", "logistic", "anchors", "no-intercept")
                                .map(each::get)
                                .allMatch(String::isEmpty));
    }

    @ParameterizedTest(name = "{0} by {1}")
    @MethodSource("cases")
    void holds(ConformanceCase each, Formulation formulation) {
        List<String> arguments = each.arguments();
        if (formulation != Formulation.AUTO) {
            arguments.add("--formulation=" + formulation);
        }
        Csv table = Run.of(arguments).table();
        each.assertHoldsFor(column -> column.equals("freedom") ? freedomOfBand(table, each) : table.numbers(column));
    }

    /** The command prints no degrees of freedom, but the width of its band shows them. */
    private static double[] freedomOfBand(Csv table, ConformanceCase each) {
        double level = (1 + Double.parseDouble(each.get("interval"))) / 2;
        double t = (table.numbers("upper")[0] - table.numbers("lower")[0]) / 2 / table.numbers("se")[0];
        double freedom = new BrentSolver(1e-11)
                .solve(200, nu -> new TDistribution(null, nu).cumulativeProbability(t) - level, 0.01, 1e4);
        return Samples.generate(table.rows().size(), row -> freedom);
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

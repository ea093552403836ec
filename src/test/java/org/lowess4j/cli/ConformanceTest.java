package org.lowess4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.lowess4j.Formulation;
import org.lowess4j.Lowess;
import org.lowess4j.testing.Csv;

/** Runs the conformance set, which names the source of each figure, under every formulation that serves a case. */
class ConformanceTest {
    private static final Set<String> NOT_FLAGS =
            Set.of("name", "area", "command", "input", "tolerance", "relative-to", "source");

    /** For a JVM that Maven cannot start, such as an emulated one. */
    @SuppressWarnings("unchecked")
    public static void main(String[] arguments) {
        List<Object[]> all = cases().map(Arguments::get).toList();
        for (Object[] each : all) {
            new ConformanceTest().holds((String) each[0], (Formulation) each[1], (Map<String, String>) each[2]);
        }
        System.out.println(all.size() + " conformance runs hold on " + System.getProperty("os.arch") + ", "
                + Lowess.backend().name());
    }

    static Stream<Arguments> cases() {
        Stream<Arguments> curves = Csv.read("conformance/cases.csv").rows().stream()
                .flatMap(row -> Stream.of(Formulation.values())
                        .filter(f -> f != Formulation.MOMENTS || suitsMoments(row))
                        .map(f -> Arguments.of(row.get("name"), f, row)));
        return Stream.concat(
                curves,
                Csv.read("conformance/seasons.csv").rows().stream()
                        .map(row -> Arguments.of(row.get("name"), Formulation.AUTO, row)));
    }

    private static boolean suitsMoments(Map<String, String> row) {
        return !row.get("x").contains(",")
                && !row.get("kernel").equals("gaussian")
                && row.get("quantile").isEmpty()
                && row.get("logistic").isEmpty()
                && row.get("anchors").isEmpty();
    }

    @ParameterizedTest(name = "{0} by {1}")
    @MethodSource("cases")
    void holds(String name, Formulation formulation, Map<String, String> row) {
        List<String> arguments = new ArrayList<>(List.of(row.get("command"), "conformance/" + row.get("input")));
        if (formulation != Formulation.AUTO) {
            arguments.add("--formulation=" + formulation);
        }
        row.forEach((flag, value) -> {
            if (!value.isEmpty() && !NOT_FLAGS.contains(flag)) {
                arguments.add("--" + flag + "=" + (flag.equals("at") ? "conformance/" : "") + value);
            }
        });
        Csv output = Run.of(arguments).table(), expected = Csv.read("conformance/expected/" + name + ".csv");
        double[] lines = expected.numbers("row");
        for (String column : expected.header().subList(1, expected.header().size())) {
            double[] wanted = expected.numbers(column), got = output.numbers(column);
            double middle = new Median().evaluate(wanted);
            double spread = Arrays.stream(wanted)
                    .filter(Double::isFinite)
                    .map(value -> Math.abs(value - middle))
                    .max()
                    .orElseThrow();
            for (int i = 0; i < wanted.length; i++) {
                if (Double.isNaN(wanted[i])) {
                    assertThat(got[(int) lines[i] - 1])
                            .as("%s in row %.0f", column, lines[i])
                            .isNaN();
                    continue;
                }
                double size = row.get("relative-to").equals("value") || spread == 0 ? Math.abs(wanted[i]) : spread;
                assertThat(got[(int) lines[i] - 1])
                        .as("%s in row %.0f, from %s", column, lines[i], row.get("source"))
                        .isCloseTo(
                                wanted[i],
                                within(Double.parseDouble(row.get("tolerance")) * size + 8 * Math.ulp(wanted[i])));
            }
        }
    }
}

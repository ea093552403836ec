package org.lowess4j.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** One line of the conformance set, as conformance/README.md describes it. */
public record ConformanceCase(Map<String, String> line) {
    private static final String FOLDER = "conformance/";
    private static final Set<String> NOT_FLAGS = Set.of(
            "name",
            "area",
            "section",
            "command",
            "input",
            "tolerance",
            "relative-to",
            "source",
            "message",
            "rows",
            "may-skip");

    public static Stream<ConformanceCase> in(String... files) {
        return Stream.of(files)
                .flatMap(file -> Csv.read(FOLDER + file + ".csv").rows().stream())
                .map(ConformanceCase::new);
    }

    public String get(String column) {
        return line.getOrDefault(column, "");
    }

    public boolean has(String column) {
        return !get(column).isEmpty();
    }

    public double number(String column, double usual) {
        return has(column) ? Double.parseDouble(get(column)) : usual;
    }

    /** Row-major. */
    public double[] targets() {
        return (has("at") ? Csv.read(FOLDER + get("at")) : input()).flat(get("x").split(",", -1));
    }

    public Csv input() {
        return Csv.read(FOLDER + get("input"));
    }

    /** For the command line. */
    public List<String> arguments() {
        List<String> arguments = new ArrayList<>(List.of(get("command"), FOLDER + get("input")));
        flags().forEach(flag -> arguments.add("--" + flag + "=" + (flag.equals("at") ? FOLDER : "") + get(flag)));
        return arguments;
    }

    /** For the reference, with every line of the result as a target. */
    public Request request() {
        Request request = new Request().with("command", get("command"));
        Csv input = input();
        flags().forEach(flag -> request.with(
                flag,
                Set.of("x", "y", "weights").contains(flag)
                        ? input.flat(get(flag).split(",", -1))
                        : get(flag).replace(',', ' ')));
        if (has("rows")) {
            return request.with("rows", true);
        }
        return has("x")
                ? request.with("dimensions", get("x").split(",", -1).length).with("at", targets())
                : request;
    }

    /** Takes the result's columns by name. */
    public void assertHoldsFor(Function<String, double[]> result) {
        Csv expected = Csv.read(FOLDER + "expected/" + get("name") + ".csv");
        double[] rows = expected.numbers("row");
        for (String column : expected.header().subList(1, expected.header().size())) {
            double[] wanted = expected.numbers(column);
            double[] got = result.apply(column);
            if (get("command").equals("decompose")) {
                assertThat(got).hasSize(input().rows().size() + (int) number("ahead", 0));
            }
            double middle = new Median().evaluate(wanted);
            double spread = Arrays.stream(wanted)
                    .filter(Double::isFinite)
                    .map(value -> Math.abs(value - middle))
                    .max()
                    .orElse(0);
            for (int i = 0; i < wanted.length; i++) {
                double size = get("relative-to").equals("value") || spread == 0 ? Math.abs(wanted[i]) : spread;
                var value = assertThat(got[(int) rows[i] - 1])
                        .as("%s in row %.0f, from %s", column, rows[i], get("source"));
                if (Double.isNaN(wanted[i])) {
                    value.isNaN();
                } else {
                    value.isCloseTo(
                            wanted[i], within(Double.parseDouble(get("tolerance")) * size + 8 * Math.ulp(wanted[i])));
                }
            }
        }
    }

    /** A band has no "bias" or "freedom" to ask for, but its edges show them. */
    public double[] partOfBand(String name, double[] center, double[] errors, double[] lower, double[] upper) {
        if (name.equals("bias")) {
            return Samples.generate(center.length, j -> (upper[j] - center[j]) - (center[j] - lower[j]));
        }
        double level = (1 + number("interval", 0)) / 2;
        return Samples.generate(center.length, j -> {
            double t = Math.min(upper[j] - center[j], center[j] - lower[j]) / errors[j];
            return Double.isNaN(t)
                    ? t
                    : new BrentSolver(1e-11)
                            .solve(200, nu -> new TDistribution(null, nu).cumulativeProbability(t) - level, 0.01, 1e4);
        });
    }

    private Stream<String> flags() {
        return line.keySet().stream().filter(column -> !NOT_FLAGS.contains(column) && has(column));
    }

    @Override
    public String toString() {
        return get("name");
    }
}

package org.lowess4j.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparerTest {
    private static final PrintStream NOWHERE =
            new PrintStream(OutputStream.nullOutputStream(), true, StandardCharsets.UTF_8);

    /** A run on a machine that is {@code machine} times as slow, with code that is {@code code} times as slow. */
    private static Timings run(double machine, double code, double noise) {
        String result =
                "{'benchmark': 'org.lowess4j.bench.%s', 'params': {'n': '1000'}, 'primaryMetric': {'rawData': [[%s, 99], [%s, 99]]}}";
        return Timings.parse("[" + result.formatted("CommonsMathBenchmark.smooth", 4 * machine, 4.1 * machine) + ","
                + result.formatted("ScaleBenchmark.fit", machine * code, machine * code * (1 + noise)) + "]");
    }

    private static List<String> regressed(Timings before, Timings after, String regex, PrintStream out) {
        Map<String, Verdict> verdicts = Comparer.compare(before, after, regex, out);
        return verdicts.keySet().stream()
                .filter(name -> verdicts.get(name) == Verdict.FAILED)
                .toList();
    }

    private static List<String> slower(Timings after) {
        return regressed(run(1, 1, 0.03), after, "", NOWHERE);
    }

    @Test
    void catchesATwentyPercentSlowdownEvenOnAFasterMachine() {
        assertThat(slower(run(0.5, 1.2, 0.03))).containsExactly("Scale.fit 1000");
    }

    @Test
    void passesASlowerMachineButCannotTellAChangeWithinTheNoise() {
        assertThat(Comparer.compare(run(1, 1, 0.001), run(3, 1, 0.001), "", NOWHERE)
                        .values())
                .doesNotContain(Verdict.FAILED);
        assertThat(Comparer.compare(run(1, 1, 0.03), run(1, 1.2, 0.3), "", NOWHERE)
                        .values())
                .containsExactly(Verdict.TOO_NOISY);
    }

    @Test
    void reportsABenchmarkThatHasVanishedOrFailed() {
        Timings before =
                file(timed("A"), timed("B"), timed("C"), timed("D"), failed("E", "cut off"), failed("F", "cut off"));
        Timings after = file(
                timed("A"),
                failed("C", "wrong answer"),
                failed("D", "cut off"),
                failed("E", "cut off"),
                failed("G", "no such method"),
                timed("H"));
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        assertThat(regressed(before, after, "", new PrintStream(printed, true, StandardCharsets.UTF_8)))
                .containsExactlyInAnyOrder("B.fit", "C.fit", "D.fit", "F.fit", "G.fit");
        assertThat(printed.toString(StandardCharsets.UTF_8).replaceAll(" +", " "))
                .contains(
                        "B.fit VANISHED",
                        "C.fit FAILED: wrong answer",
                        "D.fit FAILED: cut off",
                        "E.fit cut off, as before",
                        "H.fit new");
        assertThat(regressed(before, after, "^[AB]", NOWHERE)).containsExactly("B.fit");
    }

    @Test
    void refusesFilesThatShareNoBenchmarkOrAreOfAnotherKind(@TempDir Path folder) throws IOException {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Comparer.compare(file(timed("A")), file(timed("A"), timed("B")), "^B", NOWHERE))
                .withMessageContaining("nothing can be compared");
        for (String text : List.of("{\"machine\": \"x\"}", "[{}]", "[1]", "[", "")) {
            Path other = Files.writeString(folder.resolve("races.json"), text);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Timings.read(other))
                    .withMessageContaining("races.json is no file of JMH results");
        }
    }

    private static Timings file(String... results) {
        return Timings.parse("[" + String.join(",", results) + "]");
    }

    private static String timed(String suite) {
        return "{'benchmark': 'bench.%sBenchmark.fit', 'primaryMetric': {'rawData': [[9]]}, 'secondaryMetrics': {'yardstick': {'rawData': [[3]]}}}"
                .formatted(suite);
    }

    private static String failed(String suite, String reason) {
        return "{'benchmark': 'bench.%sBenchmark.fit', 'failure': '%s'}".formatted(suite, reason);
    }

    @Test
    void yardsticksBesideEachIterationCancelAMachineThatChangesSpeedMidway() {
        String run =
                "[{'benchmark': 'bench.FitBenchmark.fit', 'primaryMetric': {'rawData': [[%s]]}, 'secondaryMetrics': {'yardstick': {'rawData': [[%s]]}}}]";
        Timings steady = Timings.parse(run.formatted("10, 10, 10, 10", "4, 4, 4, 4"));
        assertThat(regressed(steady, Timings.parse(run.formatted("15, 15, 20, 20", "6, 6, 8, 8")), "", NOWHERE))
                .isEmpty();
        assertThat(regressed(steady, Timings.parse(run.formatted("12, 12, 24, 24", "4, 4, 8, 8")), "", NOWHERE))
                .containsExactly("Fit.fit");
    }
}

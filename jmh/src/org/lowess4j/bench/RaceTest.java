package org.lowess4j.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The machinery of a race. What it measures is for the benchmarks to say, so no test here depends on a time. */
class RaceTest {
    @Test
    void aRatioIsTheGeometricMeanWithStudentsInterval() {
        // The logarithms are 0, 1 and 2, so their standard error is 1/√3. Tables give 4.3027 for 2 degrees of freedom.
        Ratio ratio = Ratio.of(1, Math.E, Math.E * Math.E);
        assertThat(ratio.value()).isCloseTo(Math.E, within(1e-12));
        assertThat(Math.log1p(ratio.noise())).isCloseTo(4.3027 / Math.sqrt(3), within(1e-4));
        assertThat(Ratio.of(2).isClear()).isFalse();
    }

    @Test
    void aSlowdownMustExceedBothTenPercentAndTheNoise() {
        assertThat(Ratio.of(1.19, 1.2, 1.22)).matches(Ratio::isSlowdown).matches(Ratio::isClear);
        assertThat(Ratio.of(1.05, 1.051, 1.052)).matches(ratio -> !ratio.isSlowdown() && ratio.isClear());
        assertThat(Ratio.of(0.9, 1.2, 1.6)).matches(ratio -> !ratio.isSlowdown() && !ratio.isClear());
    }

    @Test
    void aFirstCallComputesWhatTheLibraryDoes() throws Exception {
        Entry entry = Entry.of(Case.named("Scale.firstCall 100"));
        Race race = Race.run(List.of(entry), 1);
        Workload rows = Workload.standard(100);
        assertThat(race.answer(entry))
                .isEqualTo(Workload.lowess().fit(rows.x, rows.y).fitted());
        assertThat(race.bytes(entry)).isGreaterThan(100 * Double.BYTES);
    }

    @Test
    void aCallThatNeverEndsIsCutOff() throws Exception {
        Entry entry = shell("echo $$; read -r first; read -r never");
        Race race = Race.run(List.of(entry), 1);
        assertThat(race.isCutOff(entry)).isTrue();
        assertThat(Figures.millis(race.millis(entry))).isEqualTo("cut off");
    }

    @Test
    void aFailureNamesItsCause() {
        assertThatThrownBy(() -> Race.run(List.of(shell("echo 'no such package' >&2; exit 3")), 1))
                .hasMessage("shell failed: no such package");
    }

    @Test
    void ourFailureIsARegressionAndTheOtherVersionsIsNot(@TempDir Path noClasses) throws Exception {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        Against against = new Against("old", noClasses, new PrintStream(printed, true, StandardCharsets.UTF_8));
        Case works = Case.named("Scale.firstCall 100");
        assertThatThrownBy(() -> against.compare(List.of(works))).hasMessageContaining("none of these");
        assertThat(printed.toString(StandardCharsets.UTF_8)).contains("not compared", "org.lowess4j.Lowess");
        assertThat(against.compare(List.of(works.withRows(0)))).isEqualTo(Verdict.FAILED);
        assertThat(printed.toString(StandardCharsets.UTF_8)).contains("FAILED", "the number of rows is 0");
    }

    @Test
    void aMedianHasTheIntervalOfTheSignTest() {
        // Tables give the 6th and the 15th of 20 values, and no interval for 5.
        Ratio ratio = Ratio.medianOf(
                IntStream.rangeClosed(1, 20).mapToDouble(Math::exp).toArray());
        assertThat(Math.log(ratio.value())).isCloseTo(10.5, within(1e-12));
        assertThat(Math.log1p(ratio.noise())).isCloseTo(4.5, within(1e-12));
        assertThat(Ratio.medianOf(1, 1, 1, 1, 1).noise()).isInfinite();
    }

    /** Each side reports made-up milliseconds and bytes. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10 1000   | 10.5 1100                | FINE      | ' 1 +1 kB'
            10 1000   | 50 1000                  | FAILED    | ' 2 .*SLOWER'
            10 0      | 10 5000                  | FAILED    | ' 2 .*MORE GARBAGE'
            8000 1000 | 8800 1000                | TOO_NOISY | '1.10 +1 .*too noisy'
            10 1000   | 8800 1000                | FAILED    | 'SLOWER'
            """)
    void theGateJudges(String before, String after, Verdict verdict, String line) throws Exception {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        Against against = new Against("old", Path.of(""), new PrintStream(printed, true, StandardCharsets.UTF_8));
        assertThat(against.judge("job", reporting("old", before), reporting("new", after)))
                .isEqualTo(verdict);
        assertThat(printed.toString(StandardCharsets.UTF_8)).containsPattern(line);
    }

    private static Entry reporting(String name, String turn) {
        String script = "head -c 8 /dev/zero >$0; echo $$; while read -r seconds; do echo " + turn + " 0; done";
        return new Entry(name, List.of("sh", "-c", script), List.of(), false, Duration.ofSeconds(10));
    }

    @Test
    void answersMustAgreeToRounding() {
        assertThat(Against.agree(new double[] {100, 0}, new double[] {100, 1e-9}))
                .isTrue();
        assertThat(Against.agree(new double[] {100, 0}, new double[] {100, 1e-3}))
                .isFalse();
        assertThat(Against.agree(new double[] {100, 0}, new double[] {100, Double.NaN}))
                .isFalse();
    }

    private static Entry shell(String script) {
        return new Entry("shell", List.of("sh", "-c", script), List.of(), false, Duration.ofMillis(100));
    }
}

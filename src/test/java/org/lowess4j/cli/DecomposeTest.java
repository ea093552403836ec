package org.lowess4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowess4j.seasons.Stl;
import org.lowess4j.testing.Csv;

/** What the command adds to the library: the grid of times, the period, and the table. */
class DecomposeTest {
    private static final double[] PATTERN = {3, -1, -4, 2};

    @TempDir
    Path folder;

    /**
     * A line and a pattern of four, at the times given, from the last row to the first. A null time leaves its row out.
     */
    private Path series(int n, IntFunction<Object> time, String... moreRows) throws IOException {
        Stream<String> rows = IntStream.iterate(n - 1, t -> t >= 0, t -> t - 1)
                .filter(t -> time.apply(t) != null)
                .mapToObj(t -> time.apply(t) + "," + (10 + t / 2.0 + PATTERN[t % 4]));
        return Files.writeString(
                folder.resolve("in.csv"),
                Stream.concat(rows, Stream.of(moreRows)).collect(Collectors.joining("\n", "t,y\n", "\n")));
    }

    private static Object timeAt(String grid, int t) {
        LocalDate start = LocalDate.of(2019, 1, 1);
        return switch (grid) {
            case "months" -> start.plusMonths(t);
            case "month ends" -> start.plusMonths(t + 1L).minusDays(1);
            case "working days" -> start.plusMonths(t).plusDays(t % 3);
            case "quarters" -> (2019 + t / 4) + "Q" + (1 + t % 4);
            case "years" -> start.plusYears(t);
            case "four weeks" -> start.plusWeeks(4L * t);
            case "weeks" -> start.plusWeeks(t);
            case "days" -> start.plusDays(t);
            case "six hours" -> start.atStartOfDay().plusHours(6L * t);
            case "rounded" -> String.format(Locale.ROOT, "%.3f", 2019 + t / 12.0);
            default -> t / 10.0;
        };
    }

    @ParameterizedTest
    @CsvSource({
        "months,4",
        "month ends,4",
        "working days,4",
        "quarters,1y",
        "years,4y",
        "four weeks,16w",
        "days,4d",
        "six hours,1d",
        "rounded,4",
        "tenths,4"
    })
    void rowsComeInAnyOrderAndAnAbsentOneIsMissing(String grid, String period) throws IOException {
        Run run = Run.of(
                "decompose --x t --y y --period",
                period,
                series(40, t -> t == 5 || t == 10 || t == 11 ? null : timeAt(grid, t)));
        int[] steps = IntStream.iterate(39, t -> t >= 0, t -> t - 1)
                .filter(t -> t != 5 && t != 10 && t != 11)
                .toArray();
        assertThat(run.table().header())
                .containsExactly("t", "y", "trend", "seasonal", "remainder", "robustness_weight");
        assertClose(run.table().numbers("trend"), generate(37, i -> 10 + steps[i] / 2.0), 1e-11);
        assertThat(run.err()).contains("absent steps: 3");
    }

    @ParameterizedTest
    @CsvSource({"months,12", "quarters,4", "weeks,52", "days,7", "six hours,4"})
    void takesTheObviousPeriodAndSaysSo(String grid, int period) throws IOException {
        assertThat(Run.of("decompose", series(120, t -> timeAt(grid, t))).err())
                .contains("period " + period + ", as usual for steps of");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1|days||--period 1y|365.25 steps of 1 day, but must be a whole number of at least 2; take 365",
                "2|days||--period 365.25|take 365",
                "1|days||--period 25|needs two whole cycles",
                "1|years|||give --period",
                "1|tenths|||give --period",
                "2|tenths||--period 1d|holds no dates",
                "1|days|2019-01-07,1|--period 4|2019-01-07 occurs more than once",
                "1|days|2019-01-07 12:00,1|--period 4|2019-01-07T12:00:00Z is off the grid",
                "1|days|2018-12-31 12:00,1|--period 4|2018-12-31T12:00:00Z is off the grid",
                "1|months|2019-03-15,1||2019-03-15 is off the grid of months",
                "1|months|2025-03-02,1||2025-03-02 is off the grid of months",
                "1|tenths|1.23,1|--period 4|1.23 is off the grid",
                "1|six hours|9019-01-01,1||9019-01-01T00:00:00Z lies",
                "1|months|1970-01-01,1||1970-01-01 lies 588 steps from the next row",
                "2|days||--period 4,4|all different",
                "2|days||--period 1|--period is 1",
                "2|days||--seasonal 1|--seasonal is 1",
                "2|days||--seasonal x|or periodic",
                "2|days||--trend 5,7|values for --trend",
                "2|days||--inner 0|--inner is 0",
                "2|days||--seasonal-degree 3|--seasonal-degree is 3",
                "2|days||--span 0.3|Unknown option"
            })
    void refusesWithTheCauseAndARemedy(int exit, String grid, String extraRow, String flags, String message)
            throws IOException {
        Run run = Run.of(
                "decompose" + (flags == null ? "" : " " + flags),
                series(40, t -> timeAt(grid, t), extraRow == null ? "" : extraRow));
        assertThat(run.err()).contains(message);
        assertThat(run.exit()).isEqualTo(exit);
    }

    @Test
    void withYAloneTheRowsAreTheStepsAndEvenWindowsAreRaised() throws IOException {
        Run run = Run.of("decompose --y y --period 8,4 --trend 20", series(40, t -> t * t));
        assertThat(run.table().header())
                .containsExactly("y", "trend", "seasonal_8", "seasonal_4", "remainder", "robustness_weight");
        assertThat(run.table().numbers("seasonal_8"))
                .isEqualTo(Stl.ofPeriods(4, 8)
                        .withTrendWindow(21)
                        .decompose(run.table().numbers("y"))
                        .seasonal(8));
        assertThat(run.err()).contains("in the order of the rows", "20 to 21");
    }

    @Test
    void aGroupThatCannotBeDecomposedIsNamedAndLeftEmpty() throws IOException {
        String whole = IntStream.range(0, 12)
                .mapToObj(t -> "whole," + t + "," + (7 + PATTERN[t % 4]) + "\nholed," + t + "," + (t % 4 == 1 ? t : ""))
                .collect(Collectors.joining("\n"));
        String bad = "g,t,y\nshort,0,1\nshort,1,2\nlone,0,1\nempty,0,\n";
        String command = "decompose --x t --y y --by g --period 4";
        Path input = folder.resolve("in.csv");
        Run run = Run.of(command, Files.writeString(input, bad + whole), "--plot", folder.resolve("out.svg"));
        assertClose(run.table().numbers("trend"), generate(28, i -> i >= 4 && i % 2 == 0 ? 7 : Double.NaN), 1e-11);
        assertThat(run.err())
                .contains(
                        "12 rows used, 16 skipped",
                        "\"short\": the series has 2 steps",
                        "\"lone\"",
                        "\"empty\"",
                        "\"holed\": only one step");
        assertThat(Run.of(command, Files.writeString(input, bad)).exit()).isEqualTo(1);
        assertThat(Run.of(command, Files.writeString(input, bad + "short,1,3\n" + whole))
                        .exit())
                .isEqualTo(1);
    }

    @Test
    void groupsAreDecomposedApartAndDrawnInStackedPanels() throws IOException {
        Path input = Files.writeString(
                folder.resolve("in.csv"),
                IntStream.range(0, 48)
                        .mapToObj(i -> "ab".charAt(i % 2) + "," + i / 2 + ","
                                + (i == 9 ? "" : i % 2 * 100 + PATTERN[i / 2 % 4]))
                        .collect(Collectors.joining("\n", "g,t,y\n", "\n")));
        Path svg = folder.resolve("out.svg");
        Csv output = Run.of("decompose --x t --y y --by g --period 4", input, "--plot", svg)
                .table();
        assertClose(output.numbers("trend"), generate(48, i -> i % 2 * 100), 1e-11);
        assertThat(output.texts("remainder").get(9)).isEmpty();
        assertThat(Files.readString(svg))
                .containsSubsequence(">Decomposition of y<", ">g:<", ">trend<", ">seasonal<", ">remainder<");
    }
}

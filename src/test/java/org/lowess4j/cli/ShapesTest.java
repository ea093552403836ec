package org.lowess4j.cli;

import static org.assertj.core.api.Assertions.*;
import static org.lowess4j.testing.Samples.*;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowess4j.LocalModel;
import org.lowess4j.Lowess;
import org.lowess4j.testing.Csv;

/** The shapes among the commands' other flags. The conformance set has their values. */
class ShapesTest {
    @TempDir
    Path folder;

    private Path file;

    /**
     * Ten days of hours in two groups, with a daily cosine, one outlier and one missing value. Group b has no events.
     */
    @BeforeEach
    void write() throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("hour,time,y,event,w,group\n");
        for (int hour = 0; hour < 240; hour++) {
            double y = Math.cos(hour * Math.PI / 12) + 0.1 * random.nextGaussian() + (hour == 100 ? 9 : 0);
            boolean first = hour / 24 % 2 == 0;
            text.append(hour + "," + Instant.parse("2024-03-04T00:00:00Z").plusSeconds(3600L * hour) + ","
                    + (hour == 50 ? "" : y) + "," + (first && random.nextInt(240) < hour ? 1 : 0) + "," + (1 + hour % 3)
                    + "," + (first ? "a" : "b") + "\n");
        }
        file = Files.writeString(folder.resolve("hours.csv"), text);
    }

    private Run run(String words, Object... more) {
        return Run.of(words, Stream.concat(Stream.of(more), Stream.of(file)).toArray());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--y event --logistic",
                "--y y --monotone decreasing",
                "--y y --period 24",
                "--y y --trailing 12",
                "--y event --logistic --period 24",
                "--y event --logistic --monotone increasing",
                "--y y --monotone increasing --trailing 30 --anchors 4"
            })
    void eachWorksWithWeightsGroupsPlotsTheBootstrapAndTuning(String shape) throws IOException {
        String flags = " --x hour --weights w --by group " + shape;
        Path plot = folder.resolve("plot.svg");
        double[] fitted = run("smooth" + flags, "--plot", plot).table().numbers("fitted");
        assertThat(Arrays.stream(fitted).allMatch(Double::isFinite)).isTrue();
        assertThat(Files.readString(plot)).contains("LOWESS of");
        Csv band = run("bootstrap --runs 20" + flags).table();
        assertThat(band.numbers("fitted")).isEqualTo(fitted);
        assertThat(band.numbers("upper")[200]).isGreaterThan(band.numbers("lower")[200]);
        assertThat(run("tune --span 0.5,1 --degree 0,1" + flags).table().numbers("mse"))
                .hasSize(8)
                .doesNotContain(Double.NaN);
    }

    @Test
    void aLogisticBandStaysWithinZeroAndOneEvenWithoutEvents() {
        Run run = run("smooth --x hour --y event --logistic --by group --interval 0.95");
        assertThat(run.err()).doesNotContain("warning");
        assertThat(Arrays.stream(run.table().flat("lower", "fitted", "upper"))).allMatch(p -> p > 0 && p <= 1);
        assertThat(run("smooth --x hour --y event --iterations 3").err())
                .contains("[two-values]", "use the --logistic model");
    }

    @Test
    void aPeriodOfDatesIsFoldedForTheGridAndThePlot() throws IOException {
        Path plot = folder.resolve("day.svg");
        Csv dates = run("smooth --x time --y y --period 1d --span 0.25 --grid 25", "--plot", plot)
                .table();
        assertThat(dates.texts("time").get(24)).startsWith("2024-03-05T00:00");
        assertClose(
                dates.numbers("fitted"),
                run("smooth --x hour --y y --period 24 --span 0.25 --grid 25")
                        .table()
                        .numbers("fitted"),
                1e-12);
        assertClose(dates.numbers("fitted"), generate(25, hour -> Math.cos(hour * Math.PI / 12)), 0.1);
        assertThat(Files.readString(plot)).contains("time, hour of the day");
        assertThat(run("surface --x hour --y y --period 24 --time time --time-width 5d --span 0.25")
                        .table()
                        .numbers("fitted")[120])
                .isCloseTo(1, within(0.1));
    }

    @Test
    void aTrailingRowHasItsWeightInItsOwnFit() {
        Csv result = run("smooth --x hour --y y --trailing 40 --span 1 --degree 0 --threads 2")
                .table();
        double[] x = result.numbers("hour");
        double[] y = result.numbers("y");
        double[] weights = result.numbers("robustness_weight");
        for (int row : new int[] {100, 101, 239}) {
            assertThat(weights[row])
                    .isEqualTo(Lowess.defaults()
                            .withSpan(1)
                            .withLocalModel(LocalModel.polynomial(0))
                            .fit(Arrays.copyOfRange(x, row - 39, row + 1), Arrays.copyOfRange(y, row - 39, row + 1))
                            .robustnessWeights()[39]);
        }
        assertThat(weights[50]).isNaN();
    }

    @Test
    void aMonotoneCurveSaysWhichFlagsItCannotFollow() {
        String monotone = "smooth --x hour --y y --monotone increasing";
        assertThat(run(monotone).err()).doesNotContain("no effect");
        assertThat(run(monotone + " --extrapolation local --between-rows local").err())
                .contains("--extrapolation local has no effect", "--between-rows local has no effect");
    }

    @Test
    void quantilesAndAnAutomaticSpanCanBeMonotone() {
        assertThat(run("quantiles --x hour --y y --monotone increasing --span 0.1")
                        .table()
                        .numbers("q0.9"))
                .isSorted();
        assertThat(run("smooth --x hour --y y --monotone increasing --span auto")
                        .table()
                        .numbers("fitted"))
                .isSorted();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "smooth --x hour --y y --logistic | 1 | from 0 to 1 for a --logistic model",
                "smooth --x hour --y event --logistic --iterations 2 | 2 | rarer outcome",
                "smooth --x hour --y event --logistic --quantile 0.5 | 2 | a model of its own",
                "smooth --x hour --y event --logistic --ridge 1 | 2 | no penalty",
                "smooth --x hour --y event --logistic --boost 1 | 2 | residuals",
                "smooth --x hour --y event --logistic --anchors 9 | 2 | leave them out",
                "smooth --x hour --y event --logistic --span auto | 2 | use tune",
                "smooth --x hour --y event --logistic --interval 0.9 --band prediction | 2 | follows from its curve",
                "quantiles --x hour --y event --logistic | 2 | --logistic",
                "smooth --x time --y y --period 24 | 2 | needs a unit",
                "smooth --x hour --y y --period 1d | 2 | leave the unit out",
                "smooth --x hour,w --y y --period 24 | 2 | single --x",
                "smooth --x hour --y y --period 24 --standardize | 2 | --period rules out --standardize",
                "smooth --x hour --y y --period 24 --no-intercept | 2 | no origin",
                "smooth --x hour --y y --period 24 --anchors 5 | 2 | rule out a --period",
                "smooth --x hour --y y --period 24 --monotone increasing | 2 | no first and last row",
                "smooth --x hour --y y --monotone up | 2 | increasing, decreasing",
                "smooth --x hour --y y --monotone increasing --interval 0.9 | 2 | bootstrap",
                "smooth --x hour --y y --monotone increasing --max-gap 3 | 2 | joins all rows",
                "smooth --x hour --y y --trailing 0 | 2 | --trailing is 0",
                "smooth --x hour --y y --trailing 9 --span auto | 2 | later rows",
                "smooth --x hour --y y --trailing 9 --tolerance 0.1 | 2 | nothing to interpolate",
                "smooth --x hour --y y --trailing 9 --slopes | 2 | --slopes",
                "surface --x hour --y y --trailing 9 --time time --time-width 5d | 2 | later dates"
            })
    void refusalsGiveTheReason(String command, int exit, String reason) {
        Run run = run(command);
        assertThat(run.err()).contains(reason);
        assertThat(run.exit()).isEqualTo(exit);
    }
}

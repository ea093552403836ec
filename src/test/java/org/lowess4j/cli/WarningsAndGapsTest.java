package org.lowess4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowess4j.testing.Samples;

/** What the command line adds to warnings and gaps: flags, units, groups and pictures. */
class WarningsAndGapsTest {
    private static final String GAP = " conformance/inputs/gap.csv --span 0.5 --grid 31";

    @TempDir
    Path folder;

    private Path file(String header, int rows, IntFunction<String> line) throws IOException {
        return Files.writeString(
                folder.resolve("in.csv"),
                IntStream.range(0, rows).mapToObj(line).collect(Collectors.joining("\n", header + "\n", "\n")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"smooth", "smooth --anchors 20", "smooth --boost 1", "bootstrap --runs 5", "quantiles"})
    void everyCommandWarnsOfAGapAndItsRemediesEndThat(String command) {
        assertThat(Run.of(command + GAP).err()).hasLineCount(1);
        Run run = Run.of(command + GAP + " --between-rows local");
        assertThat(run.exit()).isZero();
        assertThat(run.err()).containsOnlyOnce("lowess: warning [gap]: ").contains("--max-gap");

        assertThat(Run.of(command + GAP + " --between-rows join").err()).hasLineCount(1);
        assertThat(Run.of(command + GAP + " --between-rows local --max-gap 500").err())
                .hasLineCount(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"smooth", "tune --span 1", "surface --time x --time-width 900"})
    void aCodeIsPrintedOnceAndNamesItsGroups(String command) throws IOException {
        Path in = file(
                "g,x,y", 14 * 30, i -> "g" + i / 30 + "," + i + "," + (i < 30 ? "" : i < 60 ? Math.sin(i * i) : i % 2));
        assertThat(Run.of(command + " --x x --y y --by g --iterations 3", in).err())
                .containsOnlyOnce("warning [two-values]: group \"g2\": y takes only the values 0 and 1")
                .contains(
                        "--iterations to 0 (also in groups \"g3\", \"g4\",",
                        "\"g11\" and 2 more)",
                        "could not fit group \"g0\": too few rows")
                .doesNotContain("\"g1\"");
    }

    @Test
    void aTrueOutlierBringsNoAdvice() throws IOException {
        double[] y = {2.1, 3.9, 6.2, 7.8, 10.1, 30, 14.2, 15.9};
        assertThat(Run.of("smooth --span 0.8", file("x,y", 8, i -> i + "," + y[i]))
                        .err())
                .hasLineCount(1)
                .doesNotContain("--iterations");
    }

    @Test
    void bandsAndAnAutomaticSpanCheckTheNoise() throws IOException {
        assertThat(Run.of("smooth examples/mcycle.csv --span 0.2").err()).hasLineCount(1);
        String band = "smooth examples/mcycle.csv --span 0.2 --interval 0.9";
        assertThat(Run.of(band).err()).hasLineCount(1);
        assertThat(Run.of(band + " --variance constant").err())
                .contains("[uneven-noise]", "use the default --variance");
        assertThat(Run.of(band + " --variance local").err()).doesNotContain("[uneven-noise]");
        String series = "smooth examples/co2.csv --interval 0.9 --grid 3";
        assertThat(Run.of(series + " --variance constant").err())
                .contains("[autocorrelation]", "use the default --variance");
        double[] noise = Samples.correlatedNoise(new Random(1), 400, 0.8);
        Path drifting = file("x,y", 400, i -> i + "," + noise[i]);
        assertThat(Run.of("smooth --interval 0.9 --variance correlated --span auto", drifting)
                        .err())
                .contains("[autocorrelation]", "choose --span yourself")
                .doesNotContain("--variance");
    }

    @Test
    void eachOfManySeriesIsCheckedForSkew() throws IOException {
        Random random = new Random(1);
        Path in = file(
                "x,a,b,c",
                300,
                i -> i + "," + random.nextGaussian() + "," + random.nextGaussian() + ","
                        + Math.exp(random.nextGaussian()));
        assertThat(Run.of("smooth --x x --y a:c", in).err()).contains("[skew]: column \"c\": ", "--iterations to 0");
    }

    @Test
    void aLargestGapAlongDatesTakesAUnit() throws IOException {
        Path in = file(
                "day,y", 20, i -> LocalDate.of(2020, 1, 1).plusDays(i) + "," + (i == 3 || i == 10 || i == 11 ? "" : i));
        double[] fitted =
                Run.of("smooth --standardize --max-gap 2d", in).table().numbers("fitted");
        assertClose(fitted, generate(20, i -> i == 10 || i == 11 ? Double.NaN : i), 1e-9);
        assertThat(Run.of("smooth --max-gap 2", in).err()).contains("--max-gap measures dates, so it needs a unit");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--x wt --max-gap 2d|leave the unit out",
                "--x wt --max-gap 0|no positive width",
                "--x wt --between-rows spline|local, join",
                "--x wt,hp --between-rows join|a single --x column",
                "--x wt,hp --max-gap 1|a single --x column",
                "--x wt --variance local|--variance needs --interval"
            })
    void misuseIsRefused(String flags, String message) {
        Run run = Run.of("smooth examples/mtcars.csv --y mpg " + flags);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"smooth --interval 0.9", "smooth --grid 2", "smooth --grid 40", "quantiles"})
    void aPlotBreaksItsCurvesAtAGap(String command) throws IOException {
        Path in = file("x,y", 40, i -> (i < 20 ? i : i + 160) + "," + Math.sin(i * i));
        assertThat(coloredPixelsAcrossTheGap(command, in)).isPositive();
        assertThat(coloredPixelsAcrossTheGap(command + " --max-gap 50", in)).isZero();
    }

    private long coloredPixelsAcrossTheGap(String words, Path in) throws IOException {
        Path png = folder.resolve("plot.png");
        assertThat(Run.of(words, in, "--plot", png).exit()).isZero();
        return Arrays.stream(ImageIO.read(png.toFile()).getRGB(450, 0, 1, 600, null, 0, 1))
                .filter(rgb -> Math.abs((rgb & 0xFF) - ((rgb >> 16) & 0xFF)) > 20)
                .count();
    }
}

package org.lowess4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.lowess4j.testing.Samples.assertClose;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowess4j.Lowess;
import org.lowess4j.LowessFit;
import org.lowess4j.testing.Csv;
import org.lowess4j.testing.Jvm;
import org.lowess4j.tuning.AutoSpan;
import org.lowess4j.uncertainty.Bootstrap;
import org.lowess4j.uncertainty.QuantileCurves;

/** What the command line adds to the library. The library, called directly, is the oracle for its numbers. */
class CommandLineTest {
    private static final String MCYCLE = "examples/mcycle.csv";
    private static final String DRIFT =
            "surface conformance/inputs/drift.csv --x x --y y --time t --time-width 25 --time-every 50";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void smoothPrintsEachRowWithNumbersThatRoundTrip() {
        Run run = Run.of("smooth " + MCYCLE + " --span 0.2 --interval 0.9 --slopes");
        Csv input = Csv.read(MCYCLE);
        Csv output = run.table();
        LowessFit fit = Lowess.defaults().withSpan(0.2).fit(input.numbers("times"), input.numbers("accel"));
        assertThat(output.header())
                .containsExactly(
                        "times", "accel", "fitted", "residual", "robustness_weight", "se", "lower", "upper", "slope");
        assertThat(output.numbers("fitted")).isEqualTo(fit.fitted());
        assertThat(output.numbers("residual")).isEqualTo(fit.residuals());
        assertThat(output.numbers("slope")).isEqualTo(fit.slopes());
        assertThat(output.numbers("upper"))
                .isEqualTo(fit.confidenceBand(input.numbers("times"), 0.9).upper());
        assertThat(run.err())
                .startsWith("lowess: 133 rows used, 0 skipped, " + fit.summary().rowsRejected() + " rejected");
    }

    @Test
    void datesAreDatesAndWidthsTakeUnits() throws IOException {
        Path daily = file("daily.csv", "day,y\n13/01/2020,0\n14/01/2020,\n15/01/2020,4\n16/01/2020,6\n");
        Csv output = Run.of("smooth --width 1w", daily).table();
        assertThat(output.texts("day")).containsExactly("2020-01-13", "2020-01-14", "2020-01-15", "2020-01-16");
        assertClose(output.numbers("fitted"), new double[] {0, 2, 4, 6}, 1e-12);
        assertThat(Run.of("smooth --grid 3", daily).table().texts("day")).contains("2020-01-14T12:00:00Z");
        assertThat(Run.of("smooth --width 7", daily).err()).contains("needs a unit");
    }

    @Test
    void groupsAreFittedApartAndTheirNamesStayText() throws IOException {
        Path groups = file("groups.csv", "@g,x,fitted\n=1+1,1,1\n-2,1,5\n=1+1,2,3\n\"a,b\",1,\n=1+1,3,5\n=1+1,4,7\n");
        Run run = Run.of("smooth --by @g --width 9 --interval 0.9", groups);
        assertThat(run.table().header()).startsWith("'@g", "x", "fitted_input", "fitted");
        assertThat(run.table().texts("'@g")).containsExactly("'=1+1", "-2", "'=1+1", "a,b", "'=1+1", "'=1+1");
        assertClose(run.table().numbers("fitted"), new double[] {1, 5, 3, Double.NaN, 5, 7}, 1e-12);
        assertThat(run.err()).contains("5 rows used, 1 skipped", "in 3 groups", "too few rows for a band");
        assertClose(
                Run.of("smooth --by @g --width 9", groups, "--at", file("at.csv", "x\n0,5\n"))
                        .table()
                        .numbers("fitted"),
                new double[] {0, 5},
                1e-12);
    }

    @Test
    void groupsGetTheVeryValuesOfSmoothGroups() throws IOException {
        Random random = new Random(1);
        int[] starts = {0, 5, 17, 77, 400, 1000};
        double[] x = random.doubles(1000).toArray();
        double[] y = random.doubles(1000).toArray();
        StringBuilder text = new StringBuilder("g,x,y\n");
        for (int group = 0; group + 1 < starts.length; group++) {
            for (int i = starts[group]; i < starts[group + 1]; i++) {
                text.append("g" + group + "," + x[i] + "," + y[i] + "\n");
            }
        }
        Run run = Run.of("smooth --by g --x x --y y --span 0.5", file("many.csv", text.toString()));
        assertThat(run.table().numbers("fitted"))
                .isEqualTo(Lowess.defaults().withSpan(0.5).smoothGroups(x, y, starts));
    }

    @Test
    void theOtherCommandsPrintTheirColumns() {
        Csv input = Csv.read(MCYCLE);
        double[] x = input.numbers("times");
        double[] y = input.numbers("accel");
        assertThat(Run.of("bootstrap " + MCYCLE + " --runs 20 --bag 0.5 --seed 3 --method normal")
                        .table()
                        .numbers("lower"))
                .isEqualTo(Bootstrap.of(Lowess.defaults())
                        .withRuns(20)
                        .withBag(0.5)
                        .withSeed(3)
                        .run(x, y, x)
                        .normalBand(0.95)
                        .lower());
        assertThat(Run.of("quantiles " + MCYCLE + " --q 0.9,0.25").table().numbers("q0.25"))
                .isEqualTo(QuantileCurves.of(Lowess.defaults(), 0.25)
                        .fit(x, y)
                        .predict(x)
                        .get(0));
        Csv tuned = Run.of("tune " + MCYCLE + " --span 0.9,0.15 --kernel tricube,quartic --folds 5")
                .table();
        assertThat(tuned.header()).containsExactly("span", "kernel", "mse");
        assertThat(tuned.texts("span")).containsExactly("0.15", "0.15", "0.9", "0.9");
        Csv surface = Run.of(DRIFT + " --grid 2").table();
        assertThat(surface.header()).containsExactly("t", "x", "fitted");
        assertThat(surface.texts("t")).containsExactly("0.08", "0.08", "50.08", "50.08", "100.08", "100.08");
        assertThat(Run.of("smooth " + MCYCLE + " --span auto").table().numbers("fitted"))
                .isEqualTo(AutoSpan.of(Lowess.defaults()).fit(x, y).fitted());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2|smooth --span 2|--span is 2.0",
                "2|smooth --span 0,5|span is 0.0",
                "2|smooth --span 0.1,0.5|use tune",
                "2|smooth --span 0.5 --width 2|only one of",
                "2|smooth --width 3d|unit of time",
                "2|smooth --interval 95|--interval is 95.0",
                "2|smooth --quantile 0.5 --interval 0.9|bootstrap",
                "2|smooth --kernel box|tricube, epanechnikov",
                "2|smooth --spam 1|--span",
                "2|smooth --quantile 0.5 --formulation moments|--formulation is moments",
                "2|smooth --plot a.gif|.png or .svg",
                "2|smooth --decimal x|point or comma",
                "2|smooth --eta 0.5|give --boost too",
                "2|smooth --span 3/2|--span is 1.5",
                "2|smooth --span half|30% or 2/3",
                "2|smooth --scale-quantile 2|--scale-quantile is 2.0",
                "2|smooth --quantile 1|--quantile is 1.0",
                "2|smooth --boost -1|--boost is -1",
                "2|smooth --threads 0|--threads is 0",
                "2|smooth --x 1,2 --y 2 --anchors 5|the number of --x columns is 2",
                "2|smooth --iterations 2000000000|--iterations is 2000000000, but must be at most 100000",
                "2|smooth --iterations 20000000000|is not a whole number, or is too large",
                "2|smooth --boost 99999999|at most 100000",
                "2|smooth --anchors 99999999|at most 10000000",
                "2|bootstrap --runs 99999999|at most 1000000",
                "2|smooth -o target/out.PNG|draw one with --plot",
                "2|smooth -o target/out.xlsx|.csv or .csv.gz",
                "2|smooth --skip -1|--skip is -1",
                "2|smooth --x-type date,date|one for each column",
                "1|smooth --sheet A|leave --sheet out",
                "1|smooth --skip 500|smaller --skip",
                "1|smooth --header 500|past the end",
                "2|bootstrap --bag 0|--bag",
                "2|quantiles --q 0.5,1|--q is 1.0",
                "2|surface --time times --time-width 0|positive width",
                "2|tune --folds 1|at least 2",
                "1|smooth --x time|the columns are \"times\", \"accel\"",
                "1|smooth --weights accel --y accel|line 3",
                "1|tune --folds 500|133 rows",
                "1|smooth -o no/such/folder.csv|cannot write"
            })
    void faultsExitWithTheirCodeAndNoStackTrace(int exit, String words, String message) {
        Run run = Run.of(words, MCYCLE);
        assertThat(run.exit()).as(run.err()).isEqualTo(exit);
        assertThat(run.err()).contains(message).doesNotContain("Exception", "\tat ");
        assertThat(run.out()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"2/3,0.6666666666666666", "30%,0.3", "7%,0.07"})
    void aSpanMayBeAFractionOrAPercentage(String written, String decimal) {
        assertThat(Run.of("smooth --span", written, MCYCLE).table().numbers("fitted"))
                .isEqualTo(Run.of("smooth --span", decimal, MCYCLE).table().numbers("fitted"));
    }

    @Test
    void anOutputThatEndsInGzIsCompressed() throws IOException {
        Path out = folder.resolve("out.csv.gz");
        assertThat(Run.of("smooth", MCYCLE, "-o", out).exit()).isZero();
        try (InputStream unzipped = new GZIPInputStream(Files.newInputStream(out))) {
            assertThat(unzipped).hasContent(Run.of("smooth", MCYCLE).out());
        }
    }

    @Test
    void digitsThatAreDatesStayNumbersOnRequestOrUnderABareWidth() throws IOException {
        Path daily = file("daily.csv", "date,y\n20200130,1\n20200131,2\n20200201,3\n20200202,4\n");
        Run dates = Run.of("smooth --width 9d", daily, "--at", file("at.csv", "date\n20200203\n"));
        assertThat(dates.table().texts("date")).containsExactly("2020-02-03");
        assertClose(dates.table().numbers("fitted"), new double[] {5}, 1e-12);
        assertThat(dates.err()).contains("read as dates YYYYMMDD", "--x-type number");
        assertThat(Run.of("smooth --x-type number", daily).table().texts("date"))
                .contains("20200201");
        Run bare = Run.of("smooth --width 90", daily, "--at", folder.resolve("at.csv"));
        assertThat(bare.table().texts("date")).containsExactly("20200203");
        assertThat(bare.err()).contains("stays numbers");
    }

    @Test
    void timesOfDayKeepTheirFormAndTakeUnits() throws IOException {
        assertThat(Run.of("smooth --width 2h --grid 3", file("day.csv", "at,y\n8:15,1\n9:00:01,2\n"))
                        .table()
                        .texts("at"))
                .containsExactly("08:15:00", "08:37:30.5", "09:00:01");
    }

    @Test
    void aLikelySentinelIsWarnedOfAndTheFlagRemovesIt() throws IOException {
        Path filled = file("filled.csv", "x,y\n1,3\n2,-32768\n3,5\n4,-32768.0\n5,7\n");
        assertThat(Run.of("smooth", filled).err()).contains("warning [sentinel]", "in 2 rows", "--na -32768");
        assertThat(Run.of("smooth --na -32768", filled).err())
                .contains("3 rows used, 2 skipped")
                .doesNotContain("sentinel");
    }

    @Test
    void filesAreReplacedOnlyOnSuccessAndNeverTheInput() throws IOException {
        Path good = file("good.csv", "x,y\n1,2\n");
        Path bad = file("bad.csv", "x,y\n1,z\n");
        Path out = file("out.csv", "old");
        assertThat(Run.of("smooth", bad, "-o", out).exit()).isEqualTo(1);
        assertThat(out).hasContent("old");
        assertThat(Run.of("smooth", good, "-o", Files.createSymbolicLink(folder.resolve("link.csv"), good))
                        .err())
                .contains("is an input");
        assertThat(good).hasContent("x,y\n1,2\n");
        assertThat(Run.of("smooth", good, "-o", out).out()).isEmpty();
        assertThat(out).hasContent("x,y,fitted,residual,robustness_weight\n1,2,2,0,1\n");
        assertThat(folder.toFile().list()).hasSize(4);
    }

    @Test
    void standardInputIsReadAlikeInAnyZoneAndLocale() throws Exception {
        ProcessBuilder run = Jvm.builder(
                List.of("-Duser.timezone=Asia/Kolkata", "-Duser.language=tr"),
                Main.class.getName(),
                "smooth",
                "-",
                "--x",
                "TIME");
        assertThat(Jvm.output(
                        run.redirectInput(file("in.csv", "time,y\n1 APRIL 2020 10:00,1.5\n")
                                .toFile()),
                        0))
                .contains("2020-04-01T10:00:00Z,1.5,1.5,0,1");
    }

    @Test
    void aClosedPipeEndsQuietly() throws Exception {
        Process process = Jvm.builder(List.of(), Main.class.getName(), "smooth", "examples/co2.csv")
                .start();
        process.getInputStream().close();
        assertThat(process.getErrorStream()).isEmpty();
        assertThat(process.waitFor()).isZero();
    }

    @Test
    void runningOutOfMemorySaysHowToGetMore() throws Exception {
        assertThat(Jvm.output(
                        Jvm.builder(List.of("-Xmx32m"), Main.class.getName(), "smooth", MCYCLE, "--grid", "50000000"),
                        1))
                .hasLineCount(1)
                .contains("JAVA_OPTS=-Xmx");
    }

    @Test
    void withoutFontsTheCsvIsStillWritten() throws Exception {
        Path csv = folder.resolve("out.csv");
        Path png = folder.resolve("out.png");
        ProcessBuilder run = Jvm.builder(
                List.of(), Main.class.getName(), "smooth", MCYCLE, "-o", csv.toString(), "--plot", png.toString());
        assumeTrue(System.getProperty("os.name").equals("Linux"), "fontconfig is how Linux finds fonts");
        run.environment()
                .put("FONTCONFIG_FILE", file("fonts.conf", "<fontconfig/>").toString());
        run.command().add(1, "-Duser.home=" + folder);
        assertThat(Jvm.output(run, 1)).contains("fonts-dejavu-core").doesNotContain("\tat ");
        assertThat(csv).isNotEmptyFile();
        assertThat(png).doesNotExist();
    }

    @Test
    void helpHasExamplesAndTheVersionNamesTheBackEnd() {
        assertThat(Run.of("smooth --help").out()).contains("Examples:", "--date-order", "--span");
        assertThat(Run.of("help smooth").out())
                .isEqualTo(Run.of("smooth --help").out());
        assertThat(Run.of("--version").out())
                .contains("back end: " + Lowess.backend().name());
    }
}

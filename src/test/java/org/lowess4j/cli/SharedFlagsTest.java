package org.lowess4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowess4j.Lowess;
import org.lowess4j.testing.Csv;
import org.lowess4j.uncertainty.Bootstrap;

/**
 * A flag means the same to every command that takes it. The expected values are those of smooth, which the conformance
 * set checks.
 */
class SharedFlagsTest {
    @TempDir
    static Path folder;

    private static Path rows;

    @BeforeAll
    static void writeRows() throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("x,z,y,event,w,g,t,day\n");
        for (int i = 0; i < 60; i++) {
            double x = 10 * random.nextDouble();
            double y = Math.sin(x) + 0.3 * random.nextGaussian();
            text.append("%s,%s,%s,%d,%d,g%d,0,%d\n"
                    .formatted(x, random.nextDouble(), y, y > 0 ? 1 : 0, 1 + i % 3, i % 2, 44_000 + i));
        }
        rows = Files.writeString(folder.resolve("rows.csv"), text);
    }

    /** A surface with a single date is one curve. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "--x x --y y --span 0.8 --kernel quartic --degree 2 --weights w --threads 2 --formulation loop",
                "--x x --y y --by g --neighbors 15 --iterations 2 --robust huber --cutoff 2 --scale-quantile 0.7",
                "--x x,z --y y --standardize --width 3",
                "--x x --y y --anchors 4 --robust bisquare --kernel tricube",
                "--x x --y y --ridge 3 --boost 2 --eta 0.5 --formulation matrix",
                "--x x --y y --no-intercept --extrapolation clamp --formulation moments",
                "--x x --y y --quantile 0.3 --formulation auto",
                "--x x --y y --period 5",
                "--x x --y y --monotone decreasing",
                "--x x --y y --span 1 --trailing 20",
                "--x x --y y --between-rows join --max-gap 2 --tolerance 0.01",
                "--x day --x-type date --y event --width 5w --logistic",
                "--x 1 --y 3 --header 1 --skip 3 --na 3 --delimiter comma --decimal point --encoding windows-1251"
            })
    void everyCommandFitsTheSameCurve(String flags) {
        double[] wanted = table("smooth " + flags).numbers("fitted");
        assertThat(wanted).doesNotContain(Double.NaN);
        assertClose(table("bootstrap --runs 3 " + flags).numbers("fitted"), wanted, 1e-12);
        if (!flags.contains("--trailing")) {
            assertClose(
                    table("surface --time t --time-width 1 --time-every 1 " + flags)
                            .numbers("fitted"),
                    wanted,
                    1e-10);
        }
        assertThat(table("tune --folds 4 --seed 3 " + flags).numbers("mse")[0]).isPositive();
        if (flags.matches(".*--(ridge|no-intercept|quantile|logistic)\\b.*")) {
            assertThat(Run.of("quantiles " + flags, rows).exit()).isEqualTo(2);
        } else {
            assertClose(
                    table("quantiles --q 0.3 " + flags).numbers("q0.3"),
                    table("smooth --quantile 0.3 " + flags).numbers("fitted"),
                    1e-10);
        }
    }

    @ParameterizedTest
    @CsvSource({"2w", "336h", "20160min", "1209600s", "1.2096e9ms"})
    void unitsOfTimeAgree(String fortnight) {
        assertClose(
                table("smooth --x day --x-type date --y y --width " + fortnight).numbers("fitted"),
                table("smooth --x day --y y --width 14").numbers("fitted"),
                1e-9);
    }

    @Test
    void aTimeMayBeReadAsDates() {
        String surface = "surface --x x --y y --time day --time-";
        assertClose(
                table(surface + "type date --time-width 40d --time-every 20d").numbers("fitted"),
                table(surface + "width 40 --time-every 20").numbers("fitted"),
                1e-9);
    }

    @Test
    void rearrangingSortsTheQuantiles() {
        String quantiles = "quantiles --x x --y y --q 0.45,0.55 --neighbors 12 --grid 200";
        Csv crossing = table(quantiles);
        double[] low = crossing.numbers("q0.45");
        double[] high = crossing.numbers("q0.55");
        assertThat(table(quantiles + " --rearrange").numbers("q0.45"))
                .isEqualTo(generate(200, j -> Math.min(low[j], high[j])))
                .isNotEqualTo(low);
    }

    @ParameterizedTest
    @CsvSource({"tab,'\t'", "pipe,|", "semicolon,;", "spaces,' '", "aligned,'   '"})
    void aNamedDelimiterGivesTheSameTable(String name, String delimiter) throws IOException {
        Path other = Files.writeString(
                folder.resolve(name + ".txt"), Files.readString(rows).replace(",", delimiter));
        Path out = folder.resolve(name + ".csv");
        assertThat(Run.of("smooth --x x --y y --delimiter " + name, other, "--output", out)
                        .exit())
                .isZero();
        assertThat(out).hasContent(Run.of("smooth --x x --y y -o -", rows).out());
    }

    @Test
    void theBootstrapsOwnFlagsShapeItsBand() {
        String bootstrap = "bootstrap --x x --y y --runs 9 --grid 4 --interval 0.8 --seed 7 --method ";
        Csv normal = table(bootstrap + "normal --bag 0.5");
        Csv percentile = table(bootstrap + "percentile --bag 30");
        double[] se = normal.numbers("se");
        double[] lower = normal.numbers("lower");
        // 1.28155 is the normal quantile of 0.9.
        assertClose(normal.numbers("upper"), generate(4, j -> lower[j] + 2 * 1.281551565545 * se[j]), 1e-8);
        assertThat(percentile.numbers("se")).isEqualTo(se);
        assertThat(Arrays.equals(percentile.numbers("lower"), lower)).isFalse();
    }

    @Test
    void aClusterColumnLabelsTheRowsAsTheLibrarysClustersDo() throws IOException {
        Csv given = Csv.read(rows.toString());
        double[] x = given.numbers("x");
        int[] labels = Arrays.stream(given.numbers("w")).mapToInt(w -> (int) w).toArray();
        assertThat(table("bootstrap --x x --y y --runs 20 --cluster w").numbers("se"))
                .isEqualTo(Bootstrap.of(Lowess.defaults())
                        .withRuns(20)
                        .withClusters(labels)
                        .run(x, given.numbers("y"), x)
                        .normalBand(0.95)
                        .standardErrors());
        Path holes = Files.writeString(folder.resolve("holes.csv"), "x,y,id\n1,2,a\n2,3,\n3,5,b\n");
        assertThat(Run.of("bootstrap --x x --y y --cluster id", holes).err()).contains("\"id\" has empty cells");
    }

    private static Csv table(String words) {
        return Run.of(words, rows).table();
    }
}

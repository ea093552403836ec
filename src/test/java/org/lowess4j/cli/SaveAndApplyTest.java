package org.lowess4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowess4j.CurveTable;
import org.lowess4j.testing.Csv;
import org.lowess4j.testing.Jvm;

/** What apply prints is held to what smooth prints for the same rows. */
class SaveAndApplyTest {
    private static final String CARS = "smooth examples/cars.csv --x speed --y dist --save";

    @TempDir
    Path folder;

    private Path curve;

    @BeforeEach
    void nameTheCurve() {
        curve = folder.resolve("curve.csv");
    }

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "rows", ".csv"), text);
    }

    private CurveTable saved() throws IOException {
        try (Reader text = Files.newBufferedReader(curve)) {
            return CurveTable.read(text);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mcycle.csv --span 0.2",
                "mcycle.csv --span auto",
                "mcycle.csv --quantile 0.8",
                "mcycle.csv --anchors 9",
                "mcycle.csv --boost 2",
                "mcycle.csv --period 20",
                "mcycle.csv --monotone increasing",
                "mcycle.csv --trailing 20 --span 1",
                "mcycle.csv --max-gap 1 --between-rows join",
                "co2.csv --span 0.05",
                "co2.csv --period 1y --iterations 0"
            })
    void everyShapeComesBackWithinAThousandthOfADeviation(String arguments) {
        Csv smooth = Run.of("smooth examples/" + arguments + " --save", curve).table();
        String y = smooth.header().get(1);
        Csv applied = Run.of("apply", curve, "examples/" + arguments.split(" ", 2)[0], "--y", y)
                .table();
        double allowed = 1e-3
                * new StandardDeviation()
                        .evaluate(Arrays.stream(smooth.numbers(y))
                                .filter(Double::isFinite)
                                .toArray());
        assertThat(applied.header()).isEqualTo(smooth.header().subList(0, 4));
        assertThat(applied.texts(applied.header().get(0)))
                .isEqualTo(smooth.texts(smooth.header().get(0)));
        assertClose(applied.numbers("fitted"), smooth.numbers("fitted"), allowed);
        assertClose(applied.numbers("residual"), smooth.numbers("residual"), allowed);
    }

    @Test
    void aRejectedFillValueOrAConstantDoesNotSpoilTheUsualError() throws IOException {
        String rows = IntStream.range(0, 99)
                .mapToObj(i -> i + "," + (i == 50 ? 1e6 : Math.sin(i / 9.0) + i % 3) + ",0,1e9\n")
                .collect(Collectors.joining("", "x,y,none,same\n", ""));
        Run.of("smooth", file(rows), "--x", "x", "--y", "y", "--span", 0.2, "--save", curve)
                .table();
        assertThat(saved().maxError()).isLessThan(0.002);
        Run.of("smooth", file(rows), "--x", "x", "--y", "same", "--save", curve).table();
        assertThat(saved().values()).containsExactly(1e9, 1e9);
        Run.of("smooth", file(rows), "--x", "x", "--y", "none", "--logistic", "--save", curve)
                .table();
        assertThat(saved().knots()).hasSize(2);
    }

    @Test
    void groupsAreMatchedByName() throws IOException {
        String odd = "\"=a, \"\"b\"\"\"";
        Path old = file("site,t,v\nB,1,10\nB,3,30\n" + odd + ",1,1\n" + odd + ",5,5\nempty,1,\n");
        Run.of(
                        "smooth",
                        old,
                        "--x",
                        "t",
                        "--y",
                        "v",
                        "--by",
                        "site",
                        "--neighbors",
                        2,
                        "--between-rows",
                        "join",
                        "--save",
                        curve)
                .table();
        Run run = Run.of("apply", curve, file("t,site\n4," + odd + "\n2,B\n4,B\n,B\n1,empty\n1,b\n"));
        assertThat(run.out().lines())
                .containsExactly(
                        "site,t,fitted", "\"'=a, \"\"b\"\"\",4,4", "B,2,20", "B,4,", "B,,", "empty,1,", "b,1,");
        assertThat(run.err())
                .contains(
                        "2 of 6 rows have a value, 1 outside the curve's range, 1 without x, 2 in groups without a curve",
                        "no curve was saved for groups \"empty\", \"b\"");
        assertThat(Run.of("apply", curve, file("when,place\n2,B\n"), "--x", "when", "--by", "place")
                        .out())
                .contains("B,2,20");
        assertFails(Run.of("apply", curve, file("t,site\n1,C\n")), 1, "no curve was saved for group \"C\"");
        assertFails(Run.of("apply", curve, file("t,u\n1,2\n")), 1, "--by \"site\" is no column");
        String text = Files.readString(curve);
        String first = text.substring(0, text.lastIndexOf("# lowess4j"));
        assertFails(
                Run.of("apply", file(first), old),
                1,
                "line " + (first.lines().count() + 1) + ": the text ends after 1 of 2 tables");
    }

    @Test
    void targetsOutsideAreCountedAndFollowTheFlag() throws IOException {
        Path rows = file("speed\n0\n10\n40\n");
        double[] ends = Run.of(CARS, curve, "--grid", 2).table().numbers("fitted");
        Run plain = Run.of("apply", curve, rows);
        assertThat(plain.table().texts("fitted")).startsWith("").endsWith("");
        assertThat(plain.err()).contains("1 of 3 rows have a value, 2 outside");
        assertFails(
                Run.of("apply", curve, rows, "--extrapolation", "error"),
                1,
                "0 lies outside the curve's range, 4 to 25");
        Run.of(CARS, curve, "--extrapolation", "clamp").table();
        Run clamped = Run.of("apply", curve, rows);
        assertClose(
                clamped.table().numbers("fitted"),
                new double[] {ends[0], plain.table().numbers("fitted")[1], ends[1]},
                1e-9);
        assertThat(clamped.err()).contains("3 of 3 rows have a value, 2 outside");
    }

    @Test
    void datesAreReadAsTheyWereInTheFit() throws IOException {
        Run.of(
                        "smooth",
                        file("day,v\n2001-05-01,1\n2001-05-11,11\n2001-05-21,21\n"),
                        "--span",
                        1,
                        "--between-rows",
                        "join",
                        "--save",
                        curve)
                .table();
        assertClose(Run.of("apply", curve, file("day\n20010506\n")).table().numbers("fitted"), new double[] {6}, 0.01);
        assertFails(Run.of("apply", curve, file("day\n6\n")), 1, "holds numbers, but the curve was fitted to dates");
        Run.of(
                        "smooth",
                        file("year,v\n2001,1\n2002,2\n2003,3\n"),
                        "--x",
                        "year",
                        "--y",
                        "v",
                        "--x-type",
                        "date",
                        "--save",
                        curve)
                .table();
        assertThat(Run.of("apply", curve, file("year\n2002\n")).out()).contains("2002-01-01,2");
    }

    @Test
    void aTableOfTheLibrarysIsApplied() throws IOException {
        try (Writer out = Files.newBufferedWriter(curve)) {
            CurveTable.of(targets -> targets, 0, 128, 1e-9).write(out);
        }
        assertThat(Run.of("apply", curve, file("a\n7\n"), "--x", "a").out()).isEqualTo("a,fitted\n7,7\n");
        assertFails(Run.of("apply", curve, file("a\n7\n")), 2, "give --x");
        assertFails(Run.of("apply", curve, file("a\n7\n"), "--x", "a", "--by", "a"), 2, "without groups");
    }

    @Test
    void aFailedSaveLeavesTheOldFileWhole() throws IOException {
        Run.of(CARS, curve).table();
        String old = Files.readString(curve);
        assertFails(
                Run.of(CARS, curve, "--save-error", 1e-17),
                1,
                "--save-error is 1.0E-17, but this curve then needs more than 250000 knots");
        assertFails(Run.of(CARS, curve, "--span", 0.2, "-o", "/dev/full"), 1, "cannot write");
        assertFails(Run.of(CARS, curve, "-o", curve), 2, "name the same file");
        assertFails(Run.of("apply", curve, "examples/cars.csv", "-o", curve), 2, "is an input");
        assertFails(Run.of("smooth examples/mtcars.csv --x wt,hp --y mpg --save", curve), 2, "a single --x column");
        assertFails(Run.of(CARS, curve, "--save-error", 0), 2, "--save-error is 0");
        assertFails(Run.of("smooth examples/cars.csv --save-error 1"), 2, "needs --save");
        assertThat(curve).hasContent(old);
        try (Stream<Path> left = Files.list(folder)) {
            assertThat(left).containsExactly(curve);
        }
    }

    @Test
    void aBadCurveIsRefusedWithItsLine() throws IOException {
        Run.of(CARS, curve).table();
        String text = Files.readString(curve);
        assertFails(
                Run.of("apply", file(text.substring(0, text.indexOf("x,y\n") + 4)), "examples/cars.csv"),
                1,
                "line 12: the text ends");
        assertFails(Run.of("apply", file(text + text), "examples/cars.csv"), 1, "several tables");
        assertFails(Run.of("apply examples/cars.csv", curve), 1, "line 1: this is no curve table");
        assertFails(Run.of("apply", folder.resolve("absent.csv"), curve), 1, "no such file");
    }

    /** The script was written from docs/keeping.md, and shares no code with the library. */
    @Test
    void pythonGetsTheSameValuesFromTheFile() throws Exception {
        double[] targets = generate(2000, j -> j / 25.0 - 10);
        for (String flags : List.of(
                "--max-gap 1 --extrapolation clamp",
                "--period 20",
                "--trailing 9 --extrapolation local",
                "--span 0.3")) {
            Run.of("smooth examples/mcycle.csv " + flags + " --save", curve).table();
            Path in = file(Arrays.stream(targets).mapToObj(Double::toString).collect(Collectors.joining("\n")));
            String printed = Jvm.output(
                    new ProcessBuilder("python3", "examples/python/apply.py", curve.toString())
                            .redirectInput(in.toFile()),
                    0);
            assertClose(
                    printed.lines()
                            .mapToDouble(line -> Double.parseDouble(line.replace("nan", "NaN")))
                            .toArray(),
                    saved().predict(targets),
                    1e-10);
        }
    }

    private static void assertFails(Run run, int exit, String message) {
        assertThat(run.err()).contains(message);
        assertThat(run.exit()).isEqualTo(exit);
    }
}

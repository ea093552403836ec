package org.lowess4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowess4j.Extrapolation;
import org.lowess4j.Lowess;
import org.lowess4j.Warning;
import org.lowess4j.testing.Csv;

/** Several series in one run must give what the library, or a run for each, gives. */
class WideTablesTest {
    private static final int ROWS = 40;
    private static final int SERIES = 35;

    @TempDir
    Path folder;

    private static double peak(int row, int series) {
        return Math.rint(1000 * (series + 5 + 0.05 * row + Math.sin(row * row + series)));
    }

    private static String joined(int count, IntFunction<Object> cell, String between) {
        return IntStream.range(0, count).mapToObj(i -> cell.apply(i).toString()).collect(Collectors.joining(between));
    }

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "table", ".csv"), text);
    }

    private Path peaks() throws IOException {
        return file("id,order,type,batch," + joined(SERIES, s -> "M" + s, ",") + ",note\n"
                + joined(
                        ROWS,
                        row -> "00" + row + "," + row + ".0," + (row % 2 == 0 ? "QC" : "sample") + "," + row / 20 + ","
                                + joined(SERIES, s -> peak(row, s), ",") + ","
                                + List.of("NA", "\"a, b\"", "1.10", " x").get(row % 4),
                        "\n"));
    }

    /** The controls lie on the line 100 − order, and end at 40. */
    @Test
    void beyondTheControlsTheCurveHoldsItsLastValueAndSoDoesItsTable() throws IOException {
        Path input = file("order,type,m\n"
                + joined(8, row -> 10 * row + (row < 5 ? ",QC," + (100 - 10 * row) : ",sample,60"), "\n"));
        String fit = "smooth --x order --y m --fit-where type=QC --span 1";
        Path saved = folder.resolve("curve.csv");
        double[] held = {100, 90, 80, 70, 60, 60, 60, 60};
        assertClose(Run.of(fit, input, "--save", saved).table().numbers("fitted"), held, 1e-9);
        assertClose(Run.of("apply", saved, input).table().numbers("fitted"), held, 1e-9);
        assertClose(
                Run.of(fit + " --extrapolation local", input).table().numbers("fitted"),
                generate(8, row -> 100 - 10 * row),
                1e-9);
    }

    @Test
    void driftIsDividedOutOfEveryColumnInEachBatch() throws IOException {
        Path input = peaks();
        Csv given = Csv.read(input.toString());
        Csv table = Run.of("smooth --x order --y M0:M34 --by batch --fit-where type=QC --values ratio", input)
                .table();
        assertThat(table.header()).isEqualTo(given.header());
        for (String column : List.of("id", "order", "type", "batch", "note")) {
            assertThat(table.texts(column)).isEqualTo(given.texts(column));
        }
        for (int s : new int[] {0, 17, 34}) {
            double[] ratios = table.numbers("M" + s);
            double[] y = generate(20, i -> peak(20 + i, s));
            double[] curve = Lowess.defaults()
                    .withExtrapolation(Extrapolation.CLAMP)
                    .fit(generate(10, i -> 2 * i), generate(10, i -> y[2 * i]))
                    .predict(generate(20, i -> i));
            assertClose(generate(20, i -> ratios[20 + i]), generate(20, i -> y[i] / curve[i]), 1e-10);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--degree 2", "--span auto", "--monotone increasing", "--anchors 5", "--weights M9"})
    void everyModelGivesWhatItGivesAlone(String flags) throws IOException {
        Path input = peaks();
        assertClose(
                Run.of("smooth --x order --y M1,M5:M3 --values residual " + flags, input)
                        .table()
                        .numbers("M4"),
                Run.of("smooth --x order --y M4 " + flags, input).table().numbers("residual"),
                1e-8);
    }

    @Test
    void aBadColumnIsNamedAndTheRestGoOn() throws IOException {
        Run run = Run.of(
                "smooth --x x --y good:spiky --values ratio --span 0.5",
                file("x,good,empty,worded,falls,binary,spiky\n"
                        + joined(
                                20,
                                i -> i + "," + peak(i, 0) + ",," + (i == 3 ? "<LOD" : i) + "," + (14.5 - i) + ","
                                        + (i % 5 == 0 ? 2 : 1) + "," + (i == 9 ? 50 : i + 1),
                                "\n")));
        assertThat(run.table().texts("empty")).containsOnly("");
        assertThat(run.table().texts("worded")).containsOnly("");
        assertThat(run.table().texts("good")).doesNotContain("");
        assertThat(run.table().texts("falls").subList(15, 20)).containsOnly("");
        assertThat(run.err())
                .contains(
                        "5 ratios left empty",
                        "could not fit column \"empty\":",
                        "line 5, column \"worded\": \"<LOD\"",
                        "[robustness-stopped]: column");
        assertThat(run.err().lines().filter(line -> line.contains("[robustness-stopped]")))
                .hasSize(1);
        assertThat(Run.of("smooth --x x --y a,b", file("x,a,b\n1,2,3\n2,u,4\n3,1,v\n4,1,1\n"))
                        .exit())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"smooth", "decompose --period 2"})
    void aColumnThatCannotBeReadIsNamedOnceForAllGroups(String command) throws IOException {
        Run run = Run.of(
                command + " --x x --y good,worded,empty --by g",
                file("x,g,empty,worded,good\n"
                        + joined(24, i -> i + "," + i / 12 + ",," + (i == 3 ? "<LOD" : i) + "," + peak(i, 0), "\n")));
        assertThat(run.exit()).isZero();
        assertThat(run.err()).containsOnlyOnce("worded").contains("line 5, column \"worded\"", "\"empty");
    }

    @ParameterizedTest
    @ValueSource(strings = {"smooth", "smooth --panels", "decompose --period 4", "decompose --period 4 --panels"})
    void seriesAreDrawnInTheOrderOfTheFlag(String command) throws IOException {
        Path svg = folder.resolve("out.svg");
        Run.of(command + " --x order --y M7,M12,M3", peaks(), "--plot", svg);
        assertThat(svg).content().containsSubsequence(">M7<", ">M12<", ">M3<");
    }

    /**
     * A run for each column is the oracle. The first column has no value, or too few, so it cannot speak for the
     * others.
     */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "--span 0.25",
                "--span 0.075",
                "--span 0.15 --scale-quantile 0.05",
                "--span 0.11 --fit-where in=1"
            })
    void eachWarningNamesTheColumnsThatHaveItAlone(String flags) throws IOException {
        List<String> names = List.of("sparse", "a", "b", "holed");
        Path input = file("x,in,empty," + String.join(",", names) + "\n"
                + joined(
                        40,
                        i -> (i < 20 ? i : i + 60) + "," + (i == 19 ? 0 : 1) + ",," + (i % 4 == 0 ? peak(i, 0) : "")
                                + "," + (i < 6 ? i : peak(i, 1)) + "," + peak(i, 2) + ","
                                + (i > 12 && i < 20 ? "" : peak(i, 3)),
                        "\n"));
        List<String> pooled = Run.of("smooth --x x --y empty:holed " + flags, input)
                .err()
                .lines()
                .toList();
        List<String> alone = names.stream()
                .map(name ->
                        Run.of("smooth --x x --y " + name + " " + flags, input).err())
                .toList();
        assertThat(alone).anyMatch(err -> err.contains("warning ["));
        for (Warning.Code code : Warning.Code.values()) {
            String label = "[" + code.label() + "]: ";
            List<String> named = pooled.stream()
                    .filter(line -> line.contains(label))
                    .flatMap(line -> names.stream()
                            .filter(name -> !line.contains(label + "column") || line.contains('"' + name + '"')))
                    .toList();
            assertThat(named)
                    .as(label)
                    .isEqualTo(names.stream()
                            .filter(name -> alone.get(names.indexOf(name)).contains(label))
                            .toList());
        }
    }

    @Test
    void anotherSpellingOfTheValueToFitOnIsNamed() throws IOException {
        Path input = file("x,y,type\n"
                + joined(
                        12,
                        i -> i + "," + peak(i, 0) + ","
                                + List.of("QC", "qc", "QC.", "QC2").get(i % 4),
                        "\n"));
        assertThat(Run.of("smooth --x x --y y --fit-where type=QC", input).err())
                .contains("3 rows used", "takes \"QC\" but not the values \"qc\", \"QC.\"")
                .doesNotContain("QC2");
        assertThat(Run.of("smooth --x x --y y --fit-where type=QC2", input).err())
                .doesNotContain("but not");
    }

    @Test
    void aKeptColumnMayHaveTheNameOfAUsedOne() throws IOException {
        Csv table = Run.of("smooth --x 1 --y 2 --keep all", file("x,y,y\n1,2,a\n2,3,b\n3,5,c\n"))
                .table();
        assertThat(table.header()).startsWith("y", "x", "y_input", "fitted");
        assertThat(table.texts("y")).containsExactly("a", "b", "c");
    }

    @Test
    void groupsCalledSeriesAreStillGroups() throws IOException {
        Path svg = folder.resolve("out.svg");
        Run.of(
                "smooth --x x --y y --by series --panels",
                file("series,x,y\n" + joined(20, i -> i % 2 + "," + i + "," + peak(i, 0), "\n")),
                "--plot",
                svg);
        assertThat(svg).content().contains(">series = 1<");
    }

    @ParameterizedTest
    @CsvSource({"2001,2012", "400,411", "3,14"})
    void aRowIsASeriesAcrossItsColumns(int first, int last) throws IOException {
        Run run = Run.of(
                "smooth --across " + first + ":" + last,
                file("place," + joined(12, i -> first + i, ",") + "\n"
                        + joined(5, s -> "p" + s + "," + joined(12, i -> peak(i, s), ","), "\n")));
        assertThat(run.table().texts("place")).containsExactly("p0", "p1", "p2", "p3", "p4");
        assertClose(
                generate(12, i -> run.table().numbers("" + (first + i))[3]),
                Lowess.defaults()
                        .fit(generate(12, i -> i), generate(12, i -> peak(i, 3)))
                        .fitted(),
                1e-8);
        assertThat(run.err()).contains("5 series of 12 values");
    }

    @Test
    void namesAcrossMayBeDatesButNotWords() throws IOException {
        String rows = "\na,1,5,2,9\nb,2,3,5,4\n";
        assertThat(Run.of(
                                "smooth --across 2020-01-01:2020-01-09 --width 30d",
                                file("site,2020-01-01,2020-01-02,2020-01-05,2020-01-09" + rows))
                        .table()
                        .numbers("2020-01-05"))
                .hasSize(2)
                .doesNotContain(Double.NaN);
        assertThat(Run.of("smooth --across p:s", file("site,p,q,r,s" + rows)).err())
                .contains("takes x from the names", "\"p\" is not a number");
    }

    @Test
    void aWholeNameWinsOverAListOrARange() throws IOException {
        Path input = file("\"time, s\",a,b,\"a,b\",a:b\n"
                + joined(12, i -> i + "," + joined(4, s -> peak(i, s), ","), "\n"));
        for (String y : List.of("a,b", "a:b")) {
            assertThat(Run.of(List.of(
                                    "smooth", input.toString(), "--x", "time, s", "--y", y, "--monotone", "increasing"))
                            .table()
                            .header())
                    .startsWith("time, s", y, "fitted");
        }
        assertThat(Run.of(List.of("smooth", input.toString(), "--x", "time, s,a", "--y", "b"))
                        .table()
                        .header())
                .startsWith("time, s", "a", "b");
    }

    @Test
    void severalByAndKeptColumnsServeOtherCommandsToo() throws IOException {
        Path input = peaks();
        Path curve = folder.resolve("curve.csv");
        Path at = file("type,batch,order\nQC,1,25\nsample,0,3\n");
        Run run = Run.of("smooth --x order --y M1 --by batch,type --keep id,note", input, "--save", curve);
        assertThat(run.table().header()).startsWith("id", "note", "batch", "type", "order", "M1", "fitted");
        assertThat(run.err()).contains("in 4 groups");
        Csv applied = Run.of("apply --keep all", curve, input).table();
        assertThat(applied.header()).hasSize(SERIES + 6);
        assertClose(applied.numbers("fitted"), run.table().numbers("fitted"), 2);
        Csv targets = Run.of("smooth --x order --y M1 --by batch,type", input, "--at", at)
                .table();
        assertThat(targets.texts("type")).containsExactly("sample", "QC");
        assertThat(targets.numbers("fitted")[0]).isEqualTo(run.table().numbers("fitted")[3]);
        assertThat(Run.of("quantiles --x order --y M1 --keep id --fit-where batch=1", input)
                        .err())
                .contains("20 rows used");
    }

    @Test
    void decomposePrintsSeveralSeriesLong() throws IOException {
        Path input = peaks();
        Csv table = Run.of("decompose --x order --y M1,M2 --period 4 --keep id --ahead 1", input)
                .table();
        assertThat(table.header()).startsWith("id", "series", "order", "value", "trend");
        assertThat(table.texts("series").subList(39, 41)).containsExactly("M1", "M2");
        assertThat(table.texts("trend").subList(40, 80))
                .isEqualTo(Run.of("decompose --x order --y M2 --period 4", input)
                        .table()
                        .texts("trend"));
        assertThat(table.rows().get(81))
                .containsEntry("series", "M2")
                .containsEntry("order", "40")
                .containsEntry("id", "");
    }

    @Test
    void keptTextCannotRunAsAFormula() throws IOException {
        Csv table = Run.of("smooth --x x --y y --values fitted", file("x;y;text\n1;2;=A1\n2;3;-1,5\n3;5;@b\n"))
                .table();
        assertThat(table.texts("text")).containsExactly("'=A1", "-1,5", "'@b");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "smooth --x order --y M1,M2 --interval 0.9 | 2 | smooth one column",
                "smooth --x order --y M1 --keep id --grid 5 | 2 | leave one out",
                "smooth --x order --y M1,M1 | 2 | more than once",
                "smooth --x order --y M1:M99 | 1 | is no column",
                "smooth --across M1:M5 --by batch | 2 | leave out --x",
                "smooth --x order --y M1 --fit-where type | 2 | such as type=QC",
                "smooth --x order --y M1 --fit-where type=qc | 1 | \"QC\", \"sample\"",
                "bootstrap --x order --y M1,M2 | 2 | takes one --y",
                "tune --x order --y M1 --keep id | 2 | no --keep",
                "smooth --x order --y M1 --title T | 2 | give --plot too"
            })
    void refusalsGiveTheRemedy(String words, int exit, String message) throws IOException {
        Run run = Run.of(words, peaks());
        assertThat(run.err()).contains(message);
        assertThat(run.exit()).isEqualTo(exit);
    }

    @Test
    void aFileWithoutACommandSuggestsOne() {
        assertThat(Run.of("examples/cars.csv --x speed").err()).contains("lowess smooth examples/cars.csv");
    }

    @Test
    void picturesTakeTitlesSizesLogarithmsAndPanels() throws IOException {
        Path input = peaks();
        Path svg = folder.resolve("out.svg");
        assertThat(Run.of(
                                "smooth --x order --y M0:M11 --by batch --panels --title <Drift> --x-label Injection --y-label Area --size 1800x900",
                                input,
                                "--plot",
                                svg)
                        .exit())
                .isZero();
        assertThat(svg)
                .content()
                .contains("&lt;Drift&gt;", ">Injection<", ">Area<", ">M11<", "viewBox=\"0 0 1800 900\"")
                .containsOnlyOnce(">batch:<");
        Run.of("smooth --x order --y M0:M11", input, "--plot", svg);
        assertThat(svg).content().contains("the first 8 of 12 series", ">M7<").doesNotContain(">M8<");
        Path powers = file("x,y\n" + joined(30, i -> i + "," + Math.pow(1.5, i), "\n"));
        assertThat(Run.of("smooth --span 0.2 --log-x --log-y", powers, "--plot", svg)
                        .err())
                .contains("[log-axis]: the picture leaves out 1 row");
        assertThat(svg).content().contains(">10<", ">1,000<", ">100,000<", ">16<");
        assertThat(Run.of("smooth --log-x", "examples/co2.csv", "--plot", svg).err())
                .contains("leave out --log-x");
        assertThat(Run.of("smooth --x order --y M0:M11 --panels --size 400x300", input, "--plot", svg)
                        .err())
                .contains("give at least");
        assertThat(Run.of("smooth --size 50000x300", powers, "--plot", svg).exit())
                .isEqualTo(2);
    }

    /** The first two groups' colors are those of Okabe and Ito, as is the vermilion of a lone group's crosses. */
    @Test
    void aRejectedPointKeepsItsGroupsColor() throws IOException {
        Path svg = folder.resolve("out.svg");
        Path input = file("g,x,y\n" + joined(60, i -> i % 2 + "," + i + "," + (i == 31 ? 9 : Math.sin(i * i)), "\n"));
        assertThat(Run.of("smooth --x x --y y --by g", input, "--plot", svg).err())
                .contains("1 rejected");
        assertThat(svg).content().contains(">rejected<").doesNotContain("rgb(213,94,0)");
        Run.of("smooth --x x --y y", input, "--plot", svg);
        assertThat(svg).content().contains("rgb(213,94,0)");
    }
}

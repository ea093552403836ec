package org.lowess4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.assertClose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowess4j.testing.Csv;

/**
 * A cell means in a file of targets what it meant among the fitted rows. The oracle is what smooth printed for those
 * rows.
 */
class FramesTest {
    /**
     * A way to write x: its header, its cells from a day and a row number, and the flags that it takes. Bars stand for
     * the delimiter.
     */
    private record Form(String header, BiFunction<LocalDate, Integer, String> cells, String flags) {
        static Form of(String pattern, String flags) {
            return new Form(
                    "when",
                    (day, row) ->
                            DateTimeFormatter.ofPattern(pattern, Locale.US).format(day.atTime(7, 5)),
                    "--x when " + flags);
        }
    }

    private static final List<Form> FORMS = List.of(
            Form.of("yyyy-MM-dd", ""),
            Form.of("dd/MM/yyyy", "--date-order dmy"),
            Form.of("MM/dd/yyyy HH:mm", "--date-order mdy"),
            Form.of("yy.MM.dd", "--date-order ymd"),
            Form.of("MMM d", ""),
            Form.of("d-MMM", ""),
            Form.of("yyyyMMdd", "--x-type date"),
            Form.of("yyyyMMdd", "--x-type number"),
            Form.of("yyyyMMdd:HHmm", "--date-format yyyyMMdd:HHmm"),
            Form.of("ddMMyyyy", "--date-format ddMMyyyy"),
            new Form(
                    "when",
                    (day, row) -> (1948 + row / 12) + "." + (row % 12 < 9 ? "0" : "") + (row % 12 + 1),
                    "--x when"),
            new Form(
                    "when",
                    (day, row) -> DateTimeFormatter.ofPattern("MMM yy", Locale.US)
                            .format(LocalDate.of(2011, 1, 1).plusMonths(row)),
                    "--x when"),
            new Form(
                    "year|month|day",
                    (day, row) -> day.getYear() + "|" + day.getMonthValue() + "|" + day.getDayOfMonth(),
                    "--x year,month,day --x-type date"),
            new Form("when", (day, row) -> "" + 2500 * row, "--x when --x-type date"),
            new Form("when", (day, row) -> row == 3 ? "LOD" : "" + row, "--x when --na LOD"),
            new Form("name|note", (day, row) -> "n" + row + "|none", ""),
            new Form("row|note", (day, row) -> 7 * row + "|none", ""));

    @TempDir
    Path folder;

    @Property(tries = 150, seed = "1")
    void whatSmoothReadApplyReadsAlike(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Form form = FORMS.get(random.nextInt(FORMS.size()));
        List<String> groups = random.nextBoolean() ? List.of("all") : List.of("-ve", "=1", "+ve");
        LocalDate start = LocalDate.of(2019, 1, 1).plusDays(random.nextInt(700));
        int step = 1 + random.nextInt(9);
        List<String> lines = new ArrayList<>(List.of(form.header + "|site|level"));
        for (int row = 0; row < 30; row++) {
            lines.add(form.cells.apply(start.plusDays((long) row * step), row) + "|" + groups.get(row % groups.size())
                    + "|" + (row + random.nextInt(9)));
        }
        lines.replaceAll(line -> line.replace('|', ",;\t".charAt(Math.floorMod(seed, 3))));
        Path own = Files.createTempDirectory("frames");
        Path data = Files.write(own.resolve("data.csv"), lines);
        Path curve = own.resolve("curve.csv");
        try {
            String flags = (form.flags.strip() + " --y level" + (groups.size() > 1 ? " --by site" : "")).strip();
            Run smooth = Run.of("smooth " + flags + " --save-error 1e-4 --save", curve, data);
            Csv fitted = smooth.table();
            assertAlike(Run.of("apply", curve, data).table(), fitted, 0, 30);
            assertAlike(
                    Run.of("apply", curve, Files.writeString(own.resolve("out.csv"), smooth.out()))
                            .table(),
                    fitted,
                    0,
                    30);
            if (form.flags.contains("--x ")) {
                int from = random.nextInt(28);
                int to = from + 1 + random.nextInt(2);
                Path few = Files.write(
                        own.resolve("few.csv"),
                        Stream.concat(Stream.of(lines.get(0)), lines.subList(1 + from, 1 + to).stream())
                                .toList());
                assertAlike(Run.of("apply", curve, few).table(), fitted, from, to);
                if (groups.size() == 1) {
                    assertAlike(Run.of("smooth " + flags + " --at", few, data).table(), fitted, from, to);
                }
            }
        } finally {
            PathUtils.deleteDirectory(own);
        }
    }

    private static void assertAlike(Csv found, Csv fitted, int from, int to) {
        assertThat(found.header())
                .isEqualTo(Stream.concat(
                                fitted.header().stream().takeWhile(name -> !name.equals("level")), Stream.of("fitted"))
                        .toList());
        for (String column : found.header().subList(0, found.header().size() - 1)) {
            assertThat(found.texts(column)).isEqualTo(fitted.texts(column).subList(from, to));
        }
        assertClose(found.numbers("fitted"), Arrays.copyOfRange(fitted.numbers("fitted"), from, to), 1e-3);
    }

    @ParameterizedTest
    @CsvSource({
        "Feb 28~Feb 29~Mar 2,Mar 1,2000-03-01",
        "Dec 30~Jan 5~Mar 2,Mar 1~Dec 31,2002-03-01~2001-12-31",
        "Jun 1~Sep 1~Dec 30,Dec 31~Jan 1,2001-12-31~2002-01-01",
        "Jan 1~Feb 1~Feb 20,Feb 1~Jul 1~Dec 1,2001-02-01~2001-07-01~2001-12-01",
        "Jan 1~Jan 20~Mar 30,Jan 15~Feb 15,2001-01-15~2001-02-15",
        "2019-11-01~2020-02-01~2020-04-01,Mar 1,2020-03-01"
    })
    void aDayWithoutAYearGetsThatOfTheRows(String rows, String targets, String expected) throws IOException {
        assertThat(at(rows, targets).table().texts("t")).containsExactly(expected.split("~", -1));
    }

    @ParameterizedTest
    @CsvSource({"2018-01-01~2019-01-01~2020-01-01,Mar 1,several years", "Feb 1~Feb 20~Mar 9,Feb 29,no day in the year"})
    void orIsRefused(String rows, String targets, String reason) throws IOException {
        assertThat(at(rows, targets).err()).contains(reason, "write the years");
    }

    @Test
    void aGivenDecimalMarkIsRememberedWhereAFileShowsNone() throws IOException {
        Path data = Files.writeString(folder.resolve("data.txt"), "x\ty\n1.000\t1\n2.000\t2\n3.000\t4\n");
        Path curve = folder.resolve("curve.csv");
        Run.of("smooth --decimal comma --save", curve, data).table();
        assertThat(Run.of("apply", curve, data).table().texts("x")).containsExactly("1000", "2000", "3000");
    }

    @Test
    void anAccentMayBeStoredApartFromItsLetter() throws IOException {
        Path data = Files.writeString(folder.resolve("data.csv"), "g,x,y\nZ\u00FC,1,1\nZu\u0308,3,3\n");
        Path curve = folder.resolve("curve.csv");
        Run.of("smooth --by g --save", curve, data).table();
        assertThat(Run.of("apply", curve, Files.writeString(data, "g,x\nZu\u0308,2\n"))
                        .table()
                        .numbers("fitted"))
                .containsExactly(2);
    }

    @Test
    void saysWhatItPassedOverAmongTheTargets() throws IOException {
        Run run = at("1~2~3", "1~2~Source: the plan");
        assertThat(run.table().numbers("t")).containsExactly(1, 2);
        assertThat(run.err()).contains("in --at, passed over 1 line of a footer");
    }

    private Run at(String rows, String targets) throws IOException {
        return Run.of(
                "smooth --x t --y y",
                Files.writeString(folder.resolve("rows.csv"), "t,y\n" + rows.replace("~", ",1\n") + ",2\n"),
                "--at",
                Files.writeString(folder.resolve("at.csv"), "t\n" + targets.replace("~", "\n") + "\n"));
    }
}

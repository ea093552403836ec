package org.lowess4j.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file with fill codes must give what it gives with empty cells in their place. */
class FillCodesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "7 8 -99.9 10 9, 7 8 NA 10 9",
        "7 -999 -999.0 10 9, 7 NA NA 10 9",
        "12 -99 168 41 5, 12 NA 168 41 5",
        "-12 -99 8 -3 5, -12 NA 8 -3 5",
        "0.2 -9.99 0.5 0.1 0.3, 0.2 NA 0.5 0.1 0.3",
        "3 9999 5 999.9 4, 3 NA 5 NA 4",
        "3 -99 5 -9999 4, 3 NA 5 NA 4",
        "1003 999 990 9999 1013, 1003 999 990 NA 1013",
        "1003 999 1001 1002 1001, 1003 999 1001 1002 1001",
        "-80 -99 -60 -20 -75, -80 -99 -60 -20 -75",
        "3 99 5 99.9 -9.9, 3 99 5 99.9 -9.9",
        "3 -998 5 4 2, 3 -998 5 4 2",
        "999 999 999 999 999, 999 999 999 999 999"
    })
    void ninesFarFromTheRestAreMissing(String cells, String meant) throws IOException {
        Run run = Run.of("smooth", column(cells));
        assertThat(run.out())
                .isEqualTo(Run.of("smooth --fill-codes keep", column(meant)).out())
                .isNotEmpty();
        assertThat(run.err().contains("fill code")).isEqualTo(meant.contains("NA"));
    }

    @Test
    void theSummaryNamesAndCountsThemAndAFlagKeepsThem() throws IOException {
        Path file = column("7 -99.9 8 -99.9 10 9");
        assertThat(Run.of("smooth", file).err())
                .contains("4 rows used, 2 skipped", "the fill code -99.9 as missing in 2 cells of column \"y\"");
        assertThat(Run.of("smooth --fill-codes keep", file).table().numbers("y"))
                .contains(-99.9);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "decompose --y y --period 2 --log|y~4~6~CODE~7~5~8",
                "smooth --x x --y a:b --values residual|x;a;b~1;4;CODE~2;6;2~3;CODE;3~4;7;5~5;9;4",
                "smooth --x x --y a:b|x;a;b~1;4;CODE~2;6;CODE~3;5;CODE",
                "smooth --across 1:4|id;1;2;3;4~small;4;CODE;5;7~large;-8000;-2000;100;4000"
            })
    void everyShapeOfTableTakesThem(String command, String lines) throws IOException {
        Run run = Run.of(command, file(lines.replace("CODE", "-999")));
        assertThat(run.out())
                .isEqualTo(Run.of(command, file(lines.replace("CODE", "NA"))).out())
                .isNotEmpty();
        assertThat(run.err()).containsOnlyOnce("fill code -999");
    }

    @Test
    void anXIsNeverTakenForOne() throws IOException {
        assertThat(Run.of("smooth", file("x,y~1,2~2,3~999,5")).err()).contains("3 rows used, 0 skipped");
    }

    private Path column(String cells) throws IOException {
        String[] y = cells.split(" ", -1);
        return file(IntStream.range(0, y.length).mapToObj(x -> x + "," + y[x]).collect(joining("~", "x,y~", "")));
    }

    private Path file(String lines) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "rows", ".csv"), lines.replace('~', '\n'));
    }
}

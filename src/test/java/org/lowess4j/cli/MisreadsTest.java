package org.lowess4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.assertClose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowess4j.testing.Csv;

/**
 * Files that could be taken for something else. The expected dates are those of the ISO 8601 calendar. A tilde parts
 * two lines.
 */
class MisreadsTest {
    @TempDir
    Path folder;

    private Run run(String words, String text) throws IOException {
        return Run.of(words.strip(), Files.writeString(folder.resolve("in.csv"), text.replace('~', '\n') + "\n"));
    }

    private Run withX(String flags, String cells) throws IOException {
        return run("smooth --x t --y y " + Objects.toString(flags, ""), "t;y~" + cells.replace("~", ";1~") + ";1");
    }

    private Run decompose(String flags, Stream<?> times) throws IOException {
        Random random = new Random(1);
        return run(
                "decompose " + flags,
                times.map(time -> time + "," + random.nextDouble()).collect(Collectors.joining("~", "t,y~", "")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "|14.04.21~15.04.21|2021-04-14~2021-04-15",
                "--date-order ymd|21.04.08~21.04.15|2021-04-08~2021-04-15",
                "|1948.1~1948.11~1948.12~1949.01|1948-10-01~1948-11-01~1948-12-01~1949-01-01",
                "|1948,10~1948,11~1948,12~1949,01|1948-10-01~1948-11-01~1948-12-01~1949-01-01",
                "--x-type date|1948.01~1948.02|1948-01-01~1948-02-01",
                "--x-type number|1948.1~1948.11~1948.12~1949.01|1948.1~1948.11~1948.12~1949.01",
                "|1948.01~1948.02~1948.03~1948.04|1948.01~1948.02~1948.03~1948.04",
                "|2001.00~2001.08~2001.17~2002.08|2001~2001.08~2001.17~2002.08",
                "|2020-01-01T00:00:00.0/2020-02-01T00:00:00.0~2020-02-01/P1M~20200301/20200401|2020-01-01~2020-02-01~2020-03-01",
                "|1,5-~2~1.200,5-|-1.5~2~-1200.5",
                "--date-format yyyyMMdd:HHmm|20160101:0010~NA~20160229:2310|2016-01-01T00:10:00Z~~2016-02-29T23:10:00Z",
                "--date-format yyyyDDD|2020060~2021060|2020-02-29~2021-03-01",
                "--date-format QQQ/yyyy|Q2/2020~q4/2020|2020-04-01~2020-10-01",
                "--date-format yyyy_MM_dd_HHXXX|2020_01_01_05+02:00|2020-01-01T03:00:00Z",
                "--date-format HH'h'mm|08h30~09h00|08:30:00~09:00:00"
            })
    void isRead(String flags, String cells, String expected) throws IOException {
        assertThat(withX(flags, cells).table().texts("t")).containsExactly(expected.split("~", -1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "|21.04.08~21.04.15|--date-order",
                "|21/04/08 10:00~21/04/15 10:00|--date-order",
                "|29-04-21~30-04-21~31-04-21|only if the year comes first",
                "|98.04.08~99.04.15|--date-order ymd",
                "|20160101:0010~20160101:0110|--date-format, such as",
                "|2~oops~3|--na \"oops\"",
                "|3~12.-|line 3",
                "|1~<0.5|--na \"<0.5\", though leaving out low values raises the curve",
                "|1~>9|lowers the curve",
                "--date-format yyyyMMdd|20210228~20210230|line 3",
                "--date-format yyyyMMdd|2021-02-28|correct the pattern",
                "--date-format yyyy-mm-dd|2021-02-28|MM for the month",
                "--date-format YYYY-MM-dd|2021-02-28|yyyy for the year",
                "--date-format yyyyMMdd:hhmm|20210228:0101|HH for the hour",
                "--date-format dd.MM.|28.02.|with its year",
                "--date-format yyyy-MM-ddTHH|2021-02-28T01|single quotes"
            })
    void isRefused(String flags, String cells, String message) throws IOException {
        Run run = withX(flags, cells);
        assertThat(run.err()).contains(message);
        assertThat(run.exit()).isPositive();
    }

    @Test
    void datesOfAnUnknownFormAreNotPassedOverForRowNumbers() throws IOException {
        String text = "t,y~20160101:0010,1~20160101:0110,2";
        assertThat(run("smooth", text).err())
                .contains("--date-format", "--keep")
                .doesNotContain("--na");
        assertThat(run("smooth --keep t", text).table().texts("row")).containsExactly("1", "2");
    }

    @ParameterizedTest
    @CsvSource({
        "0.5 1 1.5 2,0.5 1,true",
        "-2 -1 0 1,-2 -1,true",
        "9 8 7 6,9 8,true",
        "30.01.2020 31.01.2020 01.02.2020,30.01.2020 31.01.2020,true",
        "0.25 0.5 0.75,1 1.25,false",
        "30.01.2020 31.01.2020,01.02.2020 02.02.2020,false",
        "3 1 4 5,2 6,false"
    })
    void aRepeatedHeaderStartsATableWhereXStartsOver(String first, String second, boolean startsOver)
            throws IOException {
        Run run = run(
                "smooth --x t --y y",
                Stream.of(first, second)
                        .map(x -> "t,y~" + x.replace(" ", ",1~") + ",1")
                        .collect(Collectors.joining("~~")));
        assertThat(run.err())
                .contains(
                        startsOver
                                ? "choose one with --header 1 or"
                                : (first + " " + second).split(" ", -1).length + " rows used");
    }

    @Test
    void acrossGoesOnWithoutARowThatCannotBeRead() throws IOException {
        Run run = run("smooth --across 2001:2003 --span 1", "id,2001,2002,2003~a,1,2,3~c,2,4,6~b,1,oops,3");
        Csv table = run.table();
        assertClose(table.numbers("2002"), new double[] {2, 4, Double.NaN}, 1e-12);
        assertThat(run.err()).contains("could not read a series: line 4, column \"2002\": \"oops\"");
    }

    @Test
    void aForecastSkipsTheWeekend() throws IOException {
        Stream<LocalDateTime> hours = LocalDate.of(2024, 1, 1)
                .datesUntil(LocalDate.of(2024, 1, 13))
                .filter(day -> day.getDayOfWeek().getValue() <= 5)
                .flatMap(day -> IntStream.rangeClosed(9, 17).mapToObj(hour -> day.atTime(hour, 0)));
        assertThat(decompose("--ahead 2", hours).table().texts("t"))
                .endsWith("2024-01-12T17:00:00Z", "2024-01-15T09:00:00Z", "2024-01-15T10:00:00Z");
    }

    @ParameterizedTest
    @CsvSource({"-1,2021-07-30,2021-08-31", "1,2021-07-01,2021-08-02"})
    void theLastOrFirstWorkingDaysAreMonths(int direction, String next, String after) throws IOException {
        Stream<LocalDate> days = IntStream.range(0, 42)
                .mapToObj(YearMonth.of(2018, 1)::plusMonths)
                .map(month -> Stream.iterate(
                                direction < 0 ? month.atEndOfMonth() : month.atDay(1), day -> day.plusDays(direction))
                        .filter(day -> day.getDayOfWeek().getValue() <= 5)
                        .findFirst()
                        .orElseThrow());
        Run run = decompose("--ahead 2", days);
        assertThat(run.table().texts("t")).endsWith(next, after);
        assertThat(run.err()).contains("period 12");
    }

    /** In 2018, summer time began in Sao Paulo at midnight of November 4. */
    @ParameterizedTest
    @CsvSource({"true", "false"})
    void aDayMayStartAtOne(boolean withOffsets) throws IOException {
        Stream<?> days = LocalDate.of(2018, 10, 20)
                .datesUntil(LocalDate.of(2018, 11, 20))
                .map(day -> day.atStartOfDay(ZoneId.of("America/Sao_Paulo")))
                .map(start -> withOffsets ? start.toOffsetDateTime() : start.toLocalDateTime());
        assertThat(decompose("", days).err()).contains("31 rows used", "period 7");
    }

    @Test
    void theRefusalsOfAGridNameTheirCauses() throws IOException {
        ZonedDateTime start = LocalDate.of(2023, 10, 27).atStartOfDay(ZoneId.of("Europe/Berlin"));
        assertThat(decompose(
                                "",
                                IntStream.range(0, 99)
                                        .mapToObj(hour -> start.plusHours(hour).toLocalDateTime()))
                        .err())
                .contains("2023-10-29T02:00", "summer time");
        assertThat(decompose("", IntStream.range(43_831, 43_900).boxed()).err()).contains("--x-type date");
        assertThat(decompose("--period 1w", IntStream.range(43_831, 43_900).boxed())
                        .err())
                .contains("--x-type date");
    }
}

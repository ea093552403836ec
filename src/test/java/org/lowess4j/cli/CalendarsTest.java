package org.lowess4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.map;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowess4j.seasons.Stl;
import org.lowess4j.testing.Csv;

/** Series on real calendars must give what the library gives for their bare values; java.time makes the dates. */
class CalendarsTest {
    private static final LocalDate MONDAY = LocalDate.of(2021, 3, 1);
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final double[] Y = generate(400, i -> 20 + 0.1 * i + Math.sin(i * (double) i));

    @TempDir
    Path folder;

    private Path file(String header, int rows, IntFunction<Object> time, String... more) throws IOException {
        String text = IntStream.range(0, rows)
                .mapToObj(i -> time.apply(i) + "," + Y[i] + "\n")
                .collect(Collectors.joining());
        return Files.writeString(
                Files.createTempFile(folder, "series", ".csv"), header + "\n" + text + String.join("\n", more));
    }

    private static void assertIsOfPeriod(Run run, int rows, int period) {
        double[] trend = run.table().numbers("trend");
        assertClose(
                generate(rows, i -> trend[i]),
                Stl.ofPeriods(period).decompose(generate(rows, i -> Y[i])).trend(),
                1e-12);
    }

    private static List<String> last(Run run, String column, int count) {
        List<String> all = run.table().texts(column);
        return all.subList(all.size() - count, all.size());
    }

    private static LocalDate weekday(int i) {
        return MONDAY.plusDays(i / 5 * 7 + i % 5);
    }

    @Test
    void weekdays() throws IOException {
        Path file = file("t,y", 44, CalendarsTest::weekday);
        Run run = Run.of("decompose --ahead 3", file);
        assertIsOfPeriod(run, 44, 5);
        assertThat(run.err())
                .contains("(Saturday and Sunday), which leaves 5 of 7 steps")
                .doesNotContain("absent", "warning");
        assertThat(last(run, "t", 3))
                .containsExactly(
                        weekday(44).toString(),
                        weekday(45).toString(),
                        weekday(46).toString());
        assertClose(
                generate(3, j -> run.table().numbers("forecast")[44 + j]),
                Stl.ofPeriods(5).decompose(generate(44, i -> Y[i])).forecast(3),
                1e-12);
        assertThat(Run.of("decompose --period 5", file).err()).contains("warning [open-steps]", "give --period 7");
        assertThat(Run.of("decompose --period 7", file).err()).doesNotContain("warning");
        assertThat(Run.of("decompose --period 7,10", file).err()).contains("do not repeat every 10");
    }

    @Test
    void openingHoursAcrossSummerTime() throws IOException {
        Path file = file(
                "t,y",
                96,
                i -> ZonedDateTime.of(2021, 3, 22, 9 + i % 8, 0, 0, 0, BERLIN)
                        .plusDays(i / 8)
                        .toOffsetDateTime());
        Run run = Run.of("decompose --ahead 1", file);
        assertIsOfPeriod(run, 96, 8);
        assertThat(run.err()).contains("17:00 to 08:00");
        assertThat(last(run, "t", 1)).containsExactly("2021-04-03T07:00:00Z");
        assertThat(Run.of("decompose --period 8", file).err()).contains("give --period 24");
    }

    @Test
    void daysWeeksAndMonthsAreLocalButUnbrokenHoursAreNot() throws IOException {
        ZonedDateTime start = ZonedDateTime.of(2021, 10, 1, 0, 0, 0, 0, BERLIN);
        assertIsOfPeriod(
                Run.of("decompose", file("t,y", 60, i -> start.plusDays(i).toOffsetDateTime())), 60, 7);
        assertIsOfPeriod(
                Run.of("decompose", file("t,y", 120, i -> start.plusWeeks(i).toOffsetDateTime())), 120, 52);
        assertIsOfPeriod(
                Run.of("decompose", file("t,y", 40, i -> start.plusMonths(i).toOffsetDateTime())), 40, 12);
        assertIsOfPeriod(
                Run.of(
                        "decompose",
                        file("t,y", 99, i -> start.plusHours(680 + i).toOffsetDateTime())),
                99,
                24);
        assertIsOfPeriod(
                Run.of(
                        "decompose",
                        file("t,y", 60, i -> start.plusHours(24L * i).toOffsetDateTime())),
                60,
                7);
    }

    @Test
    void notesOffTheGridArePassedOver() throws IOException {
        Run days = Run.of(
                "decompose",
                file(
                        "t,y",
                        30,
                        i -> MONDAY.plusDays(i) + " 00:00",
                        "2021-03-04 12:00,",
                        "2021-03-09 12:00,",
                        "2021-03-10 00:00,"));
        assertIsOfPeriod(days, 30, 7);
        assertThat(days.err()).contains("passed over 3 rows without y");
        assertThat(last(days, "trend", 3)).containsOnly("");
        Run months = Run.of("decompose", file("t,y", 30, MONDAY::plusMonths, "2021-06-15,", "2023-09-01,"));
        assertThat(months.err()).contains("passed over 1 row without y");
        assertThat(last(months, "trend", 1).get(0)).isNotEmpty();
        assertThat(Run.of("decompose", file("t,y", 30, MONDAY::plusMonths, "2021-06-15,3"))
                        .exit())
                .isEqualTo(1);
    }

    @Test
    void aDateMayStandInSeveralColumns() throws IOException {
        Path parts =
                file("year,month,day,y", 50, i -> MONDAY.plusDays(i).toString().replace('-', ','));
        Path whole = file("date,y", 50, MONDAY::plusDays);
        assertThat(Run.of("decompose --x year,month,day --y y", parts).table())
                .isEqualTo(Run.of("decompose", whole).table());
        Path curve = folder.resolve("curve.csv");
        Csv wanted =
                Run.of("smooth --width 9d --interval 0.9 --band slope", whole).table();
        assertThat(Run.of(
                                "smooth --x year,month,day --x-type date --y y --width 9d --interval 0.9 --band slope",
                                parts,
                                "--save",
                                curve)
                        .table())
                .isEqualTo(wanted);
        assertThat(Run.of("smooth --x year,month,day --x-type date --y y --width 9d", parts, "--at", parts)
                        .table()
                        .texts("fitted"))
                .hasSize(50);
        assertClose(
                Run.of("apply --x year,month,day", curve, parts).table().numbers("fitted"),
                wanted.numbers("fitted"),
                0.01);
        assertThat(Run.of("smooth --x year,month,day --y y", parts).table().header())
                .startsWith("year", "month", "day");
        assertThat(Run.of("decompose --x day,month,year --y y", parts).err())
                .contains("line 2", "is no year", "in the order year, month");
        assertThat(Run.of("decompose --x year,month,day --y y", file("year,month,day,y", 20, i -> "2021,2," + (i + 10)))
                        .err())
                .contains("line 21", "is no day");
        Run quarters = Run.of(
                "decompose --x year,quarter --y y --ahead 1",
                file("year,quarter,y", 20, i -> (2000 + i / 4) + "," + (1 + i % 4)));
        assertIsOfPeriod(quarters, 20, 4);
        assertThat(last(quarters, "date", 1)).containsExactly("2005-01-01");
    }

    @Test
    void twoColumnsOfWholeDatesStayTwoPredictors() throws IOException {
        Path file = file("from,to,y", 30, i -> MONDAY.plusDays(i) + "," + MONDAY.plusDays(i * i % 17));
        assertThat(Run.of("smooth --x from,to --x-type date --y y", file).table())
                .isEqualTo(Run.of("smooth --x from,to --y y", file).table());
        assertThat(Run.of("smooth --x from,to --x-type date --y y --monotone increasing", file)
                        .exit())
                .isEqualTo(2);
        assertThat(Run.of("decompose --x from,to --y y", file).exit()).isEqualTo(2);
    }

    @Test
    void linesAheadContinueTheCalendar() throws IOException {
        assertThat(last(
                        Run.of(
                                "decompose --ahead 3",
                                file(
                                        "t,y",
                                        25,
                                        i -> YearMonth.of(2018, 1).plusMonths(i).atEndOfMonth())),
                        "t",
                        3))
                .containsExactly("2020-02-29", "2020-03-31", "2020-04-30");
        assertThat(last(Run.of("decompose --ahead 2 --period 4", file("t,y", 12, i -> i / 10.0)), "t", 2))
                .containsExactly("1.2", "1.3");
        assertThat(last(
                        Run.of(
                                "decompose --ahead 1",
                                file(
                                        "t,y",
                                        48,
                                        i -> LocalDateTime.of(2020, 1, 1, 0, 0).plusHours(i))),
                        "t",
                        1))
                .containsExactly("2020-01-03T00:00:00Z");
        Run groups = Run.of(
                "decompose --ahead 2 --by site --x t --y y",
                file("site,t,y", 42, i -> (i < 20 ? "a," : "b,") + MONDAY.plusDays(i)),
                "--plot",
                folder.resolve("ahead.svg"));
        assertThat(last(groups, "site", 4)).containsExactly("a", "a", "b", "b");
        assertThat(last(groups, "t", 4)).containsExactly("2021-03-21", "2021-03-22", "2021-04-12", "2021-04-13");
        assertThat(folder.resolve("ahead.svg")).content().contains("stroke-dasharray=\"4,4\"");
    }

    @Test
    void logarithmsGivePartsThatMultiply() throws IOException {
        Csv table = Run.of("decompose --log", file("t,y", 30, MONDAY::plusDays)).table();
        assertClose(
                generate(
                        30,
                        i -> table.numbers("trend")[i] * table.numbers("seasonal")[i] * table.numbers("remainder")[i]),
                table.numbers("y"),
                1e-12);
        assertThat(Run.of("decompose --log", file("t,y", 30, MONDAY::plusDays, "2021-03-31,0"))
                        .err())
                .contains("line 32", "no logarithm");
    }

    /** 52 weeks are 1.24 days short of a year, which reaches 2% of them in 5.9 years. */
    @ParameterizedTest
    @CsvSource({"295, false", "320, true"})
    void aPeriodThatSlipsIsPointedOut(int weeks, boolean warns) throws IOException {
        assertThat(Run.of("decompose", file("t,y", weeks, MONDAY::plusWeeks))
                        .err()
                        .contains("[slipping-period]"))
                .isEqualTo(warns);
    }

    @Test
    void slopesAlongDatesTakeAUnit() throws IOException {
        Path dates = file("t,y", 60, MONDAY::plusDays);
        Path days = file("t,y", 60, i -> i);
        Path picture = folder.resolve("slope.svg");
        Run run = Run.of("smooth --interval 0.95 --band slope --slope-per 1w", dates, "--plot", picture);
        Csv perDay = Run.of("smooth --interval 0.95 --band slope", days).table();
        for (String column : List.of("slope", "se", "lower", "upper")) {
            assertClose(run.table().numbers(column), map(perDay.numbers(column), value -> 7 * value), 1e-9);
        }
        assertThat(run.err()).contains("slopes per week");
        assertThat(picture).content().contains("rising (95%)").doesNotContain("falling");
        assertThat(Run.of("smooth --slopes", dates).err()).contains("slopes per second");
        assertThat(Run.of("smooth --slopes --slope-per 7", dates).err()).contains("needs a unit");
        assertThat(Run.of("smooth --slopes --slope-per 1y", days).err()).contains("leave the unit out");
        assertThat(Run.of("smooth --slope-per 1y", dates).err()).contains("needs --slopes");
    }

    @Test
    void hoursOnAnAxisSayThatTheyAreUtc() throws IOException {
        Path file = file("t,y", 96, i -> LocalDateTime.of(2020, 1, 1, 0, 0).plusHours(i));
        Path picture = folder.resolve("hours.svg");
        for (String command : List.of("smooth", "smooth --period 1d", "decompose")) {
            assertThat(Run.of(command, file, "--plot", picture).exit()).isZero();
            assertThat(picture).content().contains("UTC");
        }
    }
}

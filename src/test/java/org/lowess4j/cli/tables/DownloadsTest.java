package org.lowess4j.cli.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowess4j.cli.columns.Request;
import org.lowess4j.cli.columns.Role;
import org.lowess4j.cli.columns.Table;
import org.lowess4j.cli.support.Notice;

/** Made-up files in the layouts of publishers, whose right values are plain to see. */
class DownloadsTest {
    private static String rows(int count, int first) {
        return IntStream.range(0, count)
                .mapToObj(i -> (1900 + i) + "," + (first + i) + "\n")
                .collect(Collectors.joining());
    }

    private static double[] y(Table table) {
        return table.one(Role.Y).values();
    }

    @Test
    void aColumnThatWasNotChosenSettlesTheMark() throws IOException {
        Table table = Reading.of("Jahr", "Leute").from("Jahr\tLeute\tAnteil\n2000\t119.380\t12,5\n2001\t120.001\t13\n");
        assertThat(y(table)).containsExactly(119_380, 120_001);
        assertThat(table.notices().stream().map(Notice::line))
                .anyMatch(note -> note.contains("as in column \"Anteil\""));
        assertThat(y(Reading.of("a", "b").from("a\tb\tc\n1\t1,250\t0.5\n2\t2,500\t0.7\n")))
                .containsExactly(1250, 2500);
        assertThat(y(Reading.of("a", "b").from("a\tb\tc\n1\t1.250\t1,2\n2\t2.500\t1,2,3,4\n3\t1.000\t4\n")))
                .containsExactly(1.25, 2.5, 1);
        assertThatThrownBy(() -> Reading.of("a", "b").from("a\tb\tc\td\n1\t1.250\t1,2\t0.5\n2\t2.500\t1,3\t0.5\n"))
                .hasMessageContaining("--decimal");
    }

    @ParameterizedTest
    @CsvSource({"5,'\n'", "150,'\nBy decade\n'", "400,'Source: a gauge\n\nBy decade\n'", "400,''", "30,''"})
    void ofTwoTablesTheOneWithTheColumnsIsRead(int length, String between) throws IOException {
        String text = "year,level\n" + rows(length, 100) + between + "decade,peak\n" + rows(length - 1, 700);
        Table first = Reading.of("year", "level").from(text);
        Table second = Reading.of("decade", "peak").from(text);
        assertThat(y(first)).hasSize(length).startsWith(100);
        assertThat(first.notices().stream().map(Notice::line))
                .anyMatch(note -> note.contains("of another table below"));
        assertThat(y(second)).hasSize(length - 1).startsWith(700);
        assertThat(second.notices().stream().map(Notice::line)).anyMatch(note -> note.contains("above the table"));
        assertThatThrownBy(() -> Reading.unnamed().from(text))
                .hasMessageContaining("choose one with --header 1 or --header");
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 300})
    void ifBothHaveThemTheUserChooses(int length) throws IOException {
        String text = "North\nyear,level\n" + rows(length, 100) + "\nSouth\nyear,level\n" + rows(length, 700);
        assertThatThrownBy(() -> Reading.of("year", "level").from(text))
                .hasMessageContaining("--header 2 or --header " + (length + 5));
        assertThat(y(Reading.of("year", "level").lines(2, 0).from(text)))
                .hasSize(length)
                .startsWith(100);
        assertThat(y(Reading.of("year", "level").lines(length + 5, 0).from(text)))
                .hasSize(length)
                .startsWith(700);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\nyear,level\n1900,7\n1901,8\n",
                "\nyear,level,flow\n1950,7,1\n1951,8,2\n",
                "\nlevel,year\n7,1950\n"
            })
    void aSecondTableWithTheColumnsIsNeitherJoinedNorPreferred(String second) throws IOException {
        String text = "year,level\n" + rows(5, 100) + second;
        assertThatThrownBy(() -> Reading.of("year", "level").from(text))
                .hasMessageContaining("--header 1 or --header 8");
        assertThat(y(Reading.of("year", "level").lines(1, 0).from(text))).containsExactly(100, 101, 102, 103, 104);
        assertThat(y(Reading.of("year", "level").lines(8, 0).from(text))).startsWith(7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\nyear,level\n1905,7\n1906,8\n", "year,level\n1900,7\n1901,8\n"})
    void pagesAndJoinedFilesAreOneTable(String rest) throws IOException {
        assertThat(y(Reading.of("year", "level").from("year,level\n" + rows(5, 100) + rest)))
                .containsExactly(100, 101, 102, 103, 104, 7, 8);
    }

    @Test
    void aTableOfOneRowIsATableToo() throws IOException {
        Table table = Reading.of("year", "level").from("year,level\n" + rows(3, 100) + "\nmean,sd\n101,1\n");
        assertThat(y(table)).containsExactly(100, 101, 102);
        assertThat(table.notices().stream().map(Notice::line))
                .containsExactly("passed over 2 lines of another table below");
        assertThat(
                        Reading.unnamed()
                                .from("year,level\n" + rows(3, 100) + "\nSource,a gauge\nRevised,2020\n")
                                .notices()
                                .stream()
                                .map(Notice::line))
                .containsExactly("passed over 2 lines of a footer");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y\n1,2\n2,3\n3,5\nunknown,pending\n6,7\n7,9\n",
                "x,y\n5,2\n2,3\n3,5\nunknown,pending\n1,7\n7,9\n",
                "id,x,y\na,1,2\nb,2,3\nc,3,5\nd,unknown,pending\ne,6,7\nf,7,9\n"
            })
    void aRowOfWordsDoesNotCostTheRowsBelowIt(String text) throws IOException {
        assertThatThrownBy(() -> Reading.of("x", "y").from(text))
                .hasMessageContainingAll("line 5", "--na", "another table");
        assertThat(y(Reading.of("x", "y").na("unknown", "pending").from(text)))
                .containsExactly(2, 3, 5, Double.NaN, 7, 9);
    }

    @Test
    void secondsAmongMillisecondsAreRefusedWithTwoLines() throws IOException {
        Reading dates = Reading.unnamed().digits(Request.Digits.ANY_DATES);
        assertThatThrownBy(() -> dates.from("t,y\n1600000000,1\n1600000060,2\n1600000120000,3\n"))
                .hasMessageContainingAll("line 4", "on line 3", "another unit");
        assertThat(Reading.xAsWritten(dates.from("t,y\n864000000,1\n31536000000,2\n1577836800000,3\n")))
                .containsExactly("1970-01-11", "1971-01-01", "2020-01-01");
    }

    @Test
    void quotedNamesOverSpacedCells() throws IOException {
        assertThat(Reading.unnamed()
                        .from("\"speed\",\"dist\"\n4, 2\n4, 10\n7, 4\n")
                        .one(Role.Y)
                        .name)
                .isEqualTo("dist");
    }

    @Test
    void durationsAreSeconds() throws IOException {
        Table table = Reading.unnamed().from("year,took\n2000,5:47\n2001,1:05:47\n2002,\n2003,75:30.5\n");
        assertThat(y(table)).containsExactly(347, 3947, Double.NaN, 4530.5);
        assertThat(table.notices().stream().map(Notice::line))
                .anyMatch(note -> note.contains("two parts as minutes and seconds"));
        assertThatThrownBy(() -> Reading.unnamed().from("year,took\n2000,5:47\n2001,6:10\n2002,58\n2003,6:00\n"))
                .hasMessageContaining("line 4");
    }

    @Test
    void aNoteAfterAnEmptyCellIsPassedOver() throws IOException {
        Table table = Reading.unnamed().from("year,n\n2000,3,,first count\n2001,4\n2002,5,,revised\n2003,6\n2004,1\n");
        assertThat(y(table)).containsExactly(3, 4, 5, 6, 1);
        assertThat(table.notices().stream().map(Notice::line)).containsExactly("passed over 2 remarks after a row");
        assertThatThrownBy(() -> Reading.unnamed().from("year,n\n2000,3\n2001,4\n2002,5,,7\n2003,6\n"))
                .hasMessageContaining("line 4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"GBK", "Shift_JIS"})
    void anotherEncodingGetsAHint(String encoding) {
        byte[] text = "\u5E74,\u4EBA\u53E3\n2000,1\n2001,2\n".getBytes(Charset.forName(encoding));
        assertThatThrownBy(() -> Reading.of("\u5E74", "\u4EBA\u53E3").from(text))
                .hasMessageContaining("--encoding");
    }

    @Test
    void mixedUnitsStayRefused() {
        assertThatThrownBy(() -> Reading.unnamed().from("t,rate\n1,900 b/s\n2,950 b/s\n3,1.2 kb/s\n4,800 b/s\n"))
                .hasMessageContaining("another unit");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b\n-,-\n4,2\n5,3\n",
                "```csv\na,b\n4,2\n5,3\n```\n",
                "a,b\n\uFF14,2\n5,3\n",
                "a,b,remarks\n4,2,checked\n5,3,late\n"
            })
    void resavedFormsGiveTheSameRows(String text) throws IOException {
        Table table = Reading.unnamed().from(text);
        assertThat(table.one(Role.X).values()).containsExactly(4, 5);
        assertThat(y(table)).containsExactly(2, 3);
    }

    @Test
    void anInfiniteFirstRowIsNoNote() {
        assertThatThrownBy(() -> Reading.of("a", "b").from("a,b\ninf,2\n5,3\n6,1\n"))
                .hasMessageContaining("line 2");
    }

    @Test
    void theDayNumbersOfASpreadsheetGetAHint() throws IOException {
        assertThat(Reading.unnamed().from("date,y\n44256,1\n44257,2\n").notices().stream()
                        .map(Notice::line))
                .anyMatch(note -> note.contains("--x-type date"));
    }
}

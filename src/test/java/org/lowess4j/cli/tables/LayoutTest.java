package org.lowess4j.cli.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowess4j.cli.columns.Request;
import org.lowess4j.cli.columns.Role;
import org.lowess4j.cli.columns.Table;
import org.lowess4j.cli.support.DataException;
import org.lowess4j.cli.support.Notice;

/** Made-up files in the layouts that publishers use. Each holds the years 1990 to 1992, with levels 1.5, 2.5 and 4. */
@net.jqwik.api.Tag("once")
class LayoutTest {
    private static final String CSV = "1990,1.5\n1991,2.5\n1992,4\n";
    private static final String BLANKS = " 1990  1.5\n 1991  2.5\n 1992  4\n";

    static List<Arguments> layouts() {
        return List.of(
                Arguments.of(
                        "# one, \"two; three\n#\n# a b\n# year level\n" + BLANKS,
                        "year",
                        "level",
                        "3 lines above the table"),
                Arguments.of("# it's,\"open\n".repeat(900) + "year,level\n" + CSV, "year", "level", "900 lines above"),
                Arguments.of(
                        "% From 1990, 3 rows\n%\n% Year, Mean Level\n \n" + BLANKS,
                        "Year",
                        "Mean Level",
                        "2 lines above"),
                Arguments.of(
                        "Notes, in prose\nT = 1 (of 2), a key\n\n# ST,YEAR,  LEVEL\n\n 7,1990, 1.5\n 7,1991, 2.5\n 7,1992, 4\n",
                        "year",
                        "level",
                        "2 lines above"),
                Arguments.of(
                        "Levels (m)\n-------\n\nyear level\n----------\n" + BLANKS,
                        "year",
                        "level",
                        "1 line under the header"),
                Arguments.of(
                        "At 51.7 N, 63 m up\n year level sun\n       cm h\n1990 1.5 ---\n1991 2.5* ---\n1992 4 3#  Provisional\nSite closed in 1993\n",
                        "year",
                        "level",
                        "1 line of a footer, 1 remark"),
                Arguments.of(
                        "# c\nwho\tyear\tlevel\n5s\t20d\t14n\nA\t1990\t1.5\nA\t1991\t2.5\nA\t1992\t4\n",
                        "year",
                        "level",
                        "1 line under the header"),
                Arguments.of(
                        "Time [ms]: 6.00\nyear ;level\n[a] ;[10^6 m]\n\n1990; 1.5\n1991; 2.5\n1992; 4\n",
                        "year",
                        "level",
                        "1 line under"),
                Arguments.of(
                        "Title,Levels\nID,123\nUnit,%\nReleased,14-10-2025\nNotes,\n" + CSV,
                        "1",
                        "2",
                        "4 lines under the header"),
                Arguments.of("Title,Levels\nID,123\n" + CSV, "1", "Levels", "1 line under the header"),
                Arguments.of("Station,Quay\nHeight,63\nyear,level\n" + CSV, "1", "2", "2 lines above"),
                Arguments.of(
                        "Table 7\nPrices;;\n;;level\n;;2015=100\n1990;May;1.5\n1991;May;2.5\n1992;May;4\n_____\n\u00A9 The office, 2021\ncreated: 2021-07-21\n",
                        "1",
                        "level",
                        "3 lines of a footer"),
                Arguments.of(
                        "Data File\n+++++\nScans: 15 (U2)\nPixels: 3\n>>>Begin of Data<<<\n1990\t1,5\n1991\t2,5\n1992\t4\n>>>End of Data<<<\n",
                        "1",
                        "2",
                        "5 lines above the table, 1 line of a footer"),
                Arguments.of(
                        "land,year,level\nA,1990,1.5\nB,1991,2.5\nC,1992,4\n,,\nFrom a database,,\nUpdated: 12/22/2015,,\n",
                        "year",
                        "level",
                        "2 lines of a footer"),
                Arguments.of(
                        "year,level\n" + CSV + "\nFootnotes:\n1,\"Revised, in part\"\n2\n",
                        "year",
                        "level",
                        "3 lines of a footer"),
                Arguments.of("year,level\n" + CSV + "Total,8\n", "year", "level", "1 line of a footer"),
                Arguments.of(
                        "id,year,level\na,1990,1.5\nb,1991,2.5\nc,1992,4\nTotal,5973,8\n",
                        "year",
                        "level",
                        "1 line of a footer"),
                Arguments.of(
                        "year,level\n1990,1.5\n---,---\nyear,level\n1991,2.5\n# so\n1992,4\n",
                        "year",
                        "level",
                        "3 lines among the rows"),
                Arguments.of(
                        "| year | level |\n|---|--:|\n| 1990 | 1.5 |\n| 1991 | 2.5 |\n| 1992 | 4 |\n",
                        null,
                        null,
                        "1 line under"),
                Arguments.of(
                        "\"year\",\"level\"\n\"1\",1990,1.5\n\"2\",1991,2.5\n\"3\",1992,4\n",
                        null,
                        null,
                        "names the rows"),
                Arguments.of("year level\nfir 1990 1.5\nelm 1991 2.5\noak 1992 4\n", "year", "level", "names the rows"),
                Arguments.of("age,2019,2020\n1990,9,1.5\n1991,9,2.5\n1992,9,4\n", "age", "2020", ""),
                Arguments.of("age,2019,2020\n1990,9,1.5\n1991,9,2.5\n1992,9,4\n", "1", "3", ""),
                Arguments.of("land,2019,2020\nA,1990,1.5\nB,1991,2.5\nC,1992,4\n", "2", "3", ""),
                Arguments.of("Price,level\nTicker,ABC\nyear,\n" + CSV, "year", "level", "2 lines under"),
                Arguments.of("year;level;\n1990;1,5;\n1991;2,5;revised\n1992;4;\n", null, null, "1 remark"),
                Arguments.of(BLANKS + " -99.99\n Index 3\n", "1", "2", "2 lines of a footer"),
                Arguments.of(
                        "+--+--+\n| year | level |\n| 1990 | 1.5 |\n| 1991 | 2.5 |\n| 1992 | 4 |\n+--+--+\n3 rows in the set\n",
                        null,
                        null,
                        "2 lines of a footer"),
                Arguments.of("2019,2020\n" + CSV, "2019", "2020", ""),
                Arguments.of("true,3M\n" + CSV, null, null, ""),
                Arguments.of("chr,pos,level\n1,1990,1.5\n1,1991,2.5\nX,1992,4\n", "pos", "level", ""),
                Arguments.of("X,1990,1.5\n1,1991,2.5\n1,1992,4\n", "2", "3", ""));
    }

    @ParameterizedTest(name = "{index}: {3}")
    @MethodSource("layouts")
    void findsTheRowsAndCountsWhatItPassesOver(String text, String x, String y, String note) throws IOException {
        Table table = Reading.of(x, y).from(text);
        assertRows(table);
        assertThat(String.join("; ", table.notices().stream().map(Notice::line).toList()))
                .contains(note)
                .matches(note.isEmpty() ? "" : ".+");
    }

    private static void assertRows(Table table) {
        assertThat(table.one(Role.X).values()).containsExactly(1990, 1991, 1992);
        assertThat(table.one(Role.Y).values()).containsExactly(1.5, 2.5, 4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "year,level\n,cm\n",
                "year,level\n[a],[cm]\n",
                "A title,and more\nyear,level\n",
                "# my data\n# year,level\n",
                "year,level\nID,7\n"
            })
    void takesTheNamesAndNotTheirUnits(String top) throws IOException {
        assertThat(Reading.unnamed().from(top + CSV).one(Role.Y).name).isEqualTo("level");
    }

    @Test
    void headerAndSkipOverruleTheGuess() throws IOException {
        assertRows(Reading.unnamed().lines(null, 301).from("1,2\n".repeat(300) + "\"open\nyear,level\n" + CSV));
        assertRows(Reading.of("7", "8").lines(2, 0).from("1,2\r\n7,8\r\n" + CSV));
        assertRows(Reading.unnamed().lines(0, 1).from("a,b\n" + CSV));
        Table table = Reading.of("year", "level").lines(1, 3).from("year,level\n0,0\n9,9\n" + CSV);
        assertRows(table);
        assertThat(table.notices().stream().map(Notice::line)).containsExactly("passed over 2 lines as told");
        assertThatThrownBy(() -> Reading.unnamed().lines(0, 0).from("a,b\n" + CSV))
                .hasMessageContaining("line 1");
    }

    static List<Arguments> faults() {
        return List.of(
                Arguments.of("year,level\n1990,1\nTotal,5\n1991,2\n", "line 3"),
                Arguments.of("year,level\n1990,1\nA note\n1991,2\n", "line 3"),
                Arguments.of("year,level\n" + CSV + "1993,oops\n", "line 5"),
                Arguments.of("year,level\n" + CSV + "19x3,5\n", "line 5"),
                Arguments.of("year,level\n19x9,5\n" + CSV, "line 2"),
                Arguments.of("year,level\n" + CSV.repeat(99) + "spring,5\n".repeat(150), "line 299"),
                Arguments.of("year level\n" + BLANKS + "1993\n", "line 5 has 1 cells"),
                Arguments.of("year level\n" + BLANKS + "1993 5 6\n", "line 5 has 3 cells"),
                Arguments.of("year,level\n1,2,5\n2,3,5\n3,4,5\n", "line 2 has 3 cells"),
                Arguments.of("year,level\n" + CSV + "1993,<1\n", "--na \"<1\""));
    }

    @ParameterizedTest(name = "{index}: {1}")
    @MethodSource("faults")
    void aBadRowOfDataIsStillAnError(String text, String message) {
        assertThatThrownBy(() -> Reading.of("year", "level").from(text))
                .isInstanceOf(DataException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "level/5/./7|",
                "5/NA/7|",
                "Sea level/5/---/7|",
                "level/5,0/NA/7,0|level",
                "a,b,level/9,9,5/9,9,/9,9,7|level",
                "town,level/Ayr,5/Ely,/Rye,7|level",
                "town,level/Ayr,5/Ely,/Rye,7|"
            })
    void withoutAnXTheRowNumberStandsIn(String lines, String y) throws IOException {
        Table table = Reading.of(null, y).from(lines.replace('/', '\n'));
        assertThat(table.one(Role.X).name).isEqualTo("row");
        assertThat(table.one(Role.X).values()).containsExactly(1, 2, 3);
        assertThat(table.one(Role.Y).values()).containsExactly(5, Double.NaN, 7);
    }

    @Test
    void theOtherOfTwoColumnsIsXIfItHoldsNumbers() throws IOException {
        assertRows(Reading.of(null, "level").from("year,level\n" + CSV));
    }

    @Property(tries = 6000, seed = "1")
    void anyDamagedFileEndsInAResultOrAClearMessage(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Object[] layout = layouts().get(random.nextInt(layouts().size())).get();
        StringBuilder text = new StringBuilder((String) layout[0]);
        text.delete(0, Math.max(0, text.length() - 400));
        String[] pieces = {
            "\n", "\r", "\"", ",", ";", "\t", " ", "#", "%", "-", "(", "$", "1", "9999", ":", "Q1", "W53", "Feb 29",
            "kg", "\u5E74", "\u3000", ""
        };
        for (int harms = 1 + random.nextInt(4); harms > 0; harms--) {
            int at = random.nextInt(text.length() + 1);
            text.replace(
                    at,
                    at + (random.nextInt(8) == 0 ? random.nextInt(200) : random.nextInt(3)),
                    pieces[random.nextInt(pieces.length)]);
        }
        Reading reading = (random.nextBoolean()
                        ? Reading.of((String) layout[1], (String) layout[2])
                        : Reading.of(null, random.nextBoolean() ? null : "2"))
                .digits(random.nextInt(4) == 0 ? Request.Digits.ANY_DATES : Request.Digits.GUESS)
                .lines(
                        random.nextInt(5) == 0 ? random.nextInt(5) : null,
                        random.nextInt(5) == 0 ? random.nextInt(5) : 0);
        try {
            Table table = reading.from(text.toString());
            assertThat(Reading.xAsWritten(table))
                    .isNotEmpty()
                    .hasSameSizeAs(table.one(Role.Y).values());
        } catch (DataException refusal) {
            assertThat(refusal.getMessage()).hasSizeGreaterThan(15).doesNotContain("Exception", "\n");
        }
    }
}

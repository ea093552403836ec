package org.lowess4j.cli.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowess4j.cli.cells.Conventions;
import org.lowess4j.cli.cells.DateOrder;
import org.lowess4j.cli.cells.Decimal;
import org.lowess4j.cli.cells.Kind;
import org.lowess4j.cli.cells.Missing;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.columns.Request;
import org.lowess4j.cli.columns.Role;
import org.lowess4j.cli.columns.Table;
import org.lowess4j.cli.support.DataException;
import org.lowess4j.cli.support.Threads;
import org.lowess4j.testing.Samples;

class TableReaderTest {
    private static final ReadOptions DETECT =
            new ReadOptions(UTF_8, null, Conventions.NONE, null, 0, null, new Threads(2));
    private static final String CLEAN = "x,Größe €\n1,1234.5\n2.25,-3\n3,\n";
    private static final double[] X = {1, 2.25, 3};
    private static final double[] Y = {1234.5, -3, Double.NaN};

    private static Table read(byte[] bytes, String x, String y, ReadOptions options) throws IOException {
        return TableReader.read(
                new ByteArrayInputStream(bytes), List.of(Request.of(Role.X, x), Request.of(Role.Y, y)), options);
    }

    private static Table read(String text) throws IOException {
        return read(text.getBytes(UTF_8), null, null, DETECT);
    }

    private static void assertClean(Table table) {
        assertThat(table.one(Role.X).values()).containsExactly(X);
        assertThat(table.one(Role.Y).values()).containsExactly(Y);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aByteOrderMarkOverrulesTheEncodingGiven(String encoding) throws IOException {
        assertClean(read(("\uFEFF" + CLEAN).getBytes(Charset.forName(encoding)), "x", "größe €", in("windows-1251")));
    }

    @ParameterizedTest
    @CsvSource({"windows-1252,Größe,3", "windows-1251,Москва,3", "MS932,気温①,3", "UTF-16LE,a,1"})
    void anyOtherEncodingMustBeNamed(String encoding, String name, int line) throws IOException {
        byte[] bytes = ("# one\r\n# two\r\nx," + name + "\n1,2\n").getBytes(Charset.forName(encoding));
        assertThat(read(bytes, null, null, in(encoding)).one(Role.Y).name).isEqualTo(name);
        assertThatThrownBy(() -> read(bytes, null, null, DETECT))
                .hasMessageContainingAll("line " + line + " ", "--encoding", encoding);
    }

    private static ReadOptions in(String encoding) {
        return new ReadOptions(Charset.forName(encoding), null, Conventions.NONE, null, 0, null, Threads.ONE);
    }

    @Test
    void readsGzipOfSeveralMembers() throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        for (String part : List.of(CLEAN.substring(0, 14), CLEAN.substring(14))) {
            try (GZIPOutputStream member = new GZIPOutputStream(zipped)) {
                member.write(part.getBytes(UTF_8));
            }
        }
        assertClean(read(zipped.toByteArray(), "1", "2", DETECT));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x;y\n1;1234.5\n2.25;-3\n3;NA",
                "x;y\r\n1;1.234,5\r\n2,25;-3\r\n3;#N/A\r\n",
                "x\ty\r1\t1 234,5\r2,25\t\u22123\r3\tNaN\r",
                "x,y\n1,\"1,234.5\"\n2.25,-3\n3,N/A\n",
                "\"x\",\"y\"\n\"1\",\"1234,5\"\n\"2,25\",\"-3\"\n\"3\",\"\"\n",
                "     x       y\n     1  1234.5\n  2.25      -3\n     3      NA\n",
                "x y\n1 1234,5\n2,25 -3\n3 na\n",
                " X , Y \n 1 , 1234.5 \n 2.25 , -3 \n 3 , \n",
                "My report, 2020\n\n# exported today\nx,y\n1,1234.5\n\n2.25,-3\n,\n# a remark\n3,\n\n",
                "Title;;\n;;\nx;y;\n1;1'234.5;\n2.25;-3;\n3;;\n",
                "sep=;\nx;y\n1;1234,5\n2,25;-3\n3;\n",
                "# x y\n1 1.2345e3\n2.25 -3\n3 nan\n",
                "x|y\n1|1234.5\n+2.25|-3.\n3\n"
            })
    void readsEachLayoutByNameAndUnnamed(String text) throws IOException {
        assertClean(read(text.getBytes(UTF_8), "x", "y", DETECT));
        assertClean(read(text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1,1234.5\n2.25,-3\n3,", "1;1234,5\n2,25;-3\n3;", "# made by hand\n1 1234,5\n2,25 -3\n3 NA"})
    void readsAFileWithoutAHeader(String text) throws IOException {
        assertClean(read(text));
        assertClean(read(text.getBytes(UTF_8), "1", "2", DETECT));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2020-02-01|2020-02-13|2020-02-01T00:00:00Z",
                "2020-02|2020-03|2020-02-01T00:00:00Z",
                "02/2020|03/2020|2020-02-01T00:00:00Z",
                "2020/2/1 8:30|2020/2/2|2020-02-01T08:30:00Z",
                "2020-02-01T08:30:15.25Z|2020-02-13|2020-02-01T08:30:15.250Z",
                "2020-02-01 00:00:00+01:00|2020-02-13|2020-01-31T23:00:00Z",
                "2020-02-01T00:00-0530|2020-02-13|2020-02-01T05:30:00Z",
                "01/02/2020|13/02/2020|2020-02-01T00:00:00Z",
                "01/02/2020|02/13/2020|2020-01-02T00:00:00Z",
                "1.2.20|13.2.20|2020-02-01T00:00:00Z",
                "1/2/2020 12:05 AM|2/13/2020 1:00 PM|2020-01-02T00:05:00Z",
                "1 Feb 2020|2 March 2020|2020-02-01T00:00:00Z",
                "Feb 1, 2020|Sept. 2nd, 2020|2020-02-01T00:00:00Z",
                "01-Feb-58|02-Mar-01|1958-02-01T00:00:00Z",
                "February 2020|Mar 2020|2020-02-01T00:00:00Z",
                "Sat, 01 Feb 2020 10:00:00 GMT|Sun, 02 Feb 2020 10:00:00 GMT|2020-02-01T10:00:00Z"
            })
    void readsEachFormOfDate(String first, String second, Instant expected) throws IOException {
        Column dates = read("when;y\n" + first + ";1\n" + second + ";2\n").one(Role.X);
        assertThat(dates.kind).isEqualTo(Kind.DATE);
        assertThat(dates.values()[0]).isEqualTo(expected.toEpochMilli() / 1000.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"%d,é,%d\n", "%d  é  %d\r\n"})
    void noRowIsLostAtTheSeamsOfAnyBuffer(String line) throws IOException {
        String text =
                IntStream.range(0, 200_000).mapToObj(i -> line.formatted(i, -i)).collect(Collectors.joining());
        Table table = read(text.getBytes(UTF_8), "1", "3", DETECT);
        assertThat(table.one(Role.X).values()).isEqualTo(Samples.generate(200_000, i -> i));
        assertThat(table.one(Role.Y).values()).isEqualTo(Samples.generate(200_000, i -> -i));
    }

    @Test
    void theFormComesFromTheWholeColumn() throws IOException {
        Table table = read("d,y\n" + "01/02/2020,\"1,234\"\n".repeat(5000) + "01/31/2020,\"1,5\"\n");
        assertThat(table.one(Role.X).values()[0])
                .isEqualTo((double) Instant.parse("2020-01-02T00:00:00Z").getEpochSecond());
        assertThat(table.one(Role.Y).values()[0]).isEqualTo(1.234);
    }

    @Test
    void flagsSettleWhatIsAmbiguous() throws IOException {
        Table table = read(
                "d;y\n01/02/2020;1,234\n".getBytes(UTF_8),
                "d",
                "y",
                new ReadOptions(
                        UTF_8,
                        Delimiter.SEMICOLON,
                        new Conventions(Missing.USUAL, Decimal.POINT, DateOrder.DMY, null, null),
                        null,
                        0,
                        null,
                        Threads.ONE));
        assertThat(table.one(Role.X).values())
                .containsExactly((double) Instant.parse("2020-02-01T00:00:00Z").getEpochSecond());
        assertThat(table.one(Role.Y).values()).containsExactly(1234);
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of("d,y\n01/02/2020,1\n03/04/2020,2\n", "--date-order"),
                Arguments.of("x,y\n1,\"1,234\"\n2,\"5,678\"\n", "--decimal"),
                Arguments.of("x;y\n1;1.234\n2;5.678\n", "--decimal"),
                Arguments.of("100 200,300 400\n500 600,700 800\n", "--delimiter"),
                Arguments.of("x,y\n1,2\n\n3,oops\n", "line 4, column \"y\": \"oops\" is not a number"),
                Arguments.of("x,y\n1,oops\n2,3\n", "line 2, column \"y\""),
                Arguments.of("1,oops\n2,3\n", "line 1, column \"column2\""),
                Arguments.of("x,y\n1,2f\n", "\"2f\" is not a number"),
                Arguments.of("x,y\n1,1e999\n", "beyond the limit"),
                Arguments.of("x;y\n1;1,5\n2;2.5\n", "another decimal separator"),
                Arguments.of("d,y\n2021-02-28,1\n2021-02-30,1\n", "line 3, column \"d\""),
                Arguments.of("d,y\n13/01/49,1\n13/01/50,1\n", "four digits"),
                Arguments.of("x,y\n1,2\n3,4,5\n", "line 3 has 3 cells"),
                Arguments.of("x,y\n1,2\n3,\"4\n5,6\n", "line 3 opens a quote"),
                Arguments.of("x,y,z\n1,2,3\n", "the columns are \"x\", \"y\", \"z\""),
                Arguments.of("", "no rows"),
                Arguments.of("x,y\n", "no rows"),
                Arguments.of("x,y\n1,\0\n", "--encoding"),
                Arguments.of("x,y\n" + "1".repeat(1_000_001), "line 2 is longer than the limit"),
                Arguments.of("1,".repeat(20_000), "16384 columns"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("faults")
    void namesTheCauseAndTheRemedy(String text, String message) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(DataException.class).hasMessageContaining(message);
    }

    @Property(tries = 4000, seed = "1")
    void anyBytesGiveATableOrAClearError(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String[] pieces = {
            "x",
            "y",
            "1",
            "2.5",
            "1,234",
            ",",
            ",",
            ";",
            "\t",
            " ",
            "  ",
            "\n",
            "\n",
            "\r",
            "\"",
            "#",
            "NA",
            "-",
            "e",
            "2020-01-02",
            "01/02/03",
            "Jan",
            "12:30",
            "é",
            "\uFEFF",
            "\uFFFF",
            "sep=",
            "\n3,4\n"
        };
        byte[] bytes = ((random.nextBoolean() ? "x,y\n" : "")
                        + random.ints(random.nextInt(14), 0, pieces.length)
                                .mapToObj(i -> pieces[i])
                                .collect(Collectors.joining()))
                .getBytes(random.nextInt(9) == 0 ? StandardCharsets.UTF_16 : UTF_8);
        if (bytes.length > 0 && random.nextInt(5) == 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        boolean named = random.nextBoolean();
        try {
            Table table = read(bytes, named ? "x" : null, named ? "y" : null, DETECT);
            assertThat(table.one(Role.X).values())
                    .isNotEmpty()
                    .hasSameSizeAs(table.one(Role.Y).values());
        } catch (DataException refusal) {
            assertThat(refusal.getMessage()).hasSizeGreaterThan(15).doesNotContain("Exception", "\n");
        }
    }
}

package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lowess4j.StoredWrappersTest.refuses;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lowess4j.internal.tables.TableParts;
import org.lowess4j.testing.Storage;

/** A table's two stored forms. What is expected of a copy is its original. */
class TableTextTest {
    // Both hold all. Never write them again: add files for a new format.
    private static final Path TEXT_1 = Path.of("src/test/resources/stored/curve-table-1.csv");
    private static final Path FORMAT_2 = TEXT_1.resolveSibling("tables-format-2.ser");

    private static final String AWKWARD = " =1,\"=2\";\t\\u0041 $1\r\n\u2028 Größe 😀 \uD800: ";

    static List<CurveTable> all() {
        double[] x = {-1e300, -0.1, 0, Double.MIN_VALUE, 2.5, Math.nextUp(2.5), 3, 1e21};
        double[] y = {-0.0, 1.0 / 3, 1e-7, 4, 5, Double.NaN, Double.NaN, 1e300};
        CurveTable table = new CurveTable(TableParts.restore(x, y, 0, 0.001, 6.5e-4));
        return List.of(
                table,
                table.withExtrapolation(Extrapolation.CLAMP)
                        .withLabel("unit", "m/s")
                        .withLabel("group", AWKWARD)
                        .withLabel("empty", ""),
                table.withExtrapolation(Extrapolation.ERROR),
                new CurveTable(TableParts.restore(new double[] {7}, new double[] {1}, 0, 2, 0))
                        .withExtrapolation(Extrapolation.LOCAL_FIT),
                new CurveTable(TableParts.restore(new double[] {3, 15, 27}, new double[] {1, 2, 1}, 24, 0.5, 0.25)));
    }

    static String text(List<CurveTable> tables) throws IOException {
        StringBuilder text = new StringBuilder();
        for (CurveTable table : tables) {
            table.write(text);
        }
        return text.toString();
    }

    private static CurveTable read(String text) throws IOException {
        return CurveTable.read(new StringReader(text));
    }

    @Test
    void aFileThatHasLostATableIsRefused() throws IOException {
        CurveTable line = CurveTable.of(CurveTableTest.of(t -> t), 0, 1, 1).withLabel("groups", "3");
        List<CurveTable> three = Stream.of("a", "b", "c")
                .map(name -> line.withLabel("group", name))
                .toList();
        assertThat(CurveTable.readAll(new StringReader(text(three)))).isEqualTo(three);
        assertThat(CurveTable.readAll(new StringReader(text(three) + text(three))))
                .hasSize(6);
        assertThat(CurveTable.readAll(new StringReader(text(List.of(line))))).containsExactly(line);
        for (CurveTable lost : three) {
            String rest =
                    text(three.stream().filter(table -> !table.equals(lost)).toList());
            assertThatThrownBy(() -> CurveTable.readAll(new StringReader(rest)))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining("2 of 3 tables");
        }
    }

    @Test
    void whatWasStoredIsReadAndSoIsWhatIsWrittenNow() throws Exception {
        assertThat(all()).doesNotHaveDuplicates();
        assertThat(CurveTable.readAll(new StringReader(Files.readString(TEXT_1))))
                .isEqualTo(all());
        assertThat((Object[]) Storage.read(Files.readAllBytes(FORMAT_2))).containsExactlyElementsOf(all());
        List<CurveTable> tables = new ArrayList<>(all());
        tables.add(CurveTable.of(CurveTableTest.of(Math::sin), 0, 10, 1e-6));
        for (CurveTable table : tables) {
            String text = text(List.of(table));
            assertThat(List.of(read(text), read("\uFEFF" + text.replace("\n", "\r\n") + "\r\n"), read(text.strip())))
                    .containsOnly(table);
            assertThat(Storage.copiesOf(table)).allSatisfy(copy -> {
                assertThat(copy).isEqualTo(table).hasSameHashCodeAs(table);
                assertThat(copy.predict(new double[] {2, 7})).isEqualTo(table.predict(new double[] {2, 7}));
            });
        }
    }

    @Test
    void aLabelStaysOneCellOfOneLine() throws IOException {
        CurveTable table = all().get(1);
        assertThat(text(List.of(table)).lines().filter(line -> line.startsWith("# label group")))
                .singleElement()
                .asString()
                .contains("Größe 😀")
                .doesNotContainPattern("[,;\"\t]");
        assertThat(read(text(List.of(table))).labels()).isEqualTo(Map.of("unit", "m/s", "group", AWKWARD, "empty", ""));
        assertThatThrownBy(() -> table.withLabel("two words", "")).hasMessageContaining("a to z");
        assertThatThrownBy(() -> table.withLabel("long", "x".repeat(1001))).hasMessageContaining("1000 characters");
    }

    @Test
    void noCutAndNoChangeOfOneCharacterOrLineGivesAnotherTable() throws IOException {
        CurveTable table = all().get(1);
        String text = text(List.of(table));
        List<String> cut = new ArrayList<>();
        List<String> changed = new ArrayList<>();
        for (int i = 0; i < text.length() - 1; i++) {
            cut.add(text.substring(0, i));
            changed.add(text.substring(0, i) + (text.charAt(i) == '7' ? '3' : '7') + text.substring(i + 1));
            changed.add(text.substring(0, i) + text.substring(i + 1));
        }
        text.lines()
                .forEach(line -> cut.addAll(
                        List.of(text.replace(line + "\n", ""), text.replace(line + "\n", line + "\n" + line + "\n"))));
        cut.forEach(damaged -> assertThatThrownBy(() -> read(damaged), damaged.replace("%", "%%"))
                .isInstanceOf(IOException.class)
                .hasMessageMatching("line \\d+: .*"));
        for (String damaged : changed) {
            // A last digit or a zero can change without changing the number.
            try {
                assertThat(read(damaged)).isEqualTo(table);
            } catch (IOException refused) {
                assertThat(refused).hasMessageMatching("line \\d+: .*");
            }
        }
    }

    @Test
    void aRefusalNamesItsLine() throws IOException {
        String text = text(all().subList(4, 5));
        Map.of(
                        text.replace("table 1", "table 2"),
                        "line 1: the table has format 2",
                        "speed,dist\n4,2\n",
                        "line 1: this is no curve table",
                        text.replace("knots: 3", "knots: 250001"),
                        "line 2: the number of knots is 250001",
                        text.replace("nan", "guess"),
                        "line 6: expected",
                        text.replace("15.0,2.0", "15.0,2d"),
                        "line 10: expected knot 2 of 3",
                        text.replace("15.0,", "2.0,"),
                        "line 10: a knot's x is 2.0",
                        text.replace("15.0,", "16.0,"),
                        "checksum on line 7",
                        text.replace("27.0,1.0\n", ""),
                        "line 11: the text ends",
                        text + "28.0,1.0\n",
                        "line 12: there are more lines",
                        text + text,
                        "line 12: a second table")
                .forEach((damaged, message) ->
                        assertThatThrownBy(() -> read(damaged)).hasMessageContaining(message));
    }

    @Test
    void endlessTextIsRefused() throws IOException {
        String start = text(all().subList(4, 5));
        assertThatThrownBy(() -> CurveTable.read(endless("", 'x'))).hasMessageContaining("8000 characters");
        assertThatThrownBy(() -> CurveTable.read(endless(start, '\r'))).hasMessageContaining("200000000 characters");
    }

    @Test
    void theSerializedFormIsCheckedToo() {
        CurveTable table = all().get(4);
        refuses(table, "x", new double[] {3, 3, 27}, "a knot's x is 3.0");
        refuses(table, "y", new double[2], "y.length is 2");
        refuses(table, "period", 12.0, "the period is 12.0");
        refuses(table, "largestError", 1.0, "at most maxError");
        refuses(table, "labels", new String[] {"A", ""}, "a to z");
    }

    private static Reader endless(String start, char rest) {
        return new StringReader(start) {
            @Override
            public int read(char[] buffer, int from, int length) throws IOException {
                int count = super.read(buffer, from, length);
                if (count < 0) {
                    Arrays.fill(buffer, from, from + length, rest);
                }
                return count < 0 ? length : count;
            }
        };
    }
}

package org.lowess4j.cli.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowess4j.cli.columns.Role;
import org.lowess4j.cli.columns.Table;
import org.lowess4j.cli.support.DataException;
import org.lowess4j.cli.support.Notice;

/** Workbooks put together by hand after ECMA-376, which also gives the day numbers of the two date systems. */
@net.jqwik.api.Tag("once")
class WorkbookTest {
    private static final String NAMES = row(text("day"), text("level"));
    private static final String DATA = row(text("A title"))
            + NAMES
            + row("<c s='1'><v>43831</v></c>", "<c><v>1.234</v></c>")
            + row("<c s='2'><v>43832.5</v></c>", "<c s='4'><f>B3*2</f><v>2.468</v></c>")
            + row("<c s='1'><f>A4+1</f><v>43833</v></c>", "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>")
            + row(text("Source: a gauge"));

    private static String text(String content) {
        return "<c t='inlineStr'><is><t>" + content + "</t></is></c>";
    }

    private static String row(String... cells) {
        return "<row>" + String.join("", cells) + "</row>";
    }

    private static byte[] workbook(boolean from1904, String... sheets) throws IOException {
        return workbook(from1904, part -> part, sheets);
    }

    private static byte[] workbook(boolean from1904, UnaryOperator<String> change, String... sheets)
            throws IOException {
        Map<String, String> parts = new LinkedHashMap<>();
        StringBuilder list = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int i = 0; i < sheets.length; i++) {
            list.append("<sheet name='Tab %c' sheetId='%d' r:id='r%d'/>".formatted('A' + i, i + 1, i));
            links.append("<Relationship Id='r%d' Target='s%d.xml'/>".formatted(i, i));
            parts.put(
                    "xl/s" + i + ".xml",
                    "<worksheet><sheetData>" + sheets[i] + (sheets[i].contains("</sheetData>") ? "" : "</sheetData>")
                            + "</worksheet>");
        }
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/styles.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/></Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><workbookPr date1904='"
                        + from1904 + "'/><sheets>" + list + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='dd\\.mm\\.yyyy hh:mm'/><numFmt numFmtId='165' formatCode='[Red]0.0 \"days\"'/></numFmts>"
                        + "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='21'/><xf numFmtId='165'/></cellXfs></styleSheet>");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(change.apply(part.getValue()).getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @CsvSource({"false,2020-01-01T00:00:00Z,2020-01-02T12:00:00Z", "true,2024-01-02T00:00:00Z,2024-01-03T12:00:00Z"})
    void readsDatesInBothSystemsAndCachedValues(boolean from1904, String first, String second) throws IOException {
        Table table = Reading.unnamed().from(workbook(from1904, DATA));
        assertThat(Reading.xAsWritten(table)).startsWith(first, second);
        assertThat(table.one(Role.Y).values()).containsExactly(1.234, 2.468, Double.NaN);
        assertThat(table.notices().stream().map(Notice::line))
                .containsExactly("passed over 1 line above the table, 1 line of a footer");
    }

    @Test
    void readsTimesAndTruths() throws IOException {
        Table table = Reading.unnamed()
                .from(workbook(false, NAMES + row("<c s='3'><v>0.34375</v></c>", "<c t='b'><v>1</v></c>")));
        assertThat(Reading.xAsWritten(table)).containsExactly("08:15:00");
        assertThat(table.one(Role.Y).values()).containsExactly(1);
    }

    @Test
    void takesTheOneSheetThatHasTheColumnsOrTheOneNamed() throws IOException {
        byte[] one = workbook(false, row(text("About"), text("this")), DATA);
        byte[] two = workbook(false, DATA, NAMES + row(text("1"), text("2")));
        assertThat(Reading.of("day", "level").from(one).notices().stream().map(Notice::line))
                .contains("sheet \"Tab B\"");
        assertThat(Reading.unnamed().from(one).one(Role.Y).size()).isEqualTo(3);
        assertThat(Reading.unnamed().sheet("tab b").from(two).one(Role.Y).size())
                .isEqualTo(1);
        assertThat(Reading.unnamed()
                        .sheet("1")
                        .lines(2, 3)
                        .from(two)
                        .one(Role.Y)
                        .size())
                .isEqualTo(2);
        assertThatThrownBy(() -> Reading.of("day", "level").from(two))
                .hasMessageContaining("--sheet from \"Tab A\", \"Tab B\"");
        assertThatThrownBy(() -> Reading.of("day", "depth").from(two)).hasMessageContaining("no sheet has the columns");
        assertThatThrownBy(() -> Reading.unnamed().sheet("C").from(two)).hasMessageContaining("is no sheet");
    }

    @Test
    void aFormulaThatWasNeverComputedIsNotTakenForMissing() {
        assertThatThrownBy(() ->
                        Reading.unnamed().from(workbook(false, NAMES + row(text("1"), "<c><f>A2*2</f><v></v></c>"))))
                .hasMessageContainingAll("line 2", "=A2*2", "save it again");
    }

    @ParameterizedTest
    @CsvSource({"2000000000,limit of 1000 MB", "10,no .xlsx workbook that can be read"})
    void aPartMustStateItsTrueSizeWithinTheLimit(int stated, String message) throws IOException {
        byte[] bytes = workbook(false, DATA);
        int directory = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, stated);
        assertThatThrownBy(() -> Reading.unnamed().from(bytes)).hasMessageContaining(message);
    }

    @Property(tries = 400, seed = "1")
    void anyDamagedWorkbookEndsInAResultOrAClearMessage(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        int at = random.nextInt(DATA.length());
        boolean inXml = random.nextBoolean();
        byte[] bytes = workbook(
                false,
                inXml
                        ? new StringBuilder(DATA)
                                .replace(at, at + random.nextInt(3), random.nextBoolean() ? "9999" : "")
                                .toString()
                        : DATA);
        if (!inXml) {
            bytes[4 + random.nextInt(bytes.length - 4)] = (byte) random.nextInt();
        }
        try {
            assertThat(Reading.xAsWritten(Reading.unnamed().from(bytes))).isNotEmpty();
        } catch (DataException refusal) {
            assertThat(refusal.getMessage()).hasSizeGreaterThan(15).doesNotContain("Exception", "\n");
        }
    }

    @Test
    void aMergedCellGivesItsValueToEachRowAndHiddenRowsAreCounted() throws IOException {
        String sheet = NAMES + row("<c><v>7</v></c>", "<c><v>1</v></c>") + "<row hidden='1'><c/><c><v>2</v></c></row>"
                + row("<c/>", "<c><v>3</v></c>") + row("<c/>", "<c><v>4</v></c>")
                + "</sheetData><mergeCells><mergeCell ref='A2:A4'/></mergeCells>";
        Table table = Reading.of("day", "level").sheet("2").from(workbook(false, DATA, sheet));
        assertThat(table.one(Role.X).values()).containsExactly(7, 7, 7, Double.NaN);
        assertThat(table.notices().stream().map(Notice::line)).contains("read 1 hidden row too");
    }

    /** JDK 25's own parser stops at 100,000 of them. */
    @Test
    void manyEscapedSignsDoNotHideTheMergedCells() throws IOException {
        String sheet = NAMES
                + row("<c><v>7</v></c>", "<c><f>IF(AND(" + "A2&gt;0,A2&lt;1,".repeat(30) + "1),1,0)</f><v>0</v></c>")
                        .repeat(2000)
                + "</sheetData><mergeCells><mergeCell ref='A1:A1'/></mergeCells>";
        assertThat(Reading.unnamed().from(workbook(false, sheet)).one(Role.Y).size())
                .isEqualTo(2000);
    }

    @Test
    void aStoredNumberOwesNothingToTheDecimalMarkOfTextsBesideIt() throws IOException {
        Table table = Reading.unnamed()
                .from(workbook(
                        false,
                        NAMES
                                + row("<c><v>1.234</v></c>", text("2,5"))
                                + row("<c><v>2.468</v></c>", "<c><v>3.125</v></c>")));
        assertThat(table.one(Role.X).values()).containsExactly(1.234, 2.468);
        assertThat(table.one(Role.Y).values()).containsExactly(2.5, 3.125);
    }

    @Test
    void strictWorkbooksAndIsoDatesAreRead() throws IOException {
        String sheet = NAMES
                + row("<c s='1' t='d'><v>2020-02-29T00:00:00</v></c>", "<c><v>1</v></c>")
                + row("<c t='d' s='1'><v>2020-03-01</v></c>", "<c><v>2</v></c>");
        UnaryOperator<String> strict = part ->
                part.replace("schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument");
        for (byte[] book : List.of(workbook(false, sheet), workbook(false, strict, sheet))) {
            assertThat(Reading.xAsWritten(Reading.unnamed().from(book))).containsExactly("2020-02-29", "2020-03-01");
        }
    }
}

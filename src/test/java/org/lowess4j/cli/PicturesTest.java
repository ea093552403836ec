package org.lowess4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.NodeList;

/** What a reader sees in a picture, read back from the text of its SVG. */
class PicturesTest {
    @TempDir
    Path folder;

    private Path table(String header, int rows, IntFunction<String> row) throws IOException {
        return Files.writeString(
                folder.resolve("in.csv"),
                header + "\n" + IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n")));
    }

    private List<String> texts(String words, Path input) throws Exception {
        Path svg = folder.resolve("plot.svg");
        Run run = Run.of(words, input, "--plot", svg);
        assertThat(run.exit()).as(run.err()).isZero();
        DocumentBuilderFactory parsers = DocumentBuilderFactory.newInstance();
        parsers.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        NodeList texts = parsers.newDocumentBuilder().parse(svg.toFile()).getElementsByTagName("text");
        return IntStream.range(0, texts.getLength())
                .mapToObj(i -> texts.item(i).getTextContent())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "smooth examples/co2.csv --grid 50 --interval 0.95",
                "smooth examples/mtcars.csv --x wt,hp --y mpg",
                "smooth examples/mtcars.csv --x wt --y mpg --by fold",
                "bootstrap examples/cars.csv --runs 9",
                "quantiles examples/engel.csv",
                "tune examples/cars.csv --span 0.5 --kernel tricube,quartic",
                "surface conformance/inputs/drift.csv --x x --y y --time t --time-width 25"
            })
    void everyCommandDrawsAPicture(String words) throws IOException {
        Path png = folder.resolve("plot.png");
        assertThat(Run.of(words, "--plot", png).exit()).isZero();
        BufferedImage image = ImageIO.read(png.toFile());
        assertThat(Arrays.stream(image.getRGB(0, 0, 1000, 600, null, 0, 1000))
                        .filter(rgb -> Math.abs((rgb & 0xFF) - ((rgb >> 16) & 0xFF)) > 40)
                        .count())
                .as("colored pixels")
                .isGreaterThan(300);
    }

    @Test
    void anSvgKeepsEveryTextAsText() throws Exception {
        Path input = table(
                "g,<script>x</script>,a&b\u0007c",
                8,
                i -> (i % 2 == 0 ? "\u6771\u4EAC" : "\u5927\u962A") + "," + i + "," + i);
        assertThat(texts("smooth --by 1", input))
                .contains("<script>x</script>", "a&b c", "LOWESS of a&b c")
                .containsSequence("g:", "\u5927\u962A", "\u6771\u4EAC");
    }

    @Test
    void aPngSaysWhatNoFontHas() throws IOException {
        // Unicode has no character here.
        assertThat(Run.of("smooth", table("x,y\u0378", 5, i -> i + "," + i), "--plot", folder.resolve("plot.png"))
                        .err())
                .contains("warning [font]", "\u0378");
    }

    @Test
    void yearsHaveNoCommaButLargeNumbersDo() throws Exception {
        assertThat(texts("smooth", table("x,y", 61, i -> (1950 + i) + "," + 1000 * i)))
                .containsSequence("1950", "1960", "1970")
                .contains("20,000");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "P250D|2030|2040",
                "P10D|Jan 2021|Apr 2021",
                "PT12H|2020-11-23|2020-11-30",
                "PT40M|Nov 18, 00:00|Nov 18, 06:00",
                "PT5M|09:00|10:00"
            })
    void dateTicksFallOnTheCalendar(Duration step, String tick, String next) throws Exception {
        Instant start = Instant.parse("2020-11-17T07:13:00Z");
        assertThat(texts("smooth", table("t,y", 60, i -> start.plus(step.multipliedBy(i)) + "," + i)))
                .containsSequence(tick, next);
    }

    @Test
    void anOutlierIsMarkedAndDoesNotSetTheScale() throws Exception {
        assertThat(texts(
                        "smooth --span 0.2",
                        table("x,y", 100, i -> i + "," + (i == 50 ? 1e6 : Math.sin(i / 9.0) + i % 3 * 0.1))))
                .contains("beyond the axis", "0.5")
                .doesNotContain("200,000");
        assertThat(texts("smooth --span 0.2", table("x,y", 100, i -> i + "," + (Math.sin(i / 9.0) + i % 3 * 0.1))))
                .doesNotContain("beyond the axis");
    }

    @Test
    void aLegendIsTitledSortedAndNarrow() throws Exception {
        List<String> groups = List.of("site 10", "10", "a very long name of a station, north", "9", "Site 2");
        assertThat(texts("smooth --by place", table("place;x;y", 20, i -> groups.get(i % 5) + ";" + i + ";" + i)))
                .containsSequence("place:", "9", "10", "a very long nam\u2026n, north", "Site 2", "site 10");
    }

    @Test
    void eachGroupOfASurfaceGetsAPanel() throws Exception {
        assertThat(texts(
                        "surface --x x --y y --time t --time-width 40 --by g",
                        table("g,t,x,y", 80, i -> "ba".charAt(i % 2) + "," + i + "," + i % 7 + "," + i)))
                .containsSubsequence("Drift of y", "g = a", "t:", "g = b", "t:");
    }

    @Test
    void twoPredictorsGetAMapWhoseColorsFollowTheSurface() throws Exception {
        Path input = table("east,north,y", 100, i -> i % 10 + "," + i / 10 + "," + i / 10);
        Path png = folder.resolve("map.png");
        assertThat(texts("smooth --x 1,2 --y y", input))
                .contains("east", "north")
                .containsSequence("fitted y:", "8 to 9", "7 to 8");
        assertThat(Run.of("smooth --x 1,2 --y y", input, "--plot", png).exit()).isZero();
        BufferedImage image = ImageIO.read(png.toFile());
        assertThat(image.getRGB(225, 140)).isEqualTo(image.getRGB(655, 140));
        assertThat(image.getRGB(225, 140) >> 8 & 0xFF)
                .as("green, which grows with the height")
                .isGreaterThan((image.getRGB(225, 470) >> 8 & 0xFF) + 80);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,1",
                "1,0/2,0",
                "1,-1e308/2,1e308",
                "1e-310,1e-320/2e-310,2e-320",
                "1e15,1/1000000000000001,1.0000000000000002",
                "2020-01-01,1",
                "0001-01-01,1/9999-01-01,2",
                "2020-01-01 00:00:00.0001,1/2020-01-01 00:00:00.0002,2",
                "0:00,1/0:01,2",
                "0:00,1/9999:00,2",
                "1,1,1/1,1,2",
                "1,1,1/2,2,2/3,3,3"
            })
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void anyRangeCanBeDrawn(String rows) throws Exception {
        String[] lines = rows.split("/", -1);
        boolean two = lines[0].split(",", -1).length == 3;
        assertThat(texts(
                        two ? "smooth --x x,z --y y" : "smooth",
                        table(two ? "x,z,y" : "x,y", lines.length, i -> lines[i])))
                .contains("LOWESS of y");
    }
}

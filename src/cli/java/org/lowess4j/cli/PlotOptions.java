package org.lowess4j.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.OutputOptions.Content;
import org.lowess4j.cli.plot.Fonts;
import org.lowess4j.cli.plot.Look;
import org.lowess4j.cli.plot.Picture;
import org.lowess4j.cli.table.DataException;
import picocli.CommandLine.Option;

/** Whether to draw a picture, and where. */
final class PlotOptions {
    private static final String PLOT = "--plot";
    private static final Pattern SIZE = Pattern.compile("(\\d{1,6})[xX](\\d{1,6})");
    private static final int MOST_PIXELS = 10_000;

    @Option(names = PLOT, paramLabel = "FILE", description = "Also draw a picture: FILE.png or FILE.svg.")
    private @Nullable Path path;

    @Option(names = "--title", paramLabel = "TEXT", description = "The picture's title.")
    private @Nullable String title;

    @Option(names = "--x-label", paramLabel = "TEXT", description = "The name of its horizontal axis.")
    private @Nullable String xLabel;

    @Option(names = "--y-label", paramLabel = "TEXT", description = "The name of its vertical axis.")
    private @Nullable String yLabel;

    @Option(names = "--size", paramLabel = "WxH", description = "Its size in pixels. Default: 1000x600 for one panel.")
    private @Nullable String size;

    @Option(names = "--log-x", description = "Draw x on a logarithmic axis. The fit stays as it is.")
    private boolean logX;

    @Option(names = "--log-y", description = "The same for y.")
    private boolean logY;

    @Option(
            names = "--panels",
            description = "Give each group or each y a panel of its own, up to " + Pictures.MOST_PANELS + ".")
    private boolean panels;

    private Look look = Look.PLAIN;
    private boolean lacksGraphics;

    /** Adds its file to those that will be written. */
    void check(Map<String, Path> files) {
        Matcher pixels = SIZE.matcher(size == null ? "0x0" : size);
        IntPredicate isAllowed = side -> size == null || (side >= Look.LEAST_PIXELS && side <= MOST_PIXELS);
        UsageException.unless(
                pixels.matches()
                        && IntStream.of(1, 2)
                                .map(side -> Integer.parseInt(pixels.group(side)))
                                .allMatch(isAllowed),
                "--size takes a width and a height from " + Look.LEAST_PIXELS + " to " + MOST_PIXELS
                        + " pixels, such as 1600x900");
        look = new Look(
                title,
                xLabel,
                yLabel,
                Integer.parseInt(pixels.group(1)),
                Integer.parseInt(pixels.group(2)),
                logX,
                logY);
        if (path == null) {
            UsageException.unless(
                    title == null && xLabel == null && yLabel == null && size == null && !logX && !logY && !panels,
                    "--title, --x-label, --y-label, --size, --log-x, --log-y and --panels shape a picture; give " + PLOT
                            + " too");
            return;
        }
        UsageException.unless(
                OutputOptions.hasEnding(path, "png|svg"), PLOT + " must name a file that ends in .png or .svg");
        files.put(PLOT, path);
    }

    Pictures pictures() {
        return new Pictures(panels);
    }

    void addTo(Map<Path, Content> contents, Supplier<Picture> drawing, PrintWriter err) {
        // Without java.desktop, not even the class that asks for fonts can be loaded.
        lacksGraphics =
                path != null && !(ModuleLayer.boot().findModule("java.desktop").isPresent() && Fonts.areInstalled());
        if (path != null && !lacksGraphics) {
            boolean svg = OutputOptions.hasEnding(path, "svg");
            contents.put(
                    path,
                    out -> out.write(
                            drawing.get().render(svg, look, warning -> err.println("lowess: warning " + warning))));
        }
    }

    /** Call once the rest is written, which should not be lost for want of a font. */
    void failIfNotDrawn() {
        if (lacksGraphics) {
            throw new DataException(
                    "the CSV is written, but the plot needs fonts and a Java with graphics; on Debian or Ubuntu install fontconfig, fonts-dejavu-core and default-jre");
        }
    }
}

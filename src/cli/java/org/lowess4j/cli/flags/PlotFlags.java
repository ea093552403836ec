package org.lowess4j.cli.flags;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.plots.Look;
import org.lowess4j.cli.reports.Output;
import org.lowess4j.cli.reports.Plot;
import org.lowess4j.cli.support.UsageException;
import picocli.CommandLine.Option;

/** Whether to draw a picture, and where. */
public final class PlotFlags {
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
            description = "Give each group or each y a panel of its own, up to " + Plot.MOST_PANELS + ".")
    private boolean panels;

    /** Null without the flag. */
    public @Nullable Plot plot() {
        Matcher pixels = SIZE.matcher(size == null ? "0x0" : size);
        int[] sides = pixels.matches()
                ? new int[] {Integer.parseInt(pixels.group(1)), Integer.parseInt(pixels.group(2))}
                : new int[2];
        UsageException.unless(
                size == null || Arrays.stream(sides).allMatch(side -> side >= Look.LEAST_PIXELS && side <= MOST_PIXELS),
                "--size takes a width and a height from " + Look.LEAST_PIXELS + " to " + MOST_PIXELS
                        + " pixels, such as 1600x900");
        Look look = new Look(title, xLabel, yLabel, sides[0], sides[1], logX, logY);
        if (path == null) {
            UsageException.unless(
                    look.equals(Look.PLAIN) && !panels,
                    "--title, --x-label, --y-label, --size, --log-x, --log-y and --panels shape a picture; give " + PLOT
                            + " too");
            return null;
        }
        UsageException.unless(Output.hasEnding(path, "png|svg"), PLOT + " must name a file that ends in .png or .svg");
        return new Plot(path, Output.hasEnding(path, "svg"), look, panels);
    }
}

package org.lowess4j.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.OutputOptions.Content;
import org.lowess4j.cli.plot.Fonts;
import org.lowess4j.cli.plot.Picture;
import org.lowess4j.cli.table.DataException;
import picocli.CommandLine.Option;

/** Whether to draw a picture, and where. */
final class PlotOptions {
    private static final String PLOT = "--plot";

    @Option(names = PLOT, paramLabel = "FILE", description = "Also draw a picture: FILE.png or FILE.svg.")
    private @Nullable Path path;

    /** Adds its file to those that will be written. */
    void check(Map<String, Path> files) {
        if (path != null) {
            UsageException.unless(
                    OutputOptions.hasEnding(path, "png|svg"), PLOT + " must name a file that ends in .png or .svg");
            files.put(PLOT, path);
        }
    }

    void addTo(Map<Path, Content> contents, Supplier<Picture> drawing, PrintWriter err) {
        if (path != null && canDraw()) {
            boolean svg = OutputOptions.hasEnding(path, "svg");
            Consumer<String> warn = lacking ->
                    err.println("lowess: warning [font]: no installed font has " + DataException.quote(lacking)
                            + ", so the picture shows boxes; install one, such as fonts-noto, or draw an .svg");
            contents.put(path, out -> out.write(drawing.get().render(svg, warn)));
        }
    }

    /** Call once the rest is written, which should not be lost for want of a font. */
    void failIfNotDrawn() {
        if (path != null && !canDraw()) {
            throw new DataException(
                    "the CSV is written, but the plot needs fonts and a Java with graphics; on Debian or Ubuntu install fontconfig, fonts-dejavu-core and default-jre");
        }
    }

    /** Without java.desktop, not even the class that asks for fonts can be loaded. */
    private static boolean canDraw() {
        return ModuleLayer.boot().findModule("java.desktop").isPresent() && Fonts.areInstalled();
    }
}

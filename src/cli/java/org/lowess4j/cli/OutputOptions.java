package org.lowess4j.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.plot.Fonts;
import org.lowess4j.cli.plot.Picture;
import org.lowess4j.cli.table.Column;
import org.lowess4j.cli.table.DataException;
import org.lowess4j.cli.table.TableWriter;
import org.lowess4j.internal.support.Execution;
import picocli.CommandLine.Option;

/** Where results go. Files are replaced only once everything has succeeded, and never if they are an input. */
final class OutputOptions {
    private static final int GZIP_BUFFER = 1 << 16;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the CSV here and not to standard output. A name that ends in .gz is compressed.")
    private @Nullable Path csv;

    @Option(names = "--plot", paramLabel = "FILE", description = "Also draw a picture: FILE.png or FILE.svg.")
    private @Nullable Path plot;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Default: one for each core. Results do not depend on it.")
    private int threads = Runtime.getRuntime().availableProcessors();

    Execution execution() {
        return UsageException.guard(() -> Execution.QUIET.withThreads(threads));
    }

    void check(List<String> inputs) {
        csv = csv != null && csv.toString().equals("-") ? null : csv;
        UsageException.unless(
                csv == null || !hasEnding(csv, "png|svg|jpe?g|gif|pdf|eps|tiff?|bmp|webp"),
                "-o writes CSV, but " + csv + " is the name of a picture; draw one with --plot");
        UsageException.unless(
                csv == null || !hasEnding(csv, "xlsx?|ods|parquet|zip|7z|bz2|xz|zst"),
                "-o writes CSV, which " + csv + " would not be taken for; end the name in .csv or .csv.gz");
        UsageException.unless(
                plot == null || hasEnding(plot, "png|svg"), "--plot must name a file that ends in .png or .svg");
        UsageException.unless(
                csv == null || plot == null || !isSame(csv, plot),
                "-o and --plot name the same file; give each its own");
        for (Path output : Stream.of(csv, plot).filter(Objects::nonNull).toList()) {
            for (String input : inputs) {
                UsageException.unless(
                        !(Files.isRegularFile(output)
                                && isSame(output, Path.of(input.equals("-") ? "/dev/stdin" : input))),
                        output + " is an input, and would be overwritten; choose another name");
            }
            Path folder = output.toAbsolutePath().getParent();
            if (Files.isDirectory(output)
                    || folder == null
                    || !Files.isDirectory(folder)
                    || (Files.exists(output) && !Files.isWritable(output))) {
                throw new DataException("cannot write " + output + "; name a writable file in a folder that exists");
            }
        }
    }

    /** Returns false if the reader of standard output has gone away. */
    boolean write(List<Column> table, Supplier<Picture> drawing, OutputStream standardOutput, PrintWriter err) {
        boolean lacksFonts = plot != null && !canDraw();
        boolean complete = true;
        try (StagedFile text = csv == null ? null : new StagedFile(csv);
                StagedFile picture = plot == null || lacksFonts ? null : new StagedFile(plot)) {
            if (picture != null && plot != null) {
                try (OutputStream out = picture.open()) {
                    out.write(
                            drawing.get()
                                    .render(
                                            hasEnding(plot, "svg"),
                                            lacking -> err.println(
                                                    "lowess: warning [font]: no installed font has "
                                                            + DataException.quote(lacking)
                                                            + ", so the picture shows boxes; install one, such as fonts-noto, or draw an .svg")));
                }
            }
            if (text == null) {
                complete = writeUnlessClosed(table, standardOutput);
            } else {
                try (OutputStream file = text.open();
                        OutputStream out =
                                csv != null && hasEnding(csv, "gz") ? new GZIPOutputStream(file, GZIP_BUFFER) : file) {
                    TableWriter.write(table, out, execution());
                }
                text.commit();
            }
            if (picture != null) {
                picture.commit();
            }
        } catch (IOException failure) {
            throw new DataException("cannot write the results: " + DataException.describe(failure));
        }
        if (lacksFonts) {
            throw new DataException(
                    "the CSV is written, but the plot needs fonts and a Java with graphics; on Debian or Ubuntu install fontconfig, fonts-dejavu-core and default-jre");
        }
        return complete;
    }

    private boolean writeUnlessClosed(List<Column> table, OutputStream out) throws IOException {
        try {
            TableWriter.write(table, out, execution());
            return true;
        } catch (IOException failure) {
            // The message is all that Java offers to tell a closed pipe from a full disk.
            if (DataException.describe(failure).toLowerCase(Locale.ROOT).contains("pipe")) {
                return false;
            }
            throw failure;
        }
    }

    /** Without java.desktop, not even the class that asks for fonts can be loaded. */
    private static boolean canDraw() {
        return ModuleLayer.boot().findModule("java.desktop").isPresent() && Fonts.areInstalled();
    }

    private static boolean hasEnding(Path path, String endings) {
        return path.toString().matches("(?is).*\\.(" + endings + ")");
    }

    private static boolean isSame(Path a, Path b) {
        try {
            return Files.isSameFile(a, b);
        } catch (IOException absent) {
            return a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize());
        }
    }
}

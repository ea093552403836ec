package org.lowess4j.cli.flags;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.reports.Output;
import org.lowess4j.cli.reports.Plot;
import org.lowess4j.cli.reports.Saving;
import org.lowess4j.cli.support.Threads;
import org.lowess4j.cli.support.UsageException;
import picocli.CommandLine.Option;

/** Where the table goes. */
public final class OutputFlags {
    private static final int MOST_THREADS = 4096;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the CSV here and not to standard output. A name that ends in .gz is compressed.")
    private @Nullable Path csv;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Default: one for each core. Results do not depend on it.")
    private int threads = Runtime.getRuntime().availableProcessors();

    public Output output(@Nullable Plot plot, @Nullable Saving saving) {
        UsageException.unlessBetween("--threads", threads, 1, MOST_THREADS);
        Path file = csv == null || csv.toString().equals("-") ? null : csv;
        if (file != null) {
            checkCsvName("-o", file, true);
        }
        return new Output(file, plot, saving == null ? null : saving.path(), new Threads(threads));
    }

    static void checkCsvName(String flag, Path path, boolean compresses) {
        UsageException.unless(
                !Output.hasEnding(path, "png|svg|jpe?g|gif|pdf|eps|tiff?|bmp|webp"),
                flag + " writes CSV, but " + path + " is the name of a picture; draw one with --plot");
        UsageException.unless(
                !Output.hasEnding(path, "xlsx?|ods|parquet|zip|7z|bz2|xz|zst" + (compresses ? "" : "|gz")),
                flag + " writes CSV, which " + path + " would not be taken for; end the name in .csv"
                        + (compresses ? " or .csv.gz" : ""));
    }
}

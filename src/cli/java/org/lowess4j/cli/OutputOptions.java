package org.lowess4j.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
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

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Default: one for each core. Results do not depend on it.")
    private int threads = Runtime.getRuntime().availableProcessors();

    /** What goes into a file. */
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    Execution execution() {
        return UsageException.guard(() -> Execution.QUIET.withThreads(threads));
    }

    /** {@code others} are the further files to be written, by their flags. */
    void check(List<String> inputs, Map<String, Path> others) {
        csv = csv != null && csv.toString().equals("-") ? null : csv;
        Map<String, Path> files = new LinkedHashMap<>();
        if (csv != null) {
            checkCsvName("-o", csv, "", ".csv or .csv.gz");
            files.put("-o", csv);
        }
        others.forEach((flag, path) -> {
            files.forEach((earlier, taken) -> UsageException.unless(
                    !isSame(taken, path), earlier + " and " + flag + " name the same file; give each its own"));
            files.put(flag, path);
        });
        for (Path output : files.values()) {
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

    /** {@code barred} are further endings that would mislead, each after a bar. */
    static void checkCsvName(String flag, Path path, String barred, String endings) {
        UsageException.unless(
                !hasEnding(path, "png|svg|jpe?g|gif|pdf|eps|tiff?|bmp|webp"),
                flag + " writes CSV, but " + path + " is the name of a picture; draw one with --plot");
        UsageException.unless(
                !hasEnding(path, "xlsx?|ods|parquet|zip|7z|bz2|xz|zst" + barred),
                flag + " writes CSV, which " + path + " would not be taken for; end the name in " + endings);
    }

    /** No file takes its place until all are written. Returns false if the reader of standard output has gone away. */
    boolean write(List<Column> table, Map<Path, Content> others, OutputStream standardOutput) {
        Map<Path, Content> files = new LinkedHashMap<>(others);
        if (csv != null) {
            boolean compressed = hasEnding(csv, "gz");
            files.put(csv, file -> {
                try (OutputStream out = compressed ? new GZIPOutputStream(file, GZIP_BUFFER) : file) {
                    TableWriter.write(table, out, execution());
                }
            });
        }
        try {
            return stage(files.entrySet().iterator(), table, standardOutput);
        } catch (IOException failure) {
            throw new DataException("cannot write the results: " + DataException.describe(failure));
        }
    }

    /** Writes each file, then standard output, and commits them on the way back. */
    private boolean stage(Iterator<Map.Entry<Path, Content>> files, List<Column> table, OutputStream standardOutput)
            throws IOException {
        if (!files.hasNext()) {
            return csv != null || writeUnlessClosed(table, standardOutput);
        }
        Map.Entry<Path, Content> file = files.next();
        try (StagedFile staged = new StagedFile(file.getKey())) {
            try (OutputStream out = staged.open()) {
                file.getValue().writeTo(out);
            }
            boolean complete = stage(files, table, standardOutput);
            staged.commit();
            return complete;
        }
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

    static boolean hasEnding(Path path, String endings) {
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

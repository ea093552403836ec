package org.lowess4j.cli.reports;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.fits.Dataset;
import org.lowess4j.cli.fits.Series;
import org.lowess4j.cli.plots.Picture;
import org.lowess4j.cli.support.Console;
import org.lowess4j.cli.support.DataException;
import org.lowess4j.cli.support.Notice;
import org.lowess4j.cli.support.Threads;
import org.lowess4j.cli.support.UsageException;
import org.lowess4j.cli.tables.TableWriter;

/**
 * Where results go. Files are replaced only once everything has succeeded, and never if they are an input.
 *
 * @param csv null for standard output
 * @param curves the file of --save
 */
public record Output(
        @Nullable Path csv, @Nullable Plot plot, @Nullable Path curves, Threads threads) {
    private static final int GZIP_BUFFER = 1 << 16;

    private interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    public static boolean hasEnding(Path path, String endings) {
        return path.toString().matches("(?is).*\\.(" + endings + ")");
    }

    /** Whether a picture may show this series, whose fit must then be kept. */
    public boolean draws(Dataset data, Series series) {
        return plot != null && series.index < plot.mostSeries(data.groups.size());
    }

    /** Refuses files that cannot be written, or must not. */
    public void checkAgainst(List<String> inputs) {
        Map<String, Path> files = new LinkedHashMap<>();
        BiConsumer<String, @Nullable Path> add = (flag, path) -> {
            if (path != null) {
                files.forEach((earlier, taken) -> UsageException.unless(
                        !isSame(taken, path), earlier + " and " + flag + " name the same file; give each its own"));
                files.put(flag, path);
            }
        };
        add.accept("-o", csv);
        add.accept("--plot", plot == null ? null : plot.path());
        add.accept("--save", curves);
        files.values().forEach(file -> check(file, inputs));
    }

    /** The picture is drawn only if one is wanted. A lack of fonts does not cost the user the rest. */
    public void write(Report report, Function<Plot, Picture> picture, Console console) {
        boolean canDraw = plot == null || Plot.isPossible();
        Map<Path, Content> files = new LinkedHashMap<>();
        if (plot != null && canDraw) {
            Plot wanted = plot;
            files.put(
                    wanted.path(),
                    out -> out.write(picture.apply(wanted)
                            .render(wanted.isSvg(), wanted.look(), notice -> console.say(notice.line()))));
        }
        if (curves != null) {
            files.put(curves, out -> SavedCurves.write(report.curves(), out));
        }
        boolean complete = write(report.table(), files, console.out());
        if (!canDraw) {
            throw new DataException(
                    "the CSV is written, but the plot needs fonts and a Java with graphics; on Debian or Ubuntu install fontconfig, fonts-dejavu-core and default-jre");
        }
        if (complete) {
            tell(report.notices(), console);
        }
    }

    /** For a command that has only a table. */
    public void write(List<Column> table, List<Notice> notices, Console console) {
        if (write(table, new LinkedHashMap<>(), console.out())) {
            tell(notices, console);
        }
    }

    private static void tell(List<Notice> notices, Console console) {
        console.say(String.join("; ", Notice.lines(notices, Notice.Kind.NOTE)));
        notices.stream()
                .filter(notice -> notice.kind() != Notice.Kind.NOTE)
                .map(Notice::line)
                .forEach(console::say);
    }

    /** No file takes its place until all are written. Returns false if the reader of standard output has gone away. */
    private boolean write(List<Column> table, Map<Path, Content> files, OutputStream standardOutput) {
        if (csv != null) {
            boolean compressed = hasEnding(csv, "gz");
            files.put(csv, file -> {
                try (OutputStream out = compressed ? new GZIPOutputStream(file, GZIP_BUFFER) : file) {
                    TableWriter.write(table, out, threads);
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
            TableWriter.write(table, out, threads);
            return true;
        } catch (IOException failure) {
            // The message is all that Java offers to tell a closed pipe from a full disk.
            if (DataException.describe(failure).toLowerCase(Locale.ROOT).contains("pipe")) {
                return false;
            }
            throw failure;
        }
    }

    private static void check(Path output, List<String> inputs) {
        for (String input : inputs) {
            UsageException.unless(
                    !(Files.isRegularFile(output) && isSame(output, Path.of(input.equals("-") ? "/dev/stdin" : input))),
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

    private static boolean isSame(Path a, Path b) {
        try {
            return Files.isSameFile(a, b);
        } catch (IOException absent) {
            return a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize());
        }
    }
}

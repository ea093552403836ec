package org.lowess4j.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.lowess4j.Lowess;

/** Times whole runs of bin/lowess: a small one, and a wide table in a small heap. */
final class CommandTimes {
    private static final int SMALL_TURNS = 21;
    private static final int WIDE_TURNS = 5;
    private static final int ROWS = 300;
    private static final int COLUMNS = 5000;
    private static final int BATCHES = 3;
    private static final double MOST_WIDE_SECONDS = 5;
    private static final String DRIFT = "--x order --y M1:M5000 --by batch --fit-where type=QC --values ratio";

    private static final Path LAUNCHER = Bench.ROOT.resolve("bin/lowess");
    private static final Path SCRATCH = Bench.ROOT.resolve("jmh/target");

    private CommandTimes() {}

    /** Returns whether the wide table meets its target. */
    static boolean write(Path page) throws IOException, InterruptedException {
        Path ours = SCRATCH.resolve("ours.csv");
        String cars = Bench.ROOT.resolve("examples/cars.csv").toString();
        // The first run may build the jar.
        seconds(ours, "", "smooth", cars);
        double[] small = new double[SMALL_TURNS];
        for (int turn = 0; turn < SMALL_TURNS; turn++) {
            small[turn] = seconds(ours, "", "smooth", cars);
        }
        double[] wanted =
                Lowess.defaults().fit(column(ours, 0), column(ours, 1)).fitted();
        Workload.requireAgreement("the small run", column(ours, 2), wanted, 1e-9);

        String[] drift = Stream.concat(Stream.of("smooth", peaks().toString()), Stream.of(DRIFT.split(" ", -1)))
                .toArray(String[]::new);
        double[] wide = new double[WIDE_TURNS];
        double[] ones = new double[ROWS];
        for (int turn = 0; turn < WIDE_TURNS; turn++) {
            wide[turn] = seconds(ours, "-Xmx256m", drift);
        }
        Arrays.fill(ones, 1);
        Workload.requireAgreement("the drift correction", column(ours, 3 + COLUMNS), ones, 0.1);

        String table = Markdown.header("Run", "Milliseconds")
                + Markdown.row("`smooth examples/cars.csv`, 50 rows", 1000 * median(small))
                + Markdown.row("Drift correction, 300 rows by 5,000 columns, under `-Xmx256m`", 1000 * median(wide));
        System.out.print(table);
        Files.writeString(page, """
                # The command line

                Whole runs of `bin/lowess`, from its start to its exit, on all cores. Times are medians.

                %s
                The drift correction is `smooth %s`, on three batches with a control in every fourth row.

                %s
                """.formatted(table, DRIFT, Markdown.origin("--commands")));
        return median(wide) < MOST_WIDE_SECONDS;
    }

    /** Each column drifts at its own rate in each batch, with noise of 1%, so every ratio must be near 1. */
    private static Path peaks() throws IOException {
        Path file = SCRATCH.resolve("peaks.csv");
        Random random = new Random(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("sample,order,type,batch");
            for (int column = 1; column <= COLUMNS; column++) {
                out.write(",M" + column);
            }
            for (int row = 0; row < ROWS; row++) {
                int batch = row * BATCHES / ROWS;
                out.write("\nS" + row + "," + row + "," + (row % 4 == 0 ? "QC" : "sample") + "," + batch);
                for (int column = 1; column <= COLUMNS; column++) {
                    double level = Math.pow(10, 2 + column % 4) * (1 + 0.2 * batch + 0.001 * row * Math.cos(column));
                    out.write(String.format(Locale.ROOT, ",%.3f", level * (1 + 0.01 * random.nextGaussian())));
                }
            }
        }
        return file;
    }

    private static double seconds(Path output, String javaOptions, String... arguments)
            throws IOException, InterruptedException {
        ProcessBuilder command = new ProcessBuilder(Stream.concat(Stream.of(LAUNCHER.toString()), Stream.of(arguments))
                        .toList())
                .redirectOutput(output.toFile())
                .redirectError(SCRATCH.resolve("errors.txt").toFile());
        command.environment().put("JAVA_OPTS", javaOptions);
        long start = System.nanoTime();
        if (command.start().waitFor() != 0) {
            throw new IOException(LAUNCHER + " failed: " + Files.readString(SCRATCH.resolve("errors.txt")));
        }
        return (System.nanoTime() - start) / 1e9;
    }

    private static double[] column(Path table, int index) throws IOException {
        return Files.readAllLines(table).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
                .toArray();
    }

    private static double median(double[] values) {
        return StatUtils.percentile(values, 50);
    }
}

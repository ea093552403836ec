package org.lowess4j.bench;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.analysis.interpolation.LoessInterpolator;
import org.lowess4j.cli.table.Column;
import org.lowess4j.cli.table.TableWriter;
import org.lowess4j.internal.parallel.Execution;

/** Times the peers on the benchmarks' own data, and compares their answers with ours. */
final class Peers {
    static final String R_EXACT = "R lowess, exact";
    static final String R_DEFAULT = "R lowess, approximate default";
    static final String STATSMODELS = "statsmodels, exact";
    static final String LOESS_DIRECT = "R loess, 3 predictors, direct";
    static final String LOESS_DEFAULT = "R loess, 3 predictors, interpolating default";

    /** R rounds kernel weights to 1 or 0 very near the middle and the edge of a window, which costs it some digits. */
    private static final double AGREEMENT = 1e-6;

    record Measured(String peer, int n, double millis, double difference) {}

    private final Path root;
    private final Path folder;

    Peers(Path root) throws IOException {
        this.root = root;
        this.folder = Files.createDirectories(root.resolve("jmh/target/peers"));
    }

    /** Fails early if a peer is not installed. */
    void check() throws IOException, InterruptedException {
        measure(R_EXACT, 100);
        measure(STATSMODELS, 100);
    }

    List<Measured> measureAll() throws IOException, InterruptedException {
        List<Measured> all = new ArrayList<>();
        for (int n = 100; n <= 1_000_000; n *= 10) {
            for (String peer : n <= 10_000
                    ? List.of(R_EXACT, R_DEFAULT, STATSMODELS)
                    : n <= 100_000 ? List.of(R_EXACT, R_DEFAULT) : List.of(R_DEFAULT)) {
                all.add(measure(peer, n));
            }
        }
        all.add(measure(LOESS_DIRECT, 10_000));
        all.add(measure(LOESS_DEFAULT, 10_000));
        Workload rows = Workload.standard(10_000);
        double[] theirs = new LoessInterpolator(Workload.SPAN, Workload.ITERATIONS).smooth(rows.x, rows.y);
        all.add(new Measured(
                "Commons Math",
                10_000,
                Double.NaN,
                Workload.difference(
                        theirs, Workload.lowess().fit(rows.x, rows.y).fitted())));
        return all;
    }

    /** Whole processes, best of three, in milliseconds. */
    Map<String, Double> measureProcesses() throws IOException, InterruptedException {
        String lowess = root.resolve("bin/lowess").toString(),
                out = folder.resolve("out.csv").toString(),
                large = csv(1_000_000),
                small = csv(100);
        Map<String, List<String>> commands = new LinkedHashMap<>();
        commands.put("version", List.of(lowess, "--version"));
        commands.put("small", List.of(lowess, "smooth", small, "--span", "0.3", "-o", out));
        commands.put("large", List.of(lowess, "smooth", large, "--span", "0.3", "-o", out));
        commands.put("R", List.of("Rscript", script("file-to-file.R"), large, out));
        Map<String, Double> best = new LinkedHashMap<>();
        for (int round = 0; round < 3; round++) {
            for (Map.Entry<String, List<String>> command : commands.entrySet()) {
                long start = System.nanoTime();
                run(command.getValue());
                best.merge(command.getKey(), (System.nanoTime() - start) / 1e6, Math::min);
            }
        }
        return best;
    }

    private Measured measure(String peer, int n) throws IOException, InterruptedException {
        boolean cube = peer.startsWith("R loess");
        Workload rows = cube ? Workload.cube(n) : Workload.standard(n);
        write("x.bin", rows.x);
        write("y.bin", rows.y);
        String method = Map.of(
                        R_EXACT, "exact", R_DEFAULT, "default", LOESS_DIRECT, "direct", LOESS_DEFAULT, "interpolate")
                .get(peer);
        String millis = run(
                method == null
                        ? List.of(
                                System.getenv().getOrDefault("PYTHON", "python3"), script("peer.py"), folder.toString())
                        : List.of("Rscript", script("peer.R"), method, folder.toString()));
        double[] theirs = new double[n],
                ours =
                        (cube ? TabularBenchmark.threePredictors() : Workload.lowess())
                                .fit(rows.x, rows.y)
                                .fitted();
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve("fitted.bin")))
                .asDoubleBuffer()
                .get(theirs);
        if (!peer.endsWith("default")) {
            Workload.requireAgreement(peer, theirs, ours, AGREEMENT);
        }
        return new Measured(peer, n, Double.parseDouble(millis.strip()), Workload.difference(theirs, ours));
    }

    private String script(String name) {
        return root.resolve("jmh/peers").resolve(name).toString();
    }

    private String csv(int n) throws IOException {
        Workload rows = Workload.standard(n);
        Path file = folder.resolve(n + ".csv");
        try (OutputStream out = Files.newOutputStream(file)) {
            TableWriter.write(List.of(Column.numbers("x", rows.x), Column.numbers("y", rows.y)), out, Execution.QUIET);
        }
        return file.toString();
    }

    private void write(String name, double[] values) throws IOException {
        try (DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(folder.resolve(name))))) {
            for (double value : values) {
                out.writeDouble(value);
            }
        }
    }

    private static String run(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(String.join(" ", command)
                    + " failed; the peers need R, and statsmodels for the Python that $PYTHON names");
        }
        return output;
    }
}

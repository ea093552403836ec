package org.lowess4j.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Races the peers against us on the benchmarks' own rows, and compares their answers with ours. */
final class Peers {
    static final String WARM = "lowess4j, warm";
    static final String NO_FLAG = "lowess4j, warm, no flag";
    static final String FIRST_CALL = "lowess4j, first call";
    static final String FIRST_CALL_NO_FLAG = "lowess4j, first call, no flag";
    static final String COMMONS_MATH = "Commons Math";
    static final String R_EXACT = "R lowess, exact";
    static final String R_DEFAULT = "R lowess, approximate";
    static final String FAST_DEFAULT = "fastLowess, approximate";
    static final String FAST_EXACT = "fastLowess, exact";
    static final String STATSMODELS = "statsmodels, exact";
    static final String THREE_PREDICTORS = "lowess4j, 3 predictors";
    static final String LOESS_DIRECT = "R loess, 3 predictors, direct";
    static final String LOESS_DEFAULT = "R loess, 3 predictors, interpolating default";
    static final String COMMAND_LINE = "lowess smooth, file to file";
    static final String R_FILES = "R, file to file";

    static final List<Integer> SIZES = List.of(100, 1000, 10_000, 100_000, 1_000_000, 10_000_000);

    /** The methods of {@link BatchBenchmark}, of which the first is the reference. */
    static final List<String> BATCH_WAYS = List.of("smooth", "noFlag", "oneByOne");

    static final List<String> TOLERANCE_WAYS = List.of("two-predictors", "three-predictors", "quantile");
    static final String RIVAL = "the rival of ";
    static final int TOLERANCE_ROWS = 100_000;

    /** R rounds kernel weights to 1 or 0 very near the middle and the edge of a window, which costs it some digits. */
    private static final double AGREEMENT = 1e-6;

    /** These interpolate between fits or choose other windows, and need only come well within the noise of 0.3. */
    private static final Map<String, Double> INEXACT =
            Map.of(R_DEFAULT, 0.03, FAST_DEFAULT, 0.03, LOESS_DEFAULT, 0.1, COMMONS_MATH, 0.2);

    /** Its makers' build for Node. */
    private static final String FAST_LOWESS = "fastlowess-linux-x64-gnu", FAST_LOWESS_VERSION = "4.1.0";

    private static final int ROUNDS = 2;

    private final Path folder;

    Peers() throws IOException {
        this.folder = Files.createDirectories(Bench.ROOT.resolve("jmh/target/peers"));
    }

    static String name(String who, int n) {
        return who + " " + n;
    }

    /** Fetches fastLowess, and fails early if another peer is not installed. */
    void check() throws InterruptedException {
        try {
            write(Workload.standard(100));
            String version = FAST_LOWESS + "@" + FAST_LOWESS_VERSION;
            millis("npm", "install", "--silent", "--ignore-scripts", "--no-save", "--prefix", "" + folder, version);
            for (Entry peer : List.of(r(R_EXACT, "exact"), statsmodels(), fastLowess(FAST_EXACT, "exact"))) {
                try (Contender contender = new Contender(peer)) {
                    contender.take(Duration.ZERO);
                }
            }
        } catch (IOException failure) {
            throw new IllegalArgumentException(
                    failure.getMessage()
                            + "; the peers need R, Node on x86-64 Linux, and statsmodels for the Python that $PYTHON names",
                    failure);
        }
    }

    List<Measured> measureAll() throws IOException, InterruptedException {
        List<Measured> all = new ArrayList<>();
        for (int n : SIZES) {
            all.addAll(race(Workload.standard(n), field(n)));
        }
        for (Case batch : Case.matching("^Batch.smooth ")) {
            all.addAll(raceBatch(batch));
        }
        for (String way : TOLERANCE_WAYS) {
            all.addAll(raceUnderTolerance(way));
        }
        all.addAll(fileToFile(1_000_000));
        return all;
    }

    /** Our fit, R's exact one, and R's default. */
    List<Measured> raceThreePredictors() throws IOException, InterruptedException {
        Map<String, Entry> cube = new LinkedHashMap<>();
        cube.put(THREE_PREDICTORS, Entry.of(Case.named("Tabular.fit span-10000")));
        cube.put(LOESS_DIRECT, r(LOESS_DIRECT, "direct"));
        cube.put(LOESS_DEFAULT, r(LOESS_DEFAULT, "interpolate"));
        return race(Workload.cube(10_000), cube);
    }

    /** Everyone who finishes this size within minutes. */
    private Map<String, Entry> field(int n) {
        Map<String, Entry> field = new LinkedHashMap<>();
        field.put(WARM, Entry.of(Case.named("Scale.fit " + n)));
        field.put(R_DEFAULT, r(R_DEFAULT, "default"));
        field.put(FAST_DEFAULT, fastLowess(FAST_DEFAULT, "default"));
        if (n <= 1_000_000) {
            field.put(NO_FLAG, Entry.of(Case.named("Scale.noFlag " + n)));
            field.put(FIRST_CALL, Entry.of(Case.named("Scale.firstCall " + n)));
            field.put(FIRST_CALL_NO_FLAG, Entry.of(Case.named("Scale.firstCallNoFlag " + n)));
        }
        if (n <= 100_000) {
            field.put(COMMONS_MATH, Entry.of(Case.named(Timings.YARDSTICK).withRows(n)));
            field.put(R_EXACT, r(R_EXACT, "exact"));
            field.put(FAST_EXACT, fastLowess(FAST_EXACT, "exact"));
        }
        if (n <= 10_000) {
            field.put(STATSMODELS, statsmodels());
        }
        return field;
    }

    private List<Measured> raceBatch(Case batch) throws IOException, InterruptedException {
        Map<String, Entry> field = new LinkedHashMap<>();
        for (String way : BATCH_WAYS) {
            Case each = Case.named(batch.name().replace(BATCH_WAYS.get(0), way));
            field.put(each.name(), Entry.of(each));
        }
        return race(field);
    }

    private List<Measured> race(Workload rows, Map<String, Entry> field) throws IOException, InterruptedException {
        write(rows);
        return race(field);
    }

    /** The first entry is ours, and is the reference for all. */
    private static List<Measured> race(Map<String, Entry> field) throws IOException, InterruptedException {
        List<Entry> entries = List.copyOf(field.values());
        Race race = Race.run(entries, ROUNDS);
        double[] ours = race.answer(entries.get(0));
        List<Measured> measured = new ArrayList<>();
        field.forEach((who, entry) -> {
            Workload.requireAgreement(who, race.answer(entry), ours, INEXACT.getOrDefault(who, AGREEMENT));
            measured.add(Measured.of(
                    name(who, ours.length),
                    race,
                    entry,
                    entries.get(0),
                    Workload.difference(race.answer(entry), ours)));
        });
        measured.forEach(System.out::println);
        return measured;
    }

    /** The rival is R's default loess where that has the model, and else the yardstick. Errors are against exact values. */
    private List<Measured> raceUnderTolerance(String way) throws IOException, InterruptedException {
        Workload rows = ToleranceBenchmark.rows(way, TOLERANCE_ROWS);
        write(rows);
        boolean inR = way.endsWith("predictors");
        Entry ours = Entry.of(Case.named("Tolerance.fit " + TOLERANCE_ROWS + " " + way)),
                rival = inR ? r(LOESS_DEFAULT, "interpolate") : Entry.of(Case.named(Timings.YARDSTICK));
        Race race = Race.run(List.of(ours, rival), ROUNDS);
        double error = ToleranceBenchmark.error(way, rows, race.answer(ours));
        if (!(error <= ToleranceBenchmark.tolerance(way))) {
            throw new IllegalStateException(way + " is off by " + error + ", beyond its tolerance");
        }
        List<Measured> measured = List.of(
                Measured.of(name(way, TOLERANCE_ROWS), race, ours, rival, error),
                Measured.of(
                        name(RIVAL + way, TOLERANCE_ROWS),
                        race,
                        rival,
                        rival,
                        inR ? ToleranceBenchmark.error(way, rows, race.answer(rival)) : Double.NaN));
        measured.forEach(System.out::println);
        return measured;
    }

    /** Whole processes in alternation, best of the rounds. */
    private List<Measured> fileToFile(int n) throws IOException, InterruptedException {
        String in = csv(n), out = folder.resolve("out.csv").toString();
        double ours = Double.POSITIVE_INFINITY, theirs = ours;
        for (int round = 0; round < ROUNDS; round++) {
            ours = Math.min(
                    ours,
                    millis(Bench.ROOT.resolve("bin/lowess").toString(), "smooth", in, "--span", "0.3", "-o", out));
            theirs = Math.min(theirs, millis("Rscript", script("file-to-file.R"), in, out));
        }
        return List.of(
                new Measured(name(COMMAND_LINE, n), ours, Double.NaN, 1, Double.NaN, Double.NaN),
                new Measured(name(R_FILES, n), theirs, Double.NaN, theirs / ours, Double.NaN, Double.NaN));
    }

    private Entry r(String who, String method) {
        return peer(who, List.of("Rscript", script("peer.R")), List.of(folder.toString(), method));
    }

    /** R's stl on this series, which takes the place of the rows last written. */
    Entry stlInR(double[] series, int period, int iterations) throws IOException {
        Doubles.write(folder.resolve("x.bin"), series);
        Doubles.write(folder.resolve("y.bin"), series);
        return peer(
                "R stl",
                List.of("Rscript", script("peer.R")),
                List.of(folder.toString(), "stl", "" + period, "" + iterations));
    }

    private Entry statsmodels() {
        String python = System.getenv().getOrDefault("PYTHON", "python3");
        return peer(STATSMODELS, List.of(python, script("peer.py")), List.of(folder.toString()));
    }

    private Entry fastLowess(String who, String method) {
        Path binary = folder.resolve("node_modules").resolve(FAST_LOWESS).toAbsolutePath();
        return peer(who, List.of("node", script("peer.js")), List.of(folder.toString(), binary.toString(), method));
    }

    private static Entry peer(String who, List<String> program, List<String> arguments) {
        return new Entry(who, program, arguments, false, Duration.ofMinutes(10));
    }

    private static String script(String name) {
        return Bench.ROOT.resolve("jmh/peers").resolve(name).toString();
    }

    private void write(Workload rows) throws IOException {
        Doubles.write(folder.resolve("x.bin"), rows.x);
        Doubles.write(folder.resolve("y.bin"), rows.y);
    }

    private String csv(int n) throws IOException {
        Workload rows = Workload.standard(n);
        Path file = folder.resolve(n + ".csv");
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("x,y\n");
            for (int i = 0; i < n; i++) {
                out.write(rows.x[i] + "," + rows.y[i] + "\n");
            }
        }
        return file.toString();
    }

    private static double millis(String... command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
            throw new IOException(String.join(" ", command) + " failed");
        }
        return (System.nanoTime() - start) / 1e6;
    }
}

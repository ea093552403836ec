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
import java.util.stream.Stream;

/** Races the peers against us on the benchmarks' own rows, and compares their answers with ours. */
final class Peers {
    static final String WARM = "lowess4j";
    static final String NO_FLAG = "lowess4j, no SIMD";
    static final String FIRST_CALL = "lowess4j, first call";
    static final String FIRST_CALL_NO_FLAG = "lowess4j, first call, no SIMD";
    static final String COMMONS_MATH = "Commons Math";
    static final String R_EXACT = "R lowess, exact";
    static final String R_DEFAULT = "R lowess, approximate";
    static final String FAST_DEFAULT = "fastLowess, approximate";
    static final String FAST_EXACT = "fastLowess, exact";
    static final String STATSMODELS = "statsmodels, exact";
    static final String OTHER_JDK = "lowess4j, JDK ";
    static final String COMMAND_LINE = "lowess smooth, file to file";
    static final String R_FILES = "R, file to file";

    static final List<Integer> SIZES = List.of(100, 1000, 10_000, 100_000, 1_000_000, 10_000_000);

    /** The methods of {@link BatchBenchmark}, of which the first is the reference. */
    static final List<String> BATCH_WAYS = List.of("smooth", "noFlag", "oneByOne");

    /** R rounds kernel weights to 1 or 0 very near the middle and the edge of a window, which costs it some digits. */
    static final double AGREEMENT = 1e-6;

    /** These interpolate between fits or choose other windows, and need only come well within the noise of 0.3. */
    private static final Map<String, Double> INEXACT = Map.of(R_DEFAULT, 0.03, FAST_DEFAULT, 0.03, COMMONS_MATH, 0.2);

    // Their makers' builds for Node.
    private static final String FAST_LOWESS = "fastlowess-linux-x64-gnu";
    private static final String FAST_LOESS = "fastloess-linux-x64-gnu";
    private static final List<String> PACKAGES = List.of(FAST_LOWESS + "@4.1.0", FAST_LOESS + "@2.0.0");

    static final int ROUNDS = 2;

    private final Path folder;

    Peers() throws IOException {
        this.folder = Files.createDirectories(Bench.ROOT.resolve("jmh/target/peers"));
    }

    static String name(String who, int n) {
        return who + " " + n;
    }

    /** Fetches fastLowess and fastLoess, and fails early if another peer is not installed. */
    void check() throws InterruptedException {
        try {
            write(Workload.standard(100));
            Stream<String> install =
                    Stream.of("npm", "install", "--silent", "--ignore-scripts", "--no-save", "--prefix", "" + folder);
            millis(Stream.concat(install, PACKAGES.stream()).toArray(String[]::new));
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

    /** The other JDK may be null. */
    List<Measured> measureAll(Path otherJdk) throws IOException, InterruptedException {
        List<Measured> all = new ArrayList<>();
        for (int n : SIZES) {
            all.addAll(race(Workload.standard(n), field(n, otherJdk)));
        }
        for (Case batch : Case.matching("^Batch.smooth ")) {
            all.addAll(raceBatch(batch));
        }
        for (SurfaceRace surface : SurfaceRace.ALL) {
            all.addAll(surface.run(this));
        }
        all.addAll(fileToFile(1_000_000));
        return all;
    }

    /** Everyone who finishes this size within minutes. */
    private Map<String, Entry> field(int n, Path otherJdk) throws IOException {
        Map<String, Entry> field = new LinkedHashMap<>();
        field.put(WARM, Entry.of(Case.named("Scale.fit " + n)));
        field.put(R_DEFAULT, r(R_DEFAULT, "default"));
        field.put(FAST_DEFAULT, fastLowess(FAST_DEFAULT, "default"));
        if (n <= 1_000_000) {
            field.put(NO_FLAG, Entry.of(Case.named("Scale.noFlag " + n)));
            field.put(FIRST_CALL, Entry.of(Case.named("Scale.firstCall " + n)));
            field.put(FIRST_CALL_NO_FLAG, Entry.of(Case.named("Scale.firstCallNoFlag " + n)));
        }
        if (n <= 1_000_000 && otherJdk != null) {
            String version =
                    Files.readString(otherJdk.resolve("release")).replaceAll("(?s).*JAVA_VERSION=\"(\\d+).*", "$1");
            field.put(OTHER_JDK + version, Entry.onJdk(Case.named("Scale.fit " + n), otherJdk));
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

    /** Whole processes in alternation, best of the rounds. */
    private List<Measured> fileToFile(int n) throws IOException, InterruptedException {
        String in = csv(n);
        String out = folder.resolve("out.csv").toString();
        double ours = Double.POSITIVE_INFINITY;
        double theirs = ours;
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

    Entry r(String who, String method) {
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
        return inNode(who, FAST_LOWESS, method);
    }

    Entry fastLoess(String who, String method) {
        return inNode(who, FAST_LOESS, method);
    }

    private Entry inNode(String who, String library, String method) {
        Path binary = folder.resolve("node_modules").resolve(library).toAbsolutePath();
        return peer(who, List.of("node", script("peer.js")), List.of(folder.toString(), binary.toString(), method));
    }

    private static Entry peer(String who, List<String> program, List<String> arguments) {
        return new Entry(who, program, arguments, false, Duration.ofMinutes(10));
    }

    private static String script(String name) {
        return Bench.ROOT.resolve("jmh/peers").resolve(name).toString();
    }

    void write(Workload rows) throws IOException {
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

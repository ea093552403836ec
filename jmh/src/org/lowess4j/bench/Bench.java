package org.lowess4j.bench;

import com.google.gson.GsonBuilder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** What jmh/run starts; that script lists the arguments. */
public final class Bench {
    private static final Path ROOT = Path.of(System.getProperty("lowess4j.root", "."));
    private static final Path RESULTS = ROOT.resolve("results");

    private Bench() {}

    public static void main(String[] args) throws Exception {
        List<String> arguments = List.of(args);
        String mode = arguments.isEmpty() ? "" : args[0];
        if (mode.equals("--compare") && args.length == 3) {
            System.exit(
                    Comparer.compare(Timings.read(Path.of(args[1])), Timings.read(Path.of(args[2])), System.out)
                                    .isEmpty()
                            ? 0
                            : 1);
        } else if (mode.equals("--only") && args.length == 3) {
            save(Path.of(args[2]), yardstick(), suites(args[1]));
        } else if (mode.equals("--smoke")) {
            smoke();
        } else if (String.join(" ", arguments).matches("(--huge)? ?(--jdk .+)?")) {
            full(arguments.contains("--huge"), arguments.contains("--jdk") ? args[args.length - 1] : null);
        } else {
            System.err.println(
                    "usage: jmh/run [--huge] [--jdk HOME] | --smoke | --only REGEX OUT.json | --compare OLD.json NEW.json");
            System.exit(2);
        }
    }

    private static void smoke() throws RunnerException {
        ChainedOptionsBuilder brief = suites("Benchmark")
                .forks(1)
                .warmupIterations(0)
                .measurementIterations(1)
                .measurementTime(TimeValue.milliseconds(10))
                .param("n", "100")
                .verbosity(VerboseMode.SILENT);
        Collection<RunResult> results = new Runner(brief.build()).run();
        System.out.println("benchmarks: " + results.size() + " passed, 0 failed");
    }

    private static void full(boolean huge, String otherJdk) throws Exception {
        Peers peers = new Peers(ROOT);
        peers.check();
        // Calls that take many seconds are measured once or twice, and apart.
        List<ChainedOptionsBuilder> runs = new ArrayList<>(List.of(
                suites("CommonsMathBenchmark"),
                suites("CommonsMathBenchmark")
                        .param("n", "100000")
                        .forks(1)
                        .warmupIterations(0)
                        .measurementIterations(1),
                suites("ScaleBenchmark").param("n", "100", "1000", "10000", "100000", "1000000"),
                suites("ScaleBenchmark").param("n", "10000000").forks(1).warmupIterations(2),
                suites("FormulationBenchmark").param("n", "26", "100", "1000"),
                suites("FormulationBenchmark")
                        .param("n", "10000")
                        .warmupIterations(1)
                        .warmupTime(TimeValue.seconds(2))
                        .measurementIterations(2),
                suites("(Million|Stage|Crossover|Cold|Anchored|Uncertainty|Tabular)Benchmark")));
        if (huge) {
            runs.add(suites("ScaleBenchmark")
                    .param("n", "100000000")
                    .forks(1)
                    .warmupIterations(0)
                    .measurementIterations(1)
                    .jvmArgsAppend("-Xms12g", "-Xmx12g"));
        }
        Timings timings = save(RESULTS.resolve("jmh.json"), runs.toArray(ChainedOptionsBuilder[]::new));
        Map<String, Timings> variants = new LinkedHashMap<>();
        variants.put(
                "-XX:UseAVX=2",
                variant(
                        "avx2.json",
                        options -> options.jvmArgsAppend("-XX:+IgnoreUnrecognizedVMOptions", "-XX:UseAVX=2")));
        if (otherJdk != null) {
            String version =
                    Files.readString(Path.of(otherJdk, "release")).replaceAll("(?s).*JAVA_VERSION=\"(\\d+).*", "$1");
            variants.put(
                    "JDK " + version,
                    variant(
                            "jdk" + version + ".json",
                            options ->
                                    options.jvm(Path.of(otherJdk, "bin", "java").toString())));
        }
        List<Peers.Measured> measured = peers.measureAll();
        Map<String, Double> processes = peers.measureProcesses();
        String json = new GsonBuilder()
                .serializeSpecialFloatingPointValues()
                .create()
                .toJson(new TreeMap<>(Map.of("peers", measured, "processMillis", processes)));
        Files.writeString(
                RESULTS.resolve("peers.json"), json.replace("NaN", "null").replace("{\"peer\"", "\n{\"peer\"") + "\n");
        new ResultsPage(timings, variants, measured, processes).write(RESULTS);
    }

    private static Timings variant(String file, UnaryOperator<ChainedOptionsBuilder> change)
            throws IOException, RunnerException {
        return save(
                RESULTS.resolve(file),
                change.apply(yardstick().forks(1)),
                change.apply(suites("ScaleBenchmark")
                        .param("n", "100", "1000", "100000")
                        .forks(1)));
    }

    private static ChainedOptionsBuilder suites(String regex) {
        return new OptionsBuilder()
                .include(regex)
                .addProfiler(YardstickProfiler.class)
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true);
    }

    private static ChainedOptionsBuilder yardstick() {
        return suites("CommonsMathBenchmark").param("n", "1000");
    }

    private static Timings save(Path file, ChainedOptionsBuilder... runs) throws IOException, RunnerException {
        List<RunResult> results = new ArrayList<>();
        for (ChainedOptionsBuilder run : runs) {
            results.addAll(new Runner(run.build()).run());
        }
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        ResultFormatFactory.getInstance(ResultFormatType.JSON, new PrintStream(json, true, StandardCharsets.UTF_8))
                .writeOut(results);
        // One line to a benchmark, and without the path of this machine's java.
        String text = json.toString(StandardCharsets.UTF_8)
                .replaceAll("\"jvm\" : \".*\"", "\"jvm\" : \"java\"")
                .replaceAll("\\n\\s*", "")
                .replace("{\"jmhVersion\"", "\n{\"jmhVersion\"");
        Files.writeString(file, text + "\n");
        return Timings.read(file);
    }
}

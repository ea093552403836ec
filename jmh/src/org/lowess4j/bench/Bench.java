package org.lowess4j.bench;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * What jmh/run starts; that script lists the arguments. It exits with the code of its {@link Verdict}, or with 2 on
 * misuse.
 */
public final class Bench {
    static final Path ROOT = Path.of(System.getProperty("lowess4j.root", "."));

    /** The stored baseline: each fast path, the default fit by size, and what the main page takes from JMH. */
    private static final String BASELINE =
            "^(Gate|Lanes|CommonsMath.smooth 1000$|Scale.fit \\d{1,7}$|Scale.(noFlag|firstCall\\w*) (1000|100000)$"
                    + "|Batch.smooth 100 |Seasons.decompose 87600-24-0|Formulation.fit (26|10+) (WINDOW|MOMENTS))";

    private static final Path RESULTS = ROOT.resolve("results");

    private Bench() {}

    public static void main(String[] args) throws InterruptedException, IOException {
        try {
            System.exit(run(List.of(args)).exitCode);
        } catch (IllegalArgumentException misuse) {
            System.err.println("jmh/run: " + misuse.getMessage());
        } catch (NoSuchFileException absent) {
            System.err.println("jmh/run: " + absent.getMessage() + " does not exist; check the path");
        }
        System.exit(2);
    }

    private static Verdict run(List<String> args) throws IOException, InterruptedException {
        String mode = args.isEmpty() ? "" : args.get(0);
        if (mode.equals("--against")) {
            Against against =
                    new Against(argument(args, 1), Path.of(System.getProperty("lowess4j.against", "")), System.out);
            return against.compare(Case.matching(last(args, 2, Against.USUAL)));
        }
        if (mode.equals("--compare")) {
            Timings before = Timings.read(Path.of(argument(args, 1)));
            Timings after = Timings.read(Path.of(argument(args, 2)));
            return Collections.max(Comparer.compare(before, after, last(args, 3, ""), System.out)
                    .values());
        }
        return Verdict.of(measure(mode, args));
    }

    private static boolean measure(String mode, List<String> args) throws IOException, InterruptedException {
        switch (mode) {
            case "--only" -> {
                List<Case> cases = Stream.concat(
                                Stream.of(Case.named(Timings.YARDSTICK)), Case.matching(argument(args, 1)).stream())
                        .distinct()
                        .toList();
                return succeeded(
                        JmhRuns.run(cases, (benchmark, options) -> {}, Path.of(last(args, 2, argument(args, 2)))));
            }
            case "--envelope" -> Envelope.print(last(args, 1, ""));
            case "--models" -> Envelope.write(RESULTS.resolve(ResultsPage.MODELS_FILE));
            case "--list" -> Case.matching(last(args, 1, "")).forEach(each -> System.out.println(each.name()));
            case "--pages" -> new ResultsPage(RESULTS).write();
            case "--seasons" -> SeasonRaces.write(RESULTS.resolve(ResultsPage.SEASONS_FILE));
            case "--tables" -> TableRaces.write(RESULTS.resolve(ResultsPage.TABLES_FILE));
            case "--short" -> {
                return ShortRaces.write(RESULTS.resolve(ResultsPage.SHORT_FILE));
            }
            case "--matrix" -> {
                return MatrixRaces.write(RESULTS.resolve(ResultsPage.MATRIX_FILE));
            }
            case "--commands" -> {
                return CommandTimes.write(RESULTS.resolve(ResultsPage.COMMANDS_FILE));
            }
            case "--smoke" -> {
                return smoke();
            }
            default -> {
                if (!String.join(" ", args).matches("(--huge)? ?(--jdk .+)?")) {
                    throw usage();
                }
                return full(
                        args.contains("--huge"), args.contains("--jdk") ? Path.of(args.get(args.size() - 1)) : null);
            }
        }
        return true;
    }

    private static String argument(List<String> args, int index) {
        if (index >= args.size()) {
            throw usage();
        }
        return args.get(index);
    }

    /** An argument that may be left out, and that none may follow. */
    private static String last(List<String> args, int index, String otherwise) {
        if (args.size() > index + 1) {
            throw usage();
        }
        return index < args.size() ? args.get(index) : otherwise;
    }

    private static IllegalArgumentException usage() {
        return new IllegalArgumentException("these arguments fit no use; see jmh/run --help");
    }

    private static boolean smoke() throws IOException {
        List<Case> small = Case.matching("").stream()
                // The shapes of short series differ only in their numbers, and the shuffled stages in their order.
                .filter(each -> !each.name().startsWith("ShuffledStage"))
                .filter(each -> each.params().getOrDefault("shape", "groups").equals("groups"))
                .map(each -> each.params().containsKey("n") ? each.withRows(100) : each)
                .distinct()
                .toList();
        Timings timings = JmhRuns.run(
                small,
                (benchmark, options) -> options.forks(1)
                        .jvmArgsAppend("-XX:-AlwaysPreTouch")
                        .warmupIterations(0)
                        .measurementIterations(1)
                        .measurementTime(TimeValue.milliseconds(10))
                        .verbosity(VerboseMode.SILENT),
                ROOT.resolve("jmh/target/smoke.json"));
        System.out.println("benchmarks: " + timings.byName().size() + " passed, "
                + timings.failures().size() + " failed");
        return succeeded(timings);
    }

    private static boolean full(boolean huge, Path otherJdk) throws IOException, InterruptedException {
        Peers peers = new Peers();
        peers.check();
        new Races(Races.thisMachine(), peers.measureAll(otherJdk)).write(RESULTS.resolve(ResultsPage.RACES_FILE));
        Envelope.write(RESULTS.resolve(ResultsPage.MODELS_FILE));
        SeasonRaces.write(RESULTS.resolve(ResultsPage.SEASONS_FILE));
        TableRaces.write(RESULTS.resolve(ResultsPage.TABLES_FILE));
        boolean succeeded = CommandTimes.write(RESULTS.resolve(ResultsPage.COMMANDS_FILE));
        succeeded &= MatrixRaces.write(RESULTS.resolve(ResultsPage.MATRIX_FILE));
        succeeded &= ShortRaces.write(RESULTS.resolve(ResultsPage.SHORT_FILE));

        List<Case> baseline = new ArrayList<>(Case.matching(BASELINE));
        Case largest = Case.named("Scale.fit 100").withRows(100_000_000);
        if (huge) {
            baseline.add(largest);
        }
        succeeded &= succeeded(JmhRuns.run(
                baseline,
                (benchmark, options) -> {
                    if (benchmark.equals(largest)) {
                        options.forks(1)
                                .warmupIterations(0)
                                .measurementIterations(1)
                                .jvmArgsAppend("-Xms12g", "-Xmx12g");
                    }
                },
                RESULTS.resolve(ResultsPage.JMH_FILE)));
        new ResultsPage(RESULTS).write();
        return succeeded;
    }

    /** Names what gave no time. To be cut off is a result, and no failure. */
    private static boolean succeeded(Timings timings) {
        timings.failures().forEach((name, reason) -> System.out.println(name + ": " + reason));
        return timings.failures().values().stream().allMatch(Timings.CUT_OFF::equals);
    }
}

package org.lowess4j.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lowess4j.cli.plot.Figure;
import org.lowess4j.cli.plot.Look;
import org.lowess4j.cli.plot.Palette;
import org.lowess4j.cli.plot.Picture;
import org.lowess4j.cli.table.Column;

/** Writes the pages and the chart of results/ from the measurements stored there. */
final class ResultsPage {
    static final String JMH_FILE = "jmh.json";
    static final String SEASONS_FILE = "seasons.md";
    static final String TABLES_FILE = "tables.md";
    static final String SHORT_FILE = "short.md";
    static final String MODELS_FILE = "models.md";
    static final String MATRIX_FILE = "matrix.md";
    static final String COMMANDS_FILE = "commands.md";
    static final String RACES_FILE = "races.json";

    private static final List<String> OURS =
            List.of(Peers.WARM, Peers.NO_FLAG, Peers.FIRST_CALL, Peers.FIRST_CALL_NO_FLAG);
    private static final List<String> THEIRS = List.of(
            Peers.FAST_DEFAULT,
            Peers.R_DEFAULT,
            Peers.FAST_EXACT,
            Peers.COMMONS_MATH,
            Peers.R_EXACT,
            Peers.STATSMODELS);

    private final Path folder;
    private final Timings run;
    private final Races races;

    ResultsPage(Path folder) throws IOException {
        this.folder = folder;
        this.run = Timings.read(folder.resolve(JMH_FILE));
        this.races = Races.read(folder.resolve(RACES_FILE));
    }

    void write() throws IOException {
        Files.writeString(
                folder.resolve("README.md"),
                String.join("\n", peers(), batches(), tolerance(), formulations(), machine()));
        Files.writeString(folder.resolve("more.md"), more());
        draw(chart(), folder.resolve("scaling.png"));
    }

    /** Both axes are logarithmic. */
    static void draw(Figure figure, Path file) throws IOException {
        Files.write(
                file,
                new Picture("", List.of(List.of(figure)))
                        .render(false, new Look(null, null, null, 0, 0, true, true), warning -> {}));
    }

    private String peers() {
        String times = Stream.concat(OURS.stream(), THEIRS.stream())
                .map(who -> row(who, Peers.SIZES, n -> races.millis(who, n), difference(who)))
                .collect(Collectors.joining());
        return """
                # Benchmark results

                ## Beside the peers

                Milliseconds for a robust fit of sorted rows with span 0.3, 3 iterations and one thread, on the default back end.
                The flag is `--add-modules jdk.incubator.vector`, and a first call is the first in a new JVM; the peers are warm.
                The last column is the largest difference from our answer, where y has a spread of about 1. Commons Math
                differs most at 100 rows, because of [how it picks its windows](../docs/other-tools.md#commons-math).

                %s%s
                ![Time against rows](scaling.png)

                From a file of 1,000,000 rows to a file, the command line takes %s ms and R's approximate default %s.
                """.formatted(
                        Markdown.header(cells("Rows", Peers.SIZES, n -> n, "Differs by")),
                        times,
                        Figures.of(races.millis(Peers.COMMAND_LINE, 1_000_000)),
                        Figures.of(races.millis(Peers.R_FILES, 1_000_000)));
    }

    private String batches() {
        StringBuilder table = new StringBuilder(Markdown.header(
                "Rows", "Iterations", "With the flag", "Without", "Lone fits with the flag, times as long"));
        for (Case batch : Case.matching("^Batch.smooth ")) {
            List<Measured> ways = Peers.BATCH_WAYS.stream()
                    .map(way -> races.find(batch.name().replace(Peers.BATCH_WAYS.get(0), way), Batch.SERIES)
                            .orElseThrow())
                    .toList();
            table.append(Markdown.row(
                    Integer.parseInt(batch.params().get("n")),
                    batch.params().get("way").equals("robust") ? Workload.ITERATIONS : 0,
                    ways.get(0).millis(),
                    ways.get(1).millis(),
                    ways.get(2).ratio()));
        }
        return """
                ## Many series

                Milliseconds for 1,000 series on one x in one call of `smooth(x, series)`, warm, with span 0.3 and one thread.

                """ + table;
    }

    private String tolerance() {
        StringBuilder table = new StringBuilder(
                Markdown.header("Model", "Tolerance", "Our error", "R's error", "Milliseconds", "Against"));
        for (String way : Peers.TOLERANCE_WAYS) {
            Measured ours = races.find(way, Peers.TOLERANCE_ROWS).orElseThrow(),
                    rival = races.find(Peers.RIVAL + way, Peers.TOLERANCE_ROWS).orElseThrow();
            table.append(Markdown.row(
                    way.replace('-', ' '),
                    ToleranceBenchmark.tolerance(way),
                    ours.difference(),
                    rival.difference(),
                    ours.millis(),
                    Figures.of(ours.ratio()) + (Double.isNaN(rival.difference()) ? " yardsticks" : " of R's time")));
        }
        return """
                ## With a tolerance

                All values at 100,000 rows, with span 0.3 and no iterations, beside R's default `loess` with `statistics = "none"`. An
                error is the largest against exact values at 2,000 rows, in standard deviations of y. The quantile is 0.9.

                """ + table;
    }

    private String formulations() {
        List<Integer> sizes = List.of(26, 100, 1000, 10_000);
        String lines = Case.matching("^Formulation.fit 26 (WINDOW|MOMENTS)").stream()
                .map(each -> each.params().get("way"))
                .map(way -> row(way.replace("-", ", "), sizes, n -> run.millis("Formulation.fit " + n + " " + way)))
                .collect(Collectors.joining());
        for (String way : List.of("scalar", "simd")) {
            lines += row(
                    "Lanes, " + way,
                    sizes,
                    n -> n > 1000 ? Double.NaN : run.millis("Lanes.smooth " + n + " " + way) / Batch.SERIES);
        }
        return """
                ## Formulations

                Milliseconds for the same fit under each [formulation](../docs/algorithm.md) that is a default somewhere, with the back end forced. For
                [lanes](../docs/algorithm.md#many-series), it is one series' share of 1,000. [Loop against matrix](matrix.md) has the other two.

                """ + Markdown.header(cells("Rows", sizes, n -> n)) + lines;
    }

    private String machine() {
        return """
                ## The machine

                %s. One yardstick, Commons Math at 1,000 rows, took %s ms.

                `jmh/run` writes this folder. [Benchmarks](../docs/benchmarks.md) gives the workloads and the method, and
                [more.md](more.md) other shapes of data, the wrappers, and other JVMs. [models.md](models.md) has other kernels, models and weights,
                [short.md](short.md) short series, [matrix.md](matrix.md) the building blocks and several predictors,
                [seasons.md](seasons.md) STL, [tables.md](tables.md) curve tables, and [commands.md](commands.md) whole runs of the command line.
                """.formatted(races.machine(), Figures.of(run.millis(Timings.YARDSTICK)));
    }

    private String more() throws IOException {
        StringBuilder page =
                new StringBuilder("""
                # More results

                The suites that [the main page](README.md) leaves out, on its machine. Each time is the best JMH iteration, and
                [Benchmarks](../docs/benchmarks.md) says what each suite measures.

                """).append(Markdown.header("Benchmark and parameters", "Milliseconds", "Allocated"));
        run.byName().forEach((name, timing) -> {
            if (!name.matches("(Formulation|Lanes|CommonsMath).*|Tabular.fit span.*|Scale.fit \\d{1,8}")) {
                page.append(Markdown.row(name, timing.millis(), Figures.bytes(timing.bytes())));
            }
        });
        page.append("\n## Other JVMs\n\nThe default fit in yardsticks, each timed on the same JVM.\n\n")
                .append(Markdown.header(cells("Rows", Bench.VARIANT_SIZES, n -> n)));
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(each -> each.toString().endsWith(".json") && !each.endsWith(RACES_FILE))
                    .sorted()
                    .toList()) {
                Timings variant = Timings.read(file);
                String name = file.getFileName()
                        .toString()
                        .replace(JMH_FILE, "As above")
                        .replace("avx2.json", "`-XX:UseAVX=2`")
                        .replaceAll("jdk(\\d+).json", "JDK $1");
                page.append(row(
                        name,
                        Bench.VARIANT_SIZES,
                        n -> variant.get("Scale.fit " + n)
                                .paired()
                                .orElseThrow()
                                .value()));
            }
        }
        return page.toString();
    }

    private Figure chart() {
        double[] rows = Peers.SIZES.stream().mapToDouble(n -> n).toArray();
        Figure figure = new Figure("Robust LOWESS, span 0.3, one thread", Column.numbers("rows", rows), "milliseconds");
        int color = 0;
        for (String who :
                Stream.concat(OURS.stream().limit(3), THEIRS.stream().limit(5)).toList()) {
            double[] millis =
                    Peers.SIZES.stream().mapToDouble(n -> races.millis(who, n)).toArray();
            figure.line(who, rows, millis, Palette.distinct(color++), true);
        }
        return figure;
    }

    private String difference(String who) {
        double largest = Peers.SIZES.stream()
                .flatMap(n -> races.find(who, n).stream())
                .mapToDouble(Measured::difference)
                .max()
                .orElseThrow();
        return largest == 0 ? "0" : String.format(Locale.ROOT, "%.0e", largest);
    }

    private static String row(String label, List<Integer> sizes, IntFunction<Object> cell, Object... more) {
        return Markdown.row(cells(label, sizes, cell, more));
    }

    private static Object[] cells(String label, List<Integer> sizes, IntFunction<Object> cell, Object... more) {
        return Stream.<Stream<Object>>of(Stream.of(label), sizes.stream().map(cell::apply), Stream.of(more))
                .flatMap(Function.identity())
                .toArray();
    }
}

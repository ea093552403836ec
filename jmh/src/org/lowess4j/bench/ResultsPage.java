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

/** Writes the main page and the chart of results/ from the measurements stored there. */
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

    private static final List<String> BACKENDS = List.of("simd", "scalar");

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
                String.join("\n", peers(), batches(), surfaces(), formulations(), machine()));
        chart().draw(folder.resolve("scaling.png"));
    }

    private String peers() {
        Stream<String> otherJdks = races.peers().stream()
                .map(each -> each.name().replaceAll(" \\d+$", ""))
                .filter(who -> who.startsWith(Peers.OTHER_JDK))
                .distinct();
        String times = Stream.of(OURS.stream(), otherJdks, THEIRS.stream())
                .flatMap(Function.identity())
                .map(who -> row(who, Peers.SIZES, n -> races.millis(who, n), difference(who)))
                .collect(Collectors.joining());
        String bytes = row(
                "What lowess4j allocates",
                Peers.SIZES,
                n -> Figures.bytes(races.find(Peers.WARM, n).orElseThrow().bytes()),
                "");
        return """
                # Results

                ![Time against rows, for lowess4j and its peers](scaling.png)

                | How fast is it for | See |
                |---|---|
                | One long series, many series on one x, or several predictors? | This page |
                | Short series that each have their own x? | [Short series](short.md) |
                | Another kernel or model, a band, or awkward data? | [Other models and data](models.md) |
                | The matrix formulation, against plain loops? | [Loop against matrix](matrix.md) |
                | STL, a saved curve, or the command line? | [Seasons](seasons.md), [curve tables](tables.md), [commands](commands.md) |

                ## One series

                Milliseconds for a robust fit of sorted rows with span 0.3, 3 iterations and one thread. A first call is the first in a new JVM, and all
                other times are warm. The last column is the largest difference from our answer, where y has a spread of about 1. Commons Math
                differs most at 100 rows, because of [how it picks its windows](../docs/other-tools.md#commons-math).

                %s%s%s
                %sFrom a file of 1,000,000 rows to a file, the command line takes %s ms and R's approximate default %s ms.
                """.formatted(
                        Markdown.header(cells("Rows", Peers.SIZES, n -> n, "Differs by")),
                        times,
                        bytes,
                        huge(),
                        Figures.rough(races.millis(Peers.COMMAND_LINE, 1_000_000)),
                        Figures.rough(races.millis(Peers.R_FILES, 1_000_000)));
    }

    private String huge() {
        Timings.Timing timing = run.byName().get("Scale.fit 100000000");
        return timing == null
                ? ""
                : "100,000,000 rows take %s ms and allocate %s.\n"
                        .formatted(Figures.rough(timing.millis()), Figures.bytes(timing.bytes()));
    }

    private String batches() {
        StringBuilder table = new StringBuilder(Markdown.header(
                "Rows", "Iterations", "One call", "One call, no SIMD", "A loop of fits", "One call allocates"));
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
                    ways.get(2).millis(),
                    Figures.bytes(ways.get(0).bytes())));
        }
        return """
                ## Many series

                Milliseconds for 1,000 series on one x, with span 0.3 and one thread. The one call is `smooth(x, series)`.

                """ + table;
    }

    private String surfaces() {
        StringBuilder table = new StringBuilder(Markdown.header("Job", "By", "Milliseconds", "Error", "Allocated"));
        for (SurfaceRace surface : SurfaceRace.ALL) {
            String job = surface.label();
            for (Measured each : races.peers()) {
                if (each.name().startsWith(surface.prefix())) {
                    Object error = each.difference() < Peers.AGREEMENT ? small(each.difference()) : each.difference();
                    table.append(Markdown.row(
                            job,
                            each.name().substring(surface.prefix().length()),
                            each.millis(),
                            error,
                            Figures.bytes(each.bytes())));
                    job = "";
                }
            }
        }
        return """
                ## Several predictors and quantiles

                The values at all rows, with span 0.3, no iterations and one thread. Exact values take a time in proportion to rows², so
                on large data you would [allow a small error](../docs/library.md#large-data), as R and fastLoess do by default. An error is
                the largest at 2,000 of the rows, in standard deviations of y.

                """ + table;
    }

    private String formulations() {
        List<Integer> sizes = List.of(26, 100, 1000, 10_000);
        StringBuilder table = new StringBuilder(Markdown.header(cells("Rows", sizes, n -> n)));
        for (String formulation : List.of("WINDOW", "MOMENTS")) {
            BACKENDS.forEach(backend -> table.append(row(
                    formulation + label(backend),
                    sizes,
                    n -> run.millis("Formulation.fit " + n + " " + formulation + "-" + backend))));
        }
        BACKENDS.forEach(backend -> table.append(row(
                "One of 1,000 series" + label(backend),
                sizes,
                n -> n > 1000 ? Double.NaN : run.millis("Lanes.smooth " + n + " " + backend) / Batch.SERIES)));
        return """
                ## What SIMD gains

                Milliseconds for the same robust fit under each [formulation](../docs/algorithm.md) that the library chooses by itself. These are the
                best iterations under JMH.

                """ + table;
    }

    private static String label(String backend) {
        return backend.equals("simd") ? "" : ", no SIMD";
    }

    private String machine() {
        return races.machine() + ". `jmh/run` writes this folder; see [the method](../docs/benchmarks.md#method).\n";
    }

    private LineChart chart() {
        LineChart chart = new LineChart(Peers.SIZES, "milliseconds");
        Stream.concat(OURS.stream().limit(3), THEIRS.stream().limit(5))
                .forEach(who -> chart.add(
                        who,
                        Peers.SIZES.stream()
                                .mapToDouble(n -> races.millis(who, n))
                                .toArray()));
        return chart;
    }

    private String difference(String who) {
        double largest = Peers.SIZES.stream()
                .flatMap(n -> races.find(who, n).stream())
                .mapToDouble(Measured::difference)
                .max()
                .orElseThrow();
        return small(largest);
    }

    private static String small(double difference) {
        return difference == 0 ? "0" : String.format(Locale.ROOT, "%.0e", difference);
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

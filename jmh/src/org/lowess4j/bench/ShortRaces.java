package org.lowess4j.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lowess4j.bench.ShortSeries.Shape;

/** Races short series against Commons Math, and writes the page of the results. */
final class ShortRaces {
    private static final int ROUNDS = 3;
    private static final List<String> WAYS = List.of("adapter", "workspace", "fit");

    /** How many times as fast as Commons Math each way must be. */
    private static final List<Double> LEAST_LEADS = List.of(1.25, 1.25, 1.0);

    private final StringBuilder plainTimes = table();
    private final StringBuilder vectorTimes = table();
    private final StringBuilder garbage = table();
    private boolean allLead = true;

    private ShortRaces() {}

    /** Returns whether every lead is as large as it must be. */
    static boolean write(Path page) throws IOException, InterruptedException {
        ShortRaces races = new ShortRaces();
        for (Shape shape : ShortSeries.SHAPES) {
            races.race(shape);
        }
        Files.writeString(page, """
                # Short series

                Many series that each have their own x, in the shapes that public JVM programs smooth. The data are made up, and each runs
                on one thread of a warm JVM. The adapter is [the drop-in for Commons Math](../docs/other-tools.md#commons-math), a workspace is
                [scratch that is kept](../docs/library.md#many-series-with-their-own-x), and `fit` is `fit(x, y).fitted()`.

                ## Without SIMD

                Microseconds for a series.

                %s
                ## With SIMD

                %s
                ## Garbage

                What a series allocates, without SIMD.

                %s
                ## One value at a time

                From %d rows, under the default options and without SIMD.

                %s
                %s
                """.formatted(
                        races.plainTimes,
                        races.vectorTimes,
                        races.garbage,
                        OneValueBenchmark.ROWS,
                        oneValues(),
                        Markdown.origin("--short")));
        return races.allLead;
    }

    private void race(Shape shape) throws IOException, InterruptedException {
        Entry peer = entry("noFlag", shape, ShortBenchmark.PEER);
        List<Entry> entries = new ArrayList<>(List.of(peer));
        WAYS.forEach(way -> entries.addAll(List.of(entry("noFlag", shape, way), entry("smooth", shape, way))));
        Race race = Race.run(entries, ROUNDS);

        String rows = (shape.fewestRows() < shape.mostRows() ? Figures.of(shape.fewestRows()) + " to " : "")
                + Figures.of(shape.mostRows());
        List<Object> start = List.of(
                shape.program(),
                rows,
                Figures.of(shape.window()) + (shape.window() < 1 ? "" : " rows"),
                shape.iterations());
        List<Entry> plain = Stream.concat(Stream.of(peer), WAYS.stream().map(way -> entry("noFlag", shape, way)))
                .toList();
        List<Entry> vector = Stream.concat(Stream.of(peer), WAYS.stream().map(way -> entry("smooth", shape, way)))
                .toList();
        plainTimes.append(row(start, plain, entry -> 1000 * race.millis(entry) / shape.count()));
        vectorTimes.append(row(start, vector, entry -> 1000 * race.millis(entry) / shape.count()));
        garbage.append(row(start, plain, entry -> Figures.bytes(race.bytes(entry) / shape.count())));
        for (int way = 0; way < WAYS.size(); way++) {
            for (Entry ours : List.of(plain.get(1 + way), vector.get(1 + way))) {
                Workload.requireAgreement(ours.name(), race.answer(ours), race.answer(plain.get(1)), 1e-9);
                allLead &= race.leads(ours, peer, LEAST_LEADS.get(way));
            }
        }
    }

    private static StringBuilder table() {
        return new StringBuilder(Markdown.header(
                "Kind of program", "Rows", "Window", "Iterations", "Commons Math", "Adapter", "Workspace", "`fit`"));
    }

    private static String row(List<Object> start, List<Entry> entries, Function<Entry, Object> cell) {
        return Markdown.row(
                Stream.concat(start.stream(), entries.stream().map(cell)).toArray());
    }

    private static String oneValues() throws IOException, InterruptedException {
        Entry predict = Entry.of(Case.named("OneValue.predict"));
        Entry add = Entry.of(Case.named("OneValue.add"));
        Race race = Race.run(List.of(predict, add), ROUNDS);
        return Markdown.header("Call", "Nanoseconds", "Garbage")
                + oneValue("`fit.predict(double)`", race, predict)
                + oneValue("`Trailing.Online.add`, with robustness", race, add);
    }

    private static String oneValue(String name, Race race, Entry entry) {
        return Markdown.row(
                name,
                1e6 * race.millis(entry) / OneValueBenchmark.CALLS,
                Figures.bytes(race.bytes(entry) / OneValueBenchmark.CALLS));
    }

    private static Entry entry(String method, Shape shape, String way) {
        return Entry.of(Case.named("Short." + method + " " + shape.name() + " " + way));
    }
}

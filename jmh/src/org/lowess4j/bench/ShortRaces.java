package org.lowess4j.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.lowess4j.bench.ShortSeries.Shape;

/** Races short series against Commons Math, and writes the page of the results. */
final class ShortRaces {
    private static final int ROUNDS = 3;
    private static final List<String> WAYS = List.of("adapter", "workspace", "fit");

    /** How many times as fast as Commons Math each way must be. */
    private static final List<Double> LEAST_LEADS = List.of(1.25, 1.25, 1.0);

    private final StringBuilder speeds = new StringBuilder(Markdown.header(
            "Kind of program", "Rows", "Window", "Iterations", "Commons Math, µs", "Adapter", "Workspace", "`fit`"));
    private final StringBuilder garbage = new StringBuilder(
            Markdown.header("Kind of program", "Rows", "Commons Math", "Adapter", "Workspace", "`fit`"));
    private double mostNoise;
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

                Many series that each have their own x, in the shapes that public JVM programs smooth. The data are made up, and all is warm and
                on one thread. The adapter is [the drop-in for Commons Math](../docs/other-tools.md#commons-math), a workspace is
                [scratch that is kept](../docs/library.md#many-series-with-their-own-x), and `fit` is `fit(x, y).fitted()`.

                ## Speed

                The time of Commons Math for a series, and how many times as fast we are: without the vector flag, and then with it. No ratio has a
                noise above %s.

                %s
                ## Garbage

                For a series, without the flag.

                %s
                ## One value at a time

                From %d rows, under the default options and without the flag.

                %s
                %s. `jmh/run --short` writes this page, by [races](../docs/benchmarks.md#method).
                """.formatted(
                        Figures.noise(races.mostNoise),
                        races.speeds,
                        races.garbage,
                        OneValueBenchmark.ROWS,
                        oneValues(),
                        Races.onThisMachine(List.of()).machine()));
        return races.allLead;
    }

    private void race(Shape shape) throws IOException, InterruptedException {
        Entry peer = entry("noFlag", shape, ShortBenchmark.PEER);
        List<Entry> entries = new ArrayList<>(List.of(peer));
        WAYS.forEach(way -> entries.addAll(List.of(entry("noFlag", shape, way), entry("smooth", shape, way))));
        Race race = Race.run(entries, ROUNDS);

        String rows = (shape.fewestRows() < shape.mostRows() ? Figures.of(shape.fewestRows()) + " to " : "")
                + Figures.of(shape.mostRows());
        List<Object> speed = new ArrayList<>(List.of(
                shape.program(),
                rows,
                Figures.of(shape.window()) + (shape.window() < 1 ? "" : " rows"),
                shape.iterations(),
                1000 * race.millis(peer) / shape.count()));
        List<Object> bytes =
                new ArrayList<>(List.of(shape.program(), rows, Figures.bytes(race.bytes(peer) / shape.count())));
        for (int way = 0; way < WAYS.size(); way++) {
            Entry plain = entries.get(1 + 2 * way), flagged = entries.get(2 + 2 * way);
            speed.add(lead(race, peer, plain, way) + ", " + lead(race, peer, flagged, way));
            bytes.add(Figures.bytes(race.bytes(plain) / shape.count()));
            for (Entry ours : List.of(plain, flagged)) {
                Workload.requireAgreement(ours.name(), race.answer(ours), race.answer(entries.get(1)), 1e-9);
            }
        }
        System.out.print(Markdown.row(speed.toArray()));
        speeds.append(Markdown.row(speed.toArray()));
        garbage.append(Markdown.row(bytes.toArray()));
    }

    private String lead(Race race, Entry peer, Entry ours, int way) {
        Ratio ratio = race.ratio(peer, ours);
        mostNoise = Math.max(mostNoise, ratio.noise());
        allLead &= ratio.value() >= LEAST_LEADS.get(way);
        return String.format(Locale.ROOT, "%.2f", ratio.value());
    }

    private static String oneValues() throws IOException, InterruptedException {
        Entry predict = Entry.of(Case.named("OneValue.predict")), add = Entry.of(Case.named("OneValue.add"));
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

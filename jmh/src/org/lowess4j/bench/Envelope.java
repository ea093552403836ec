package org.lowess4j.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where the library is fast and where it is not: each situation raced against the one that sets the expectation. */
final class Envelope {
    private static final int ROUNDS = 3;

    record Row(String label, Case measured, Case reference) {}

    private Envelope() {}

    /** What the warm figure at a million rows leaves out. */
    static List<Row> starts() {
        String warm = "Scale.fit 1000000";
        return List.of(
                row("1,000,000 rows, first call", "Scale.firstCall 1000000", warm),
                row("1,000,000 rows, first call, no flag", "Scale.firstCallNoFlag 1000000", warm),
                row("1,000,000 rows, warm, no flag", "Scale.noFlag 1000000", warm));
    }

    /** Other models and data against the default fit of as many rows. */
    static List<Row> settings() {
        return List.of(
                large("Epanechnikov kernel", "epanechnikov"),
                large("Quartic kernel", "quartic"),
                large("Degree 0", "degree-0"),
                large("Ridge", "ridge"),
                large("Through the origin", "through-origin"),
                large("Degree 2", "degree-2"),
                large("y decaying by 18 orders", "decaying-y"),
                large("A step in y", "step-in-y"),
                large("Degree 2 on seven tight clusters", "degree-2-clusters"),
                large("Gaussian kernel", "gaussian"),
                tenTimes("The Gaussian", "gaussian"),
                large("The Gaussian with degree 2", "gaussian-degree-2"),
                large("The Gaussian with its band", "gaussian-band"),
                large("Logistic", "logistic"),
                tenTimes("Logistic", "logistic"),
                large("An anchor at every row", "every-row-anchors"),
                tenTimes("Those anchors", "every-row-anchors"),
                large("Weights that fade by 130 orders", "fading-weights"),
                tenTimes("Those weights", "fading-weights"),
                large("Weights that are all 1e-60", "tiny-weights"),
                large("Weights of 1e30 at the edges of a gap, and so of the windows", "pinned-edge"),
                tenTimes("Those pins", "pinned-edge"),
                large("Quantile 0.9", "quantile"),
                large("Two predictors", "two-predictors"),
                new Row(
                        "Two predictors, 5,000 rows",
                        Case.named("Envelope.fit 100000 two-predictors").withRows(5000),
                        Case.named("Scale.fit 1000").withRows(5000)),
                row(
                        "A fit and its default band, 1,000,000 rows, against the local variance",
                        "Million.run band",
                        "Million.run local-band"),
                shape("Periodic, 1,000,000 rows", "periodic", "Scale.fit 1000000"),
                shape("The same with a band, against the default's", "periodic-band", "Million.run band"),
                shape("Monotone, 1,000,000 rows", "monotone", "Scale.fit 1000000"),
                shape("A trailing line of the latest 100, 1,000,000 rows", "trailing", "Scale.fit 1000000"),
                shape("The same online", "online", "Scale.fit 1000000"),
                row("The same without the flag", "Shapes.noFlag 1000000 online", "Scale.noFlag 1000000"));
    }

    /** The rows whose label or benchmark holds the pattern. */
    static List<Row> matching(String regex) {
        Pattern pattern = Pattern.compile(regex);
        List<Row> rows = Stream.concat(starts().stream(), settings().stream())
                .filter(row -> pattern.matcher(row.label).find()
                        || pattern.matcher(row.measured.name()).find())
                .toList();
        if (rows.isEmpty()) {
            throw new IllegalArgumentException(
                    "no row of the envelope matches " + regex + "; leave it out to run them all");
        }
        return rows;
    }

    /** Measures the other models and data, and writes their page. */
    static void write(Path page) throws IOException, InterruptedException {
        Files.writeString(page, """
                # Other models and data

                One step off [the default fit](../docs/benchmarks.md#method). Unless a line says otherwise, it is warm, has the vector flag and 100,000 rows,
                and is set against the default fit of as many rows. Such a call is cut off after %d seconds.

                %s
                %s. `jmh/run --models` writes this page, by [races](../docs/benchmarks.md#method).
                """.formatted(
                        settings().get(0).measured().limit().toSeconds(),
                        table(measure(settings())),
                        Races.onThisMachine(List.of()).machine()));
    }

    /** Prints each line of the table as soon as it is known. */
    static List<Measured> measure(List<Row> rows) throws IOException, InterruptedException {
        List<Measured> all = new ArrayList<>();
        System.out.print(table(all));
        for (Row row : rows) {
            Entry entry = Entry.of(row.measured), reference = Entry.of(row.reference);
            Race race = new Race(List.of(entry, reference));
            while (race.rounds() < ROUNDS && !race.isCutOff(entry)) {
                race.runRound();
            }
            all.add(Measured.of(row.label, race, entry, reference, Double.NaN));
            System.out.print(line(all.get(all.size() - 1)));
        }
        return all;
    }

    static String table(List<Measured> rows) {
        StringBuilder table =
                new StringBuilder(Markdown.header("Situation", "Milliseconds", "Times as long", "Noise", "Allocated"));
        rows.forEach(row -> table.append(line(row)));
        return table.toString();
    }

    private static String line(Measured row) {
        String ratio = (Double.isInfinite(row.millis()) ? "over " : "") + Figures.of(row.ratio());
        return Markdown.row(
                row.name(),
                Figures.millis(row.millis()),
                ratio,
                Figures.noise(row.noise()),
                Figures.bytes(row.bytes()));
    }

    private static Row large(String label, String way) {
        return row(label, "Envelope.fit 100000 " + way, "Scale.fit 100000");
    }

    private static Row tenTimes(String label, String way) {
        Case usual = Case.named("Envelope.fit 100000 " + way);
        return new Row(
                label + " at 1,000,000 rows, against 100,000",
                usual.withRows(1_000_000).withoutHaste(),
                usual);
    }

    private static Row shape(String label, String way, String reference) {
        return row(label, "Shapes.fit 1000000 " + way, reference);
    }

    private static Row row(String label, String measured, String reference) {
        return new Row(label, Case.named(measured), Case.named(reference));
    }
}

package org.lowess4j.bench;

import java.io.IOException;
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
                large("Quantile 0.9", "quantile"),
                large("An anchor at every row", "every-row-anchors"),
                large("The same at tolerance 0.003", "every-row-anchors-tolerance"),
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
                shape("Logistic at tolerance 0.003, 1,000,000 rows, in yardsticks", "logistic", Timings.YARDSTICK),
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

    private static Row shape(String label, String way, String reference) {
        return row(label, "Shapes.fit 1000000 " + way, reference);
    }

    private static Row row(String label, String measured, String reference) {
        return new Row(label, Case.named(measured), Case.named(reference));
    }
}

package org.lowess4j.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where the library is fast and where it is not: other models, data and jobs, each raced against a default fit. */
final class Envelope {
    private static final int ROUNDS = 2;

    /** Each has a JVM of its own, and all of a race must fit into memory. */
    private static final int MOST_TO_A_RACE = 7;

    record Row(String label, Case measured) {}

    /** All its rows are set against the default fit of so many rows. */
    record Section(String heading, int referenceRows, List<Row> rows) {}

    private Envelope() {}

    /** The main page has these too. */
    private static Section starts() {
        return new Section(
                "Starting a JVM, 1,000,000 rows",
                1_000_000,
                List.of(
                        row("First call", "Scale.firstCall 1000000"),
                        row("First call, no SIMD", "Scale.firstCallNoFlag 1000000"),
                        row("Warm, no SIMD", "Scale.noFlag 1000000")));
    }

    private static List<Section> sections() {
        return List.of(
                new Section(
                        "Kernels and models, 100,000 rows",
                        100_000,
                        List.of(
                                model("Epanechnikov kernel", "epanechnikov"),
                                model("Quartic kernel", "quartic"),
                                model("Gaussian kernel", "gaussian"),
                                model("Gaussian kernel, degree 2", "gaussian-degree-2"),
                                model("Gaussian kernel, with its band", "gaussian-band"),
                                model("Degree 0", "degree-0"),
                                model("Degree 2", "degree-2"),
                                model("Ridge", "ridge"),
                                model("Through the origin", "through-origin"),
                                model("Logistic", "logistic"),
                                model("An anchor at every row", "every-row-anchors"),
                                row("An automatic span", "Tabular.fit autospan-100000"),
                                model("Quantile 0.9, exact", "quantile"),
                                model("Two predictors, exact", "two-predictors"))),
                new Section(
                        "Hard data, 100,000 rows",
                        100_000,
                        List.of(
                                model("y decaying by 18 orders of magnitude", "decaying-y"),
                                model("A step in y", "step-in-y"),
                                model("Degree 2 on seven tight clusters", "degree-2-clusters"),
                                model("Weights that fade by 130 orders of magnitude", "fading-weights"),
                                model("Weights that are all 1e-60", "tiny-weights"),
                                model("Weights of 1e30 at the edges of a gap", "pinned-edge"))),
                new Section(
                        "1,000,000 rows",
                        1_000_000,
                        List.of(
                                row("Unsorted x", "Million.run unsorted"),
                                row("Timestamps", "Million.run timestamps"),
                                row("1,000 distinct x", "Million.run tied"),
                                row("Lognormal x", "Million.run lognormal"),
                                row("Five tight clusters", "Million.run clustered"),
                                row("One y of 1e37", "Million.run fill-value"),
                                row("With the default band", "Million.run band"),
                                row("With a band from the local variance", "Million.run local-band"),
                                row("Periodic", "Shapes.fit 1000000 periodic"),
                                row("Periodic, with the default band", "Shapes.fit 1000000 periodic-band"),
                                row("Monotone", "Shapes.fit 1000000 monotone"),
                                row("A trailing line of the latest 100", "Shapes.fit 1000000 trailing"),
                                row("The same online", "Shapes.fit 1000000 online"),
                                tenTimes("Gaussian kernel", "gaussian"),
                                tenTimes("Logistic", "logistic"),
                                tenTimes("An anchor at every row", "every-row-anchors"),
                                tenTimes("Weights that fade by 130 orders of magnitude", "fading-weights"),
                                tenTimes("Weights of 1e30 at the edges of a gap", "pinned-edge"))),
                new Section(
                        "Other jobs, against the default fit of 100,000 rows",
                        100_000,
                        List.of(
                                row("A time-adaptive curve of 200,000 rows, with its values there", "Anchored.market"),
                                row(
                                        "1,000 bootstrap runs of 500 rows, with half bags and 20 anchors",
                                        "Uncertainty.bootstrap"),
                                row("Nine quantile curves of 500 rows, with 100 anchors", "Uncertainty.quantiles"),
                                row(
                                        "1,000 calls of `predict(double)` on a fit of 1,000,000 rows",
                                        "Million.run lone-predictions"),
                                row("Three predictors, 200,000 rows, 50 neighbors", "Tabular.fit neighbors-200000"))));
    }

    /** Measures and prints the rows whose label or benchmark holds the pattern. */
    static void print(String regex) throws IOException, InterruptedException {
        Predicate<String> pattern = Pattern.compile(regex).asPredicate();
        boolean any = false;
        for (Section section :
                Stream.concat(Stream.of(starts()), sections().stream()).toList()) {
            List<Row> rows = section.rows.stream()
                    .filter(row -> pattern.test(row.label) || pattern.test(row.measured.name()))
                    .toList();
            if (!rows.isEmpty()) {
                measure(new Section(section.heading, section.referenceRows, rows));
                any = true;
            }
        }
        if (!any) {
            throw new IllegalArgumentException("no model or job matches " + regex + "; leave it out to run them all");
        }
    }

    static void write(Path page) throws IOException, InterruptedException {
        StringBuilder tables = new StringBuilder();
        for (Section section : sections()) {
            tables.append(measure(section)).append('\n');
        }
        Files.writeString(page, """
                # Other models and data

                Each line is [the standard workload](../docs/benchmarks.md#method) with one thing changed, in a warm JVM with SIMD. "Times as long"
                compares it with the default fit of as many rows. A call at 100,000 rows is cut off after %d seconds; for those models, see
                [the times with a tolerance](README.md#several-predictors-and-quantiles).

                %s%s
                """.formatted(
                sections().get(0).rows.get(0).measured.limit().toSeconds(), tables, Markdown.origin("--models")));
    }

    /** Prints each line as soon as it is known. */
    private static String measure(Section section) throws IOException, InterruptedException {
        StringBuilder table = new StringBuilder(
                "## " + section.heading + "\n\n" + Markdown.header("", "Milliseconds", "Times as long", "Allocated"));
        System.out.print(table);
        Entry reference = Entry.of(Case.named("Scale.fit " + section.referenceRows));
        for (int first = 0; first < section.rows.size(); first += MOST_TO_A_RACE) {
            List<Row> rows = section.rows.subList(first, Math.min(section.rows.size(), first + MOST_TO_A_RACE));
            Race race = Race.run(
                    Stream.concat(Stream.of(reference), rows.stream().map(row -> Entry.of(row.measured)))
                            .toList(),
                    ROUNDS);
            for (Row row : rows) {
                Measured found = Measured.of(row.label, race, Entry.of(row.measured), reference, Double.NaN);
                String ratio = (Double.isInfinite(found.millis()) ? "over " : "") + Figures.rough(found.ratio());
                String line = Markdown.row(row.label, found.millis(), ratio, Figures.bytes(found.bytes()));
                System.out.print(line);
                table.append(line);
            }
        }
        return table.toString();
    }

    private static Row model(String label, String way) {
        return row(label, "Envelope.fit 100000 " + way);
    }

    private static Row tenTimes(String label, String way) {
        return new Row(label, model(label, way).measured.withRows(1_000_000).withoutHaste());
    }

    private static Row row(String label, String measured) {
        return new Row(label, Case.named(measured));
    }
}

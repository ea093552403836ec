package org.lowess4j.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Races the matrix formulation against plain loops, as a whole and by stages, and writes the page and the picture of
 * the results.
 */
final class MatrixRaces {
    private static final String PICTURE_FILE = "matrix.png";
    private static final int ROUNDS = 3;
    private static final int STAGE_ROWS = 1000;
    private static final List<Integer> SIZES = List.of(26, 100, 1000, 3000, 10_000);
    private static final List<String> WAYS = List.of("LOOP-scalar", "MATRIX-scalar", "MATRIX-simd");
    private static final List<String> STAGES = List.of("distances", "thresholds", "weights", "solves");

    /** How many times as fast as the plain loop these must be. */
    private static final Map<String, Double> LEAST_LEADS = Map.of(
            "Formulation.fit 100 MATRIX-simd", 3.0,
            "Formulation.fit 1000 MATRIX-simd", 4.0,
            "Formulation.fit 3000 MATRIX-simd", 4.0,
            "Formulation.fit 100 MATRIX-scalar", 1.2,
            "Formulation.fit 1000 MATRIX-scalar", 1.2,
            "Formulation.fit 3000 MATRIX-scalar", 1.2,
            "Stage.run 1000 weights-simd", 1.5,
            "Stage.run 1000 solves-simd", 1.5);

    /** For each way and size, a cell's nanoseconds in one pass. */
    private final double[][] cellNanos = new double[WAYS.size()][SIZES.size()];

    private boolean allLead = true;

    private MatrixRaces() {}

    /** Returns whether every lead is as large as it must be. */
    static boolean write(Path page) throws IOException, InterruptedException {
        MatrixRaces races = new MatrixRaces();

        String fits = races.fits();
        String stages = races.stages();
        races.chart().draw(page.resolveSibling(PICTURE_FILE));
        Files.writeString(page, """
                # Loop against matrix

                LOOP and MATRIX both measure the distance from every target to every row, so both take time in proportion to rows². LOOP is the
                method in plain loops. MATRIX runs on [the building blocks](../docs/library.md#building-blocks). The default
                [formulation](../docs/algorithm.md) is faster than either.

                ![The time for one cell of the matrix, against rows](%s)

                - **Arithmetic** is three quarters of LOOP's time, and is where vectors gain. With sorted x, MATRIX also does it for the window alone, and only scans the rest of a row.
                - **Selection** is most of the rest, since LOOP partly sorts every row of the matrix in every pass. MATRIX scans a row once, and keeps the result.
                - **The cache** holds the one row that MATRIX works on, so it hardly slows down as rows grow. A block that is given a whole matrix reads it from further away.
                - **Plain loops** lose least on a few dozen rows, where starting each stage costs as much as its work. Without SIMD they match or beat
                  the blocks for the weights and the solves, since those pay for their checks.

                ## Whole fits

                Milliseconds for [the standard workload](../docs/benchmarks.md#method).

                %s
                ## Stages

                Microseconds for one pass over %d neighboring targets among %s rows. The time of a building block includes its
                checks. The plain way to a threshold is a full sort, and the plain solve takes one pass, where the block takes two for accuracy.

                %s
                %s
                """.formatted(
                        PICTURE_FILE,
                        fits,
                        StageBenchmark.TARGETS,
                        Figures.of(STAGE_ROWS),
                        stages,
                        Markdown.origin("--matrix")));
        return races.allLead;
    }

    private String fits() throws IOException, InterruptedException {
        StringBuilder table =
                new StringBuilder(Markdown.header("Rows", "LOOP", "MATRIX without SIMD", "MATRIX with SIMD"));
        for (int size = 0; size < SIZES.size(); size++) {
            int n = SIZES.get(size);
            List<Entry> entries = entries("Formulation.fit " + n + " ", WAYS);
            Race race = Race.run(entries, ROUNDS);
            for (int way = 0; way < WAYS.size(); way++) {
                cellNanos[way][size] = 1e6 * race.millis(entries.get(way)) / n / n / (Workload.ITERATIONS + 1);
            }
            table.append(row(race, entries, 1, n));
        }
        return table.toString();
    }

    private String stages() throws IOException, InterruptedException {
        StringBuilder table = new StringBuilder(
                Markdown.header("Stage", "Data rows", "Plain loop", "Block without SIMD", "Block with SIMD"));
        for (String stage : STAGES) {
            for (String suite : List.of("Stage", "ShuffledStage")) {
                List<Entry> entries =
                        entries(suite + ".run " + STAGE_ROWS + " " + stage + "-", List.of("loop", "scalar", "simd"));
                Race race = Race.run(entries, ROUNDS);
                String order = suite.equals("Stage") ? "sorted" : "shuffled";
                table.append(row(race, entries, 1000, stage, order));
            }
        }
        return table.toString();
    }

    /** Some cells, and then each entry's time. The first entry is the plain loop. */
    private String row(Race race, List<Entry> entries, double perMillisecond, Object... first) {
        for (Entry entry : entries.subList(1, entries.size())) {
            Workload.requireAgreement(entry.name(), race.answer(entry), race.answer(entries.get(0)), 1e-10);
            allLead &= race.leads(entry, entries.get(0), LEAST_LEADS.getOrDefault(entry.name(), 0.0));
        }
        Stream<Double> times = entries.stream().map(entry -> perMillisecond * race.millis(entry));
        return Markdown.row(Stream.concat(Stream.of(first), times).toArray());
    }

    private LineChart chart() {
        LineChart chart = new LineChart(SIZES, "nanoseconds for a cell in a pass");
        List<String> names = List.of("LOOP", "MATRIX without SIMD", "MATRIX with SIMD");
        for (int way = 0; way < WAYS.size(); way++) {
            chart.add(names.get(way), cellNanos[way]);
        }
        return chart;
    }

    private static List<Entry> entries(String prefix, List<String> ways) {
        return ways.stream().map(way -> Entry.of(Case.named(prefix + way))).toList();
    }
}

package org.lowess4j.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Races curve tables against their fits, and writes the page of the results. */
final class TableRaces {
    private static final int ROUNDS = 3;
    private static final double NANOS_FOR_A_TARGET = 1e6 / TableBenchmark.TARGETS;

    private TableRaces() {}

    static void write(Path page) throws IOException, InterruptedException {
        StringBuilder table = new StringBuilder(Markdown.header(
                "Rows", "x", "Knots", "Making it, ms", "One value from the table, ns", "From the fit, ns"));
        for (Case lookups : Case.matching("^Table.fromTable ")) {
            String line = race(lookups);
            System.out.print(line);
            table.append(line);
        }
        Files.writeString(page, """
                # Curve tables

                The default fit with span 0.3, as [a table](../docs/keeping.md) within 0.001; y has a spread of about 1. Targets lie as the rows
                do, and come one call at a time in random order. The JVM is warm.

                %s
                %s
                """.formatted(table, Markdown.origin("--tables")));
    }

    private static String race(Case lookups) throws IOException, InterruptedException {
        Entry table = Entry.of(lookups);
        Entry fit = Entry.of(Case.named(lookups.name().replace("fromTable", "fromFit")));
        Entry make = Entry.of(Case.named(lookups.name().replace("fromTable", "make")));
        Race race = Race.run(List.of(table, fit, make), ROUNDS);
        Workload.requireAgreement(table.name(), race.answer(table), race.answer(fit), TableBenchmark.ERROR);

        return Markdown.row(
                Integer.parseInt(lookups.params().get("n")),
                lookups.params().get("way"),
                race.answer(make).length,
                race.millis(make),
                race.millis(table) * NANOS_FOR_A_TARGET,
                race.millis(fit) * NANOS_FOR_A_TARGET);
    }
}

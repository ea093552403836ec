package org.lowess4j.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Races STL against R and stl-decomp-4j, and writes the page of the results. */
final class SeasonRaces {
    private static final int ROUNDS = 3;

    /** The peers interpolate between their fits, so they only come near our trend. The noise is 0.3. */
    private static final double AGREEMENT = 0.2;

    private SeasonRaces() {}

    static void write(Path page) throws IOException, InterruptedException {
        Peers peers = new Peers();
        StringBuilder table = new StringBuilder(Markdown.header(
                "Rows",
                "Period",
                "Iterations",
                "lowess4j",
                "lowess4j, no SIMD",
                "R",
                "stl-decomp-4j",
                "Their trends differ by"));
        for (Case ours : Case.matching("^Seasons.decompose ")) {
            String line = race(peers, ours.params().get("way"));
            System.out.print(line);
            table.append(line);
        }
        Files.writeString(page, """
                # Seasonal decomposition

                Milliseconds for one series with seasonal window 7, lines throughout, and one thread, in a warm JVM. There are two inner passes, or one with
                iterations. R's `stl` and stl-decomp-4j 1.0.5 have their default jumps, so they fit at about every tenth of a window and
                interpolate; lowess4j fits at every step. The series is a sine and a slope under noise of 0.3.

                %s
                %s
                """.formatted(table, Markdown.origin("--seasons")));
    }

    private static String race(Peers peers, String way) throws IOException, InterruptedException {
        Entry ours = Entry.of(Case.named("Seasons.decompose " + way));
        Entry noFlag = Entry.of(Case.named("Seasons.noFlag " + way));
        Entry java = Entry.of(Case.named("Seasons.stlDecomp4j " + way));
        int period = SeasonsBenchmark.part(way, 1);
        int iterations = SeasonsBenchmark.part(way, 2);
        Entry r = peers.stlInR(SeasonsBenchmark.series(way), period, iterations);
        Race race = Race.run(List.of(ours, noFlag, r, java), ROUNDS);
        double difference = 0;
        for (Entry peer : List.of(r, java)) {
            Workload.requireAgreement(peer.name(), race.answer(peer), race.answer(ours), AGREEMENT);
            difference = Math.max(difference, Workload.difference(race.answer(peer), race.answer(ours)));
        }
        return Markdown.row(
                SeasonsBenchmark.part(way, 0),
                period,
                iterations,
                race.millis(ours),
                race.millis(noFlag),
                race.millis(r),
                race.millis(java),
                difference);
    }
}

package org.lowess4j.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Races this checkout's library against another build of it, on this checkout's benchmarks. */
final class Against {
    /** Small and large, without the flag, and cold. */
    static final String USUAL = "^Scale\\.(fit (100|1000000)|noFlag 10000|firstCall 100000)$";

    private static final int FEWEST_ROUNDS = 3;
    private static final int MOST_ROUNDS = 6;

    /** Answers agree if they differ by no more than this share of their largest size. */
    private static final double AGREEMENT = 1e-8;

    private static final String ROW = "%-40s %10s %10s %7s %7s %7s  %s%n";

    private final String ref;
    private final Path classes;
    private final PrintStream out;

    Against(String ref, Path classes, PrintStream out) {
        this.ref = ref;
        this.classes = classes;
        this.out = out;
    }

    /** Prints a line for each case as it ends, and returns how many regressed. */
    int compare(List<Case> cases) throws IOException, InterruptedException {
        out.printf(Locale.ROOT, "Milliseconds of %s and of this checkout, in alternation.%n", ref);
        out.printf(Locale.ROOT, ROW, "", "before", "after", "ratio", "noise", "rounds", "");
        int regressions = 0;
        for (Case benchmark : cases) {
            regressions += regressed(benchmark) ? 1 : 0;
        }
        out.printf(Locale.ROOT, "%d of %d regressed%n", regressions, cases.size());
        return regressions;
    }

    private boolean regressed(Case benchmark) throws IOException, InterruptedException {
        Entry before = Entry.of(benchmark, ref, classes), after = Entry.of(benchmark);
        Race race = new Race(List.of(after, before));
        try {
            do {
                race.runRound();
            } while (!race.isCutOff(before)
                    && !race.isCutOff(after)
                    && wantsMore(race.ratio(after, before), race.rounds()));
        } catch (Contender.Failure failure) {
            // The other version may simply lack what the benchmark uses.
            boolean ours = failure.entryName.equals(after.name());
            out.printf(
                    Locale.ROOT,
                    "%-40s %s: %s%n",
                    benchmark.name(),
                    ours ? "FAILED" : "not compared",
                    failure.getMessage());
            return ours;
        }
        Ratio ratio = race.ratio(after, before);
        boolean timed = !race.isCutOff(before) && !race.isCutOff(after);
        boolean differs = timed && !agree(race.answer(before), race.answer(after));
        boolean slower = timed ? ratio.isSlowdown() : !race.isCutOff(before);
        out.printf(
                Locale.ROOT,
                ROW,
                benchmark.name(),
                Figures.millis(race.millis(before)),
                Figures.millis(race.millis(after)),
                timed ? String.format(Locale.ROOT, "%.3f", ratio.value()) : "",
                timed ? Figures.noise(ratio.noise()) : "",
                race.rounds(),
                differs ? "ANSWERS DIFFER" : slower ? "SLOWER" : timed && !ratio.isClear() ? "too noisy to tell" : "");
        return differs || slower;
    }

    private static boolean wantsMore(Ratio ratio, int rounds) {
        return rounds < FEWEST_ROUNDS || (rounds < MOST_ROUNDS && !ratio.isClear());
    }

    static boolean agree(double[] before, double[] after) {
        double size = Arrays.stream(before).map(Math::abs).max().orElse(0);
        return before.length == after.length && Workload.difference(before, after) <= AGREEMENT * size;
    }
}

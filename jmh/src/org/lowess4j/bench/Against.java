package org.lowess4j.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Races this checkout's library against another build of it, on this checkout's benchmarks. */
final class Against {
    /** Each fast path, the plain loops, and a first call. */
    static final String USUAL = "^(Gate\\.|Scale\\.(noFlag 10000|firstCall 100000)$)";

    private static final int MOST_ROUNDS = 6;

    /** So large a ratio needs no estimate of the noise. */
    private static final double BEYOND_DOUBT = 3;

    // A call may allocate this share more, and these bytes.
    private static final double MORE_GARBAGE = 0.1;
    private static final double STRAY_BYTES = 256;

    /** Answers agree if they differ by no more than this share of their largest size. */
    private static final double AGREEMENT = 1e-8;

    private static final String ROW = "%-24s %8s %8s %6s %6s %6s %9s %9s  %s%n";

    private final String ref;
    private final Path classes;
    private final PrintStream out;

    Against(String ref, Path classes, PrintStream out) {
        this.ref = ref;
        this.classes = classes;
        this.out = out;
    }

    /** Prints a line for each case as it ends, and returns the worst verdict. */
    Verdict compare(List<Case> cases) throws IOException, InterruptedException {
        out.printf(Locale.ROOT, "Milliseconds and garbage of %s and of this checkout, in alternation.%n", ref);
        out.printf(Locale.ROOT, ROW, "", "before", "after", "ratio", "noise", "rounds", "before", "after", "");
        List<Verdict> verdicts = new ArrayList<>();
        for (Case benchmark : cases) {
            judge(benchmark).ifPresent(verdicts::add);
        }
        if (verdicts.isEmpty()) {
            throw new IllegalArgumentException(
                    "none of these benchmarks runs on " + ref + "; choose others, or a later ref");
        }
        out.printf(
                Locale.ROOT,
                "%d of %d regressed, and %d were too noisy to tell%n",
                Collections.frequency(verdicts, Verdict.FAILED),
                verdicts.size(),
                Collections.frequency(verdicts, Verdict.TOO_NOISY));
        return Collections.max(verdicts);
    }

    /** Empty if the other version lacks what the benchmark uses. */
    private Optional<Verdict> judge(Case benchmark) throws IOException, InterruptedException {
        Entry before = Entry.of(benchmark, ref, classes);
        Entry after = Entry.of(benchmark);
        try {
            return Optional.of(judge(benchmark.name(), before, after));
        } catch (Contender.Failure failure) {
            boolean ours = failure.entryName.equals(after.name());
            out.printf(
                    Locale.ROOT,
                    "%-24s %s: %s%n",
                    benchmark.name(),
                    ours ? "FAILED" : "not compared",
                    failure.getMessage());
            return ours ? Optional.of(Verdict.FAILED) : Optional.empty();
        }
    }

    /** One round may clear a benchmark. To fail takes two, since the JIT does not make the same code in every JVM. */
    Verdict judge(String name, Entry before, Entry after) throws IOException, InterruptedException {
        Race race = new Race(List.of(after, before));
        Finding found;
        do {
            race.runRound();
            found = find(race, before, after);
            if (found.littersMore) {
                race.warmUpLonger();
            }
        } while (race.rounds() < MOST_ROUNDS
                && !race.isTimedOnce(before)
                && !race.isTimedOnce(after)
                && found.wantsMore(race.rounds()));
        out.printf(
                Locale.ROOT,
                ROW,
                name,
                Figures.millis(race.millis(before)),
                Figures.millis(race.millis(after)),
                Double.isFinite(found.ratio.value()) ? String.format(Locale.ROOT, "%.2f", found.ratio.value()) : "",
                Figures.noise(found.ratio.noise()),
                race.rounds(),
                Figures.bytes(race.leastBytes(before)),
                Figures.bytes(race.leastBytes(after)),
                found.remarks());
        return found.differs || found.littersMore ? Verdict.FAILED : found.time;
    }

    private static Finding find(Race race, Entry before, Entry after) {
        Ratio ofRounds = race.ratio(after, before);
        Ratio ofTurns = race.ratioOfTurns(after, before);
        if (race.isCutOff(before) || race.isCutOff(after)) {
            return new Finding(
                    ofRounds,
                    !race.isCutOff(before) ? Verdict.FAILED : race.isCutOff(after) ? Verdict.TOO_NOISY : Verdict.FINE,
                    false,
                    false);
        }
        boolean differs = !agree(race.answer(before), race.answer(after));
        boolean littersMore = race.leastBytes(after) > (1 + MORE_GARBAGE) * race.leastBytes(before) + STRAY_BYTES;
        if (race.isTimedOnce(before) || race.isTimedOnce(after)) {
            Verdict time = ofRounds.value() > BEYOND_DOUBT
                    ? Verdict.FAILED
                    : ofRounds.value() < 1 / BEYOND_DOUBT ? Verdict.FINE : Verdict.TOO_NOISY;
            return new Finding(ofRounds, time, differs, littersMore);
        }
        Ratio telling = !ofRounds.isSlowdown() && Verdict.of(ofTurns) == Verdict.FINE ? ofTurns : ofRounds;
        return new Finding(telling, Verdict.of(telling), differs, littersMore);
    }

    private record Finding(Ratio ratio, Verdict time, boolean differs, boolean littersMore) {
        boolean wantsMore(int rounds) {
            return !differs && (littersMore ? rounds < 2 : time == Verdict.TOO_NOISY);
        }

        String remarks() {
            return Stream.of(differs ? "ANSWERS DIFFER" : "", littersMore ? "MORE GARBAGE" : "", time.remark())
                    .filter(remark -> !remark.isEmpty())
                    .collect(Collectors.joining(", "));
        }
    }

    static boolean agree(double[] before, double[] after) {
        double size = Arrays.stream(before).map(Math::abs).max().orElse(0);
        return before.length == after.length && Workload.difference(before, after) <= AGREEMENT * size;
    }
}

package org.lowess4j.bench;

import java.io.PrintStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Compares two stored runs in yardsticks, so that a slower or busier machine is not taken for slower code. */
final class Comparer {
    private final Timings before;
    private final Timings after;
    private final PrintStream out;

    private Comparer(Timings before, Timings after, PrintStream out) {
        this.before = before;
        this.after = after;
        this.out = out;
    }

    /** Prints what became of each benchmark that matches, and returns the verdicts by name. */
    static Map<String, Verdict> compare(Timings before, Timings after, String regex, PrintStream out) {
        List<String> names = Stream.of(before.byName(), before.failures(), after.byName(), after.failures())
                .flatMap(results -> results.keySet().stream())
                .distinct()
                .filter(Pattern.compile(regex).asPredicate())
                .filter(name -> !name.startsWith("CommonsMath"))
                .toList();
        if (names.isEmpty()) {
            throw new IllegalArgumentException("neither file has a benchmark of this library that matches");
        }
        if (names.stream()
                .noneMatch(name ->
                        before.byName().containsKey(name) || after.failures().containsKey(name))) {
            throw new IllegalArgumentException("nothing can be compared, since the old file has no time for "
                    + String.join(", ", names) + "; make it with jmh/run --only and the same REGEX");
        }
        out.printf(
                Locale.ROOT,
                "%-44s %12s %12s %8s %7s%n",
                "in times of Commons Math",
                "before",
                "after",
                "change",
                "noise");
        Comparer comparer = new Comparer(before, after, out);
        Map<String, Verdict> verdicts = new LinkedHashMap<>();
        names.forEach(name -> verdicts.put(name, comparer.judge(name)));
        out.printf(
                Locale.ROOT,
                "%d of %d slowed beyond the noise, vanished or failed, and %d were too noisy to tell%n",
                Collections.frequency(verdicts.values(), Verdict.FAILED),
                names.size(),
                Collections.frequency(verdicts.values(), Verdict.TOO_NOISY));
        return verdicts;
    }

    private Verdict judge(String name) {
        String failure = after.failures().get(name);
        if (failure != null) {
            boolean stillHopeless = failure.equals(Timings.CUT_OFF)
                    && failure.equals(before.failures().get(name));
            note(name, stillHopeless ? "cut off, as before" : "FAILED: " + failure);
            return Verdict.of(stillHopeless);
        }
        if (!after.byName().containsKey(name)) {
            note(name, "VANISHED");
            return Verdict.FAILED;
        }
        if (!before.byName().containsKey(name)) {
            note(name, "new");
            return Verdict.FINE;
        }
        return judgeTime(name);
    }

    private Verdict judgeTime(String name) {
        boolean paired = before.get(name).paired().isPresent()
                && after.get(name).paired().isPresent();
        Ratio was = paired ? before.get(name).paired().orElseThrow() : before.againstRun(name);
        Ratio is = paired ? after.get(name).paired().orElseThrow() : after.againstRun(name);
        Ratio change = new Ratio(is.value() / was.value(), Math.hypot(was.noise(), is.noise()));
        out.printf(
                Locale.ROOT,
                "%-44s %12.4g %12.4g %+7.1f%% %7s  %s%n",
                name,
                was.value(),
                is.value(),
                100 * (change.value() - 1),
                Figures.noise(change.noise()),
                Verdict.of(change).remark());
        return Verdict.of(change);
    }

    private void note(String name, String text) {
        out.printf(Locale.ROOT, "%-44s %s%n", name, text);
    }
}

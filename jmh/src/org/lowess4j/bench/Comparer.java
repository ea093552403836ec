package org.lowess4j.bench;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Compares two runs in yardsticks, so that a slower or busier machine is not taken for slower code. */
final class Comparer {
    /** A smaller slowdown is never reported, however quiet the runs were. */
    private static final double LEAST_SLOWDOWN = 0.10;

    private Comparer() {}

    /** Prints each benchmark's change, and returns the names of those that slowed beyond their noise. */
    static List<String> compare(Timings before, Timings after, PrintStream out) {
        List<String> slower = new ArrayList<>();
        List<String> shared = after.byName().keySet().stream()
                .filter(name -> before.byName().containsKey(name) && !name.startsWith("CommonsMath"))
                .toList();
        if (shared.isEmpty()) {
            throw new IllegalArgumentException("the two files have no benchmark of this library in common");
        }
        out.printf(Locale.ROOT, "%-44s %12s %12s %8s %7s%n", "in yardsticks", "before", "after", "change", "limit");
        for (String name : shared) {
            boolean paired = before.get(name).paired().isPresent()
                    && after.get(name).paired().isPresent();
            Timings.Relative was = paired ? before.get(name).paired().orElseThrow() : before.againstRun(name);
            Timings.Relative is = paired ? after.get(name).paired().orElseThrow() : after.againstRun(name);
            double change = is.yardsticks() / was.yardsticks() - 1;
            double limit = Math.max(LEAST_SLOWDOWN, Math.hypot(was.noise(), is.noise()));
            if (change > limit) {
                slower.add(name);
            }
            out.printf(
                    Locale.ROOT,
                    "%-44s %12.4g %12.4g %+7.1f%% %6.1f%%%s%n",
                    name,
                    was.yardsticks(),
                    is.yardsticks(),
                    100 * change,
                    100 * limit,
                    change > limit ? "  SLOWER" : "");
        }
        out.printf(Locale.ROOT, "%d of %d slowed beyond the noise%n", slower.size(), shared.size());
        return slower;
    }
}

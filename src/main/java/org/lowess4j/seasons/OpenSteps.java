package org.lowess4j.seasons;

import java.util.Arrays;
import java.util.List;
import org.lowess4j.BadArgumentException;
import org.lowess4j.internal.support.Indexing;

/** The steps of a series that are decomposed: all but those of phases that never have a value, such as weekends. */
final class OpenSteps {
    private final int size;

    /** Whether a step is left out; empty if none is. */
    private final boolean[] closed;

    private final int[] open;

    /** It refuses periods that are not left with two steps and two cycles. */
    OpenSteps(double[] y, List<Integer> periods) {
        this.size = y.length;
        boolean[] neverOccurs = new boolean[size];
        boolean any = false;
        for (int period : periods) {
            any |= markPhasesWithoutValue(y, period, neverOccurs);
        }
        this.closed = any ? neverOccurs : new boolean[0];
        this.open = Indexing.where(closed.length, step -> !neverOccurs[step]);
        periods.forEach(period -> check(period, areAll() ? size : open.length));
    }

    boolean areAll() {
        return closed.length == 0;
    }

    /** How many lie in a period. */
    int in(int period) {
        return areAll() ? period : Indexing.where(Math.min(period, size), step -> !closed[step]).length;
    }

    /** The values at the open steps, in a new array. */
    double[] of(double[] all) {
        return areAll() ? all.clone() : Indexing.gather(all, open);
    }

    /** The way back, with NaN at the other steps. It may return its argument. */
    double[] spread(double[] values) {
        if (areAll()) {
            return values;
        }
        double[] all = Indexing.filled(size, Double.NaN);
        Indexing.scatter(values, 1, open, all, 0);
        return all;
    }

    /** Says whether there are any. */
    private static boolean markPhasesWithoutValue(double[] y, int period, boolean[] out) {
        boolean any = false;
        for (int phase = 0; phase < Math.min(period, y.length); phase++) {
            long step = phase;
            while (step < y.length && Double.isNaN(y[(int) step])) {
                step += period;
            }
            for (long same = phase; step >= y.length && same < y.length; same += period) {
                out[(int) same] = true;
                any = true;
            }
        }
        return any;
    }

    private void check(int period, int left) {
        if (left == 0 && size > 0) {
            throw new IllegalArgumentException("all " + size + " steps of the series are missing; give it values");
        }
        if (size <= period || left / 2 < in(period)) {
            throw BadArgumentException.of("the series has " + size + " steps, but a period of " + period
                    + " needs two whole cycles, " + 2 * period + " steps; give more values or a shorter {period}");
        }
        int shifted = areAll() ? -1 : Arrays.mismatch(closed, 0, size - period, closed, period, size);
        if (shifted >= 0) {
            throw BadArgumentException.of("step " + (1 + (closed[shifted] ? shifted : shifted + period))
                    + " has no value in any cycle of one period, but such steps do not repeat every " + period
                    + "; give it a value, or leave out one {period}");
        }
        if (in(period) < 2) {
            throw BadArgumentException.of("only one step of the period of " + period
                    + " ever has a value, but a season needs two; give more values or a longer {period}");
        }
    }
}

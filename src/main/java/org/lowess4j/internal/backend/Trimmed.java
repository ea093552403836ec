package org.lowess4j.internal.backend;

import static org.lowess4j.internal.backend.Backend.STRIPES;

/**
 * What is left of a row of values without the idle ones at its two ends. If the data are sorted, that is a target's
 * window. It is cut between whole stripes, so sums over it have the bits of sums over the row. One thread at a time.
 */
public final class Trimmed {
    private final ScanLoops scans;
    private int first;
    private int count;

    public Trimmed(Backend backend) {
        this.scans = backend.scans;
    }

    /** Among values[from, from + length), those in [low, high] are idle. Returns false if all are. */
    public boolean find(double[] values, int from, int length, double low, double high) {
        int leading = scans.countLeading(values, from, length, low, high);
        first = leading & -STRIPES;
        int rest = leading == length ? 0 : scans.countWithoutTrailing(values, from + first, length - first, low, high);
        count = (int) Math.min(length - first, (rest + STRIPES - 1L) & -STRIPES);
        return count > 0;
    }

    /** Counted from the start of the row. */
    public int first() {
        return first;
    }

    public int count() {
        return count;
    }
}

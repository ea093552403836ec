package org.lowess4j.internal.backend;

/** The loops that check, count and search among values[from, from + count), and change none. */
public class ScanLoops {
    /**
     * 0 for a value that is finite and at least 0, and else negative or NaN. So a sum of flaws checks many values
     * without a branch.
     */
    static double flawOf(double value) {
        return value - Math.abs(value);
    }

    /** Whether all are finite and at least 0. */
    public boolean areNonNegative(double[] values, int from, int count) {
        for (int i = from; i < from + count; i++) {
            if (!(values[i] >= 0 && values[i] <= Double.MAX_VALUE)) {
                return false;
            }
        }
        return true;
    }

    public int countBelow(double[] values, int from, int count, double limit) {
        int below = 0;
        for (int i = from; i < from + count; i++) {
            below += values[i] < limit ? 1 : 0;
        }
        return below;
    }

    /** Adds the values to a sieve. */
    void sift(double[] values, int from, int count, Sieve sieve) {
        double[] kept = sieve.kept;
        double low = sieve.low;
        double high = sieve.high;
        double flaw = sieve.flaw;
        int below = sieve.below;
        int size = sieve.size;
        int last = kept.length - 1;
        for (int i = from; i < from + count; i++) {
            double value = values[i];
            int isBelow = value < low ? 1 : 0;
            kept[Math.min(size, last)] = value;
            size += (value <= high ? 1 : 0) - isBelow;
            below += isBelow;
            flaw += flawOf(value);
        }
        sieve.below = below;
        sieve.size = Math.min(size, kept.length);
        sieve.flaw = flaw;
    }

    /** How many come before the first that is not in [low, high]. */
    int countLeading(double[] values, int from, int count, double low, double high) {
        int i = from;
        while (i < from + count && values[i] >= low && values[i] <= high) {
            i++;
        }
        return i - from;
    }

    /** How many there are up to the last that is not in [low, high]. */
    int countWithoutTrailing(double[] values, int from, int count, double low, double high) {
        int i = from + count - 1;
        while (i >= from && values[i] >= low && values[i] <= high) {
            i--;
        }
        return i + 1 - from;
    }
}

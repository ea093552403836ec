package org.lowess4j.internal.backend;

import org.lowess4j.internal.support.Indexing;

/** What one scan of some values against a bracket [low, high] has found. */
final class Sieve {
    double low, high;

    /** The first {@link #size} values in the bracket. If it is full, there may be more. */
    double[] kept = Indexing.NONE;

    int size, below;

    /** 0 if all values were finite and at least 0. */
    double flaw;

    void start(double newLow, double newHigh, double[] room) {
        low = newLow;
        high = newHigh;
        kept = room;
        size = 0;
        below = 0;
        flaw = 0;
    }

    /** Keeps those of values[from, to) that are in the bracket, without a branch on them. */
    void keep(double[] values, int from, int to) {
        double[] out = kept;
        double least = low, most = high;
        int count = size;
        for (int i = from; i < to && count < out.length; i++) {
            double value = values[i];
            out[count] = value;
            count += (value >= least ? 1 : 0) & (value <= most ? 1 : 0);
        }
        size = count;
    }
}

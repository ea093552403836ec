package org.lowess4j.internal.backend;

import org.lowess4j.internal.support.Indexing;

/** What one scan of some values against a bracket [low, high] has found. */
final class Sieve {
    /** Room for the back end to lay out three vectors. */
    final double[] marks;

    double low;
    double high;

    /** Holds {@link #size} values of the bracket, in any order. If it is full, there may be more. */
    double[] kept = Indexing.NONE;

    int size;
    int below;

    /** 0 if all values were finite and at least 0. */
    double flaw;

    Sieve(Backend backend) {
        this.marks = backend.lanes == 1 ? Indexing.NONE : new double[3 * backend.lanes];
    }

    void start(double newLow, double newHigh, double[] room) {
        low = newLow;
        high = newHigh;
        kept = room;
        size = 0;
        below = 0;
        flaw = 0;
    }

    /** Keeps values[from + j·stride] for each bit j that is set. */
    void keep(double[] values, int from, int stride, long bits) {
        double[] out = kept;
        int count = size;
        for (; bits != 0 && count < out.length; bits &= bits - 1) {
            out[count++] = values[from + stride * Long.numberOfTrailingZeros(bits)];
        }
        size = count;
    }
}

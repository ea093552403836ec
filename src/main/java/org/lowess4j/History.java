package org.lowess4j;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.fit.Smoothers;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Search;

/** Rows that take part, in the order of x. It never changes. */
final class History {
    static final History EMPTY = new History(Indexing.NONE, Indexing.NONE, null);

    final double[] x;

    private final double[] y;

    /** Null if all are 1. */
    private final double @Nullable [] weights;

    History(double[] x, double[] y, double @Nullable [] weights) {
        this.x = x;
        this.y = y;
        this.weights = weights;
    }

    /** The last {@code count} rows before {@code end}, and any that tie with the earliest of those. */
    History latest(int end, int count) {
        return copy(start(end - count), end);
    }

    /** The same, once a row has been added. */
    History and(double newX, double newY, double weight, int count) {
        int size = x.length,
                from = count == 1 ? Search.firstAtLeast(x, 0, size, newX, 0) : start(size + 1 - count),
                last = size - from;
        History longer = (weights == null && weight != 1 ? new History(x, y, Indexing.filled(size, 1)) : this)
                .copy(from, size + 1);
        longer.x[last] = newX;
        longer.y[last] = newY;
        if (longer.weights != null) {
            longer.weights[last] = weight;
        }
        return longer;
    }

    Curve fit(Smoother smoother) {
        return Smoothers.fit(smoother, x, y, weights);
    }

    private int start(int earliest) {
        return earliest <= 0 ? 0 : Search.firstAtLeast(x, 0, earliest, x[earliest], 0);
    }

    private History copy(int from, int to) {
        return new History(
                Arrays.copyOfRange(x, from, to),
                Arrays.copyOfRange(y, from, to),
                weights == null ? null : Arrays.copyOfRange(weights, from, to));
    }
}

package org.lowess4j.internal.engine;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.windows.Windows;

/**
 * WINDOW where rows are evenly spaced and weigh alike. A window that is symmetric about its target makes a line's value the
 * weighted mean, so a run of such targets is one filter. Its taps are positive and add up to 1, so it needs no guard.
 */
final class EvenFilter {
    /** Chosen: a shorter run does not repay finding its taps. */
    static final int LEAST_RUN = 32;

    /** Derived: the values and slopes of so many targets stay in the first-level cache. */
    private static final int BATCH = 256;

    /** Derived: rounding grows with the taps, and stays far below the promise up to this many on a side. */
    private static final int MOST_TAPS = 4096;

    private final Rows rows;

    private final Backend backend;
    private final boolean hasSlope;
    private double[] values = Indexing.NONE, rises = values, slopes = values, taps = values, slopeTaps = values;

    EvenFilter(Rows rows, Model model, Backend backend) {
        this.rows = rows;

        this.backend = backend;
        this.hasSlope = model.degree == 1;
    }

    /** The end of the targets from {@code first} on whose windows are all the same, one row further each. */
    int runEnd(Windows w, int first, int limit) {
        double[] x = rows.x(), weight = rows.weight();
        int start = w.from(first), length = w.to(first) - start, radius = length / 2;
        if (length % 2 == 0 || radius == 0 || radius > MOST_TAPS || !(weight[start] > 0)) {
            return first;
        }
        double step = x[start + 1] - x[start], bandwidth = w.bandwidth(first);
        int even = start + 1, lastRow = (int) Math.min(rows.size, (long) start + length + (limit - first - 1));
        while (even < lastRow && x[even] - x[even - 1] == step && weight[even] == weight[start]) {
            even++;
        }
        int j = first;
        for (int row = start; step > 0 && row + length <= even; row++, j++) {
            if (w.target(j) != x[row + radius]
                    || w.bandwidth(j) != bandwidth
                    || w.from(j) != row
                    || w.to(j) != row + length) {
                break;
            }
        }
        return j;
    }

    /** False if differences of y have overflowed. */
    boolean filter(Windows w, int first, int end, Estimates out) {
        int radius = (w.to(first) - w.from(first)) / 2;
        findTaps(w, first, radius);
        double[] y = rows.y();
        for (int j = first; j < end; j += BATCH) {
            int count = Math.min(BATCH, end - j), row = w.from(j) + radius;
            System.arraycopy(y, row, values, 0, count);
            backend.windows.filter(taps, radius, 1, y, row, row + count, rises, 0);
            Arithmetic.addScaled(1, rises, values, count);
            if (hasSlope && out.hasSlopes()) {
                backend.windows.filter(slopeTaps, radius, -1, y, row, row + count, slopes, 0);
            }
            if (!(Indexing.largest(values, 0, count) <= Double.MAX_VALUE)) {
                return false;
            }
            out.set(j, count, values, slopes);
        }
        return true;
    }

    private void findTaps(Windows w, int j, int radius) {
        if (taps.length <= 2 * radius) {
            taps = new double[2 * radius + 1];
            slopeTaps = new double[taps.length];
            values = new double[BATCH];
            rises = new double[BATCH];
            slopes = new double[BATCH];
        }
        w.kernelWeights(backend, j, w.from(j) + radius, w.to(j), taps);
        double total = taps[0], squares = 0, step = rows.x()[w.from(j) + 1] - rows.x()[w.from(j)];
        for (int k = 1; k <= radius; k++) {
            total += 2 * taps[k];
            squares += 2 * taps[k] * k * k;
        }
        for (int k = 1; k <= radius; k++) {
            slopeTaps[k] = taps[k] * k / squares / step;
            taps[k] /= total;
        }
    }
}

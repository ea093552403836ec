package org.lowess4j.internal.engine;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.data.Layout;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.windows.Windows;

/**
 * Takes from another fitter the targets whose rows are evenly spaced and weigh alike. A window that is symmetric about
 * its target makes a line's value the weighted mean, so a run of such targets is one filter. Its taps are positive, so
 * it needs no guard.
 */
final class EvenFilter {
    /** Derived: the values and slopes of so many targets stay in the first-level cache. */
    private static final int BATCH = 256;

    /** Derived: rounding grows with the taps, and stays within the accuracy up to this many on a side. */
    private static final int MOST_TAPS = 4096;

    private final Engine engine;
    private final Rows rows;
    private final SortedFitter others;
    private final Backend backend;
    private double[] values = Indexing.NONE;
    private double[] rises = values;
    private double[] slopes = values;
    private double[] taps = values;
    private double[] slopeTaps = values;
    private @Nullable EvenSweeps sweeps;

    EvenFilter(Engine engine, SortedFitter others, Backend backend) {
        this.engine = engine;
        this.rows = engine.line;
        this.others = others;
        this.backend = backend;
    }

    void fit(Targets targets, int from, int to, Estimates out) {
        Windows w = targets.windows();
        // Sweeps give no slopes, and each run costs them a window's worth of rows.
        boolean isLong = engine.route() == Route.TILES;
        boolean mayFilter = !targets.alone() && !(isLong && out.hasSlopes());
        int done = from;
        int least = Math.max(Layout.EVEN_RUN, isLong ? engine.windowRows() / 4 : 0);
        for (int j = from, end; mayFilter && j <= to - least; j = Math.max(end, j + least)) {
            end = runEnd(w, j, to);
            if (end - j >= least && (isLong ? sweep(w, j, end, out) : filter(w, j, end, out))) {
                fitOthers(targets, done, j, out);
                done = end;
            }
        }
        fitOthers(targets, done, to, out);
    }

    private void fitOthers(Targets targets, int from, int to, Estimates out) {
        if (from < to) {
            others.fitUnfiltered(targets, from, to, out);
        }
    }

    /** The end of the targets from {@code first} on whose windows are all the same, one row further each. */
    private int runEnd(Windows w, int first, int limit) {
        double[] x = rows.x();
        double[] weight = rows.weight();
        int start = w.from(first);
        int length = w.to(first) - start;
        int radius = length / 2;
        if (length % 2 == 0
                || radius == 0
                || radius > MOST_TAPS
                || !(weight[start] > 0)
                || !(x[start + 1] > x[start])
                || w.target(first) != x[start + radius]) {
            return first;
        }
        double step = x[start + 1] - x[start];
        double bandwidth = w.bandwidth(first);
        int j = first;
        // One loop over the rows is faster than one for each target, which would mostly take a single row.
        for (int row = start + 1, from = start + 2 - length; j < limit && row < rows.size(); row++, from++) {
            if (x[row] - x[row - 1] != step || weight[row] != weight[start]) {
                return j;
            }
            if (from >= start) {
                if (w.from(j) != from
                        || w.to(j) != row + 1
                        || w.target(j) != x[row - radius]
                        || w.bandwidth(j) != bandwidth) {
                    return j;
                }
                j++;
            }
        }
        return j;
    }

    /** False if differences of y have overflowed. */
    private boolean filter(Windows w, int first, int end, Estimates out) {
        int radius = (w.to(first) - w.from(first)) / 2;
        findTaps(w, first, radius);
        double[] y = rows.y();
        for (int j = first; j < end; j += BATCH) {
            int count = Math.min(BATCH, end - j);
            int row = w.from(j) + radius;
            System.arraycopy(y, row, values, 0, count);
            backend.windows.filter(taps, radius, 1, y, row, row + count, rises, 0);
            Arithmetic.addScaled(1, rises, values, count);
            if (engine.model.degree == 1 && out.hasSlopes()) {
                backend.windows.filter(slopeTaps, radius, -1, y, row, row + count, slopes, 0);
            }
            if (!(Indexing.largest(values, 0, count) <= Double.MAX_VALUE)) {
                return false;
            }
            out.set(j, count, values, slopes);
        }
        return true;
    }

    /** The same for long windows. */
    private boolean sweep(Windows w, int first, int end, Estimates out) {
        int radius = (w.to(first) - w.from(first)) / 2;
        int row = w.from(first) + radius;
        sweeps = sweeps == null ? new EvenSweeps() : sweeps;
        values = Indexing.atLeast(values, end - first, rows.capacity());
        double step = (rows.x()[row + 1] - rows.x()[row]) / w.bandwidth(first);
        sweeps.filter(engine.kernel, radius, step, rows.y(), row, end - first, values);
        out.set(first, end - first, values, slopes);
        return Indexing.largest(values, 0, end - first) <= Double.MAX_VALUE;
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
        double total = taps[0];
        double squares = 0;
        double step = rows.x()[w.from(j) + 1] - rows.x()[w.from(j)];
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

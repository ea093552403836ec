package org.lowess4j.internal.engine;

import static org.lowess4j.internal.model.Estimate.REFUSED;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.windows.Windows;

/** MOMENTS: the sweep, and direct sums for what it leaves. */
final class MomentsFitter implements Fitter {
    /** A longer window is summed only between its first and last rows with weight. */
    private static final int SHORT_WINDOW = 512;

    private final Trees trees;
    private final FirstTiles firstTiles;
    private final WindowFitter direct;
    private final Backend backend;
    private @Nullable Sweep sweep;

    MomentsFitter(Trees trees, FirstTiles firstTiles, WindowFitter direct, Backend backend) {
        this.firstTiles = firstTiles;
        this.trees = trees;
        this.direct = direct;
        this.backend = backend;
    }

    @Override
    public void fit(Targets targets, int from, int to, Estimates out) {
        Windows windows = targets.windows();
        if (sweep == null) {
            sweep = new Sweep(trees, windows, firstTiles, targets.alone ? 1 : targets.count, backend);
        }
        if (sweep.fit(windows, from, to, targets.alone, out)) {
            return;
        }
        for (int j = from, end; (j = out.runEnd(j, to, REFUSED, 0)) < to; j = end) {
            end = j;
            while (end < to && (out.rules(end) & REFUSED) != 0 && windows.to(end) - windows.from(end) <= SHORT_WINDOW) {
                end++;
            }
            if (end > j) {
                direct.fit(targets, j, end, out);
            } else {
                int first = trees.firstWeighted(windows.from(j), windows.to(j), backend);
                direct.careful().fit(windows, end++, first, trees.endOfWeighted(first, windows.to(j), backend), out);
            }
        }
    }
}

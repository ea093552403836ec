package org.lowess4j.internal.engine;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.tiles.Ladder;
import org.lowess4j.internal.tiles.MomentTree;
import org.lowess4j.internal.windows.Windows;

/**
 * Fits each target from its own window, where tiles have failed. Long windows get proxies, unless they are too few to
 * repay the tree.
 */
final class LastRung {

    // Derived: summing a few long windows row by row, and one in so many more, costs less than making the proxies
    // would.
    private static final int FEW_DIRECT_SUMS = 16;
    private static final int TARGETS_TO_A_DIRECT_SUM = 512;

    /**
     * Chosen: where a window has a row this many times as heavy as the one at its target, many others will come here
     * too.
     */
    private static final double UNEVEN = 1e6;

    private final Engine engine;
    private final MomentTree tree;
    private final Backend backend;
    private @Nullable WindowFitter direct;
    private @Nullable ProxyFitter proxies;
    private int directSumsLeft;
    private boolean isAlone;

    LastRung(Engine engine, MomentTree tree, Backend backend) {
        this.engine = engine;
        this.tree = tree;
        this.backend = backend;
    }

    /**
     * Call before each chunk, so that results do not depend on which thread had the earlier ones. Lone targets are few.
     */
    void start(int targets, boolean alone) {
        isAlone = alone;
        directSumsLeft = FEW_DIRECT_SUMS + targets / TARGETS_TO_A_DIRECT_SUM;
        if (proxies != null) {
            proxies.forget();
        }
    }

    void fit(Windows windows, int from, int to, Estimates out) {
        direct = direct == null ? new WindowFitter(engine, backend) : direct;
        if (windows.to(from) - windows.from(from) <= 2 * Ladder.SHORT_WINDOW) {
            direct.fitEach(windows, from, to, out);
            return;
        }
        directSumsLeft = isUneven(windows, from) ? 0 : directSumsLeft;
        for (int j = from; j < to; j++) {
            if (!isAlone && --directSumsLeft < 0) {
                proxies = proxies == null ? new ProxyFitter(engine, backend) : proxies;
                proxies.fit(windows, j, out);
                continue;
            }
            // Only between the first and the last row with weight, if there are any.
            int first = tree.weights.firstAbove(windows.from(j), windows.to(j), 0);
            int end = tree.weights.endAbove(first, windows.to(j), 0);
            direct.careful()
                    .fit(windows, j, first < end ? first : windows.from(j), first < end ? end : windows.to(j), out);
        }
    }

    private boolean isUneven(Windows windows, int j) {
        int nearest = Math.max(windows.from(j), Math.min(windows.to(j) - 1, windows.split(j)));
        return tree.heaviest(windows.from(j), windows.to(j)) > UNEVEN * tree.rows.prior(nearest);
    }
}

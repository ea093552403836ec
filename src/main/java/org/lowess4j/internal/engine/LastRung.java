package org.lowess4j.internal.engine;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.windows.Windows;

/** Fits each target from its own window, where tiles have failed. Long windows get proxies, unless they are too few to repay the tree. */
final class LastRung {
    /** Chosen: summing a window of this many rows directly costs about as much as another attempt at tiles. */
    static final int SHORT_WINDOW = 256;

    /** Derived: summing a few long windows row by row, and one in so many more, costs less than making the proxies would. */
    private static final int FEW_DIRECT_SUMS = 16, TARGETS_TO_A_DIRECT_SUM = 512;

    private final Engine engine;
    private final MomentTree tree;
    private final Backend backend;
    private @Nullable WindowFitter direct;
    private @Nullable ProxyFitter proxies;
    private int directSumsLeft;

    LastRung(Engine engine, MomentTree tree, Backend backend) {
        this.engine = engine;
        this.tree = tree;
        this.backend = backend;
    }

    /** Call before each chunk, so that results do not depend on which thread had the earlier ones. Lone targets are few. */
    void start(int targets, boolean alone) {
        directSumsLeft = alone ? Integer.MAX_VALUE : FEW_DIRECT_SUMS + targets / TARGETS_TO_A_DIRECT_SUM;
        if (proxies != null) {
            proxies.forget();
        }
    }

    void fit(Windows windows, int from, int to, Estimates out) {
        direct = direct == null ? new WindowFitter(engine, backend) : direct;
        if (windows.to(from) - windows.from(from) <= 2 * SHORT_WINDOW) {
            direct.fitEach(windows, from, to, out);
            return;
        }
        for (int j = from; j < to; j++) {
            if (--directSumsLeft < 0) {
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
}

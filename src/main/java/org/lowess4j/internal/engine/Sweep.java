package org.lowess4j.internal.engine;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.windows.Windows;

/**
 * Fits targets group by group, in constant time each. What the guard refuses is tried again with less truncation, finer
 * pieces and smaller groups. docs/algorithm.md has the picture.
 */
public final class Sweep {
    /**
     * The most that truncation may take of the sum of the weights, over the accuracy. A value's bound is about 8 times that.
     */
    private static final double MOST_SHARE = 1.0 / 12;

    /** Below this part of the most, rounding matters more. */
    private static final double LEAST_SHARE = 1.0 / 256;

    /** The share is adjusted from group to group, to take up about this much of the tolerance. */
    private static final double AIMED_ERROR_SHARE = 0.7;

    /**
     * Levels of care: one piece; a few; those without truncation; and from then on ever finer pieces and smaller
     * groups.
     */
    private static final int PLAIN = 0, EXACT = 2;

    /** From this level on, a lone target that is refused is left to the caller. */
    private static final int LAST_LEVEL = 7;

    /** While groups keep needing more care, ever more of them start with it, up to this many. */
    private static final int MOST_PATIENCE = 16;

    /** A group in doubt is kept this small, so that little is lost with it. */
    private static final int TRIAL_TARGETS = 128;

    /** Summing a window of this many rows directly costs about as much as another attempt. */
    private static final int SHORT_WINDOW = 256;

    private final Group group;
    private final double mostShare, leastShare;
    private double share;

    /** For calls of at most {@code mostTargets}. */
    public Sweep(Trees trees, Windows windows, FirstTiles firstTiles, int mostTargets, Backend backend) {
        this.group = new Group(trees, windows, firstTiles, mostTargets, backend);
        this.leastShare = trees.spec.accuracy() * MOST_SHARE * LEAST_SHARE;
        this.mostShare = trees.spec.accuracy() * MOST_SHARE / (trees.spec.isQuadratic() ? 64 : 1);
    }

    /**
     * Fits targets [from, to), and returns false if it has left any marked as refused. {@code alone} gives each the
     * very bits that it would have by itself.
     */
    public boolean fit(Windows windows, int from, int to, boolean alone, Estimates out) {
        boolean all = true;
        share = mostShare / 1.2;
        group.forget();
        int level = PLAIN, stay = 0, patience = 0;
        long most = to;
        for (int first = from, runEnd = from, end; first < to; first = end) {
            runEnd = alone ? first + 1 : first < runEnd ? runEnd : windows.runEnd(first, to);
            if (windows.isNearestRows(first)) {
                out.setRules(first, Estimate.REFUSED);
                all = false;
                end = first + 1;
                continue;
            }
            if (level > PLAIN && stay-- <= 0) {
                level--;
                most = TRIAL_TARGETS;
            }
            end = attempt(windows, first, (int) Math.min(runEnd, first + most), level, out);
            int refusals = group.refusals();
            double change = AIMED_ERROR_SHARE / group.errorShare();
            share = Math.max(leastShare, Math.min(mostShare, share * (change > 0.5 ? Math.min(2, change) : 0.5)));
            if (refusals > 0) {
                all &= retry(windows, first, end, level + 1, out);
            }
            if (!alone && 2 * refusals > end - first) {
                level = Math.min(EXACT + 1, level + 1);
                stay = patience;
                patience = Math.min(MOST_PATIENCE, 2 * patience + 1);
                most = TRIAL_TARGETS;
            } else {
                patience = level == PLAIN ? 0 : patience;
                most = Math.min(to, 8 * most);
            }
        }
        return all;
    }

    private int attempt(Windows windows, int first, int limit, int level, Estimates out) {
        return group.fit(windows, first, limit, level < EXACT ? level : level - 1, level < EXACT ? share : 0, out);
    }

    private boolean retry(Windows windows, int from, int to, int level, Estimates out) {
        boolean all = true;
        for (int first = from, end; (first = out.runEnd(first, to, Estimate.REFUSED, 0)) < to; first = end) {
            end = out.runEnd(first, to, Estimate.REFUSED, Estimate.REFUSED);
            if (windows.to(first) - windows.from(first) <= SHORT_WINDOW * (level > EXACT ? 2 : 1)
                    || (level >= LAST_LEVEL && end - first == 1)) {
                all = false;
                continue;
            }
            int most = level > EXACT ? (end - first + 1) / 2 : end - first;
            for (int j = first, next; j < end; j = next) {
                next = attempt(windows, j, j + Math.min(most, end - j), level, out);
                all &= group.refusals() == 0 || retry(windows, j, next, level + 1, out);
            }
        }
        return all;
    }
}

package org.lowess4j.internal.moments;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.neighbors.Windows;

/**
 * Fits targets group by group, in constant time each. What the guard refuses is tried again with less truncation, finer pieces
 * and smaller groups. docs/algorithm.md has the picture.
 */
public final class Sweep {
    /** The most that truncation may take of the sum of the weights. The bound on a value is at least 7 times that. */
    private static final double MOST_SHARE = Guard.TOLERANCE / 15;

    /** Below this, rounding matters more. */
    static final double LEAST_SHARE = MOST_SHARE / 256;

    /** The share is adjusted from group to group, to take up about this much of the tolerance. */
    private static final double AIMED_STRAIN = 0.7;

    /** While groups keep needing pieces, ever more of them start with pieces, up to this many. */
    private static final int GROUPS_IN_PIECES = 16;

    /** From this fineness on, a few refused targets are left to the caller. */
    private static final int LAST_FINENESS = 5;

    /** Summing a window of this many rows directly costs about as much as another attempt. */
    private static final int SHORT_WINDOW = 256;

    private final Group group;
    private final boolean quadratic;
    private double share;

    /** For calls of at most {@code mostTargets}. */
    public Sweep(Trees trees, Windows windows, int mostTargets, Backend backend) {
        this.group = new Group(trees, windows, mostTargets, backend);
        this.quadratic = trees.spec.isQuadratic();
    }

    /**
     * Fits targets [from, to), and returns false if it has left any marked as refused. {@code alone} gives each the very bits that
     * it would have by itself.
     */
    public boolean fit(Windows windows, int from, int to, boolean alone, Estimates out) {
        boolean all = true;
        share = MOST_SHARE / (quadratic ? 32 : 1.2);
        group.forget();
        for (int first = from, runEnd = from, inPieces = 0, patience = 0, end; first < to; first = end) {
            runEnd = alone ? first + 1 : first < runEnd ? runEnd : windows.runEnd(first, to);
            if (windows.isNearestRows(first)) {
                out.setRules(first, Estimate.REFUSED);
                all = false;
                end = first + 1;
                continue;
            }
            int fineness = inPieces-- > 0 ? 1 : 0;
            end = group.fit(windows, first, runEnd, fineness, share, out);
            int refusals = group.refusals();
            double change = AIMED_STRAIN / group.strain();
            share = Math.max(LEAST_SHARE, Math.min(MOST_SHARE, share * (change < 2 ? Math.max(0.5, change) : 2)));
            if (refusals == 0) {
                patience = fineness == 0 ? 0 : patience;
            } else {
                if (!alone && fineness == 0 && 2 * refusals > end - first) {
                    inPieces = patience;
                    patience = Math.min(GROUPS_IN_PIECES, 2 * patience + 1);
                }
                all &= retry(windows, first, end, fineness + 1, out);
            }
        }
        return all;
    }

    private boolean retry(Windows windows, int from, int to, int fineness, Estimates out) {
        boolean all = true;
        for (int first = from, end; (first = out.runEnd(first, to, Estimate.REFUSED, 0)) < to; first = end) {
            end = out.runEnd(first, to, Estimate.REFUSED, Estimate.REFUSED);
            if (windows.to[first] - windows.from[first] <= SHORT_WINDOW * (fineness > 1 ? 2 : 1)
                    || (fineness > LAST_FINENESS && end - first == 1)) {
                all = false;
                continue;
            }
            int most = fineness > 1 ? (end - first + 1) / 2 : end - first;
            for (int j = first, next; j < end; j = next) {
                next = group.fit(
                        windows, j, j + Math.min(most, end - j), fineness, Math.scalb(share, -4 * fineness), out);
                all &= group.refusals() == 0 || retry(windows, j, next, fineness + 1, out);
            }
        }
        return all;
    }
}

package org.lowess4j.internal.engine;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.windows.Windows;

/**
 * MOMENTS: fits targets group by group, in constant time each. What the guard refuses goes down a ladder: less truncation,
 * finer pieces and smaller groups, and at last each window by itself. docs/algorithm.md has the picture.
 */
final class MomentsFitter implements Fitter {
    /** Derived: the most that truncation may take of the sum of the weights, over the accuracy. A value's bound is about 8 times that. */
    private static final double MOST_SHARE = 1.0 / 12;

    /** Chosen: below this part of the most, rounding matters more. */
    private static final double LEAST_SHARE = 1.0 / 256;

    /** Chosen: the share is adjusted from group to group, to take up about this much of the tolerance. */
    private static final double AIMED_ERROR_SHARE = 0.7;

    /**
     * Levels of care: one piece; a few; those without truncation; and from then on ever finer pieces and smaller
     * groups.
     */
    private static final int PLAIN = 0, EXACT = 2;

    /** Chosen: from this level on, a lone target that is refused goes to the last rung. */
    private static final int LAST_LEVEL = 7;

    /** Measured: while groups keep needing more care, ever more of them start with it, up to this many. */
    private static final int MOST_PATIENCE = 16;

    /** Measured: a group in doubt is kept this small, so that little is lost with it. */
    private static final int TRIAL_TARGETS = 128;

    /** Measured, in targets of the last rung: what making a piece costs, and what it costs for each target. */
    private static final double COST_OF_PIECE = 2, COST_IN_PIECE = 1.0 / 12;

    /** Measured, likewise: what pieces may lose against the last rung in a chunk, and for each of its targets. */
    private static final double FIRST_CREDIT = 256, CREDIT_FOR_A_TARGET = 1.0 / 8;

    private final Engine engine;
    private final MomentTree tree;
    private final @Nullable Tiles[] kept;
    private final Backend backend;
    private final LastRung lastRung;
    private final double accuracy, mostShare, leastShare;
    private @Nullable Group group;
    private double share;

    /** What pieces may still lose in this chunk, in targets of the last rung. */
    private double credit;

    /** Tests loosen the accuracy, which brings large tiles to small inputs. */
    MomentsFitter(Engine engine, MomentTree tree, @Nullable Tiles[] kept, double accuracy, Backend backend) {
        this.engine = engine;
        this.tree = tree;
        this.kept = kept;
        this.backend = backend;
        this.lastRung = new LastRung(engine, tree, backend);
        this.accuracy = accuracy;
        this.leastShare = accuracy * MOST_SHARE * LEAST_SHARE;
        this.mostShare = accuracy * MOST_SHARE / (engine.model.degree == 2 ? 64 : 1);
    }

    @Override
    public void fit(Targets targets, int from, int to, Estimates out) {
        Windows windows = targets.windows();
        boolean alone = targets.alone();
        Group group = this.group == null ? new Group(engine, tree, targets, kept, accuracy, backend) : this.group;
        this.group = group;
        share = mostShare / 1.2;
        group.start(alone);
        lastRung.start(to - from, alone);
        credit = alone
                ? Double.POSITIVE_INFINITY
                : Math.min(FIRST_CREDIT, to - from) + (to - from) * CREDIT_FOR_A_TARGET;
        int level = PLAIN, stay = 0, patience = 0;
        long most = to;
        for (int first = from, runEnd = from, end; first < to; first = end) {
            runEnd = alone ? first + 1 : first < runEnd ? runEnd : windows.runEnd(first, to);
            if (windows.isNearestRows(first)) {
                end = first + 1;
                lastRung.fit(windows, first, end, out);
                continue;
            }
            if (level > PLAIN && stay-- <= 0) {
                level--;
                most = TRIAL_TARGETS;
            }
            if (isSpent(level)) {
                end = first + Math.min(runEnd - first, TRIAL_TARGETS);
                lastRung.fit(windows, first, end, out);
                continue;
            }
            end = attempt(group, first, (int) Math.min(runEnd, first + most), level, out);
            int refusals = group.refusals;
            double change = AIMED_ERROR_SHARE / group.guard.errorShare;
            share = Math.max(leastShare, Math.min(mostShare, share * (change > 0.5 ? Math.min(2, change) : 0.5)));
            if (refusals > 0) {
                retry(group, first, end, level + 1, out);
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
    }

    /** Fits as many of the targets [first, limit) as make a group, and returns their end. */
    private int attempt(Group group, int first, int limit, int level, Estimates out) {
        int end = group.fit(first, limit, level < EXACT ? level : level - 1, level < EXACT ? share : 0, out);
        if (level > PLAIN) {
            credit += end - first - group.refusals - group.pieceCount * (COST_OF_PIECE + (end - first) * COST_IN_PIECE);
        }
        return end;
    }

    private boolean isSpent(int level) {
        return level > PLAIN && credit < 0;
    }

    /** Fits those of the targets [from, to) that are marked as refused. */
    private void retry(Group group, int from, int to, int level, Estimates out) {
        Windows windows = group.windows;
        for (int first = from, end; (first = out.runEnd(first, to, Estimate.REFUSED, 0)) < to; first = end) {
            end = out.runEnd(first, to, Estimate.REFUSED, Estimate.REFUSED);
            if (windows.to(first) - windows.from(first) <= LastRung.SHORT_WINDOW * (level > EXACT ? 2 : 1)
                    || (level >= LAST_LEVEL && end - first == 1)) {
                lastRung.fit(windows, first, end, out);
                continue;
            }
            int most = level > EXACT ? (end - first + 1) / 2 : end - first;
            for (int j = first, next; j < end; j = next) {
                if (isSpent(level)) {
                    lastRung.fit(windows, j, end, out);
                    break;
                }
                next = attempt(group, j, j + Math.min(most, end - j), level, out);
                if (group.refusals > 0) {
                    retry(group, j, next, level + 1, out);
                }
            }
        }
    }
}

package org.lowess4j.internal.formulation;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.TargetBlock;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.moments.MomentTree;
import org.lowess4j.internal.moments.MomentTrees;
import org.lowess4j.internal.moments.Sweep;
import org.lowess4j.internal.moments.TreeWalk;
import org.lowess4j.internal.neighbors.Windows;
import org.lowess4j.internal.sums.SumsSpec;

/** MOMENTS: sweeps where targets are dense, walks the tree where they are not, and sums directly as a last resort. */
final class MomentsFitter implements Fitter {
    /** A window with fewer rows is summed directly in less time than a tree walk takes. */
    private static final int MIN_WALK_ROWS = 512;

    private final MomentTrees trees;
    private final SumsSpec spec;
    private final WindowFitter direct;
    private @Nullable Sweep sweep;
    private @Nullable TreeWalk walk;
    private @Nullable TreeWalk walkWithoutRobustness;

    MomentsFitter(MomentTrees trees, SumsSpec spec, WindowFitter direct) {
        this.trees = trees;
        this.spec = spec;
        this.direct = direct;
    }

    @Override
    public void fit(Targets targets, int from, int to, Estimates out) {
        if (targets.alone || to - from == 1) {
            fitEach(targets, from, to, out);
            return;
        }
        if (sweep == null) {
            sweep = new Sweep(trees, spec, targets.count);
        }
        sweep.forget();
        Windows windows = targets.windows();
        for (int first = from, runEnd = from, end; first < to; first = end) {
            runEnd = first < runEnd ? runEnd : windows.runEnd(first, to);
            end = windows.isNearestRows(first) ? first : sweep.groupEnd(windows, first, runEnd);
            if (end == first) {
                end = Math.min(runEnd, first + TargetBlock.SQUAD);
                fitEach(targets, first, end, out);
            } else {
                for (int i = 0, refusals = sweep.fit(windows, first, end, out); i < refusals; i++) {
                    fitEach(targets, sweep.refused(i), sweep.refused(i) + 1, out);
                }
            }
        }
    }

    private void fitEach(Targets targets, int from, int to, Estimates out) {
        Windows windows = targets.windows();
        for (int j = from, end; j < to; j = end) {
            end = j;
            while (end < to && (windows.to[end] - windows.from[end] < MIN_WALK_ROWS || windows.isNearestRows(end))) {
                end++;
            }
            if (end > j) {
                direct.fit(targets, j, end, out);
            } else if (!walk(windows, end++, out)) {
                direct.fitCarefully(targets, j, out);
            }
        }
    }

    private boolean walk(Windows windows, int j, Estimates out) {
        if (walk == null) {
            walk = new TreeWalk(trees.robust, trees, spec);
        }
        TreeWalk.Outcome outcome = walk.fit(windows, j, out);
        if (outcome == TreeWalk.Outcome.WEIGHTLESS) {
            MomentTree tree = trees.withoutRobustness();
            if (walkWithoutRobustness == null) {
                walkWithoutRobustness = new TreeWalk(tree, trees, spec);
            }
            outcome = walkWithoutRobustness.fit(windows, j, out);
            out.setRules(j, Estimate.WITHOUT_ROBUSTNESS);
        }
        return outcome == TreeWalk.Outcome.FITTED;
    }
}

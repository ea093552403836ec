package org.lowess4j.internal.moments;

import static org.lowess4j.internal.backend.TargetBlock.LANES;
import static org.lowess4j.internal.backend.TargetBlock.RESPONSE;
import static org.lowess4j.internal.backend.TargetBlock.WEIGHT;
import static org.lowess4j.internal.moments.MomentTree.LEAF_ROWS;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.TargetBlock;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Reference;
import org.lowess4j.internal.neighbors.Windows;
import org.lowess4j.internal.sums.BlockSums;
import org.lowess4j.internal.sums.SumsSpec;

/**
 * Fits one target in O(log n) from the nodes that tile its window. If the guard refuses, it walks again with its
 * sums centered on the window's mean, and splits the nodes that are near the edge or hold a gap.
 */
public final class TreeWalk {
    private static final int ATTEMPTS = 3;

    public enum Outcome {
        FITTED,
        /** No row of the window has positive weight. */
        WEIGHTLESS,
        REFUSED
    }

    private final MomentTree tree;
    private final BlockSums sums;
    private final WindowTiles tiles;
    private final @Nullable WindowTiles squaredTiles;

    /** Walks {@code tree}, which is one of the {@code trees}. */
    public TreeWalk(MomentTree tree, MomentTrees trees, SumsSpec spec) {
        this.tree = tree;
        this.sums = new BlockSums(spec, true);
        this.tiles = new WindowTiles(tree, sums, sums.block);
        this.squaredTiles = sums.squares == null
                ? null
                : new WindowTiles(trees.squared == null ? tree : trees.squared, sums, sums.squares);
    }

    public Outcome fit(Windows windows, int j, Estimates out) {
        TargetBlock block = sums.block;
        double pivot = 0, reference = Reference.near(tree.rows, windows.split[j], windows.from[j], windows.to[j]);
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            sums.load(windows, j, 1);
            pivot = sums.pivotAbout(pivot);
            block.reference[0] = reference;
            int parts = tiles.add(attempt > 0);
            if (parts == 0) {
                return Outcome.WEIGHTLESS;
            }
            if (squaredTiles != null) {
                parts = Math.max(parts, squaredTiles.add(attempt > 0));
            }
            if (sums.solveAlone(LEAF_ROWS + parts, out, j)) {
                return Outcome.FITTED;
            }
            double meanOffset = block.sums[WEIGHT + LANES] / block.sums[WEIGHT];
            if (Math.abs(pivot + meanOffset) <= 1) {
                pivot += meanOffset;
                reference += block.sums[RESPONSE] / block.sums[WEIGHT];
            }
        }
        return Outcome.REFUSED;
    }
}

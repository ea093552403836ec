package org.lowess4j.internal.moments;

import static org.lowess4j.internal.backend.TargetBlock.LANES;
import static org.lowess4j.internal.backend.TargetBlock.RESPONSE;
import static org.lowess4j.internal.backend.TargetBlock.WEIGHT;
import static org.lowess4j.internal.moments.MomentTree.FANOUT;
import static org.lowess4j.internal.moments.MomentTree.LEAF_ROWS;

import org.lowess4j.internal.backend.Arithmetic;
import org.lowess4j.internal.backend.Piece;
import org.lowess4j.internal.backend.TargetBlock;
import org.lowess4j.internal.local.Reference;
import org.lowess4j.internal.rows.Estimates;
import org.lowess4j.internal.rows.Windows;
import org.lowess4j.internal.sums.BlockSums;
import org.lowess4j.internal.sums.SumsSpec;

/**
 * Fits one target in O(log n) from the nodes that tile its window. If the guard refuses, it walks again with its
 * sums centered on the window's mean, and splits the nodes that are near the edge or hold a gap.
 */
public final class TreeWalk {
    private static final int ATTEMPTS = 3;

    /** A node whose variance is below this share of its radius squared has most of its weight in one spot. */
    private static final double LUMPY = 1.0 / 64;

    public enum Outcome {
        FITTED,
        /** No row of the window has positive weight. */
        WEIGHTLESS,
        REFUSED
    }

    private final MomentTree tree;
    private final MomentSums nodes;
    private final BlockSums sums;
    private final Piece piece;
    private double target;
    private double bandwidth;
    private double reach;
    private boolean fine;
    private int parts;

    public TreeWalk(MomentTree tree, SumsSpec spec) {
        this.tree = tree;
        this.nodes = new MomentSums(tree);
        this.sums = new BlockSums(spec);
        this.piece = new Piece(tree.order);
    }

    public Outcome fit(Windows windows, int j, Estimates out) {
        TargetBlock block = sums.block;
        target = windows.target[j];
        bandwidth = windows.bandwidth[j];
        reach = block.kernel.reach(bandwidth);
        double pivot = 0, reference = Reference.near(tree.rows, windows.split[j], windows.from[j], windows.to[j]);
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            sums.load(windows, j, 1);
            pivot = sums.pivotAbout(pivot);
            block.reference[0] = reference;
            fine = attempt > 0;
            parts = 0;
            visit(tree.levels() - 1, 0);
            if (parts == 0) {
                return Outcome.WEIGHTLESS;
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

    private void visit(int level, int index) {
        int node = tree.node(level, index);
        double left = tree.low[node] - target, right = tree.high[node] - target;
        if (tree.mass(node) == 0 || right <= -reach || left >= reach) {
            return;
        }
        double margin = reach - Math.max(-left, right);
        if (margin > 0 && (left >= 0 || right <= 0)) {
            piece.span(tree.low[node], tree.high[node], sums.block.reference[0]);
            if (!fine || (right - left <= margin && !isLumpy(node))) {
                piece.side = left >= 0 ? 1 : -1;

                sums.addPiece(
                        piece,
                        nodes.aboutReference(node, piece.reference()),
                        0,
                        tree.roundings() * Arithmetic.ROUNDOFF * tree.mass(node));
                parts++;
                return;
            }
        }
        if (level > 0) {
            for (int child = FANOUT * index; child < tree.childrenEnd(level, index); child++) {
                visit(level - 1, child);
            }
        } else {
            addLeafRows(index * LEAF_ROWS, tree.leafEnd(index));
        }
    }

    private void addLeafRows(int from, int to) {
        from = Math.max(from, sums.block.from[0]);
        to = Math.min(to, sums.block.to[0]);
        while (from < to && tree.rows.weight[from] == 0) {
            from++;
        }
        if (from < to) {
            sums.addRowsExactly(tree.rows, from, to, bandwidth);
            parts++;
        }
    }

    private boolean isLumpy(int node) {
        int at = tree.at(node);
        double mean = tree.moments[at + 1] / tree.mass(node);
        return tree.moments[at + 2] / tree.mass(node) - mean * mean < LUMPY * piece.reach * piece.reach;
    }
}

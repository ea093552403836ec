package org.lowess4j.internal.moments;

import static org.lowess4j.internal.moments.MomentTree.FANOUT;
import static org.lowess4j.internal.moments.MomentTree.LEAF_ROWS;

import org.lowess4j.internal.backend.Piece;
import org.lowess4j.internal.backend.TargetBlock;
import org.lowess4j.internal.math.Arithmetic;
import org.lowess4j.internal.math.Kernels;
import org.lowess4j.internal.sums.BlockSums;

/** Adds the nodes of a tree that tile one target's window to lane 0 of a block, and the rows left over one by one. */
final class WindowTiles {
    /** A node whose variance is below this share of its radius squared has most of its weight in one spot. */
    private static final double LUMPY = 1.0 / 64;

    private final MomentTree tree;
    private final MomentSums nodes;
    private final BlockSums sums;
    private final TargetBlock block;
    private final Piece piece;
    private double reach;
    private boolean fine;
    private int parts;

    WindowTiles(MomentTree tree, BlockSums sums, TargetBlock block) {
        this.tree = tree;
        this.nodes = new MomentSums(tree);
        this.sums = sums;
        this.block = block;
        this.piece = new Piece(tree.order);
    }

    /** Returns the number of parts added. Fine tiles split the nodes that are near the edge or hold a gap. */
    int add(boolean fineTiles) {
        reach = Kernels.reach(block.kernel, block.bandwidth[0]);
        fine = fineTiles;
        parts = 0;
        visit(tree.levels() - 1, 0);
        return parts;
    }

    private void visit(int level, int index) {
        int node = tree.node(level, index);
        double left = tree.low[node] - block.target[0], right = tree.high[node] - block.target[0];
        if (tree.mass(node) == 0 || right <= -reach || left >= reach) {
            return;
        }
        double margin = reach - Math.max(-left, right);
        if (margin > 0 && (left >= 0 || right <= 0)) {
            piece.span(tree.low[node], tree.high[node], block.reference[0]);
            if (!fine || (right - left <= margin && !isLumpy(node))) {
                piece.side = left >= 0 ? 1 : -1;
                double error = tree.roundings() * Arithmetic.ROUNDOFF * tree.mass(node);
                sums.addPiece(piece, nodes.aboutReference(node, piece.reference()), 0, error, block);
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
        from = Math.max(from, block.from[0]);
        to = Math.min(to, block.to[0]);
        while (from < to && tree.rows.weight[from] == 0) {
            from++;
        }
        if (from < to) {
            BlockSums.addRowsExactly(tree.rows, from, to, block);
            parts++;
        }
    }

    private boolean isLumpy(int node) {
        int at = tree.at(node);
        double mean = tree.moments[at + 1] / tree.mass(node);
        return tree.moments[at + 2] / tree.mass(node) - mean * mean < LUMPY * piece.reach * piece.reach;
    }
}

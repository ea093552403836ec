package org.lowess4j.internal.moments;

import java.util.Arrays;
import org.lowess4j.internal.backend.Backends;
import org.lowess4j.internal.backend.Piece;
import org.lowess4j.internal.backend.TargetBlock;
import org.lowess4j.internal.math.Arithmetic;
import org.lowess4j.internal.sums.BlockSums;

/**
 * The moments of a run of rows whose two ends move right from squad to squad. The rows common to all squads come
 * from the tree; the rest are summed outward from those, so a row that has left the window is never subtracted.
 */
final class SlidingPiece {
    private final MomentTree tree;
    private final MomentSums moments;
    private final Piece piece;
    private final int entry;
    private final double[] table;
    private final int[] cuts;

    private double commonMass;
    private int longestRun;

    SlidingPiece(MomentTree tree, MomentSums moments, int capacity) {
        this.tree = tree;
        this.moments = moments;
        this.piece = new Piece(tree.order);
        this.entry = 2 * tree.order;
        this.table = new double[capacity * entry];
        this.cuts = new int[capacity];
    }

    void frame(int from, int to, int side, double reference, boolean raw) {
        piece.span(tree.rows.x[from], tree.rows.x[to - 1], reference);
        piece.side = side;
        if (raw) {
            piece.dropUnit();
        }
    }

    /** Squad b gets the rows in both [from, to) and [starts[b], ends[b]). No start lies beyond any end. */
    void tabulate(int from, int to, int[] starts, int[] ends, int squads) {
        Arrays.fill(table, 0, entry, 0);
        moments.addRange(clamp(starts[squads - 1], from, to), clamp(ends[0], from, to), piece, table, 0);
        commonMass = table[0];
        for (int filled = entry; filled < squads * entry; filled *= 2) {
            System.arraycopy(table, 0, table, filled, Math.min(filled, squads * entry - filled));
        }
        longestRun = 0;
        for (int squad = 0; squad < squads; squad++) {
            cuts[squad] = clamp(ends[squad], from, to);
        }
        addRun(squads - 1, entry, entry);
        for (int squad = 0; squad < squads; squad++) {
            cuts[squad] = clamp(starts[squads - 1 - squad], from, to);
        }
        addRun(squads - 1, (squads - 2) * entry, -entry);
    }

    void addTo(BlockSums sums, TargetBlock block, int firstSquad) {
        double mass = 0;
        for (int squad = 0; squad < block.paddedCount() / TargetBlock.SQUAD; squad++) {
            mass = Math.max(mass, table[(firstSquad + squad) * entry]);
        }
        if (mass != 0) {
            // Only the weight beyond the common rows went through the running sums.
            double error = Arithmetic.ROUNDOFF * (tree.roundings() * mass + longestRun * (mass - commonMass));
            sums.addPiece(piece, table, firstSquad * entry, error, block);
        }
    }

    private void addRun(int steps, int at, int stride) {
        if (cuts[steps] != cuts[0]) {
            longestRun = Math.max(longestRun, Math.abs(cuts[steps] - cuts[0]));
            Backends.blocks().addRunningMoments(tree.rows, cuts, steps, piece, table, at, stride);
        }
    }

    private static int clamp(int row, int from, int to) {
        return Math.max(from, Math.min(to, row));
    }
}

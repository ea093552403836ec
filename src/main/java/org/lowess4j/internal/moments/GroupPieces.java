package org.lowess4j.internal.moments;

import static org.lowess4j.internal.backend.TargetBlock.SQUAD;

import java.util.ArrayList;
import java.util.List;
import org.lowess4j.internal.backend.TargetBlock;
import org.lowess4j.internal.neighbors.Windows;
import org.lowess4j.internal.order.Search;
import org.lowess4j.internal.parallel.Workers;
import org.lowess4j.internal.sums.BlockSums;

/** What one tree gives a group of targets: the rows that each squad shares on its left and on its right, in pieces. */
final class GroupPieces {
    private final MomentTree tree;
    private final MomentSums moments;
    private final List<SlidingPiece> pieces = new ArrayList<>();
    private final int[] starts;
    private final int[] ends;
    private int inUse;

    GroupPieces(MomentTree tree, int maxSquads) {
        this.tree = tree;
        this.moments = new MomentSums(tree);
        this.starts = new int[maxSquads];
        this.ends = new int[maxSquads];
    }

    void tabulate(Windows windows, int first, int end, int perSide, double reference, boolean raw) {
        inUse = 0;
        for (int side = -1; side <= 1; side += 2) {
            int squads = side < 0
                    ? findSharedRows(windows.from, windows.split, first, end)
                    : findSharedRows(windows.split, windows.to, first, end);
            int from = starts[0], to = ends[squads - 1];
            for (int remaining = perSide; from < to; remaining--) {
                int cut = cut(from, to, remaining);
                SlidingPiece piece = nextPiece();
                piece.frame(from, cut, side, reference, raw);
                piece.tabulate(from, cut, starts, ends, squads);
                from = cut;
            }
        }
    }

    void addTo(BlockSums sums, TargetBlock block, int firstSquad) {
        for (int i = 0; i < inUse; i++) {
            pieces.get(i).addTo(sums, block, firstSquad);
        }
    }

    int count() {
        return inUse;
    }

    /** Returns the number of squads. */
    private int findSharedRows(int[] startOf, int[] endOf, int first, int end) {
        int squads = Workers.chunks(end - first, SQUAD);
        for (int squad = 0, j = first; squad < squads; squad++, j += SQUAD) {
            starts[squad] = startOf[Math.min(end, j + SQUAD) - 1];
            ends[squad] = endOf[j];
        }
        return squads;
    }

    /** Pieces span equal lengths of x. A cut through a gap leaves each cluster a tight frame of its own. */
    private int cut(int from, int to, int remaining) {
        double[] x = tree.rows.x;
        return remaining == 1 ? to : Search.firstAbove(x, from, to, x[from], (x[to - 1] - x[from]) / remaining);
    }

    private SlidingPiece nextPiece() {
        if (inUse == pieces.size()) {
            pieces.add(new SlidingPiece(tree, moments, starts.length));
        }
        return pieces.get(inUse++);
    }
}

package org.lowess4j.internal.moments;

import static org.lowess4j.internal.backend.TargetBlock.LANES;
import static org.lowess4j.internal.backend.TargetBlock.SQUAD;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.TargetBlock;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Reference;
import org.lowess4j.internal.neighbors.Windows;
import org.lowess4j.internal.parallel.Workers;
import org.lowess4j.internal.sums.BlockSums;
import org.lowess4j.internal.sums.SumsSpec;

/**
 * Fits a group of consecutive targets in constant time each. For a squad of eight, the rows that all eight have on
 * their left, or on their right, enter as moments. The few rows between the targets and between their window
 * edges enter one by one. docs/algorithm.md has the picture.
 */
public final class Sweep {
    private static final int MAX_SQUADS = 256;

    /** A squad that would add more rows than this one by one is quicker on the tree. */
    private static final int MAX_LOOSE_ROWS = 1024;

    /** A group spans at most this share of a bandwidth; a wider one would lose digits to cancellation. */
    private static final double MAX_GROUP_WIDTH = 0.5;

    /** Each side of the window is cut into at most this many pieces. */
    private static final int MAX_PIECES = 4;

    /** A tree walk costs about as much as sweeping this many targets, and sweeping one as summing this many rows. */
    private static final int WALK_COST = 32;

    private final MomentTree tree;
    private final BlockSums sums;
    private final GroupPieces pieces;
    /** For the sums under K², where they come from another tree. */
    private final @Nullable GroupPieces squaredPieces;

    private final int capacity;

    private final int[] refused;

    private int refusals;

    private int piecesPerSide = 1;

    /** For groups within runs of at most {@code maxTargets}. */
    public Sweep(MomentTrees trees, SumsSpec spec, int maxTargets) {
        this.tree = trees.robust;
        this.sums = new BlockSums(spec, true);

        this.capacity = Math.min(MAX_SQUADS, Workers.chunks(Math.min(maxTargets, rowLimit(tree.rows.x.length)), SQUAD));
        this.pieces = new GroupPieces(tree, capacity);
        this.squaredPieces = trees.squared == null ? null : new GroupPieces(trees.squared, capacity);
        this.refused = new int[capacity * SQUAD];
    }

    /** Forgets what earlier groups needed, so that results do not depend on which thread had them. */
    public void forget() {
        piecesPerSide = 1;
    }

    /** The end of the group that starts at {@code first}, within a run of rising windows; first if there is none. */
    public int groupEnd(Windows w, int first, int runEnd) {
        int end = first, movedLimit = rowLimit(w.to[first] - w.from[first]);
        for (int squads = 0; squads < capacity && end < runEnd; squads++) {
            int last = Math.min(runEnd, end + SQUAD) - 1;
            boolean sharesRows = w.from[last] <= w.split[first] && w.split[last] <= w.to[first];
            boolean compact = w.target[last] - w.target[first] <= MAX_GROUP_WIDTH * w.bandwidth[first]
                    && looseRows(w, first, last) <= 3L * movedLimit;
            if (!sharesRows || (squads > 0 && !compact) || looseRows(w, end, last) > MAX_LOOSE_ROWS) {
                break;
            }
            end = last + 1;
        }
        return end;
    }

    /** Fits the group, and returns how many targets the guard refused; {@link #refused(int)} lists them. */
    public int fit(Windows windows, int first, int end, Estimates out) {
        int refusalCost = Math.min(WALK_COST, 1 + (windows.to[first] - windows.from[first]) / WALK_COST);
        while (!attempt(
                windows, first, end, out, piecesPerSide < MAX_PIECES ? (end - first) / refusalCost : end - first)) {
            piecesPerSide *= 2;
        }
        return refusals;
    }

    public int refused(int ordinal) {
        return refused[ordinal];
    }

    /** Running sums of m rows round m times, on a share m / k of the weight; this keeps that near one leaf's worth. */
    private static int rowLimit(int windowRows) {
        return (int) (8 * Math.sqrt(windowRows));
    }

    private static long looseRows(Windows w, int first, int last) {
        return (long) (w.from[last] - w.from[first]) + (w.split[last] - w.split[first]) + (w.to[last] - w.to[first]);
    }

    private boolean attempt(Windows w, int first, int end, Estimates out, int maxRefusals) {
        double reference = Reference.near(tree.rows, w.split[(first + end) >>> 1], w.from[end - 1], w.to[first]);
        // Within a group a bandwidth changes by a bounded factor, for which the test of moderation has room.
        boolean moderate = TargetBlock.isModerate(w.bandwidth[first])
                && TargetBlock.isModerate(w.bandwidth[end - 1])
                && TargetBlock.isModerateY(reference);
        pieces.tabulate(w, first, end, piecesPerSide, reference, sums.preferRaw(moderate));
        if (squaredPieces != null) {
            squaredPieces.tabulate(w, first, end, piecesPerSide, reference, false);
        }
        Arrays.fill(sums.block.reference, reference);
        refusals = 0;
        for (int j = first, last; j < end && refusals <= maxRefusals; j = last + 1) {
            last = j + Math.min(end - j, LANES) - 1;
            sums.load(w, j, last + 1 - j);
            sums.addLooseRows(tree.rows, moderate);
            pieces.addTo(sums, sums.block, (j - first) / SQUAD);
            if (sums.squares != null) {
                (squaredPieces == null ? pieces : squaredPieces).addTo(sums, sums.squares, (j - first) / SQUAD);
            }
            for (long lanes = sums.solve((int) looseRows(w, j, last) + pieces.count(), out, j);
                    lanes != 0;
                    lanes &= lanes - 1) {
                refused[refusals++] = j + Long.numberOfTrailingZeros(lanes);
            }
        }
        return refusals <= maxRefusals;
    }
}

package org.lowess4j.internal.tiles;

import java.util.Arrays;
import org.lowess4j.internal.backend.Backend;

/**
 * The moments that each tile of a mosaic shares, within one range of rows. The core that is common to all tiles comes
 * from the tree, and the edges are summed outward from it, so a row that is outside a window never enters its sums.
 */
final class TileMoments {
    /** Derived: cubics read this far past an entry, into sums that they do not use. */
    private static final int OVERRUN = 24;

    /** Measured: a run with more rows than this to a step is quicker on the tree. */
    private static final int ROWS_PER_STEP = 96;

    /**
     * Derived: a running sum starts afresh after so many rows, where its roundings are about as many as all the others.
     */
    private static final int STRETCH_ROWS = 160;

    final MomentAdder adder;

    private final int entry;
    private final double[] run;

    // In the end these hold right + left and right − left.
    private double[] left = new double[0];
    private double[] right = left;

    /** The rows between the targets that each tile has on its left, and so not on its right. */
    private double[] center = left;

    private int[] cuts = new int[0];
    private int[] stretch = cuts;

    // MomentAdder#bulk of all terms in an entry, and the same with each counted once for every addition in its run.
    private final double[] bulk = new double[3];
    private final double[] chained = new double[3];

    private int roundings;

    TileMoments(MomentTree tree, Backend backend) {
        this.adder = new MomentAdder(tree, backend);
        this.entry = tree.forms.entry;
        this.run = new double[entry];
    }

    void fill(MomentTree tree, Tiles tiles, int from, int to) {
        adder.tree = tree;
        int count = tiles.count;
        int lastEntry = (count - 1) * entry;
        reserve(count);
        int coreStart = clamp(tiles.from[count - 1], from, to);
        int coreEnd = clamp(tiles.to[0], from, to);
        Arrays.fill(left, lastEntry, lastEntry + entry, 0);
        Arrays.fill(center, 0, entry, 0);
        Arrays.fill(right, 0, entry, 0);
        adder.addRange(coreStart, clamp(tiles.center[0], from, to), left, lastEntry);
        adder.addRange(clamp(tiles.center[count - 1], from, to), coreEnd, right, 0);
        Arrays.fill(bulk, 0);
        Arrays.fill(chained, 0);
        roundings = adder.roundings(to - from);
        takeBulk(1, 0);

        for (int tile = 0; tile < count; tile++) {
            cuts[count - 1 - tile] = clamp(tiles.from[tile], from, to);
        }
        takeBulk(1, addRun(tiles, count - 1, left, lastEntry, -entry));
        for (int tile = 0; tile < count; tile++) {
            cuts[tile] = clamp(tiles.center[tile], from, to);
        }
        // The rows between the targets are in every window, and move from one side to the other.
        takeBulk(3, addRun(tiles, count - 1, center, 0, entry));
        for (int i = 0; i < entry; i++) {
            right[i] += center[lastEntry + i];
        }
        for (int tile = 0; tile < count; tile++) {
            cuts[tile] = clamp(tiles.to[tile], from, to);
        }
        takeBulk(1, addRun(tiles, count - 1, right, 0, entry));
        combine(left, right, center, count * entry);
    }

    double[] even() {
        return left;
    }

    double[] odd() {
        return right;
    }

    /** Bounds Σw·z^(2·column) over all terms in an entry. */
    double bulk(int column) {
        return bulk[column];
    }

    /** The same, with each term counted once for every rounding that it went through, and for some further ones. */
    double rounded(int column, int further) {
        return chained[column] + (roundings + further) * bulk[column];
    }

    private void takeBulk(int times, int additions) {
        for (int j = 0; j < bulk.length; j++) {
            bulk[j] += times * adder.bulk[j];
            chained[j] += times * additions * adder.bulk[j];
            adder.bulk[j] = 0;
        }
    }

    private static void combine(double[] left, double[] right, double[] passed, int length) {
        for (int i = 0; i < length; i++) {
            double onLeft = left[i] + passed[i];
            double onRight = right[i] - passed[i];
            left[i] = onRight + onLeft;
            right[i] = onRight - onLeft;
        }
    }

    /**
     * Sets each further entry to the first one plus the rows up to its cut, and returns the longest chain of additions.
     */
    private int addRun(Tiles tiles, int steps, double[] entries, int at, int stride) {
        if (!tiles.onLeaves && Math.abs(cuts[steps] - cuts[0]) <= ROWS_PER_STEP * steps) {
            return addRunOfRows(steps, entries, at, stride);
        }
        int additions = 0;
        Arrays.fill(run, 0);
        for (int step = 1; step <= steps; step++) {
            int before = cuts[step - 1];
            additions += adder.addRange(Math.min(before, cuts[step]), Math.max(before, cuts[step]), run, 0);
            setEntry(entries, at, at + step * stride);
        }
        return additions;
    }

    /** Written so that C2 does not vectorize it, which would take longer than a first call gains by it. */
    private void setEntry(double[] entries, int first, int at) {
        double[] run = this.run;
        for (int i = 0; i != entry; i += 4) {
            entries[at + i + 3] = entries[first + i + 3] + run[i + 3];
            entries[at + i] = entries[first + i] + run[i];
            entries[at + i + 1] = entries[first + i + 1] + run[i + 1];
            entries[at + i + 2] = entries[first + i + 2] + run[i + 2];
        }
    }

    private int addRunOfRows(int steps, double[] entries, int at, int stride) {
        int additions = 0;
        for (int step = 0, length; step < steps; step += length) {
            length = Math.min(steps - step, Math.max(1, STRETCH_ROWS * steps / (1 + Math.abs(cuts[steps] - cuts[0]))));
            System.arraycopy(cuts, step, stretch, 0, length + 1);
            MomentTree tree = adder.tree;
            for (int dozen = 0, entryAt = at + step * stride; dozen < tree.forms.dozens; dozen++) {
                adder.backend.moments.run(
                        tree.rows, stretch, length, adder.coordinates, dozen, entries, entryAt, stride);
            }
            additions = Math.max(additions, Math.abs(stretch[length] - stretch[0]));
            roundings++;
        }
        adder.addToBulk(-1, entries, at);
        adder.addToBulk(1, entries, at + steps * stride);
        return additions;
    }

    private void reserve(int tiles) {
        if (cuts.length <= tiles) {
            cuts = new int[tiles + tiles / 2 + 1];
            stretch = new int[cuts.length];
            int length = cuts.length * entry + OVERRUN;
            left = new double[length];
            right = new double[length];
            center = new double[length];
        }
    }

    private static int clamp(int row, int from, int to) {
        return Math.max(from, Math.min(to, row));
    }
}

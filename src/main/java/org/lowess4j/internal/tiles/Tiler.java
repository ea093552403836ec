package org.lowess4j.internal.tiles;

import static org.lowess4j.internal.tiles.MomentTree.LEAF_ROWS;
import static org.lowess4j.internal.tiles.Tiles.CUBIC;
import static org.lowess4j.internal.tiles.Tiles.SMALL;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.windows.Windows;

/**
 * Cuts a mosaic into {@link Tiles} that are as large as a budget for truncation allows. Losses are sums of kernel
 * weights, as if every row were the mosaic's heaviest.
 */
final class Tiler {
    /** Derived: the moments of so many tiles stay in the second-level cache. */
    private static final int MOST_TILES = 256;

    /** Measured: more loose rows cost more than smaller tiles would. */
    private static final int MOST_LOOSE_ROWS = 384;

    // Measured: tiles grow after so many in a row would still have fitted into this share of the budget. Each failed
    // try costs time.
    private static final double ROOM_TO_GROW = 0.7;
    private static final double CALM_TILES = 3;

    /**
     * Measured: after a small tile that would lose this many budgets, its neighbors do not repay trying to truncate.
     */
    private static final double HOPELESS = 256;

    private final Windows w;
    private final KernelForms forms;
    private final Backend backend;
    private final double[] x;
    private int mostTargets;
    private MomentTree tree;
    private final Tiles tiles;
    private int mosaicLast;
    private boolean mayHoldLargeY;
    private double budget;
    private double mass;
    private double largeResponse;

    // The size to try next, and how many tiles in a row had room to grow.
    private int size;
    private int calm;

    // Of the tile last tried: 1 / its least bandwidth, and what it would lose if it truncated everything.
    private double perBandwidth;
    private double demand;

    Tiler(Windows windows, MomentTree tree, int room, Backend backend) {
        this.w = windows;
        this.tree = tree;
        this.forms = tree.forms;
        this.x = tree.rows.x();
        this.backend = backend;
        this.tiles = new Tiles(windows, Math.min(MOST_TILES, 2 * room));
    }

    /** Forgets what earlier mosaics needed. A tile gets at most so many targets. */
    void start(int lanes) {
        mostTargets = lanes;
        size = CUBIC;
        calm = 0;
    }

    /**
     * Tiles as many of the targets [first, end) as there is room for. Their windows rise, and all hold the rows between
     * the targets.
     *
     * @param share of the window's mass, which truncation may lose
     * @param largeSum a leaf with a larger |Σw·y| is never truncated
     */
    Tiles layOut(MomentTree source, int first, int end, double share, double windowMass, double largeSum) {
        tree = source;
        mosaicLast = end - 1;
        mass = windowMass;
        budget = share * mass;
        largeResponse = largeSum;
        mayHoldLargeY = tree.mayHaveResponseAbove(largeSum);
        startMosaic(first);
        while (tiles.end() < end && tiles.count < tiles.from.length) {
            addTile(tiles.end(), end);
        }
        return tiles;
    }

    private void startMosaic(int first) {

        tiles.count = 0;
        tiles.start[0] = first;
        tiles.largestMove = 0;
        tiles.largestLoss = 0;
        tiles.mostBetween = 0;
        // Leaves pay if a window could leave out a leaf at its edge, were its rows evenly dense. Less will do if the
        // edges stay put.
        double leaves = w.from(first) == w.from(Math.min(mosaicLast, first + mostTargets - 1)) ? 1 : 2.5;
        tiles.onLeaves = LEAF_ROWS * forms.nearEdge(leaves * LEAF_ROWS / (w.to(first) - w.from(first))) <= budget;
    }

    /**
     * Starts from the last tile's size, and shrinks until the losses are within the budget. A lone target always is.
     */
    private void addTile(int first, int end) {
        int tried = Math.min(size, end - first);
        boolean hopeless =
                tried == SMALL && tiles.count > 0 && tiles.addsLoose[tiles.count - 1] && demand > HOPELESS * budget;
        while (true) {
            int last = first + tried - 1;
            cut(first, last);
            if ((!hopeless && tryTruncated(first, last)) || tryExact(first, last)) {
                break;
            }
            tried = tried > SMALL ? Math.max(SMALL, tried * 7 / 8 & -SMALL) : tried / 2;
        }
        tiles.start[++tiles.count] = first + tried;
        // Losses grow as the fourth power of the size.
        double square = tried * tried;
        double next = (tried + SMALL) * (tried + SMALL);
        calm = tried == size && demand * (next * next) < ROOM_TO_GROW * budget * (square * square) ? calm + 1 : 0;
        if (first + tried < end) {
            size = Math.min(
                    mostTargets, tried < SMALL ? 2 * tried : (tried & -SMALL) + (calm >= CALM_TILES ? SMALL : 0));
        }
    }

    private boolean tryTruncated(int first, int last) {
        perBandwidth = tiles.perBandwidth(first, last);
        int tile = tiles.count;
        int from = tiles.from[tile];
        int to = tiles.to[tile];
        int firstRow = w.from(first);
        int endRow = w.to(last);
        double left = edgeLoss(first, from - 1, from - firstRow, -1);
        demand = left;
        if (!(left <= budget)) {
            return false;
        }
        double right = edgeLoss(last, to, endRow - to, 1);
        double move = last - first >= CUBIC - 1 ? move(first, last) : 0;
        double loss = middleLoss(first, last, tiles.center[tile]) + left + right;
        demand = move == 0 ? loss : loss + forms.beyondCubic(move) * mass;
        if (!(demand <= budget) || (mayHoldLargeY && (holdsLargeY(firstRow, from) || holdsLargeY(to, endRow)))) {
            return false;
        }
        tiles.addsLoose[tile] = false;
        tiles.largestLoss = loss > tiles.largestLoss ? loss : tiles.largestLoss;
        tiles.largestMove = move > tiles.largestMove ? move : tiles.largestMove;
        return true;
    }

    /** For the tile just cut. */
    private boolean tryExact(int first, int last) {
        int tile = tiles.count;
        int between = forms.hasSides() ? w.split(last) - w.split(first) : 0;
        long loose = (long) (tiles.from[tile] - w.from(first)) + (w.to(last) - tiles.to[tile]) + between;
        if (last > first && (last - first >= SMALL || loose > MOST_LOOSE_ROWS)) {
            return false;
        }
        tiles.addsLoose[tile] = true;
        tiles.mostBetween = Math.max(tiles.mostBetween, between);
        return true;
    }

    /**
     * Sets the next tile's shared rows. Their ends only ever move right, and leave the rows between the mosaic's
     * targets to all.
     */
    private void cut(int first, int last) {
        int tile = tiles.count;
        int mosaicFirst = tiles.start[0];
        int from = w.from(last);
        int center = w.split((first + last + 1) >>> 1);
        int to = w.to(first);
        if (tiles.onLeaves && last - first >= CUBIC - 1) {
            from = from == w.from(mosaicFirst)
                    ? from
                    : Math.min(w.split(mosaicFirst), (from + LEAF_ROWS - 1) & -LEAF_ROWS);
            center = Math.max(w.split(first), Math.min(w.split(last), (center + LEAF_ROWS / 2) & -LEAF_ROWS));
            to = to == w.to(last) ? to : Math.max(w.split(mosaicLast), to & -LEAF_ROWS);
        }
        tiles.from[tile] = tile > 0 ? Math.max(from, tiles.from[tile - 1]) : from;
        tiles.center[tile] = forms.hasSides() ? center : w.split(mosaicFirst);
        tiles.to[tile] = tile > 0 ? Math.max(to, tiles.to[tile - 1]) : to;
    }

    /**
     * For leaving out so many rows from {@code inner} outward. A part of them weighs no more than its innermost row.
     */
    private double edgeLoss(int j, int inner, int rows, int side) {
        int quarter = rows >> 2;
        int half = rows >> 1;
        double peak = rows > 0 ? kernelAt(j, inner, side) : 0;
        double crude = rows * peak;
        if (rows == 0 || crude <= budget / 4 || crude > 16 * budget) {
            return crude;
        }
        return quarter * peak
                + (half - quarter) * kernelAt(j, inner + side * quarter, side)
                + (rows - half) * kernelAt(j, inner + side * half, side);
    }

    /** For the rows that lie on the other side of some target than they do of row {@code center}. */
    private double middleLoss(int first, int last, int center) {
        int left = center - w.split(first);
        int right = w.split(last) - center;
        double early = left > 0 ? left * forms.onWrongSide((x[center - 1] - w.target(first)) * perBandwidth) : 0;
        double late = right > 0 ? right * forms.onWrongSide((w.target(last) - x[center]) * perBandwidth) : 0;
        return early > late ? early : late;
    }

    /**
     * The most that a row's u differs from that under the middle target. Both edges of a window only ever move right.
     */
    private double move(int first, int last) {
        int middle = (first + last + 1) >>> 1;
        double before = w.target(middle) - w.target(first) + Math.abs(w.bandwidth(middle) - w.bandwidth(first));
        double after = w.target(last) - w.target(middle) + Math.abs(w.bandwidth(last) - w.bandwidth(middle));
        return (before > after ? before : after) * perBandwidth;
    }

    private double kernelAt(int j, int row, int side) {
        return forms.nearEdge((w.bandwidth(j) - side * (x[row] - w.target(j))) * perBandwidth);
    }

    private boolean holdsLargeY(int firstRow, int endRow) {
        return firstRow < endRow && tree.hasResponseAbove(largeResponse, firstRow, endRow, backend);
    }
}

package org.lowess4j.internal.engine;

import static org.lowess4j.internal.engine.MomentTree.LEAF_ROWS;
import static org.lowess4j.internal.engine.Tiles.CUBIC;
import static org.lowess4j.internal.engine.Tiles.SQUAD;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.windows.Windows;

/** Cuts targets into {@link Tiles} that are as large as a budget for truncation allows. */
final class Tiler {
    private static final int MOST_TILES = 256;

    /** More loose rows than this cost more than smaller tiles would. */
    private static final int MOST_LOOSE_ROWS = 384;

    /**
     * Left-out rows may be this many times the usual y. Larger ones are within the tolerance too, but would sway
     * robustness.
     */
    private static final double LARGE_Y = 1024;

    private final Backend backend;
    private final int mostTargets, capacity;
    private final Losses losses;
    private final Bounds bounds;

    private Windows windows;
    private MomentTree tree;
    private final Tiles tiles;

    /** The size to try next, and how many tiles in a row had room to grow. */
    private int size, calm;

    /** What the tile last tried would take of the budget. */
    private double demand;

    /** What a group must keep to. */
    static final class Bounds {
        /** No window may start after this row, or end after that one. */
        int lastFrom, lastTo;

        /** The span of the targets, in bandwidths. A wider group would lose digits to cancellation. */
        double width;

        /** Truncation may change the sum of the weights by this share of them, which is the budget. */
        double share, mass, budget;

        double usualY;
    }

    Tiler(Windows windows, MomentTree tree, Bounds bounds, int mostTargets, Backend backend) {
        this.windows = windows;
        this.tree = tree;
        this.bounds = bounds;
        this.backend = backend;
        this.losses = new Losses(backend);
        this.mostTargets = mostTargets;
        this.capacity = Math.min(MOST_TILES, 2 * mostTargets);
        this.tiles = new Tiles(windows, capacity);
    }

    /** Forgets what earlier groups needed, so that results do not depend on which thread had them. */
    void forget() {
        size = CUBIC;
        calm = 0;
    }

    /** Tiles as many of the targets [first, limit) as make a group. Their windows rise. */
    Tiles tile(Windows w, MomentTree source, int first, int limit) {
        windows = w;
        tree = source;

        tiles.windows = w;

        tiles.count = 0;
        tiles.largestMove = 0;
        tiles.mostLoose = 0;
        tiles.largestLoss = 0;
        tiles.start[0] = first;
        losses.startGroup(tree, w, bounds.budget / 4);
        int windowRows = w.to(first) - w.from(first);
        // Leaves pay if a window could leave out a leaf at its edge, were its rows evenly dense. Less will do if the
        // edges stay put.
        double depth = (w.from(first) == w.from(Math.min(limit, first + mostTargets) - 1) ? 1.0 : 2.5)
                * LEAF_ROWS
                / windowRows;
        tiles.onLeaves = LEAF_ROWS * tree.forms.nearEdge(depth) <= bounds.share * windowRows;
        tiles.looseCenter = suitsSquads(first, limit);
        for (int j = first; j < limit && tiles.count < capacity; j = tiles.end()) {
            if (!(tiles.looseCenter ? addSquad(j, limit) : addTile(j, limit))) {
                break;
            }
        }
        tiles.center[tiles.count] = w.split(tiles.end() - 1);
        return tiles;
    }

    private boolean suitsSquads(int first, int limit) {
        return needsLooseCenter(first, limit) && (limit - first < 2 * SQUAD || needsLooseCenter(first + SQUAD, limit));
    }

    private boolean needsLooseCenter(int first, int limit) {
        int last = first + Math.min(SQUAD, limit - first) - 1, rows = windows.split(last) - windows.split(first);
        double share = (windows.target(last) - windows.target(first)) / windows.bandwidth(first);
        return rows > 0
                && fits(first, last)
                && rowsBetween(first, last) <= MOST_LOOSE_ROWS
                && tree.forms.onWrongSide(share / 2) * rows * tree.heaviest() > bounds.budget / 4;
    }

    private long rowsBetween(int first, int last) {
        Windows w = windows;
        return (long) (w.from(last) - w.from(first)) + (w.split(last) - w.split(first)) + (w.to(last) - w.to(first));
    }

    /** Whether the group can reach this far. */
    private boolean fits(int first, int last) {
        Windows w = windows;
        return w.from(last) <= bounds.lastFrom
                && w.to(last) <= bounds.lastTo
                && w.target(last) - w.target(first) <= bounds.width * w.bandwidth(first)
                && (last == first
                        || !tree.forms.hasSides()
                        || (w.from(last) <= w.split(first) && w.split(last) <= w.to(first)));
    }

    private boolean addSquad(int first, int limit) {
        int last = first + Math.min(SQUAD, limit - first) - 1;
        long loose = rowsBetween(Math.max(tiles.start[0], first - 1), last);
        if (!fits(tiles.start[0], last) || loose > 2 * MOST_LOOSE_ROWS) {
            return false;
        }
        tiles.mostLoose = Math.max(tiles.mostLoose, 2 * (int) loose);
        tiles.from[tiles.count] = windows.from(last);
        tiles.center[tiles.count] = windows.split(first);
        tiles.to[tiles.count] = windows.to(first);
        tiles.addsLeft[tiles.count] = true;
        tiles.addsRight[tiles.count] = true;
        tiles.start[++tiles.count] = last + 1;
        return true;
    }

    /** Starts from the last tile's size, and shrinks until the errors are within the budget. A lone target has none. */
    private boolean addTile(int first, int limit) {
        for (int tried = Math.min(size, limit - first);
                tried > 0;
                tried = tried > SQUAD ? Math.max(SQUAD, tried * 7 / 8 & -SQUAD) : tried / 2) {
            int last = first + tried - 1;
            boolean fits = fits(tiles.start[0], last);
            if (fits && tryTile(first, last)) {
                double square = tried * tried, next = (tried + SQUAD) * (tried + SQUAD);
                calm = tried == size && demand * (next * next) < 0.7 * bounds.budget * (square * square) ? calm + 1 : 0;
                boolean grows = calm > 2;
                size = tried < SQUAD ? 2 * tried : Math.min(mostTargets, (tried & -SQUAD) + (grows ? SQUAD : 0));
                tiles.start[++tiles.count] = last + 1;
                return true;
            }
            // Where a whole squad could add its loose rows, a group of squads is quicker than smaller tiles.
            if (tiles.count > 0 && (!fits || (tried < SQUAD && suitsSquads(first, limit)))) {
                return false;
            }
        }
        return false;
    }

    private boolean tryTile(int first, int last) {
        if (!cut(first, last)) {
            return false;
        }
        int firstRow = windows.from(first),
                endRow = windows.to(last),
                loose = tiles.from[tiles.count] - firstRow + (endRow - tiles.to[tiles.count]);
        losses.startTile(first, last);
        double left = losses.left(firstRow, tiles.from[tiles.count]),
                right = losses.right(tiles.to[tiles.count], endRow);
        double middle = losses.center(tiles.center[tiles.count], 0, endRow),
                move = last - first >= CUBIC - 1 ? losses.move() : 0;
        double edges =
                move > 0 ? losses.both(left, tiles.from[tiles.count], right, tiles.to[tiles.count]) : left + right;
        demand = edges + middle + tree.forms.beyondCubic(move) * bounds.mass;

        boolean mayAdd = last - first < SQUAD && loose <= MOST_LOOSE_ROWS;
        if (!mayAdd && !(demand <= bounds.budget)) {
            return false;
        }
        tiles.addsLeft[tiles.count] =
                (mayAdd && !(left <= 0.4 * bounds.budget)) || holdsLargeY(firstRow, tiles.from[tiles.count]);
        tiles.addsRight[tiles.count] =
                (mayAdd && !(right <= 0.4 * bounds.budget)) || holdsLargeY(tiles.to[tiles.count], endRow);
        double loss = middle
                + (tiles.addsLeft[tiles.count]
                        ? (tiles.addsRight[tiles.count] ? 0 : right)
                        : tiles.addsRight[tiles.count] ? left : edges);
        if ((last > first && !(loss <= bounds.budget))
                || (!mayAdd && (tiles.addsLeft[tiles.count] || tiles.addsRight[tiles.count]))) {
            return false;
        }
        tiles.mostLoose = Math.max(tiles.mostLoose, mayAdd ? loose : 0);
        tiles.largestLoss = loss > tiles.largestLoss ? loss : tiles.largestLoss;
        tiles.largestMove = move > tiles.largestMove ? move : tiles.largestMove;
        return true;
    }

    private boolean holdsLargeY(int firstRow, int endRow) {
        return firstRow < endRow
                && tree.hasResponseAbove(
                        LARGE_Y * bounds.usualY * LEAF_ROWS * tree.heaviest(), firstRow, endRow, backend);
    }

    /** Sets the tile's shared rows. Their ends only ever move right, and must leave a core that all tiles share. */
    private boolean cut(int first, int last) {
        int mask = tiles.onLeaves && last - first >= CUBIC - 1 ? -LEAF_ROWS : -1, before = Math.max(0, tiles.count - 1);
        tiles.from[tiles.count] = windows.from(last) == windows.from(tiles.start[0])
                ? windows.from(last)
                : (windows.from(last) + ~mask) & mask;
        tiles.center[tiles.count] = (windows.split((first + last + 1) >>> 1) + ~mask / 2) & mask;
        tiles.to[tiles.count] = windows.to(first) == windows.to(last) ? windows.to(first) : windows.to(first) & mask;
        tiles.from[tiles.count] = Math.max(tiles.from[tiles.count], tiles.from[before]);
        tiles.to[tiles.count] = Math.max(tiles.to[tiles.count], tiles.to[before]);
        tiles.center[tiles.count] = tree.forms.hasSides()
                ? Math.max(
                        tiles.from[0], Math.min(tiles.to[0], Math.max(tiles.center[tiles.count], tiles.center[before])))
                : tiles.to[0];
        return tiles.from[tiles.count] <= tiles.center[0];
    }
}

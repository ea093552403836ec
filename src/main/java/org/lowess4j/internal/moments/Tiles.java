package org.lowess4j.internal.moments;

import static org.lowess4j.internal.moments.MomentTree.LEAF_ROWS;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.neighbors.Windows;

/**
 * Cuts a group of consecutive targets into tiles. A tile's targets share the moments of the rows that all of them have
 * on their left, and on their right. The other rows are loose: they lie between the windows' edges, or between the
 * targets. A tile adds them one by one, or leaves them out where their kernel weights are provably too small to matter.
 */
final class Tiles {
    /**
     * The most targets of a tile that adds loose rows. It is not the vector width, so that bits do not depend on the
     * machine.
     */
    static final int SQUAD = 8;

    /** From this many targets on, a cubic in the target and its bandwidth is the quicker way from moments to sums. */
    static final int CUBIC = 32;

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

    /** Each tile's first target, and its shared rows: [from, center) on the left and [center, to) on the right. */
    final int[] start, from, center, to;

    /** Whether a tile adds the loose rows at each edge. */
    private final boolean[] addsLeft, addsRight;

    Windows windows;
    int count;

    /**
     * Whether the rows between a tile's center and the next one's are loose. If not, they all count as on its right.
     */
    boolean looseCenter;

    /** Whether cuts fall between leaves. */
    boolean onLeaves;

    /** The most that a cubic tile's u differs from that of its middle target. */
    double largestMove;

    private MomentTree tree;
    private Bounds bounds;
    /** The size to try next, and how many tiles in a row had room to grow. */
    private int size, calm;

    private int mostLoose;
    private double largestLoss;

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

    Tiles(Windows windows, MomentTree tree, Bounds bounds, int mostTargets, Backend backend) {
        this.windows = windows;
        this.tree = tree;
        this.bounds = bounds;
        this.backend = backend;
        this.losses = new Losses(tree, windows, backend);
        this.mostTargets = mostTargets;
        this.capacity = Math.min(MOST_TILES, 2 * mostTargets);
        this.start = new int[capacity + 1];
        this.from = new int[capacity];
        this.center = new int[capacity + 1];
        this.to = new int[capacity];
        this.addsLeft = new boolean[capacity];
        this.addsRight = new boolean[capacity];
    }

    /** Forgets what earlier groups needed, so that results do not depend on which thread had them. */
    void forget() {
        size = CUBIC;
        calm = 0;
    }

    /** Tiles as many of the targets [first, limit) as make a group, and returns their end. Their windows rise. */
    int layOut(Windows w, MomentTree source, int first, int limit) {
        windows = w;
        tree = source;
        count = 0;
        largestMove = 0;
        mostLoose = 0;
        largestLoss = 0;
        start[0] = first;
        losses.startGroup(source, w, bounds.budget / 4);
        int windowRows = w.to[first] - w.from[first];
        // Leaves pay if a window could leave out a leaf at its edge, were its rows evenly dense. Less will do if the
        // edges stay put.
        double depth = (w.from[first] == w.from[Math.min(limit, first + mostTargets) - 1] ? 1.0 : 2.5)
                * LEAF_ROWS
                / windowRows;
        onLeaves = LEAF_ROWS * tree.forms.nearEdge(depth) <= bounds.share * windowRows;
        looseCenter =
                needsLooseCenter(first, limit) && (limit - first < 2 * SQUAD || needsLooseCenter(first + SQUAD, limit));
        for (int j = first; j < limit && count < capacity; j = start[count]) {
            if (!(looseCenter ? addSquad(j, limit) : addTile(j, limit))) {
                break;
            }
        }
        center[count] = w.split(start[count] - 1);
        return start[count];
    }

    /** Lists the loose rows that a tile adds, and says whether there are any. */
    boolean listLooseRows(int tile, int firstRow, int endRow, int[] runs) {
        runs[0] = addsLeft[tile] ? windows.from[start[tile]] : from[tile];
        runs[1] = from[tile];
        runs[2] = looseCenter ? center[tile] : from[tile];
        runs[3] = looseCenter ? center[tile + 1] : from[tile];
        runs[4] = to[tile];
        runs[5] = addsRight[tile] ? windows.to[start[tile + 1] - 1] : to[tile];
        boolean any = looseCenter || runs[0] < runs[1] || runs[4] < runs[5];
        runs[0] = Math.max(firstRow, runs[0]);
        runs[5] = Math.min(endRow, runs[5]);
        return any;
    }

    /** Bounds what any tile's sum of weights loses by leaving out, or misplacing, rows of [firstRow, endRow). */
    double truncation(MomentTree source, int firstRow, int endRow, boolean onlyPiece) {
        if (looseCenter || (onlyPiece && source == tree)) {
            return largestLoss;
        }
        double largest = 0;
        losses.startGroup(source, windows, 0);
        for (int tile = 0; tile < count; tile++) {
            int first = start[tile], last = start[tile + 1] - 1;
            losses.startTile(first, last);
            double loss = losses.center(center[tile], firstRow, endRow);
            loss += addsLeft[tile]
                    ? 0
                    : losses.left(Math.max(firstRow, windows.from[first]), Math.min(endRow, from[tile]));
            loss += addsRight[tile]
                    ? 0
                    : losses.right(Math.max(firstRow, to[tile]), Math.min(endRow, windows.to[last]));
            largest = loss <= largest ? largest : loss;
        }
        return largest;
    }

    double largestDemand() {
        return largestLoss + tree.forms.beyondCubic(largestMove) * bounds.mass;
    }

    /** The most loose rows that a tile adds. */
    int mostLooseRows() {
        return mostLoose;
    }

    /** Bounds (radius + |v − origin|) / bandwidth, where v is any target, or its edge on the given side. */
    double reach(double origin, double radius, int side) {
        double[] t = windows.target, h = windows.bandwidth;
        double largest = 0;
        for (int tile = 0, step = 1 + count / 8; tile < count; tile += step) {
            int first = start[tile], last = start[Math.min(count, tile + step)] - 1;
            double away = Math.max(
                    Math.abs(t[first] - origin + side * h[first]), Math.abs(t[last] - origin + side * h[last]));
            double bound = (radius + away) * Losses.perBandwidth(windows, first, last);
            largest = bound <= largest ? largest : bound;
        }
        return largest + 4 * largestMove;
    }

    private boolean needsLooseCenter(int first, int limit) {
        int last = first + Math.min(SQUAD, limit - first) - 1, rows = windows.split(last) - windows.split(first);
        double share = (windows.target[last] - windows.target[first]) / windows.bandwidth[first];
        return rows > 0
                && fits(first, last)
                && rowsBetween(first, last) <= MOST_LOOSE_ROWS
                && tree.forms.onWrongSide(share / 2) * rows * tree.heaviest() > bounds.budget / 4;
    }

    private long rowsBetween(int first, int last) {
        Windows w = windows;
        return (long) (w.from[last] - w.from[first]) + (w.split(last) - w.split(first)) + (w.to[last] - w.to[first]);
    }

    /** Whether the group can reach this far. */
    private boolean fits(int first, int last) {
        Windows w = windows;
        return w.from[last] <= bounds.lastFrom
                && w.to[last] <= bounds.lastTo
                && w.target[last] - w.target[first] <= bounds.width * w.bandwidth[first]
                && (last == first
                        || !tree.forms.hasSides()
                        || (w.from[last] <= w.split(first) && w.split(last) <= w.to[first]));
    }

    private boolean addSquad(int first, int limit) {
        int last = first + Math.min(SQUAD, limit - first) - 1;
        long loose = rowsBetween(Math.max(start[0], first - 1), last);
        if (!fits(start[0], last) || loose > MOST_LOOSE_ROWS) {
            return false;
        }
        mostLoose = Math.max(mostLoose, 2 * (int) loose);
        from[count] = windows.from[last];
        center[count] = windows.split(first);
        to[count] = windows.to[first];
        addsLeft[count] = true;
        addsRight[count] = true;
        start[++count] = last + 1;
        return true;
    }

    /** Starts from the last tile's size, and shrinks until the errors are within the budget. A lone target has none. */
    private boolean addTile(int first, int limit) {
        for (int tried = Math.min(size, limit - first);
                tried > 0;
                tried = tried > SQUAD ? Math.max(SQUAD, tried * 7 / 8 & -SQUAD) : tried / 2) {
            int last = first + tried - 1;
            boolean fits = fits(start[0], last);
            if (fits && tryTile(first, last)) {
                double square = tried * tried, next = (tried + SQUAD) * (tried + SQUAD);
                calm = tried == size && demand * (next * next) < 0.7 * bounds.budget * (square * square) ? calm + 1 : 0;
                boolean grows = calm > 2;
                size = tried < SQUAD ? 2 * tried : Math.min(mostTargets, (tried & -SQUAD) + (grows ? SQUAD : 0));
                start[++count] = last + 1;
                return true;
            }
            if (count > 0 && (!fits || (tried < SQUAD && rowsBetween(first, last) <= MOST_LOOSE_ROWS))) {
                return false;
            }
        }
        return false;
    }

    private boolean tryTile(int first, int last) {
        if (!cut(first, last)) {
            return false;
        }
        int firstRow = windows.from[first],
                endRow = windows.to[last],
                loose = from[count] - firstRow + (endRow - to[count]);
        losses.startTile(first, last);
        double left = losses.left(firstRow, from[count]), right = losses.right(to[count], endRow);
        double middle = losses.center(center[count], 0, endRow), move = last - first >= CUBIC - 1 ? losses.move() : 0;
        double edges = move > 0 ? losses.both(left, from[count], right, to[count]) : left + right;
        demand = edges + middle + tree.forms.beyondCubic(move) * bounds.mass;

        boolean mayAdd = last - first < SQUAD && loose <= MOST_LOOSE_ROWS;
        if (!mayAdd && !(demand <= bounds.budget)) {
            return false;
        }
        addsLeft[count] = (mayAdd && !(left <= 0.4 * bounds.budget)) || holdsLargeY(firstRow, from[count]);
        addsRight[count] = (mayAdd && !(right <= 0.4 * bounds.budget)) || holdsLargeY(to[count], endRow);
        double loss = middle + (addsLeft[count] ? (addsRight[count] ? 0 : right) : addsRight[count] ? left : edges);
        if ((last > first && !(loss <= bounds.budget)) || (!mayAdd && (addsLeft[count] || addsRight[count]))) {
            return false;
        }
        mostLoose = Math.max(mostLoose, mayAdd ? loose : 0);
        largestLoss = loss > largestLoss ? loss : largestLoss;
        largestMove = move > largestMove ? move : largestMove;
        return true;
    }

    private boolean holdsLargeY(int firstRow, int endRow) {
        return firstRow < endRow
                && tree.hasResponseAbove(
                        LARGE_Y * bounds.usualY * LEAF_ROWS * tree.heaviest(), firstRow, endRow, backend);
    }

    /** Sets the tile's shared rows. Their ends only ever move right, and must leave a core that all tiles share. */
    private boolean cut(int first, int last) {
        int mask = onLeaves && last - first >= CUBIC - 1 ? -LEAF_ROWS : -1, before = Math.max(0, count - 1);
        from[count] =
                windows.from[last] == windows.from[start[0]] ? windows.from[last] : (windows.from[last] + ~mask) & mask;
        center[count] = (windows.split((first + last + 1) >>> 1) + ~mask / 2) & mask;
        to[count] = windows.to[first] == windows.to[last] ? windows.to[first] : windows.to[first] & mask;
        from[count] = Math.max(from[count], from[before]);
        to[count] = Math.max(to[count], to[before]);
        center[count] = tree.forms.hasSides()
                ? Math.max(from[0], Math.min(to[0], Math.max(center[count], center[before])))
                : to[0];
        return from[count] <= center[0];
    }
}

package org.lowess4j.internal.engine;

import org.lowess4j.internal.windows.Windows;

/**
 * A group of consecutive targets, cut into tiles. A tile's targets share the moments of the rows that all of them have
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

    /** Each tile's first target, and its shared rows: [from, center) on the left and [center, to) on the right. */
    final int[] start, from, center, to;

    /** Whether a tile adds the loose rows at each edge. */
    final boolean[] addsLeft, addsRight;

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

    /** The most that a tile's sum of weights loses. */
    double largestLoss;

    /** The most loose rows that a tile adds. */
    int mostLoose;

    Tiles(Windows windows, int capacity) {
        this.windows = windows;
        this.start = new int[capacity + 1];
        this.from = new int[capacity];
        this.center = new int[capacity + 1];
        this.to = new int[capacity];
        this.addsLeft = new boolean[capacity];
        this.addsRight = new boolean[capacity];
    }

    int end() {
        return start[count];
    }

    /** Lists the loose rows that a tile adds, and says whether there are any. */
    boolean listLooseRows(int tile, int firstRow, int endRow, int[] runs) {
        runs[0] = addsLeft[tile] ? windows.from(start[tile]) : from[tile];
        runs[1] = from[tile];
        runs[2] = looseCenter ? center[tile] : from[tile];
        runs[3] = looseCenter ? center[tile + 1] : from[tile];
        runs[4] = to[tile];
        runs[5] = addsRight[tile] ? windows.to(start[tile + 1] - 1) : to[tile];
        boolean any = looseCenter || runs[0] < runs[1] || runs[4] < runs[5];
        runs[0] = Math.max(firstRow, runs[0]);
        runs[5] = Math.min(endRow, runs[5]);
        return any;
    }

    /** Bounds what any tile's sum of weights loses by leaving out, or misplacing, rows of [firstRow, endRow). */
    double truncation(Losses losses, int firstRow, int endRow) {
        double largest = 0;
        for (int tile = 0; tile < count && !looseCenter; tile++) {
            int first = start[tile], last = start[tile + 1] - 1;
            losses.startTile(first, last);
            double loss = losses.center(center[tile], firstRow, endRow);
            loss += addsLeft[tile]
                    ? 0
                    : losses.left(Math.max(firstRow, windows.from(first)), Math.min(endRow, from[tile]));
            loss += addsRight[tile]
                    ? 0
                    : losses.right(Math.max(firstRow, to[tile]), Math.min(endRow, windows.to(last)));
            largest = loss <= largest ? largest : loss;
        }
        return largest;
    }

    /** Bounds (radius + |v − origin|) / bandwidth, where v is any target, or its edge on the given side. */
    double reach(double origin, double radius, int side) {
        Windows w = windows;
        double largest = 0;
        for (int tile = 0, step = 1 + count / 8; tile < count; tile += step) {
            int first = start[tile], last = start[Math.min(count, tile + step)] - 1;
            double away = Math.max(
                    Math.abs(w.target(first) - origin + side * w.bandwidth(first)),
                    Math.abs(w.target(last) - origin + side * w.bandwidth(last)));
            double bound = (radius + away) * Losses.perBandwidth(windows, first, last);
            largest = bound <= largest ? largest : bound;
        }
        return largest + 4 * largestMove;
    }
}

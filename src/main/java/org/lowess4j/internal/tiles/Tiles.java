package org.lowess4j.internal.tiles;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.LooseRows;
import org.lowess4j.internal.windows.Windows;

/**
 * A mosaic of consecutive targets, cut into tiles. A tile's targets share the moments of the rows that all of them have
 * on their left, and on their right. The other rows are loose: they lie between the windows' edges, or between the
 * targets. A small tile can add them one by one. Any tile may truncate instead, where that provably loses too little to
 * matter.
 */
final class Tiles {
    /**
     * Derived: the most targets of a tile that adds loose rows. It is the widest vector, whatever the machine's, so
     * that bits do not depend on that.
     */
    static final int SMALL = Backend.STRIPES;

    /**
     * Measured: from this many targets on, a cubic in the target and its bandwidth is the quicker way from moments to
     * sums.
     */
    static final int CUBIC = 32;

    final Windows windows;

    // Each tile's first target, and its shared rows: [from, center) on the left and [center, to) on the right.
    final int[] start;
    final int[] from;
    final int[] center;
    final int[] to;

    /** Whether a tile adds its loose rows. It then also corrects those that are on the wrong side of some target. */
    final boolean[] addsLoose;

    int count;

    /** The most rows that lie between the targets of a tile that adds its loose rows. */
    int mostBetween;

    /** Whether the cuts of large tiles fall between leaves. */
    boolean onLeaves;

    /** The most that a cubic tile's u differs from that of its middle target. */
    double largestMove;

    /** The most that a tile's sum of kernel weights loses by truncation. */
    double largestLoss;

    Tiles(Windows windows, int capacity) {
        this.windows = windows;
        this.start = new int[capacity + 1];
        this.from = new int[capacity];
        this.center = new int[capacity];
        this.to = new int[capacity];
        this.addsLoose = new boolean[capacity];
    }

    int end() {
        return start[count];
    }

    /** Only a kernel that has sides has any between the targets. */
    void findLooseRows(int tile, boolean hasSides, LooseRows out) {
        int first = start[tile];
        int last = start[tile + 1] - 1;
        out.setLeft(windows.from(first), from[tile]);
        out.setMiddle(windows.split(first), center[tile], windows.split(hasSides ? last : first));
        out.setRight(to[tile], windows.to(last));
    }

    /** At least 1 / any bandwidth among some targets, since a bandwidth changes by no more than its target moves. */
    double perBandwidth(int first, int last) {
        Windows w = windows;
        return 2 / (w.bandwidth(first) + w.bandwidth(last) - (w.target(last) - w.target(first)));
    }

    /** Bounds (radius + |v − origin|) / bandwidth, where v is any target, or its edge on the given side. */
    double reach(double origin, double radius, int side) {
        Windows w = windows;
        double largest = 0;
        for (int tile = 0, step = 1 + count / 8; tile < count; tile += step) {
            int first = start[tile];
            int last = start[Math.min(count, tile + step)] - 1;
            double away = Math.max(
                    Math.abs(w.target(first) - origin + side * w.bandwidth(first)),
                    Math.abs(w.target(last) - origin + side * w.bandwidth(last)));
            double bound = (radius + away) * perBandwidth(first, last);
            largest = bound <= largest ? largest : bound;
        }
        return largest + 4 * largestMove;
    }
}

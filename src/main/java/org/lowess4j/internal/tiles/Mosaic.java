package org.lowess4j.internal.tiles;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.guard.Equations;
import org.lowess4j.internal.guard.Guard;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Limits;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.windows.Windows;

/**
 * Fits some consecutive targets that share an origin: it cuts them into tiles and their rows into pieces, collects the
 * moments, turns those into sums, and solves.
 */
public final class Mosaic {
    // Measured: so many lanes stay in the first-level cache. Only very long windows have use for larger tiles.
    private static final int LANES = 128;
    private static final int VERY_LONG_WINDOW = 1 << 17;

    // Measured: the range of the targets, in bandwidths, beyond which cancellation has the guard refuse them. Long
    // windows have more roundings, and need no wide mosaic to spread the cost of its start.
    private static final double WIDTH = 0.6;
    private static final double LONG_WIDTH = 0.4;
    private static final double QUADRATIC_WIDTH = 0.125;
    private static final double LONG_WINDOW = 1 << 13;

    /** Chosen: the samples only steer the work, so a few will do. */
    private static final int SAMPLES = 8;

    /** Measured: a fit at the very end of its rows magnifies errors about this much. */
    private static final double ONE_SIDED_GAIN = 12;

    /**
     * Chosen: left-out rows may be this many times the usual y. Larger ones are within the accuracy too, but would sway
     * robustness.
     */
    private static final double LARGE_Y = 1024;

    public final Windows windows;
    private final Guard guard;
    private final Attempt attempt = new Attempt();

    private final MomentTree robust;
    private final @Nullable MomentTree squared;
    private final Tiler tiler;
    private final Backend backend;

    /** The lanes that there is room for, and those that it uses, which do not depend on that. */
    private final int room;

    private int lanes;
    private double width;

    private final Cuts cuts = new Cuts();
    private final List<Piece> pieces = new ArrayList<>();
    private final List<Piece> squaredPieces = new ArrayList<>();

    private @Nullable Basis basis;

    private double heaviestPrior;

    // Of the targets in hand: the largest weight, the estimates of a window's sum of weights and of its usual y, and
    // the pieces.
    private double heaviest;
    private double mass;
    private double usualY;
    private int pieceCount;

    /** The second tree is for variances. The guard has room for the lanes, as {@link #roomFor} counts them. */
    public Mosaic(
            MomentTree tree, @Nullable MomentTree squared, Windows windows, int room, Guard guard, Backend backend) {
        this.robust = tree;
        this.squared = squared;
        this.windows = windows;
        this.backend = backend;
        this.room = room;
        this.tiler = new Tiler(windows, tree, room, backend);
        this.guard = guard;
    }

    public static int roomFor(MomentTree tree, Targets targets) {
        return targets.alone() ? 1 : Math.min(lanesFor(tree.rows.capacity()), targets.capacity());
    }

    /**
     * Forgets what earlier mosaics needed, so that results depend neither on which thread had them nor on earlier rows.
     */
    public void start(boolean alone, double heaviestPriorOfRows) {
        heaviestPrior = heaviestPriorOfRows;
        int windowRows = windows.to(0) - windows.from(0);
        lanes = alone ? 1 : lanesFor(windowRows);
        width = robust.forms.quadratic ? QUADRATIC_WIDTH : windowRows < LONG_WINDOW ? WIDTH : LONG_WIDTH;
        tiler.start(lanes);
    }

    private static int lanesFor(int windowRows) {
        return windowRows < VERY_LONG_WINDOW ? LANES : 2 * LANES;
    }

    /**
     * Fits as many of the targets [first, limit) as can share an origin. Their windows rise. Truncation may change the
     * sum of the weights by {@code share} of it.
     */
    public Attempt fit(int first, int limit, int fineness, double share, Estimates out) {
        Windows w = windows;
        Workers.stopIfInterruptedAt(w.count());
        int weighted = robust.weights.firstAbove(w.from(first), w.to(limit - 1), 0);
        boolean rejected = weighted >= w.to(first);
        MomentTree tree = rejected ? robust.withoutRobustness() : robust;
        int chosen = sample(tree, first);
        int end = reach(first, limit, chosen, rejected ? weighted : Integer.MAX_VALUE);
        heaviest = tree.heaviest(w.from(first), w.to(end - 1));
        double oneSided = Math.max(
                oneSided(first), oneSided(first + Math.min(limit - 1 - first, (w.to(first) - w.from(first)) / 16)));
        double allowed = share / (1 + ONE_SIDED_GAIN * oneSided * oneSided);
        double largeSum = LARGE_Y * usualY * MomentTree.LEAF_ROWS * heaviest;
        Tiles tiles = tiler.layOut(tree, first, end, allowed, mass / heaviest, largeSum);

        pieceCount = cuts.find(tree, w, first, tiles.end() - 1, fineness);
        double scale = Arithmetic.inverseUnitOf(w.bandwidth(first));
        double reference = reference(tree, chosen, first);
        for (int p = 0; p < pieceCount; p++) {
            piece(pieces, p, tree).tabulate(tree, tiles, cuts.from(p), cuts.to(p), scale, reference);
            if (squared != null) {
                piece(squaredPieces, p, squared).tabulate(squared, tiles, cuts.from(p), cuts.to(p), scale, reference);
            }
        }

        int refusals = 0;
        double lost = tiles.largestLoss * heaviest / mass + tree.forms.beyondCubic(tiles.largestMove);
        int tile = 0;
        // After many refusals, further targets would fare no better. A new mosaic will truncate less, or take more
        // care.
        do {
            int endTile = endOfLanes(tiles, tile);
            refusals += solve(tree, tiles, tile, endTile, fineness > 1, out);
            tile = endTile;
        } while (tile < tiles.count
                && 2 * refusals <= tiles.start[tile] - first
                && (guard.errorShare() < 1 || lost <= allowed / 4));
        if (rejected) {
            out.addRules(first, tiles.start[tile], Estimate.WITHOUT_ROBUSTNESS);
        }
        return attempt.set(first, tiles.start[tile], refusals, pieceCount, guard.errorShare());
    }

    private Piece piece(List<Piece> list, int index, MomentTree tree) {
        if (index == list.size()) {
            list.add(new Piece(tree, room, backend));
        }
        return list.get(index);
    }

    /** The end of as many tiles as fill the lanes. */
    private int endOfLanes(Tiles tiles, int firstTile) {
        int endTile = firstTile + 1;
        while (endTile < tiles.count && tiles.start[endTile + 1] - tiles.start[firstTile] <= lanes) {
            endTile++;
        }
        return endTile;
    }

    /** Returns how many targets of these tiles the guard refused. */
    private int solve(MomentTree tree, Tiles tiles, int firstTile, int endTile, boolean lenient, Estimates out) {
        int first = tiles.start[firstTile];
        for (int p = 0; p < pieceCount; p++) {
            pieces.get(p).evaluate(tree, tiles, firstTile, endTile);
            if (squared != null) {
                squaredPieces.get(p).evaluate(squared, tiles, firstTile, endTile);
            }
        }
        Equations equations = pieces.get(0).equations;
        Equations squares = squared == null ? null : squaredPieces.get(0).equations;
        if (pieceCount > 1) {
            basis = basis == null ? new Basis(tree.forms, room) : basis;
            basis.choose(pieces, pieceCount);
            equations = basis.merge(pieces, pieceCount, windows, first);
            squares = squared == null ? null : basis.merge(squaredPieces, pieceCount, windows, first);
        }
        equations.setHeaviest(Math.min(heaviest, heaviestPrior));
        return guard.solve(equations, squares, lenient, out, first);
    }

    /**
     * The end of the targets that can share their origin. Each window holds the rows between them, starts at or before
     * one row, and ends at or before another.
     */
    private int reach(int first, int limit, int lastFrom, int lastTo) {
        Windows w = windows;
        int end = first + 1;
        for (int most = limit; end < most; ) {
            int last = (end + most) >>> 1;
            if (w.from(last) <= Math.min(lastFrom, w.split(first))
                    && w.to(last) <= lastTo
                    && w.split(last) <= w.to(first)
                    && w.target(last) - w.target(first) <= width * w.bandwidth(first)) {
                end = last + 1;
            } else {
                most = last;
            }
        }
        // A last tile of a few targets could truncate where the others cannot, and spend the budget of them all.
        return end < limit && end - first > Tiles.SMALL ? end - (end - first) % Tiles.SMALL : end;
    }

    /** From 0 for a target in the middle of its rows to 1 for one at their end. */
    private double oneSided(int j) {
        double[] x = robust.rows.x();
        Windows w = windows;
        return Math.abs((x[w.from(j)] - w.target(j)) + (x[w.to(j) - 1] - w.target(j))) / w.bandwidth(j);
    }

    /**
     * Estimates a window's mass and usual y from a few rows with weight, and returns the one whose y has the least
     * size.
     */
    private int sample(MomentTree tree, int j) {
        Windows w = windows;
        int end = tree.weights.endAbove(w.from(j), w.to(j), 0);
        int start = w.from(j) + (w.split(j) - w.from(j)) / 4 * 3;
        start = Math.min(tree.weights.firstAbove(start, w.to(j), 0), end - 1);
        double[] y = tree.rows.y();
        double[] weight = tree.rows.weight();
        double total = 0;
        int samples = 0;
        int chosen = start;
        usualY = 0;
        for (long row = start; row < end; row += 1 + (end - start) / SAMPLES, samples++) {
            int i = (int) row;
            if (weight[i] > 0) {
                chosen = Math.abs(y[i]) < Math.abs(y[chosen]) ? i : chosen;
                usualY = Math.max(usualY, Math.abs(y[i]));
                total += weight[i];
            }
        }
        mass = Math.min(Double.MAX_VALUE, total / samples * (end - tree.weights.firstAbove(w.from(j), end, 0)));
        return chosen;
    }

    /** The chosen row stays in every window, so that other rows leave no trace. */
    private double reference(MomentTree tree, int chosen, int j) {
        double heavy = tree.rows.weight()[chosen] * Limits.BARELY_WEIGHTED;
        int end = windows.to(j);
        int heavier = heavy < heaviest ? tree.weights.firstAbove(windows.from(j), end, heavy) : end;
        return Limits.reference(tree.rows.y()[chosen], tree.rows.y()[heavier < end ? heavier : chosen]);
    }
}

package org.lowess4j.internal.engine;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.windows.Windows;

/** One attempt at some consecutive targets: choose tiles and pieces, tabulate their moments, sum, and solve. */
final class Group {
    /** So many lanes stay in the first-level cache. Only very long windows allow larger tiles. */
    private static final int LANES = 128, LONG_WINDOW = 1 << 13, VERY_LONG_WINDOW = 1 << 19;

    private static final int SAMPLES = 8;

    /** A fit at the very end of its rows magnifies errors about this much. */
    private static final double ONE_SIDED_GAIN = 12;

    final Windows windows;

    private final Engine engine;
    private final MomentTree robust;
    private final Backend backend;
    private final int lanes;
    private final Tiler.Bounds bounds = new Tiler.Bounds();
    private final Tiler tiler;
    private final Cuts cuts;
    private final Pieces pieces;
    private final @Nullable Pieces squaredPieces;
    private final Guard guard;
    private @Nullable Basis basis;
    private double reference, heaviest;
    private int refusals;

    Group(Engine engine, MomentTree tree, Windows windows, int mostTargets, double accuracy, Backend backend) {
        boolean quadratic = engine.model.degree == 2;
        int windowRows = windows.to(0) - windows.from(0);
        this.engine = engine;
        this.robust = tree;
        this.windows = windows;
        this.backend = backend;
        this.lanes = Math.min(windowRows < VERY_LONG_WINDOW ? LANES : 2 * LANES, mostTargets);
        this.tiler = new Tiler(windows, robust, bounds, lanes, backend);
        this.cuts = new Cuts(backend);
        this.pieces = new Pieces(robust.forms, quadratic, lanes, backend);
        this.squaredPieces =
                engine.squaredTree == null ? null : new Pieces(engine.squaredTree.forms, quadratic, lanes, backend);
        this.guard = new Guard(engine, accuracy, lanes, backend);
        // Long windows have more roundings, and need no wide group to spread the cost of its start.
        bounds.width = quadratic ? 0.125 : windowRows < LONG_WINDOW ? 0.6 : 0.4;
    }

    void forget() {
        tiler.forget();
    }

    /**
     * Fits as many of the targets [first, limit) as make a group, and returns their end. Their windows rise. Truncation
     * may change the sum of the weights by {@code share} of it.
     */
    int fit(int first, int limit, int fineness, double share, Estimates out) {
        Windows w = windows;
        int weighted = robust.firstWeighted(w.from(first), w.to(limit - 1), backend);
        boolean rejected = weighted >= w.to(first);
        MomentTree tree = rejected ? robust.withoutRobustness() : robust, squared = engine.squaredTree;
        bounds.lastTo = rejected ? weighted : Integer.MAX_VALUE;
        double lean = Math.max(
                lean(tree, w, first),
                lean(tree, w, first + Math.min(limit - 1 - first, (w.to(first) - w.from(first)) / 16)));
        bounds.share = share / (1 + ONE_SIDED_GAIN * lean * lean);
        sample(tree, w, first);
        Tiles tiles = tiler.tile(w, tree, first, limit);
        int end = tiles.end();

        // Weights may fade by many orders along the rows, and then the heaviest of all says little.
        heaviest = bounds.mass < tree.heaviest()
                ? tree.massAround(w.from(first), w.to(end - 1), backend)
                : tree.heaviest();
        cuts.find(tree, w, first, end - 1, fineness);
        double scale = Arithmetic.inverseUnitOf(w.bandwidth(first));
        pieces.tabulate(tree, tiles, cuts, scale, reference);
        if (squaredPieces != null && squared != null) {
            squaredPieces.tabulate(squared, tiles, cuts, scale, reference);
        }
        refusals = 0;
        for (int tile = 0, endTile; tile < tiles.count; tile = endTile) {
            endTile = tile + 1;
            while (endTile < tiles.count && tiles.start[endTile + 1] - tiles.start[tile] <= lanes) {
                endTile++;
            }
            solve(tree, tiles, tile, endTile, fineness > 1, out);
            // Further targets would fare no better. A new group will truncate less, or take more care.
            if (2 * refusals > tiles.start[endTile] - first
                    || (!(errorShare() < 1)
                            && tiles.largestLoss + tree.forms.beyondCubic(tiles.largestMove) * bounds.mass
                                    > bounds.budget / 4)) {
                end = tiles.start[endTile];
                break;
            }
        }
        if (rejected) {
            out.addRules(first, end, Estimate.WITHOUT_ROBUSTNESS);
        }
        return end;
    }

    /** How many targets of the last group the guard refused. */
    int refusals() {
        return refusals;
    }

    /** The share of the tolerance that the end of the last group took up. */
    double errorShare() {
        return guard.errorShare();
    }

    private void solve(MomentTree tree, Tiles tiles, int firstTile, int endTile, boolean lenient, Estimates out) {
        int first = tiles.start[firstTile];
        pieces.evaluate(tree, tiles, firstTile, endTile);
        Equations equations = pieces.whole(), squares = null;
        if (squaredPieces != null && engine.squaredTree != null) {
            squaredPieces.evaluate(engine.squaredTree, tiles, firstTile, endTile);
            squares = squaredPieces.whole();
        }
        if (cuts.count() > 1) {
            if (basis == null) {
                basis = new Basis(engine.model.degree == 2);
            }
            pieces.choose(basis);
            equations = pieces.merge(basis, tiles.windows, first);
            squares = squaredPieces == null ? null : squaredPieces.merge(basis, tiles.windows, first);
        }
        equations.heaviest = heaviest;
        refusals += guard.solve(equations, squares, lenient, out, first);
    }

    /** From 0 for a target in the middle of its rows to 1 for one at their end. */
    private static double lean(MomentTree tree, Windows w, int j) {
        return Math.abs((tree.rows.x()[w.from(j)] - w.target(j)) + (tree.rows.x()[w.to(j) - 1] - w.target(j)))
                / w.bandwidth(j);
    }

    /**
     * Looks at a few rows with weight. The y of least size becomes the reference, which keeps the digits of a y with a
     * large offset and reproduces a constant exactly. It must stay in every window, so that other rows leave no trace.
     */
    private void sample(MomentTree tree, Windows w, int j) {
        int start = w.from(j) + (Math.max(w.from(j), Math.min(w.split(j), w.to(j))) - w.from(j)) / 4 * 3,
                end = tree.endOfWeighted(w.from(j), w.to(j), backend);
        start = Math.min(tree.firstWeighted(start, w.to(j), backend), end - 1);
        double[] y = tree.rows.y(), weight = tree.rows.weight();
        double total = 0;
        int samples = 0, chosen = start;
        bounds.usualY = 0;
        for (long row = start; row < end; row += 1 + (end - start) / SAMPLES, samples++) {
            int i = (int) row;
            if (weight[i] > 0) {
                chosen = Math.abs(y[i]) < Math.abs(y[chosen]) ? i : chosen;
                bounds.usualY = Math.max(bounds.usualY, Math.abs(y[i]));
                total += weight[i];
            }
        }
        reference = y[chosen];
        bounds.lastFrom = chosen;
        bounds.mass = total / samples * (end - tree.firstWeighted(w.from(j), end, backend));
        bounds.budget = bounds.share * bounds.mass;
    }
}

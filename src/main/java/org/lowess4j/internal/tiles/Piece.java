package org.lowess4j.internal.tiles;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Coordinates;
import org.lowess4j.internal.backend.Cubics;
import org.lowess4j.internal.backend.LocalSums;
import org.lowess4j.internal.backend.LooseRows;
import org.lowess4j.internal.backend.Terms;
import org.lowess4j.internal.guard.Equations;
import org.lowess4j.internal.support.Arithmetic;

/** A range of rows in coordinates centered on them, and what they add to the sums of a mosaic's targets. */
final class Piece {
    final Coordinates coordinates;
    final Equations equations;

    final KernelForms forms;
    private final Backend backend;
    private final TileMoments moments;

    private final LooseRows loose = new LooseRows();
    private Terms terms;
    private @Nullable Cubics cubics;
    private int from;
    private int to;

    Piece(MomentTree tree, int lanes, Backend backend) {
        this.forms = tree.forms;
        this.backend = backend;
        this.moments = new TileMoments(tree, backend);
        this.coordinates = moments.adder.coordinates;
        this.equations = new Equations(new LocalSums(forms.kernel, forms.squared, forms.quadratic, lanes));

        this.terms = forms.about(0);
    }

    /** Starts on a mosaic, as one of its pieces. */
    void tabulate(MomentTree tree, Tiles tiles, int firstRow, int endRow, double scale, double reference) {
        from = firstRow;
        to = endRow;
        double low = tree.rows.x()[from];
        double high = tree.rows.x()[to - 1];
        double origin = low + (high - low) / 2;
        coordinates.set(origin, scale, reference);
        equations.sums.setCoordinates(coordinates);
        double radius = Math.max(high - origin, origin - low) * scale;
        equations.setRadius(radius);
        moments.fill(tree, tiles, from, to);

        // Tiles are laid out for K. Where that changes by d, K² changes by at most 2·d, and a little more past its
        // peak.
        double loss = tiles.largestLoss * (forms.squared ? 2.1 : 1);
        bound(tiles, chooseExpansion(tiles, low, high), loss == 0 ? 0 : loss * tree.heaviest(from, to));
    }

    /**
     * The expansion's terms add up to {@code kernel} at most. That size is convex in |z|, and so below a parabola that
     * starts at its size halfway out.
     */
    private void bound(Tiles tiles, double kernel, double truncation) {
        double square = equations.radius() * equations.radius();
        double inner = largestTerms(tiles, terms.edge, equations.radius() / 2);
        double firstRounding = 0;
        int further = terms.steps + 5 * forms.order + tiles.mostBetween;
        for (int column = 0; column < 3; column++, truncation *= square) {
            double own = moments.rounded(column, further);
            double outer = column < 2 && square > 1e-50 ? moments.rounded(column + 1, further) / square : own;
            double rounding = Arithmetic.ROUNDOFF * (inner * own + (kernel - inner) * outer);
            equations.error()[column] =
                    rounding + truncation + forms.beyondCubic(tiles.largestMove) * moments.bulk(column);
            firstRounding = column == 0 ? rounding : firstRounding;
        }
        equations.setRoundedShare(firstRounding / (equations.error()[0] + Double.MIN_VALUE));

        equations.setPeakKernel(Math.min(1, kernel));
    }

    private double largestTerms(Tiles tiles, int edge, double z) {
        return forms.about(edge).absoluteAt(tiles.reach(coordinates.origin(), z / coordinates.scale(), edge));
    }

    /** Finds the sums of the targets of tiles [firstTile, endTile). */
    void evaluate(MomentTree tree, Tiles tiles, int firstTile, int endTile) {
        LocalSums sums = equations.sums;
        int first = tiles.start[firstTile];
        int mostLoose = 0;
        tiles.windows.load(sums, first, tiles.start[endTile] - first);

        sums.prepare(terms);

        for (int tile = firstTile; tile < endTile; tile++) {
            int lane = tiles.start[tile] - first;
            int endLane = tiles.start[tile + 1] - first;
            if (endLane - lane >= Tiles.CUBIC) {
                cubics = cubics == null ? new Cubics(forms.order, backend) : cubics;
                cubics.expand(terms, moments.even(), moments.odd(), tile * forms.entry, sums, lane, endLane);
                continue;
            }
            backend.moments.expand(terms, moments.even(), moments.odd(), tile * forms.entry, sums, lane, endLane);
            if (tiles.addsLoose[tile]) {
                tiles.findLooseRows(tile, forms.hasSides(), loose);
                mostLoose = Math.max(mostLoose, loose.count());
                loose.keepTo(from, to);
                backend.windows.addRows(tree.rows, loose, sums, lane, endLane);
            }
        }
        equations.allowForAdditions(mostLoose);
    }

    /** Takes the expansion that cancels less, and returns the largest size that its terms can add up to. */
    private double chooseExpansion(Tiles tiles, double low, double high) {
        int side =
                low > tiles.windows.target(tiles.end() - 1) ? 1 : high < tiles.windows.target(tiles.start[0]) ? -1 : 0;
        double aboutTarget = largestTerms(tiles, 0, equations.radius());
        double aboutEdge = side == 0 ? aboutTarget : largestTerms(tiles, side, equations.radius());
        terms = forms.about(aboutEdge < aboutTarget ? side : 0);
        return Math.min(aboutEdge, aboutTarget);
    }
}

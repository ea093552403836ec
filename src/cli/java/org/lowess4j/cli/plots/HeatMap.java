package org.lowess4j.cli.plots;

import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.lowess4j.cli.support.Indices;

/**
 * A surface over two predictors, as bands of color. It covers the convex hull of the rows, since beyond that it
 * extrapolates.
 */
public final class HeatMap {
    // The surface is fitted at this many nodes along each axis, and interpolated to this many cells.
    private static final int NODES = 49;
    private static final int CELLS = 288;

    private static final int HULL_SIDES = 64;

    /** The map reaches this share of each axis past the hull, which gives rows in a line some width. */
    private static final double MARGIN = 0.015;

    private final Range across;
    private final Range up;

    /** Row by row from the bottom; NaN outside the hull. */
    private final double[] heights = new double[CELLS * CELLS];

    /** The rows are at x and y. The surface gives its values at row-major points. */
    public HeatMap(double[] x, double[] y, UnaryOperator<double[]> surface) {
        this.across = Range.of(x);
        this.up = Range.of(y);
        double[] xs = Indices.evenlySpaced(across.low(), across.high(), NODES);
        double[] ys = Indices.evenlySpaced(up.low(), up.high(), NODES);
        double[] points = new double[2 * NODES * NODES];
        Arrays.setAll(points, i -> i % 2 == 0 ? xs[i / 2 % NODES] : ys[i / 2 / NODES]);
        double[] atNodes = surface.apply(points);
        Arrays.setAll(heights, cell -> interpolate(atNodes, center(cell % CELLS), center(cell / CELLS)));
        for (int side = 0; side < HULL_SIDES; side++) {
            cutAway(x, y, Math.cos(2 * Math.PI * side / HULL_SIDES), Math.sin(2 * Math.PI * side / HULL_SIDES));
        }
    }

    Range range() {
        return Range.of(heights);
    }

    /** The cells whose height passes the test, in the coordinates that the two functions give. */
    Shape region(DoublePredicate test, DoubleUnaryOperator screenX, DoubleUnaryOperator screenY) {
        Path2D region = new Path2D.Float();
        for (int row = 0; row < CELLS; row++) {
            double top = screenY.applyAsDouble(edge(up, row + 1));
            double bottom = screenY.applyAsDouble(edge(up, row));
            for (int from = 0, to; from < CELLS; from = to + 1) {
                to = from;
                while (to < CELLS && test.test(heights[row * CELLS + to])) {
                    to++;
                }
                if (to > from) {
                    double left = screenX.applyAsDouble(edge(across, from));
                    region.append(
                            new Rectangle2D.Double(
                                    left, top, screenX.applyAsDouble(edge(across, to)) - left, bottom - top),
                            false);
                }
            }
        }
        return region;
    }

    /** Blanks the cells that lie further in this direction than every row. */
    private void cutAway(double[] x, double[] y, double right, double upward) {
        double furthest = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < x.length; row++) {
            furthest = Math.max(furthest, right * share(across, x[row]) + upward * share(up, y[row]));
        }
        for (int cell = 0; cell < heights.length; cell++) {
            if (right * center(cell % CELLS) + upward * center(cell / CELLS) > furthest + MARGIN) {
                heights[cell] = Double.NaN;
            }
        }
    }

    private static double interpolate(double[] atNodes, double u, double v) {
        int column = (int) (u * (NODES - 1));
        int row = (int) (v * (NODES - 1));
        int at = row * NODES + column;
        double right = u * (NODES - 1) - column;
        double upward = v * (NODES - 1) - row;
        return (1 - upward) * ((1 - right) * atNodes[at] + right * atNodes[at + 1])
                + upward * ((1 - right) * atNodes[at + NODES] + right * atNodes[at + NODES + 1]);
    }

    private static double center(int cell) {
        return (cell + 0.5) / CELLS;
    }

    private static double share(Range range, double value) {
        Range wide = range.widened();
        return (value - wide.low()) / (wide.high() - wide.low());
    }

    private static double edge(Range range, int cell) {
        Range wide = range.widened();
        return wide.low() + (wide.high() - wide.low()) * cell / CELLS;
    }
}

package org.lowess4j.uncertainty;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.lowess4j.Curve;
import org.lowess4j.Smoother;
import org.lowess4j.Warning;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.order.IndexSort;
import org.lowess4j.internal.order.Indexing;
import org.lowess4j.internal.warn.NoiseChecks;
import org.lowess4j.internal.warn.Warnings;
import org.lowess4j.internal.wrap.Smoothers;

/** Draws bags from rows that were sorted once. A bag lists its rows in that order, so no run has to sort. */
final class Bags {
    /** One run's curve on the grid, and the spreads of its absolute residuals. */
    static final class Run {
        final double[] curve;
        final double inBagSpread;
        final double outOfBagSpread;

        Run(double[] curve, double inBagSpread, double outOfBagSpread) {
            this.curve = curve;
            this.inBagSpread = inBagSpread;
            this.outOfBagSpread = outOfBagSpread;
        }
    }

    private final Smoother smoother;
    private final Input sorted;
    private final int points;
    /** Where each of the sorted grid's targets stood in the caller's. */
    private final int[] gridOrder;

    private final double[] sortedGrid;
    private final boolean gridIsRows;

    Bags(Smoother smoother, Input data, double[] grid) {
        this.smoother = smoother;
        this.sorted = data.select(inOrder(data.x, data.dimensions, data.activeRows()));
        this.points = grid.length / data.dimensions;
        this.gridOrder =
                inOrder(grid, data.dimensions, Indexing.where(points, j -> !Indexing.hasNaN(grid, data.dimensions, j)));
        this.sortedGrid = Indexing.gather(grid, data.dimensions, gridOrder);
        this.gridIsRows = Arrays.equals(sortedGrid, sorted.x);
    }

    int rows() {
        return sorted.size;
    }

    Run run(int size, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] counts = new int[sorted.size], bag = new int[size];
        for (int draw = 0; draw < size; draw++) {
            counts[random.nextInt(counts.length)]++;
        }
        for (int row = 0, filled = 0; row < counts.length; row++) {
            for (int copy = 0; copy < counts[row]; copy++) {
                bag[filled++] = row;
            }
        }
        Curve curve = Smoothers.fit(smoother, sorted.select(bag));
        double[] onGrid = curve.predict(sortedGrid), inOrder = Indexing.filled(points, Double.NaN);
        Indexing.scatter(onGrid, 1, gridOrder, inOrder);
        double[] atRows = gridIsRows ? onGrid : curve.predict(sorted.x);
        double[] inBag = new double[size], outOfBag = new double[counts.length + 1];
        for (int i = 0; i < size; i++) {
            inBag[i] = Math.abs(sorted.y[bag[i]] - atRows[bag[i]]);
        }
        int outside = 0;
        for (int row = 0; row < counts.length; row++) {
            outOfBag[outside] = Math.abs(sorted.y[row] - atRows[row]);
            outside += counts[row] == 0 && !Double.isNaN(atRows[row]) ? 1 : 0;
        }
        return new Run(inOrder, Spread.deviation(inBag, size), Spread.deviation(outOfBag, outside));
    }

    /**
     * Those of one more fit, to all rows. The bags' own would speak of their repeats and holes, and not of the data.
     */
    List<Warning> warnings() {
        Curve curve = Smoothers.fit(smoother, sorted);
        Warnings found = new Warnings();
        double[] onGrid = curve.predict(sortedGrid, found);
        curve.warnings().forEach(found);
        Rows rows = sorted.toRows(false);
        double[] y = new double[rows.size], fitted = new double[rows.size];
        rows.gather(sorted.y, y);
        rows.gather(gridIsRows ? onGrid : curve.predict(sorted.x), fitted);
        new NoiseChecks(rows, y, fitted).checkCorrelation(found);
        return found.list();
    }

    private static int[] inOrder(double[] x, int dimensions, int[] indices) {
        if (dimensions == 1) {
            IndexSort.sort(Indexing.gather(x, indices), indices);
        }
        return indices;
    }
}

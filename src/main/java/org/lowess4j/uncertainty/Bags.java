package org.lowess4j.uncertainty;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Curve;
import org.lowess4j.Smoother;
import org.lowess4j.Warning;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.diagnostics.NoiseChecks;
import org.lowess4j.internal.diagnostics.Warnings;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Lazy;
import org.lowess4j.internal.wrappers.Smoothers;

/** Draws bags from rows that were sorted once. A bag lists its rows in that order, so no run has to sort. */
final class Bags {
    /** The check for correlated rows sees at least this many. */
    private static final int FEWEST_CHECKED_ROWS = 1000;

    /** The spreads of a run's absolute residuals. */
    record Spreads(double inBag, double outOfBag) {}

    /**
     * One run's curve on the grid. Its spreads need values at all rows, so unless it has those they wait for a refit.
     */
    static final class Run {
        final double[] curve;
        final Lazy<Spreads> spreads;

        Run(double[] curve, Lazy<Spreads> spreads) {
            this.curve = curve;
            this.spreads = spreads;
        }
    }

    private final Smoother smoother;
    private final Input sorted;

    /** Each sorted row's cluster, from 0. Unless some were given, each row is one. */
    private final int[] clusterOf;

    private final int clusters;
    private final int points;
    /** Where each of the sorted grid's targets stood in the caller's. */
    private final int[] gridOrder;

    private final double[] sortedGrid;
    private final boolean gridIsRows;

    Bags(Smoother smoother, Input data, int @Nullable [] labels, double[] grid) {
        int[] order = inOrder(data.x(), data.dimensions, data.activeRows());
        this.smoother = smoother;
        this.sorted = data.select(order);
        this.clusterOf = labels == null ? IndexSort.identity(sorted.size) : numbered(labels, data.size, order);
        this.clusters = 1 + Arrays.stream(clusterOf).max().orElseThrow();
        this.points = grid.length / data.dimensions;
        this.gridOrder =
                inOrder(grid, data.dimensions, Indexing.where(points, j -> !Indexing.hasNaN(grid, data.dimensions, j)));
        this.sortedGrid = Indexing.gather(grid, data.dimensions, gridOrder);
        this.gridIsRows = Arrays.equals(sortedGrid, sorted.x());
    }

    int clusters() {
        return clusters;
    }

    Run run(int size, long seed) {
        int[] bag = draw(size, seed);
        double[] onGrid = fit(bag).predict(sortedGrid);
        double[] inOrder = Indexing.filled(points, Double.NaN);
        Indexing.scatter(onGrid, 1, gridOrder, inOrder, 0);
        Spreads known = gridIsRows ? spreads(bag, onGrid) : null;
        return new Run(inOrder, new Lazy<>(known != null ? () -> known : () -> refit(draw(size, seed))));
    }

    /**
     * Those of one more fit, to all rows. The bags' own would speak of their repeats and holes, and not of the data. It
     * finds values at about as many rows as the runs had targets.
     */
    List<Warning> warnings(int runs) {
        Curve curve = Smoothers.fit(smoother, sorted);
        Warnings found = new Warnings();
        double[] onGrid = curve.predict(sortedGrid, found);
        curve.warnings().forEach(found);
        if (clusters < sorted.size) {
            // Neighbors may well share their noise, and the bags allow for that.
            return found.list();
        }
        int count = (int) Math.min(sorted.size, Math.max(FEWEST_CHECKED_ROWS, (long) runs * points / 2));
        int[] order = Objects.requireNonNullElse(sorted.sort(false, 0).layout.order(), IndexSort.identity(sorted.size));
        int[] middle = Arrays.copyOfRange(order, (sorted.size - count) / 2, (sorted.size - count) / 2 + count);
        Input stretch = sorted.select(middle);
        Rows rows = stretch.sort(false, 0);
        double[] fitted = new double[count];
        rows.layout.gather(stretch.y(), 0, rows.y());
        rows.layout.gather(gridIsRows ? Indexing.gather(onGrid, middle) : curve.predict(stretch.x()), 0, fitted);
        new NoiseChecks(rows, rows.y(), fitted)
                .checkCorrelation(
                        /* isRobust= */ false,
                        "this band too narrow",
                        "give {clusters} if the rows come in subjects or blocks; else take the analytic band of a plain fit",
                        found);
        return found.list();
    }

    private int[] draw(int size, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] counts = new int[clusters];
        for (int draw = 0; draw < size; draw++) {
            counts[random.nextInt(clusters)]++;
        }
        long rows = 0;
        for (int cluster : clusterOf) {
            rows += counts[cluster];
        }
        int[] bag = new int[Checks.cells("a bag", rows, 1)];
        for (int row = 0, filled = 0; row < clusterOf.length; row++) {
            for (int copy = counts[clusterOf[row]]; copy > 0; copy--) {
                bag[filled++] = row;
            }
        }
        return bag;
    }

    private Curve fit(int[] bag) {
        return Smoothers.fit(smoother, sorted.select(bag));
    }

    private Spreads refit(int[] bag) {
        return spreads(bag, fit(bag).predict(sorted.x()));
    }

    private Spreads spreads(int[] bag, double[] atRows) {
        double[] inBag = new double[bag.length];
        double[] outOfBag = new double[sorted.size];
        int outside = 0;
        for (int row = 0, i = 0; row < sorted.size; row++) {
            double size = Math.abs(sorted.y()[row] - atRows[row]);
            if ((i == bag.length || bag[i] != row) && !Double.isNaN(atRows[row])) {
                outOfBag[outside++] = size;
            }
            while (i < bag.length && bag[i] == row) {
                inBag[i++] = size;
            }
        }
        return new Spreads(Spread.deviation(inBag, bag.length), Spread.deviation(outOfBag, outside));
    }

    /** Numbers the labels of these rows by their size, so that the order of the input has no say. */
    private static int[] numbered(int[] labels, int inputRows, int[] rows) {
        if (labels.length != inputRows) {
            throw Checks.bad("clusters.length", labels.length, inputRows + ", one label for each row of x");
        }
        int[] distinct =
                Arrays.stream(rows).map(row -> labels[row]).sorted().distinct().toArray();
        if (distinct.length < 2) {
            throw new IllegalArgumentException(
                    "all rows that take part are in one cluster, so every bag would be the same; give at least two");
        }
        return Arrays.stream(rows)
                .map(row -> Arrays.binarySearch(distinct, labels[row]))
                .toArray();
    }

    private static int[] inOrder(double[] x, int dimensions, int[] indices) {
        if (dimensions == 1) {
            IndexSort.sort(Indexing.gather(x, indices), indices);
        }
        return indices;
    }
}

package org.lowess4j.internal.data;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Search;
import org.lowess4j.internal.windows.Bandwidth;
import org.lowess4j.internal.windows.Box;
import org.lowess4j.internal.windows.Circle;
import org.lowess4j.internal.windows.KdTree;
import org.lowess4j.internal.windows.Metric;
import org.lowess4j.internal.windows.RowRuns;

/**
 * Where some {@link Rows} lie, in their order: by x for one predictor, along a k-d tree for several. That never
 * changes, unless a {@link RowLoader} has made them: the arrays then have room beyond the size, where x is +∞.
 */
public final class Layout {
    /** Chosen: a shorter run of even steps does not repay a filter's taps. */
    public static final int EVEN_RUN = 32;

    /** Chosen: samples of the rows only steer the choice of a fitter, so a few will do. */
    public static final int SAMPLES = 16;

    final int dimensions;

    /** Null unless x is periodic, and then it holds phases. */
    final @Nullable Circle circle;

    private final double[][] columns;

    /** The first column. */
    final double[] x;

    /** Each row's index in the input; null if the input was in order and all of it takes part. */
    private final int @Nullable [] order;

    /** What standardizing multiplies each coordinate by. Centering changes no distance, so it is never done. */
    private final double[] scale;

    private final @Nullable KdTree tree;
    private boolean hasRoom;
    private int size;

    /** 0 until it is asked for. Threads that race find the same count. */
    private int placeCount;

    /** Of the rows {@code chosen} of the input, or of all if that is null. This takes {@code chosen} over. */
    Layout(double[] input, int dimensions, int @Nullable [] chosen, boolean standardize, @Nullable Circle circle) {
        this.circle = circle;
        this.size = chosen == null ? input.length / dimensions : chosen.length;
        this.dimensions = dimensions;
        boolean asGiven = chosen == null && dimensions == 1 && IndexSort.isSorted(input);
        int[] indices = asGiven ? Indexing.NO_ROWS : chosen == null ? IndexSort.identity(size) : chosen;
        this.columns = asGiven ? new double[][] {input.clone()} : Indexing.columns(input, dimensions, indices);
        this.x = columns[0];
        if (dimensions == 1 && !asGiven) {
            IndexSort.sort(x, indices);
        }
        this.scale = Indexing.filled(dimensions, 1);
        for (int d = 0; standardize && d < dimensions; d++) {
            standardize(d, Indexing.filled(size, 1));
        }
        this.tree = dimensions == 1 ? null : new KdTree(columns, indices, new Metric(box(), scale));
        this.order = asGiven ? null : indices;
    }

    /** Room for the x of one predictor, which are written and then {@linkplain #resize counted}. */
    static Layout withRoom(int capacity, @Nullable Circle circle) {
        Layout layout = new Layout(new double[capacity], 1, null, false, circle);
        layout.hasRoom = true;
        return layout;
    }

    /** Call when other sorted x have been written. */
    void resize(int newSize) {
        size = newSize;
        placeCount = 0;
        Indexing.endAfter(x, newSize);
    }

    int size() {
        return size;
    }

    /** {@code ones} has a 1 for each row. */
    void standardize(int predictor, double[] ones) {
        double deviation = Arithmetic.deviation(columns[predictor], ones, size);
        scale[predictor] = isConstant(columns[predictor]) ? 1 : Math.min(Double.MAX_VALUE, 1 / deviation);
    }

    private boolean isConstant(double[] column) {
        int row = 1;
        while (row < size && column[row] == column[0]) {
            row++;
        }
        return row >= size;
    }

    /** Whether other rows may take the place of these. */
    boolean hasRoom() {
        return hasRoom;
    }

    /** The n of the method, which leaves out the repeats of rows on a circle. */
    public int takingPart() {
        return circle == null ? size : circle.size();
    }

    /** The range of the rows; on a circle, one turn from the first. */
    public Box box() {
        return dimensions > 1 ? Box.around(columns, 0, size) : new Box(new double[] {x[0]}, new double[] {end()});
    }

    /** Where the range of one predictor ends. */
    public double end() {
        return circle == null ? x[size - 1] : x[0] + circle.period;
    }

    public double[][] columns() {
        return columns;
    }

    public int @Nullable [] order() {
        return order;
    }

    public double[] scale() {
        return scale;
    }

    /** Where the rows are, for one predictor with each tie counted once, so that it is fitted once. */
    public double[][] places() {
        return hasTies() ? new double[][] {writePlaces(new double[placeCount()])} : columns;
    }

    /**
     * For one predictor, whether there are rows for a run of even steps, and some sampled one lies midway between its
     * neighbors.
     */
    public boolean hasEvenSteps() {
        for (int i = 1, rows = size; rows > 2 * EVEN_RUN && i < rows - 1; i += 1 + rows / SAMPLES) {
            if (x[i + 1] - x[i] == x[i] - x[i - 1]) {
                return true;
            }
        }
        return false;
    }

    public boolean hasTies() {
        return placeCount() < size;
    }

    public int placeCount() {
        if (placeCount == 0) {
            int rows = size;
            int count = dimensions == 1 ? 1 : rows;
            for (int i = 1; dimensions == 1 && i < rows; i++) {
                count += x[i - 1] < x[i] ? 1 : 0;
            }
            placeCount = count;
        }
        return placeCount;
    }

    /** Writes those of one predictor to the start of an array, and returns it. */
    public double[] writePlaces(double[] out) {
        for (int i = 0, j = 0; i < size; i++) {
            j += i > 0 && x[i - 1] < x[i] ? 1 : 0;
            out[j] = x[i];
        }
        return out;
    }

    /**
     * Gives each row the result of its place. That is the same array unless there are ties, and then {@code out} if it
     * is given.
     */
    public double[] spread(double[] atPlaces, double @Nullable [] out) {
        if (!hasTies()) {
            return atPlaces;
        }
        double[] atRows = out == null ? new double[x.length] : out;
        for (int i = 0, j = 0; i < size; i++) {
            j += i > 0 && x[i - 1] < x[i] ? 1 : 0;
            atRows[i] = atPlaces[j];
        }
        return atRows;
    }

    /** The spatial index, which several predictors have. */
    public KdTree tree() {
        return Objects.requireNonNull(tree);
    }

    public double distance(int row, double[] target) {
        return tree == null ? Math.abs(x[row] - target[0]) : tree.metric.distance(columns, row, target);
    }

    /**
     * The number of rows within a standardized distance; for several predictors, as every {@code stride}-th row tells.
     */
    public int countWithin(double[] point, double distance, int stride) {
        if (tree == null) {
            return countWithin(point[0], distance);
        }
        RowRuns runs = new RowRuns();
        double reach = distance / tree.metric.unit;
        tree.cover(point, reach * reach, 16 * stride, runs);
        int count = 0;
        for (int run = 0; run < runs.count(); run++) {
            for (int i = runs.from(run) + stride / 2; i < runs.to(run); i += stride) {
                count += distance(i, point) <= distance ? stride : 0;
            }
        }
        return count;
    }

    /** The same for one predictor. */
    public int countWithin(double point, double distance) {
        double reach = distance / scale[0];
        return Search.firstAbove(x, 0, size, point, reach) - Search.firstAtLeast(x, 0, size, point, -reach);
    }

    public boolean isTiedWithPrevious(int row) {
        for (double[] column : columns) {
            if (column[row] != column[row - 1]) {
                return false;
            }
        }
        return true;
    }

    /** A fixed width in the units of {@link #distance}, which for one predictor are those of x as given. */
    public double width(Bandwidth bandwidth) {
        return dimensions == 1 ? Math.min(bandwidth.width / scale[0], Double.MAX_VALUE / 8) : bandwidth.width;
    }

    /** Copies one value for each input row, from an index on, into this order. */
    public void gather(double[] input, int from, double[] out) {
        if (order == null) {
            System.arraycopy(input, from, out, 0, size);
        } else {
            for (int i = 0; i < size; i++) {
                out[i] = input[from + order[i]];
            }
        }
    }
}

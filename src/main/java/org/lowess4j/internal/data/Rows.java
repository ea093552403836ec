package org.lowess4j.internal.data;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Series;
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
 * The rows that take part in a fit, copied and ordered: by x for one predictor, along a k-d tree for several. The fit
 * that owns them loads y, and rewrites the weights between its passes. Their x never change, unless a {@link RowLoader} has made
 * them: their arrays then have room beyond the size, where x is +∞.
 */
public final class Rows implements Series {
    /** Derived: beyond this, 1 − ½ / N would round to 1, and a window of ones would have no optimum. */
    private static final double MOST_TRIALS = 0x1p50;

    /** Chosen: a shorter run of even steps does not repay a filter's taps. */
    public static final int EVEN_RUN = 32;

    /** Chosen: samples of the rows only steer the choice of a fitter, so a few will do. */
    public static final int SAMPLES = 16;

    public final int dimensions;
    private final double[][] columns;
    /** The first column. */
    private final double[] x;

    private final double[] y;

    /** Prior × robustness. */
    private final double[] weight;

    /** The variance of each y in units of 1 / weight, which the variance of a value rests on; null if 1 throughout. */
    private final double @Nullable [] dispersion;

    /** What remains of the weight when robustness is left out; null if that is 1 throughout. */
    private final double @Nullable [] prior;
    /** Each row's index in the input; null if the input was in order and all of it takes part. */
    private final int @Nullable [] order;

    /** What standardizing multiplies each coordinate by. Centering changes no distance, so it is never done. */
    private final double[] scale;

    /** Null unless x is periodic, and then it holds phases. */
    public final @Nullable Circle circle;

    private final @Nullable KdTree tree;

    /** The rows whose places these share, or else these. Only its size and count of places are kept up to date. */
    private final Rows source;

    private int size;

    /** 0 until it is asked for. Threads that race find the same count. */
    private int placeCount;

    /** What the prior weights as given have been divided by. */
    private double weightUnit = 1;

    private boolean hasRoom, reweighed;
    /** 0 until it is asked for. Threads that race find the same sum. */
    private volatile double trials;

    /** The rows {@code chosen} of the input, or all if that is null. This takes {@code chosen} over. */
    Rows(
            double[] input,
            int dimensions,
            double @Nullable [] weights,
            int @Nullable [] chosen,
            boolean standardize,
            @Nullable Circle circle) {
        this.source = this;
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
        this.prior = weights == null ? null : asGiven ? weights.clone() : Indexing.gather(weights, indices);
        this.y = new double[size];
        this.weight = new double[size];
        this.dispersion = null;
    }

    /** Rows of one predictor, without y or weights yet. */
    public Rows(double[] x) {
        this(x, 1, null, null, false, null);
    }

    private Rows(Rows places, double[] y, double[] weight, double @Nullable [] prior, double @Nullable [] dispersion) {
        this.source = places.source;
        this.dimensions = places.dimensions;
        this.columns = places.columns;
        this.x = places.x;
        this.order = places.order;

        this.scale = places.scale;
        this.tree = places.tree;
        this.circle = places.circle;
        this.y = y;
        this.weight = weight;
        this.prior = prior;
        this.dispersion = dispersion;
    }

    /** Room for rows of one predictor, which are written into the arrays and then {@linkplain #resize counted}. */
    static Rows withRoom(int capacity, boolean weighted, @Nullable Circle circle) {
        double[] zeros = new double[capacity];
        Rows rows = new Rows(zeros, 1, weighted ? zeros : null, null, false, circle);
        rows.hasRoom = true;
        return rows;
    }

    /** Call when other sorted rows have been written. Those that share these places follow. */
    void resize(int newSize) {
        source.size = newSize;
        source.placeCount = 0;
        weightUnit = 1;
        if (trials != 0) {
            trials = 0;
        }
        Indexing.endAfter(x, newSize);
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

    public int size() {
        return source.size;
    }

    /** The length of the arrays. */
    public int capacity() {
        return x.length;
    }

    /** Whether other rows may take the place of these. */
    boolean hasRoom() {
        return source.hasRoom;
    }

    /** The n of the method, which leaves out the repeats of rows on a circle. */
    public int takingPart() {
        return circle == null ? size() : circle.size();
    }

    /** The range of the rows; on a circle, one turn from the first. */
    public Box box() {
        return dimensions > 1 ? Box.around(columns, 0, size()) : new Box(new double[] {x[0]}, new double[] {end()});
    }

    /** Where the range of one predictor ends. */
    public double end() {
        return circle == null ? x[size() - 1] : x[0] + circle.period;
    }

    public double[][] columns() {
        return columns;
    }

    public double @Nullable [] dispersion() {
        return dispersion;
    }

    public double @Nullable [] prior() {
        return prior;
    }

    public int @Nullable [] order() {
        return order;
    }

    public double[] scale() {
        return scale;
    }

    /** Rows at the same places. They share the arrays given. */
    public Rows with(double[] otherY, double[] otherWeight, double @Nullable [] otherPrior) {
        return new Rows(this, otherY, otherWeight, otherPrior, null);
    }

    /** The same rows under their prior weights alone. */
    public Rows withoutRobustness() {
        return with(y, prior == null ? Indexing.filled(capacity(), 1) : prior, prior);
    }

    public Rows withDispersion(double @Nullable [] otherDispersion) {
        return new Rows(this, y, weight, prior, otherDispersion);
    }

    /** The rows under weight × dispersion, which whoever changes the weights keeps up to date. */
    public Rows squared() {
        double[] product = dispersion == null ? weight : new double[capacity()];
        return with(y, product, dispersion == null ? prior : product);
    }

    /** Where the rows are, for one predictor with each tie counted once, so that it is fitted once. */
    public double[][] places() {
        return hasTies() ? new double[][] {writePlaces(new double[placeCount()])} : columns;
    }

    /** For one predictor, whether there are rows for a run of even steps, and some sampled one lies midway between its neighbors. */
    public boolean hasEvenSteps() {
        for (int i = 1, rows = size(); rows > 2 * EVEN_RUN && i < rows - 1; i += 1 + rows / SAMPLES) {
            if (x[i + 1] - x[i] == x[i] - x[i - 1]) {
                return true;
            }
        }
        return false;
    }

    public boolean hasTies() {
        return placeCount() < size();
    }

    public int placeCount() {
        if (source.placeCount == 0) {
            int rows = size(), count = dimensions == 1 ? 1 : rows;
            for (int i = 1; dimensions == 1 && i < rows; i++) {
                count += x[i - 1] < x[i] ? 1 : 0;
            }
            source.placeCount = count;
        }
        return source.placeCount;
    }

    /** Writes those of one predictor to the start of an array, and returns it. */
    public double[] writePlaces(double[] out) {
        for (int i = 0, j = 0; i < size(); i++) {
            j += i > 0 && x[i - 1] < x[i] ? 1 : 0;
            out[j] = x[i];
        }
        return out;
    }

    /** Gives each row the result of its place. That is the same array unless there are ties, and then {@code out} if it is given. */
    public double[] spread(double[] atPlaces, double @Nullable [] out) {
        if (!hasTies()) {
            return atPlaces;
        }
        double[] atRows = out == null ? new double[capacity()] : out;
        for (int i = 0, j = 0; i < size(); i++) {
            j += i > 0 && x[i - 1] < x[i] ? 1 : 0;
            atRows[i] = atPlaces[j];
        }
        return atRows;
    }

    @Override
    public double[] x() {
        return x;
    }

    @Override
    public double[] y() {
        return y;
    }

    @Override
    public double[] weight() {
        return weight;
    }

    /** Whether the weights hold robustness weights yet. */
    public boolean isReweighed() {
        return reweighed;
    }

    public void setReweighed(boolean hasRobustness) {
        reweighed = hasRobustness;
    }

    /** Gives the rows their prior weights, as they have at first. */
    public void resetWeights() {
        reweighed = false;
        if (prior == null) {
            Arrays.fill(weight, 0, size(), 1);
        } else {
            System.arraycopy(prior, 0, weight, 0, size());
        }
    }

    public double prior(int row) {
        return prior == null ? 1 : prior[row];
    }

    /** Kernel × prior, kept from underflowing to 0, since some row must be left to fit. */
    public double priorTimes(int row, double kernel) {
        return kernel > 0 ? Math.max(Double.MIN_VALUE, kernel * prior(row)) : 0;
    }

    /** The N of a logistic model: a prior weight counts trials, but a light row still counts as one. */
    public double trials() {
        if (trials == 0) {
            double total = 0;
            for (int row = 0; prior != null && row < takingPart(); row++) {
                total += prior[row];
            }
            trials = Math.min(MOST_TRIALS, Math.max(takingPart(), total));
        }
        return trials;
    }

    /** Call at most once for the rows, and before they have other weights than their prior ones. */
    public void bringWeightsNearOne() {
        weightUnit = prior == null ? 1 : WeightUnits.bringNearOne(prior, size());
    }

    /** A prior weight as given is this times what it is here. It is a power of 4. */
    public double weightUnit() {
        return weightUnit;
    }

    public double heaviestPrior() {
        return prior == null ? 1 : Indexing.largest(prior, 0, size());
    }

    /** The spatial index, which several predictors have. */
    public KdTree tree() {
        return Objects.requireNonNull(tree);
    }

    public double distance(int row, double[] target) {
        return tree == null ? Math.abs(x[row] - target[0]) : tree.metric.distance(columns, row, target);
    }

    /** The number of rows within a standardized distance; for several predictors, as every {@code stride}-th row tells. */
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
        return Search.firstAbove(x, 0, size(), point, reach) - Search.firstAtLeast(x, 0, size(), point, -reach);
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
            System.arraycopy(input, from, out, 0, size());
        } else {
            for (int i = 0; i < size(); i++) {
                out[i] = input[from + order[i]];
            }
        }
    }
}

package org.lowess4j.internal.data;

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
 * The rows that take part in a fit, copied and ordered: by x for one predictor, along a k-d tree for several. Their x
 * never change. The fit that owns them loads y, and rewrites the weights between its passes.
 */
public final class Rows implements Series {
    /** Derived: beyond this, 1 − ½ / N would round to 1, and a window of ones would have no optimum. */
    private static final double MOST_TRIALS = 0x1p50;

    public final int size;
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
    private boolean reweighed;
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
        this.circle = circle;
        this.size = chosen == null ? input.length / dimensions : chosen.length;
        this.dimensions = dimensions;
        boolean asGiven = chosen == null && dimensions == 1 && IndexSort.isSorted(input);
        int[] indices = asGiven ? new int[0] : chosen == null ? IndexSort.identity(size) : chosen;
        this.columns = asGiven ? new double[][] {input.clone()} : Indexing.columns(input, dimensions, indices);
        this.x = columns[0];
        if (dimensions == 1 && !asGiven) {
            IndexSort.sort(x, indices);
        }

        this.scale = Indexing.filled(dimensions, 1);
        for (int d = 0; standardize && d < dimensions; d++) {
            double deviation = Arithmetic.deviation(columns[d], Indexing.filled(size, 1));
            scale[d] = box().width(d) == 0 ? 1 : Math.min(Double.MAX_VALUE, 1 / deviation);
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
        this.size = places.size;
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

    /** The n of the method, which leaves out the repeats of rows on a circle. */
    public int takingPart() {
        return circle == null ? size : circle.size;
    }

    /** The range of the rows; on a circle, one turn from the first. */
    public Box box() {
        return dimensions > 1
                ? Box.around(columns, 0, size)
                : new Box(new double[] {x[0]}, new double[] {circle == null ? x[size - 1] : x[0] + circle.period});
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
        return with(y, prior == null ? Indexing.filled(size, 1) : prior, prior);
    }

    public Rows withDispersion(double @Nullable [] otherDispersion) {
        return new Rows(this, y, weight, prior, otherDispersion);
    }

    /** The rows under weight × dispersion, which whoever changes the weights keeps up to date. */
    public Rows squared() {
        double[] product = dispersion == null ? weight : new double[size];
        return with(y, product, dispersion == null ? prior : product);
    }

    /** Where the rows are, for one predictor with each tie counted once, so that it is fitted once. */
    public double[][] places() {
        int count = dimensions == 1 ? 1 : size;
        for (int i = 1; dimensions == 1 && i < size; i++) {
            count += x[i - 1] < x[i] ? 1 : 0;
        }
        if (count == size) {
            return columns;
        }
        double[] distinct = new double[count];
        for (int i = 0, j = 0; i < size; i++) {
            j += i > 0 && x[i - 1] < x[i] ? 1 : 0;
            distinct[j] = x[i];
        }
        return new double[][] {distinct};
    }

    /** Gives each row the result of its place. That is the same array unless there are ties, and then {@code out} if it is given. */
    public double[] spread(double[] atPlaces, double @Nullable [] out) {
        if (atPlaces.length >= size) {
            return atPlaces;
        }
        double[] atRows = out == null ? new double[size] : out;
        for (int i = 0, j = 0; i < size; i++) {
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

    public double heaviestPrior() {
        return prior == null ? 1 : Indexing.largest(prior);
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
            double reach = distance / scale[0];
            return Search.firstAbove(x, 0, size, point[0], reach) - Search.firstAtLeast(x, 0, size, point[0], -reach);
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

package org.lowess4j.internal.data;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.SortedRows;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.windows.Circle;

/**
 * The rows that take part in a fit, copied and ordered. The fit that owns them loads y, and rewrites the weights
 * between its passes.
 */
public final class Rows implements SortedRows {
    /** Derived: beyond this, 1 − ½ / N would round to 1, and a window of ones would have no optimum. */
    private static final double MOST_TRIALS = 0x1p50;

    /** Other rows may share it. */
    public final Layout layout;

    // The layout's, which nearly every user of the rows needs.
    public final int dimensions;
    public final @Nullable Circle circle;
    private final double[] x;

    private final double[] y;

    /** Prior × robustness. */
    private final double[] weight;

    /** The variance of each y in units of 1 / weight, which the variance of a value rests on; null if 1 throughout. */
    private final double @Nullable [] dispersion;

    /** What remains of the weight when robustness is left out; null if that is 1 throughout. */
    private final double @Nullable [] prior;
    /** What the prior weights as given have been divided by. */
    private double weightUnit = 1;

    private boolean reweighed;
    /** 0 until it is asked for. Threads that race find the same sum. */
    private volatile double trials;

    /** Without y or weights yet. They take the prior weights over, which are in their order. */
    Rows(Layout layout, double @Nullable [] prior) {
        this(layout, new double[layout.x.length], new double[layout.x.length], prior, null);
    }

    /** Rows of one predictor, without y or weights yet. */
    public Rows(double[] x) {
        this(new Layout(x, 1, null, false, null), null);
    }

    private Rows(
            Layout layout, double[] y, double[] weight, double @Nullable [] prior, double @Nullable [] dispersion) {
        this.layout = layout;
        this.dimensions = layout.dimensions;
        this.circle = layout.circle;
        this.x = layout.x;
        this.y = y;
        this.weight = weight;
        this.prior = prior;
        this.dispersion = dispersion;
    }

    /** Room for rows of one predictor, which are written into the arrays and then {@linkplain #resize counted}. */
    static Rows withRoom(int capacity, boolean weighted, @Nullable Circle circle) {
        return new Rows(Layout.withRoom(capacity, circle), weighted ? new double[capacity] : null);
    }

    /** Call when other sorted rows have been written. Those that share the layout follow. */
    void resize(int newSize) {
        layout.resize(newSize);
        weightUnit = 1;
        if (trials != 0) {
            trials = 0;
        }
    }

    public int size() {
        return layout.size();
    }

    /** The length of the arrays. */
    public int capacity() {
        return x.length;
    }

    public double @Nullable [] dispersion() {
        return dispersion;
    }

    public double @Nullable [] prior() {
        return prior;
    }

    /** Rows at the same places. They share the arrays given. */
    public Rows with(double[] otherY, double[] otherWeight, double @Nullable [] otherPrior) {
        return new Rows(layout, otherY, otherWeight, otherPrior, null);
    }

    /** The same rows under their prior weights alone. */
    public Rows withoutRobustness() {
        return with(y, prior == null ? Indexing.filled(capacity(), 1) : prior, prior);
    }

    public Rows withDispersion(double @Nullable [] otherDispersion) {
        return new Rows(layout, y, weight, prior, otherDispersion);
    }

    /** The rows under weight × dispersion, which whoever changes the weights keeps up to date. */
    public Rows squared() {
        double[] product = dispersion == null ? weight : new double[capacity()];
        return with(y, product, dispersion == null ? prior : product);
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
            for (int row = 0; prior != null && row < layout.takingPart(); row++) {
                total += prior[row];
            }
            trials = Math.min(MOST_TRIALS, Math.max(layout.takingPart(), total));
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
}

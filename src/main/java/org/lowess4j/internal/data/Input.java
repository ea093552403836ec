package org.lowess4j.internal.data;

import org.jspecify.annotations.Nullable;
import org.lowess4j.MissingValues;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.windows.Circle;

/** A caller's arrays, checked but not copied, and which of their rows take part. */
public final class Input {
    private final double[] x;
    public final int dimensions;
    private final double[] y;
    private final double @Nullable [] weights;
    public final int size;

    /** Null if all rows take part. */
    private final int @Nullable [] active;

    public Input(double[] x, int dimensions, double[] y, double @Nullable [] weights, @Nullable MissingValues policy) {
        this.size = Checks.rows(x, dimensions, y, weights);
        this.x = x;
        this.dimensions = dimensions;
        this.y = y;
        this.weights = weights;
        boolean missingX = Allowed.COORDINATES.check("x", x, policy);
        boolean missingY = Allowed.FINITE.check("y", y, policy);
        boolean allWeigh = weights == null || checkWeights(weights, 0, size, policy);
        this.active = missingX || missingY || !allWeigh ? Indexing.where(size, this::takesPart) : null;
        if (active != null && active.length == 0) {
            throw noneTakesPart(size);
        }
    }

    /** Checks a range of weights, and says whether all are positive. */
    public static boolean checkWeights(double[] weights, int from, int to, @Nullable MissingValues policy) {
        return !Allowed.NOT_NEGATIVE.check("weights", weights, from, to, policy)
                && Backend.SCALAR.scans.countBelow(weights, from, to - from, Double.MIN_VALUE) == 0;
    }

    /** For the rows [from, to) of checked arrays. */
    public static boolean anyTakesPart(
            double[] x, int dimensions, double[] y, double @Nullable [] weights, int from, int to) {
        for (int row = from; row < to; row++) {
            if (!Indexing.hasNaN(x, dimensions, row) && takesPart(y[row], weights == null ? 1 : weights[row])) {
                return true;
            }
        }
        return false;
    }

    public static IllegalArgumentException noneTakesPart(int rows) {
        return new IllegalArgumentException(
                "none of the " + rows + " rows takes part, but at least one must have x, y and a positive weight");
    }

    public double[] x() {
        return x;
    }

    public double[] y() {
        return y;
    }

    public double @Nullable [] weights() {
        return weights;
    }

    public boolean takesPart(int row) {
        return hasX(row) && takesPart(y[row], weight(row));
    }

    /** For a row that has an x. */
    public static boolean takesPart(double y, double weight) {
        return !Double.isNaN(y) && weight > 0;
    }

    public boolean hasX(int row) {
        return !Indexing.hasNaN(x, dimensions, row);
    }

    public double weight(int row) {
        return weights == null ? 1 : weights[row];
    }

    /** Whether every y that takes part is 0 or 1. */
    public boolean hasOutcomes() {
        return active == null ? areOutcomes(y, size) : areOutcomes(Indexing.gather(y, active), active.length);
    }

    public static boolean areOutcomes(double[] y, int count) {
        for (int i = 0; i < count; i++) {
            if (y[i] != 0 && y[i] != 1) {
                return false;
            }
        }
        return true;
    }

    public boolean allTakePart() {
        return active == null;
    }

    /** The rows that take part, in a new array. */
    public int[] activeRows() {
        return active == null ? IndexSort.identity(size) : active.clone();
    }

    /** The rows in the order that a fit wants, with their y. Those of one periodic predictor go by their phases. */
    public Rows sort(boolean standardize, double period) {
        Circle circle = period == 0 ? null : new Circle(period, active == null ? x : Indexing.gather(x, active));
        double[] places = circle == null ? x : circle.toPhases(x.clone(), x.length);
        Layout layout = new Layout(places, dimensions, active == null ? null : activeRows(), standardize, circle);
        double[] prior = null;
        if (weights != null) {
            prior = new double[layout.size()];
            layout.gather(weights, 0, prior);
        }
        Rows rows = new Rows(layout, prior);
        if (circle != null) {
            circle.restoreTies(rows.x());
        }
        rows.layout.gather(y, 0, rows.y());
        return rows;
    }

    /** The x of all rows, in one new array for each predictor. */
    public double[][] columns() {
        return Indexing.columns(x, dimensions, IndexSort.identity(size));
    }

    /** A copy of the given rows, which may repeat. */
    public Input select(int[] rows) {
        return new Input(
                Indexing.gather(x, dimensions, rows),
                dimensions,
                Indexing.gather(y, rows),
                weights == null ? null : Indexing.gather(weights, rows),
                MissingValues.SKIP);
    }

    /** The weighted mean squared error of predictions for all rows, which all take part. */
    public double meanSquaredError(double[] predictions) {
        double perWeight = weights == null ? 1 : Arithmetic.inverseUnitOf(Indexing.largest(weights));
        double squares = 0;
        double total = 0;
        for (int i = 0; i < size; i++) {
            double residual = y[i] - predictions[i];
            double weight = weight(i) * perWeight;
            squares += weight * residual * residual;
            total += weight;
        }
        return squares / total;
    }
}

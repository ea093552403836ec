package org.lowess4j.internal.fit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.MissingValues;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Indexing;

/**
 * Lays results out as the input was: the rows that took part, the skipped ones that have an x, and NaN for the rest. It
 * holds arrays only, from which it can make the input again.
 */
public final class InputOrder {
    public final int size;

    /** Row-major. */
    private final double[] skippedX;

    /** Of the rows that took part. x is as it was given, on a circle too. */
    private final double[][] x;

    private final double[] y;
    private final double @Nullable [] prior;
    private final double weightUnit;
    private final int @Nullable [] order;
    private final int[] skipped;

    /** NaN where the row is missing its y or its weight. */
    private final double[] skippedY;

    public InputOrder(Input data, Rows rows) {
        this.size = data.size;
        this.order = rows.layout.order();
        this.x = rows.circle == null ? rows.layout.columns() : new double[][] {new double[rows.size()]};
        if (rows.circle != null) {
            rows.layout.gather(data.x(), 0, x[0]);
        }
        this.y = rows.y();
        this.prior = rows.prior();
        this.weightUnit = rows.weightUnit();
        boolean all = data.allTakePart();
        this.skipped = all ? Indexing.NO_ROWS : Indexing.where(size, row -> data.hasX(row) && !data.takesPart(row));
        this.skippedX = all ? Indexing.NONE : Indexing.gather(data.x(), data.dimensions, skipped);
        this.skippedY = all ? Indexing.NONE : new double[skipped.length];
        for (int i = 0; i < skipped.length; i++) {
            skippedY[i] = Double.isNaN(data.weight(skipped[i])) ? Double.NaN : data.y()[skipped[i]];
        }
    }

    /** An input that gives the same fit. What the skipped rows held beyond that is lost. */
    Input input(MissingValues policy) {
        double[] flat = new double[x.length * y.length];
        Arrays.setAll(flat, i -> x[i % x.length][i / x.length]);
        double[] weights = prior == null ? null : restoreWith(prior, 0);
        for (int i = 0; weights != null && i < size; i++) {
            weights[i] *= weightUnit;
        }
        return new Input(restore(flat, skippedX, x.length), x.length, restore(y, skippedY, 1), weights, policy);
    }

    /** The rows that have an x but take no part, as targets of a curve. */
    public Queries skippedRows(Domain domain) {
        return new Queries(skippedX, domain.forSkippedRows(), null);
    }

    public int skippedCount() {
        return skipped.length;
    }

    boolean hasSkippedRows() {
        return skipped.length > 0;
    }

    /** For row-major results of this width. */
    public double[] restore(double[] atRows, double[] atSkipped, int width) {
        return order == null ? atRows.clone() : restore(atRows, atSkipped, width, new double[size * width], 0);
    }

    /** The same into {@code out}, from an index on. */
    public double[] restore(double[] atRows, double[] atSkipped, int width, double[] out, int at) {
        if (order == null) {
            System.arraycopy(atRows, 0, out, at, size * width);
            return out;
        }
        if (y.length < size) {
            Arrays.fill(out, at, at + size * width, Double.NaN);
        }
        Indexing.scatter(atRows, width, order, out, at);
        Indexing.scatter(atSkipped, width, skipped, out, at);
        return out;
    }

    /** For a quantity that is the same constant at every skipped row, unless the row has a missing value. */
    public double[] restoreWith(double[] atRows, double atSkipped) {
        double[] constants = new double[skipped.length];
        Arrays.setAll(constants, i -> Double.isNaN(skippedY[i]) ? Double.NaN : atSkipped);
        return restore(atRows, constants, 1);
    }

    public double[] residuals(double[] fitted) {
        double[] residuals = restore(y, skippedY, 1);
        Arithmetic.addScaled(-1, fitted, residuals, size);
        return residuals;
    }
}

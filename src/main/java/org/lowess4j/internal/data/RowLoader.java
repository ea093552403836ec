package org.lowess4j.internal.data;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.windows.Circle;

/**
 * Loads one range after another of a caller's checked arrays into the same {@link Rows}, as {@link Input#sort} would
 * make them for one predictor. It keeps the way back. One thread at a time.
 */
public final class RowLoader {
    public final Rows rows;

    private final boolean standardize;

    /** Where each row was in the caller's arrays, unless they were in order and all took part. */
    private int[] order = Indexing.NO_ROWS;

    /** Likewise, the rows that have an x but take no part. */
    private int[] skipped = order;

    private @Nullable IndexSort sorter;
    private int from;
    private int to;
    private int skippedCount;
    private boolean isAsGiven;

    /** A period of 0 is none. */
    public RowLoader(int capacity, boolean weighted, boolean standardize, double period) {
        this.rows = Rows.withRoom(capacity, weighted, period == 0 ? null : new Circle(period, new double[capacity]));
        this.standardize = standardize;
    }

    /** Some row takes part. {@code allTakePart} may be false even if all do. */
    public void load(double[] x, double[] y, double @Nullable [] weights, int first, int end, boolean allTakePart) {
        from = first;
        to = end;
        skippedCount = 0;
        double[] own = rows.x();
        int size = allTakePart ? to - from : choose(x, y, weights);
        if (allTakePart) {
            System.arraycopy(x, from, own, 0, size);
        }
        Circle circle = rows.circle;
        if (circle != null) {
            circle.reload(own, size);
            circle.toPhases(own, size);
        }
        boolean isSorted = IndexSort.isSorted(own, size);
        isAsGiven = allTakePart && isSorted;
        if (!isSorted) {
            sort(size, allTakePart);
        }
        if (circle != null) {
            circle.restoreTies(own);
        }
        rows.resize(size);
        if (standardize) {
            Arrays.fill(rows.weight(), 0, size, 1);
            rows.layout.standardize(0, rows.weight());
        }
        gather(y, rows.y());
        gather(weights, rows.prior());
    }

    public int skippedCount() {
        return skippedCount;
    }

    /** Where such a row is in the caller's arrays. */
    public int skipped(int index) {
        return skipped[index];
    }

    /**
     * Writes the results of the rows and of the skipped ones to the range that they came from, and NaN for those
     * without an x.
     */
    public void restore(double[] atRows, double[] atSkipped, double[] out) {
        if (isAsGiven) {
            System.arraycopy(atRows, 0, out, from, to - from);
            return;
        }
        if (rows.size() + skippedCount < to - from) {
            Arrays.fill(out, from, to, Double.NaN);
        }
        for (int i = 0; i < rows.size(); i++) {
            out[order[i]] = atRows[i];
        }
        for (int i = 0; i < skippedCount; i++) {
            out[skipped[i]] = atSkipped[i];
        }
    }

    /** Copies the x of the rows that take part, and counts them. */
    private int choose(double[] x, double[] y, double @Nullable [] weights) {
        reserve();
        int size = 0;
        for (int row = from; row < to; row++) {
            if (Double.isNaN(x[row])) {
                continue;
            }
            if (Input.takesPart(y[row], weights == null ? 1 : weights[row])) {
                rows.x()[size] = x[row];
                order[size++] = row;
            } else {
                skipped[skippedCount++] = row;
            }
        }
        return size;
    }

    private void sort(int size, boolean allTakePart) {
        reserve();
        for (int i = 0; allTakePart && i < size; i++) {
            order[i] = from + i;
        }
        sorter = sorter == null ? new IndexSort(order) : sorter;
        sorter.sortFirst(rows.x(), size);
    }

    private void reserve() {
        if (order.length == 0) {
            order = new int[rows.capacity()];
            skipped = new int[rows.capacity()];
        }
    }

    private void gather(double @Nullable [] values, double @Nullable [] out) {
        if (values == null || out == null) {
            return;
        }
        if (isAsGiven) {
            System.arraycopy(values, from, out, 0, rows.size());
            return;
        }
        for (int i = 0; i < rows.size(); i++) {
            out[i] = values[order[i]];
        }
    }
}

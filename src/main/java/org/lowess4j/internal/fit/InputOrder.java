package org.lowess4j.internal.fit;

import java.util.Arrays;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.windows.Box;

/** Lays results out as the input was: the rows that took part, the idle ones that have an x, and NaN for the rest. */
final class InputOrder {
    /** A tiny fit notices every allocation. */
    private static final Queries NO_TARGETS =
            new Queries(new double[0], Domain.everywhere(new Box(new double[1], new double[1])), null);

    final int size;
    /** Where the idle rows are to be fitted. */
    final Queries idleTargets;

    private final Rows rows;
    private final int[] idle;
    /** NaN where the row is missing its y or its weight. */
    private final double[] idleY;

    InputOrder(Input data, Rows rows, Domain domain) {
        this.size = data.size;
        this.rows = rows;
        this.idle =
                data.allTakePart() ? new int[0] : Indexing.where(size, row -> data.hasX(row) && !data.takesPart(row));
        this.idleY = new double[idle.length];
        for (int i = 0; i < idle.length; i++) {
            idleY[i] = Double.isNaN(data.weight(idle[i])) ? Double.NaN : data.y()[idle[i]];
        }
        this.idleTargets = idle.length == 0 && data.dimensions == 1
                ? NO_TARGETS
                : new Queries(Indexing.gather(data.x(), data.dimensions, idle), domain.forIdleRows(), null);
    }

    boolean hasIdleRows() {
        return idle.length > 0;
    }

    /** {@code atIdleTargets} holds the results at the points of {@link #idleTargets}. */
    double[] merge(double[] atRows, double[] atIdleTargets) {
        if (rows.order() == null) {
            return atRows.clone();
        }
        double[] out = new double[size];
        merge(atRows, atIdleTargets, out, 0);
        return out;
    }

    /** The same without allocating. */
    void merge(double[] atRows, double[] atIdleTargets, double[] out, int at) {
        if (rows.size < size) {
            Arrays.fill(out, at, at + size, Double.NaN);
        }
        rows.scatter(atRows, out, at);
        for (int i = 0; i < idle.length; i++) {
            out[at + idle[i]] = idleTargets.resultAt(i, atIdleTargets);
        }
    }

    double[] mergeSlopes(double[] atRows, Estimates atIdleTargets) {
        return mergeRows(atRows, idleTargets.restoreSlopes(atIdleTargets), rows.dimensions);
    }

    double[] residuals(double[] y, double[] fitted) {
        double[] residuals = mergeRows(y, idleY, 1);
        for (int i = 0; i < size; i++) {
            residuals[i] -= fitted[i];
        }
        return residuals;
    }

    /** For a quantity that is the same constant at every idle row, unless the row has a missing value. */
    double[] mergeConstant(double[] atRows, double atIdleRows) {
        double[] constants = new double[idle.length];
        for (int i = 0; i < idle.length; i++) {
            constants[i] = Double.isNaN(idleY[i]) ? Double.NaN : atIdleRows;
        }
        return mergeRows(atRows, constants, 1);
    }

    private double[] mergeRows(double[] atRows, double[] atIdleRows, int width) {
        if (rows.order() == null) {
            return atRows.clone();
        }
        double[] out = Indexing.filled(size * width, Double.NaN);
        Indexing.scatter(atRows, width, rows.order(), out);
        Indexing.scatter(atIdleRows, width, idle, out);
        return out;
    }
}

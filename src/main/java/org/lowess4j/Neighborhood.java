package org.lowess4j;

import java.util.Objects;
import org.lowess4j.internal.model.LocalProblem;

/** The rows of positive weight around one target; there is at least one. Valid only during the call it is passed to. */
public final class Neighborhood {
    final LocalProblem rows;

    Neighborhood(LocalProblem rows) {
        this.rows = rows;
    }

    /** {@return the number of rows} */
    public int size() {
        return rows.size();
    }

    /** {@return the number of predictors} */
    public int dimensions() {
        return rows.dimensions;
    }

    /**
     * {@return one coordinate of the target; under a period, less some whole periods}
     *
     * @param dimension which predictor, from 0
     */
    public double target(int dimension) {
        return rows.target()[dimension];
    }

    /**
     * {@return a row's x minus the target's, in the units given, whether or not distances are standardized}
     *
     * @param row which row, from 0
     * @param dimension which predictor, from 0
     */
    public double offset(int row, int dimension) {
        return rows.offsets()[dimension][Objects.checkIndex(row, rows.size())];
    }

    /**
     * {@return a row's response}
     *
     * @param row which row, from 0
     */
    public double y(int row) {
        return rows.y()[Objects.checkIndex(row, rows.size())];
    }

    /**
     * {@return a row's weight: kernel × prior × robustness}
     *
     * @param row which row, from 0
     */
    public double weight(int row) {
        return rows.weight()[Objects.checkIndex(row, rows.size())];
    }
}

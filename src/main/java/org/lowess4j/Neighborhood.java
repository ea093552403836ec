package org.lowess4j;

import org.lowess4j.internal.model.WindowView;

/** The rows of positive weight around one target; there is at least one. Valid only during the call it is passed to. */
public abstract sealed class Neighborhood permits WindowView {
    /** Only the library makes one. */
    protected Neighborhood() {}

    /** {@return the number of rows} */
    public abstract int size();

    /** {@return the number of predictors} */
    public abstract int dimensions();

    /**
     * {@return one coordinate of the target; under a period, less some whole periods}
     *
     * @param dimension which predictor, from 0
     */
    public abstract double target(int dimension);

    /**
     * {@return a row's x minus the target's, in the units given, whether or not distances are standardized}
     *
     * @param row which row, from 0
     * @param dimension which predictor, from 0
     */
    public abstract double offset(int row, int dimension);

    /**
     * {@return a row's response}
     *
     * @param row which row, from 0
     */
    public abstract double y(int row);

    /**
     * {@return a row's weight: kernel × prior × robustness}
     *
     * @param row which row, from 0
     */
    public abstract double weight(int row);
}

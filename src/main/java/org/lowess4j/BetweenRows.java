package org.lowess4j;

/** What a curve of one predictor is between two neighboring rows. */
public enum BetweenRows {
    /** The local fit at the target, as anywhere else. In a wide gap it can swing far from the data. */
    LOCAL_FIT,
    /**
     * The straight line between the fitted values at the two rows. The slope is that line's, and standard errors are
     * joined likewise, which errs on the wide side.
     */
    JOIN,
    /**
     * {@link #JOIN} where the window of either row does not reach the other, and {@link #LOCAL_FIT} elsewhere and for
     * several predictors. The default.
     */
    AUTO
}

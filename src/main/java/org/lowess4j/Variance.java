package org.lowess4j;

/** What standard errors and bands assume about the noise, beyond what the prior weights say. */
public enum Variance {
    /** It is independent and the same everywhere, as in R's {@code loess}. The band is for the smoothed curve. */
    CONSTANT,
    /**
     * It is independent, and the rows of each window estimate it there. Use it with 0 iterations or
     * {@link Robustness#HUBER}: the other functions reject ordinary rows where the noise is largest, and the band is
     * too narrow there.
     */
    LOCAL,
    /**
     * It is the same everywhere, and each row's correlates with that of the row before it, as in most time series. That
     * is estimated from the residuals. It needs one predictor, and suits rows that are about evenly spaced.
     */
    CORRELATED,
    /**
     * It may vary along x, and correlate along any predictor. The band is for the true curve: it also reaches toward
     * where the residuals show that smoothing has moved the fit from, so it is lopsided. The default.
     */
    AUTO
}

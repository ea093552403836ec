package org.lowess4j.internal.bands;

/**
 * What a variance finds at some points. Squares are in the unit of the {@link Residuals}.
 *
 * @param ofCurve the variance of the value, or of the slope as {@link SquaredWeights} has it
 * @param ofRow σ²; empty unless it was asked for
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record PointVariances(double[] ofCurve, double[] ofRow, double[] freedoms) {
    /** What a band is for. */
    enum Of {
        VALUE,
        SLOPE,
        NEW_ROW
    }
}

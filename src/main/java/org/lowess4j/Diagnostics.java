package org.lowess4j;

import java.util.List;

/**
 * A fit with its results for each row, in the order given. {@link Smoother#diagnose(double[], double[])} makes one for
 * any smoother.
 */
public interface Diagnostics {
    /** {@return the curve} */
    Curve fit();

    /** {@return the curve at each row; NaN for a row that has no x} */
    double[] fitted();

    /**
     * Gives the weights by which robustness judged y. Under boosting they are those of the first fit, and for a
     * trailing curve each is that of the fit as of its own row.
     *
     * @return for each row 0 if it was rejected, 1 if it was never weighed, and NaN if a value is missing
     */
    double[] robustnessWeights();

    /** {@return the fit's warnings, with gaps and overshoots judged at every row} */
    List<Warning> warnings();
}

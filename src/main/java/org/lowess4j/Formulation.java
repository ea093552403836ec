package org.lowess4j;

/** How the local fits are computed. All give the same values, up to rounding. */
public enum Formulation {
    /** MOMENTS where it serves and is faster, else WINDOW. The default. */
    AUTO,
    /** Plain scalar loops over all rows: the reference. A pass costs rows². */
    LOOP,
    /** The stages of {@code org.lowess4j.matrix}, on one target at a time. A pass costs rows². */
    MATRIX,
    /** SIMD sums over each target's neighbors only. A pass costs rows × neighbors. */
    WINDOW,
    /**
     * Exact sums from polynomial moments or proxy rows, in a time about linear in the rows. It serves least squares and
     * the logistic model for one predictor; forcing it on anything else is refused.
     */
    MOMENTS
}

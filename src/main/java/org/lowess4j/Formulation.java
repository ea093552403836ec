package org.lowess4j;

import org.lowess4j.internal.formulation.Strategy;

/** How the local fits are computed. All give the same values, up to rounding. */
public enum Formulation {
    /** MOMENTS where it serves and is faster, else WINDOW. The default. */
    AUTO(Strategy.AUTO),
    /** Plain scalar loops over all rows: the reference. A pass costs rows². */
    LOOP(Strategy.LOOP),
    /** The blocks of {@code org.lowess4j.matrix}, on a few targets at a time. A pass costs rows². */
    MATRIX(Strategy.MATRIX),
    /** SIMD sums over each target's neighbors only. A pass costs rows × neighbors. */
    WINDOW(Strategy.WINDOW),
    /**
     * Exact sums from polynomial moments, in time linear in the rows. It serves one predictor, polynomial and
     * ridge models with an intercept, and every kernel but the Gaussian; forcing it on anything else is refused.
     */
    MOMENTS(Strategy.MOMENTS);

    final Strategy strategy;

    Formulation(Strategy strategy) {
        this.strategy = strategy;
    }
}

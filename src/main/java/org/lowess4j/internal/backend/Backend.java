package org.lowess4j.internal.backend;

/**
 * Every loop that has a scalar and a SIMD form. The two forms round alike and add in the same order, so they give
 * the same bits, and a fit may change from one to the other at any moment.
 */
public interface Backend {
    /** Loops along rows. */
    ArrayOps arrays();

    /** Loops that serve a block of targets at once, one target in each lane. */
    BlockOps blocks();

    /** How many doubles one instruction handles. */
    int lanes();
}

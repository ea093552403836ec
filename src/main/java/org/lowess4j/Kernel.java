package org.lowess4j;

/** How a row's weight falls with u = distance / bandwidth. Each peaks at 1. */
public enum Kernel {
    /** (1 − u³)³, and 0 from u = 1. The default. */
    TRICUBE,
    /** 1 − u², and 0 from u = 1. */
    EPANECHNIKOV,
    /** (1 − u²)², and 0 from u = 1. */
    QUARTIC,
    /** exp(−u² / 2), and 0 past u = 4. It is no polynomial, so on large data it takes far longer than the others. */
    GAUSSIAN
}

package org.lowess4j;

/** How a row's robustness weight falls with u = |residual| / (cutoff × scale). */
public enum Robustness {
    /** (1 − u²)², and 0 from u = 1. The default. */
    BISQUARE,
    /** (1 − u³)³, and 0 from u = 1. */
    TRICUBE,
    /** 1, and 0 from u = 1. */
    TALWAR,
    /** min(1, 1 / u), which never rejects a row outright. */
    HUBER
}

package org.lowess4j;

/** What standard errors and bands assume about the size of the noise, beyond what the prior weights say. */
public enum Variance {
    /** It is the same everywhere, and all rows estimate it together. The default. */
    CONSTANT,
    /**
     * It varies along x, and the rows of each window estimate it there. Use it with 0 iterations or
     * {@link Robustness#HUBER}: the other functions reject ordinary rows where the noise is largest, and the band is
     * too narrow there.
     */
    LOCAL
}

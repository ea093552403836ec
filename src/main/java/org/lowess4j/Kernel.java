package org.lowess4j;

/** How a row's weight falls with u = distance / bandwidth. Each peaks at 1. */
public enum Kernel {
    /** (1 − u³)³, and 0 from u = 1. The default. */
    TRICUBE(3, 3),
    /** 1 − u², and 0 from u = 1. */
    EPANECHNIKOV(2, 1),
    /** (1 − u²)², and 0 from u = 1. */
    QUARTIC(2, 2),
    /** exp(−u² / 2), and 0 past u = 4. It is no polynomial, so on large data it takes some 50 times as long as the others. */
    GAUSSIAN(0, 0);

    private final int exponent;
    private final int power;

    /** All formulations serve an exponent of 2 or 3, and a power of 1 to 3. */
    Kernel(int exponent, int power) {
        this.exponent = exponent;
        this.power = power;
    }

    /** {@return a in (1 − uᵃ)ᵇ; 0 for the Gaussian, which is not of that form} */
    public int exponent() {
        return exponent;
    }

    /** {@return b in (1 − uᵃ)ᵇ; 0 for the Gaussian} */
    public int power() {
        return power;
    }
}

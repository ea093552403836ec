package org.lowess4j.internal.backend;

import org.lowess4j.Kernel;

/** A kernel, or its square as variances need it. */
public record KernelPower(Kernel base, boolean squared) {
    /** This is (1 − |u|^exponent)^power, or else the Gaussian to that power. */
    public int exponent() {
        return base.exponent();
    }

    public int power() {
        return Math.max(1, base.power()) * (squared ? 2 : 1);
    }
}

package org.lowess4j.internal.backend;

import org.lowess4j.Kernel;

/** A kernel, or its square as variances need it. */
public record KernelPower(Kernel base, boolean squared) {
    /** This is (1 − |u|^exponent)^power. */
    public int exponent() {
        return base.exponent();
    }

    public int power() {
        return squared ? 2 * base.power() : base.power();
    }
}

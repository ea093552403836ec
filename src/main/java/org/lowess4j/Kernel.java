package org.lowess4j;

import org.lowess4j.internal.backend.KernelShape;

/** How a row's weight falls with u = distance / bandwidth. Each peaks at 1. */
public enum Kernel {
    /** (1 − u³)³, and 0 from u = 1. The default. */
    TRICUBE(KernelShape.TRICUBE),
    /** 1 − u², and 0 from u = 1. */
    EPANECHNIKOV(KernelShape.EPANECHNIKOV),
    /** (1 − u²)², and 0 from u = 1. */
    QUARTIC(KernelShape.QUARTIC),
    /** exp(−u² / 2), and 0 past u = 4. It is no polynomial, so a pass costs rows × neighbors. */
    GAUSSIAN(KernelShape.GAUSSIAN);

    final KernelShape shape;

    Kernel(KernelShape shape) {
        this.shape = shape;
    }
}

package org.lowess4j.internal.formulation;

/** The formulations. */
public enum Strategy {
    AUTO,
    LOOP,
    MATRIX,
    WINDOW,
    MOMENTS,
    /** WINDOW without its fused loops, for weights that cancel the kernel and so need its very bits. */
    CAREFUL
}

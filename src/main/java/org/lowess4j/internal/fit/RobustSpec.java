package org.lowess4j.internal.fit;

/** The robustness options. {@code iterations} counts the refits after the first fit. */
public record RobustSpec(int iterations, RobustShape shape, double cutoff, double scaleQuantile) {}

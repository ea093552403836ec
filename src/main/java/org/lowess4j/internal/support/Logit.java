package org.lowess4j.internal.support;

/** Between probabilities and log odds, with the same bits in every JVM. */
public final class Logit {
    private Logit() {}

    public static double of(double probability) {
        return StrictMath.log(probability / (1 - probability));
    }

    public static double inverse(double logit) {
        return 1 / (1 + StrictMath.exp(-logit));
    }
}

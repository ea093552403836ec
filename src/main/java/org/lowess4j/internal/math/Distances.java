package org.lowess4j.internal.math;

/** Distances that agree to 1e-9 count as equal, so that rounding in the unit of x decides nothing. */
public final class Distances {
    private static final double EQUAL_WITHIN = 1e-9;

    private Distances() {}

    /** The least distance that counts as equal to this one. */
    public static double leastEqual(double distance) {
        return distance * (1 - EQUAL_WITHIN);
    }

    /** The greatest distance that counts as equal to this one. */
    public static double greatestEqual(double distance) {
        return distance * (1 + EQUAL_WITHIN);
    }

    public static boolean exceeds(double distance, double limit) {
        return distance > greatestEqual(limit);
    }
}

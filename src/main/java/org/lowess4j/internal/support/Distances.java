package org.lowess4j.internal.support;

/** Distances that agree to 1e-9 count as equal, so that rounding in the unit of x decides nothing. */
public final class Distances {
    /** The method's. */
    public static final double EQUAL_WITHIN = 1e-9;

    private Distances() {}

    /** The least distance that counts as equal to this one. */
    public static double leastEqual(double distance) {
        return distance * (1 - EQUAL_WITHIN);
    }

    /** The greatest distance that counts as equal to this one. */
    public static double greatestEqual(double distance) {
        return distance * (1 + EQUAL_WITHIN);
    }

    /** Replaces squares by their roots times a unit. C2 vectorizes the loop. */
    public static void fromSquares(double[] values, int from, int count, double unit) {
        for (int i = from; i < from + count; i++) {
            values[i] = Math.sqrt(values[i]) * unit;
        }
    }

    public static boolean exceeds(double distance, double limit) {
        return distance > greatestEqual(limit);
    }
}

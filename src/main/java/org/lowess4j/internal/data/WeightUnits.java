package org.lowess4j.internal.data;

/**
 * Rescales prior weights by a power of 4. That changes no digit of a fit or of √w, but keeps their products from
 * overflow and underflow.
 */
final class WeightUnits {
    /** Chosen: a typical weight within so many powers of two of 1 is left as it is. */
    private static final int NEAR_ONE = 16;

    private WeightUnits() {}

    /**
     * Divides the first so many positive weights by a unit near a typical one, as far as that is exact for all. Returns
     * the unit.
     */
    static double bringNearOne(double[] weights, int count) {
        double first = weights[0];
        double middle = weights[count / 2];
        double last = weights[count - 1];
        int shift = Math.getExponent(Math.max(Math.min(first, last), Math.min(Math.max(first, last), middle)));
        if (Math.abs(shift) <= NEAR_ONE) {
            return 1;
        }
        int lightest = shift;
        int heaviest = shift;
        for (int i = 0; i < count; i++) {
            lightest = Math.min(lightest, Math.getExponent(weights[i]));
            heaviest = Math.max(heaviest, Math.getExponent(weights[i]));
        }
        shift = shift > 0
                ? Math.max(0, Math.min(shift, lightest - Double.MIN_EXPONENT))
                : Math.max(shift, heaviest - Double.MAX_EXPONENT);
        double unit = Math.scalb(1.0, shift / 2 * 2);
        double perUnit = 1 / unit;
        for (int i = 0; i < count; i++) {
            weights[i] *= perUnit;
        }
        return unit;
    }
}

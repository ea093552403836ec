package org.lowess4j.internal.backend;

/**
 * The coordinates of some moments: z = (x − origin)·scale, and y less a reference. Moments are stored in pairs, Σw·z^p
 * and then Σw·(y − reference)·z^p, for rising p.
 */
public final class Frame {
    /** A loop over rows sums this many powers. More take another loop. */
    public static final int BAND = 12;

    private double origin, scale, reference;
    private double[] stripes = new double[0];

    /** The scale is a power of two, or 0 if all rows are at the origin. */
    public void set(double newOrigin, double newScale, double newReference) {
        origin = newOrigin;
        scale = newScale;
        reference = newReference;
    }

    public double origin() {
        return origin;
    }

    public double scale() {
        return scale;
    }

    public double reference() {
        return reference;
    }

    /** Scratch for the back end. */
    double[] stripes() {
        if (stripes.length == 0) {
            stripes = new double[BAND * Backend.STRIPES];
        }
        return stripes;
    }
}

package org.lowess4j.internal.backend;

/**
 * What some sums are taken in: z = (x − origin)·scale, and y less a reference. Moments are stored in pairs, Σw·z^p and
 * then Σw·(y − reference)·z^p, for rising p.
 */
public final class Coordinates {
    private double origin;
    private double scale;
    private double reference;

    /** The scale is a power of two, or 0 if all rows are at the origin. */
    public Coordinates set(double newOrigin, double newScale, double newReference) {
        origin = newOrigin;
        scale = newScale;
        reference = newReference;
        return this;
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
}

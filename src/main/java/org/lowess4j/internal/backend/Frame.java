package org.lowess4j.internal.backend;

/**
 * The coordinates of some moments: z = (x − origin)·scale, and y less a reference. Moments are stored in pairs, Σw·z^p and
 * then Σw·(y − reference)·z^p, for rising p.
 */
public final class Frame {
    /** A loop over rows sums this many powers. More take another loop. */
    public static final int BAND = 12;

    /** Four numbers each: what to multiply x by and to add, to get (1, 1, z, z); the same for (1, y − reference) twice. */
    private final double[] lanes = {0, 0, 0, 0, 1, 1, 0, 0, 0, 1, 0, 1, 1, 0, 1, 0};

    private double origin;

    /** The scale is a power of two, or 0 if all rows are at the origin. */
    public void set(double newOrigin, double scale, double reference) {
        origin = newOrigin;
        lanes[2] = scale;
        lanes[3] = scale;
        lanes[6] = -origin * scale;
        lanes[7] = lanes[6];
        lanes[13] = -reference;
        lanes[15] = -reference;
    }

    public double origin() {
        return origin;
    }

    public double scale() {
        return lanes[2];
    }

    public double reference() {
        return -lanes[13];
    }

    public double[] lanes() {
        return lanes;
    }
}

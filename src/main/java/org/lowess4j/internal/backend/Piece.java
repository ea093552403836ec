package org.lowess4j.internal.backend;

import org.lowess4j.internal.math.Arithmetic;

/**
 * The frame of a run of rows that lie on one side of their targets. With z = (x − origin) / unit, its moments are
 * Σw·z^p for p below {@link #order}, followed by as many Σw·(y − reference)·z^p.
 */
public final class Piece {
    /** Moments are computed in bands of this many: a line under the tricube needs exactly one band. */
    public static final int BAND = 12;

    public final int order;
    public double origin;

    /** A power of two, so that scaling by it is exact. */
    public double unit;
    /** 1 / unit, or 0 if all rows are at the origin. */
    public double scale;
    /** The largest |z|, which is below 1. */
    public double reach;

    /** +1 if the rows lie right of the targets, −1 if left. */
    public double side;
    /** scale, −origin·scale and the reference. Read from an array, they do not tie up registers in the row loop. */
    public final double[] terms = new double[3];

    public Piece(int order) {
        this.order = order;
    }

    /** Centers the frame on [low, high], and takes y about the reference. */
    public void span(double low, double high, double reference) {
        origin = low + (high - low) / 2;
        double radius = Math.max(high - origin, origin - low);
        unit = Arithmetic.unitOf(radius);
        scale = radius == 0 ? 0 : 1 / unit;
        reach = radius * scale;
        terms[0] = scale;
        terms[1] = -origin * scale;
        terms[2] = reference;
    }

    /** The length of one set of moments. */
    public int entry() {
        return 2 * order;
    }

    /** Changes the frame to the units of x itself. */
    public void dropUnit() {
        reach *= unit;
        unit = 1;
        scale = 1;
        terms[0] = 1;
        terms[1] = -origin;
    }

    public double reference() {
        return terms[2];
    }
}

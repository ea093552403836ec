package org.lowess4j.internal.proxies;

/**
 * The Chebyshev points of [0, 1]. If a row hands its weight to them in the shares of Lagrange's interpolation, then
 * they give the same sum as the row for any polynomial of a lower degree than their count. Some shares are negative,
 * but their sizes add up to less than 3.
 */
public final class Chebyshev {
    final double[] points;

    /** 1 / the product of each one's distances from the others. */
    private final double[] normalizers;

    public Chebyshev(int count) {
        this.points = new double[count];
        this.normalizers = new double[count];
        for (int p = 0; p < count; p++) {
            points[p] = (1 - StrictMath.cos(Math.PI * (p + 0.5) / count)) / 2;
        }
        for (int p = 0; p < count; p++) {
            double product = 1;
            for (int q = 0; q < count; q++) {
                product *= p == q ? 1 : points[p] - points[q];
            }
            normalizers[p] = 1 / product;
        }
    }

    public int count() {
        return points.length;
    }

    /** They rise. */
    public double point(int p) {
        return points[p];
    }

    /** Writes each point's share of a row at this offset into a range of this width, which may be 0. */
    public void share(double offset, double width, double[] shares) {
        double position = width == 0 ? 0 : offset / width;
        double before = 1;
        double after = 1;
        for (int p = 0; p < points.length; p++) {
            shares[p] = before * normalizers[p];
            before *= position - points[p];
        }
        for (int p = points.length - 1; p >= 0; p--) {
            shares[p] *= after;
            after *= position - points[p];
        }
    }
}

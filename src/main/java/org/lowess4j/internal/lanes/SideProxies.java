package org.lowess4j.internal.lanes;

import org.lowess4j.Kernel;
import org.lowess4j.internal.proxies.Chebyshev;
import org.lowess4j.internal.support.Kernels;

/**
 * The proxies of a run of rows on one side of some targets, for many series at once. On that side K·u² is a polynomial
 * of low degree, so a few {@link Chebyshev} points have the same local sums as the rows.
 */
final class SideProxies {
    private static final Chebyshev ONE_POINT = new Chebyshev(1);

    /** Where they are, from the origin. */
    final double[] offsets;

    // For each, Σ share·prior over its rows; and Σ |share|·prior, to which its roundings are relative.
    final double[] weight;
    final double[] bulk;

    // They stand for the rows [from, to), and are in a matrix from slot on.
    final int from;
    final int to;
    final int slot;

    final double origin;

    private final double width;
    private final Chebyshev points;

    /** Scratch for one row. */
    private final double[] ofRow;

    /** For no rows so far, and for any from {@code low} to {@code high} later on. */
    SideProxies(Chebyshev usual, double low, double high, int slot) {
        this.points = low == high ? ONE_POINT : usual;
        this.origin = low;
        this.width = high - low;
        this.offsets = new double[points.count()];
        this.ofRow = new double[offsets.length];
        this.weight = new double[offsets.length];
        this.bulk = new double[offsets.length];
        this.from = 0;
        this.to = 0;
        this.slot = slot;
        for (int p = 0; p < offsets.length; p++) {
            offsets[p] = width * points.point(p);
        }
    }

    /** The same points, for more rows. The caller then asks for the shares of each new row. */
    SideProxies(SideProxies fewer, int from, int to, int slot) {
        this.origin = fewer.origin;
        this.width = fewer.width;
        this.points = fewer.points;
        this.offsets = fewer.offsets;
        this.ofRow = fewer.ofRow;
        this.weight = fewer.weight.clone();
        this.bulk = fewer.bulk.clone();
        this.from = from;
        this.to = to;
        this.slot = slot;
    }

    /** One more than the degree of K·u². */
    static int count(Kernel kernel) {
        return Kernels.exponent(kernel) * Kernels.power(kernel) + 3;
    }

    /** Writes what each point gets of a row to one column of {@code shares}. */
    void share(double x, double prior, double[][] shares, int column) {
        points.share(x - origin, width, ofRow);
        for (int p = 0; p < offsets.length; p++) {
            shares[p][column] = prior * ofRow[p];
            weight[p] += shares[p][column];
            bulk[p] += Math.abs(shares[p][column]);
        }
    }
}

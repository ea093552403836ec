package org.lowess4j.internal.engine;

import org.lowess4j.Kernel;
import org.lowess4j.internal.support.Arithmetic;

/**
 * A few made-up rows that stand in for a run of rows on one side of some targets. On that side, K·u² is a polynomial of low degree.
 * So if each row hands its weight to the Chebyshev points of the range, in the shares of Lagrange's interpolation, then the
 * points have the same local sums as the rows. Immutable.
 */
final class Proxies {
    /** Where they are, from the origin. */
    final double[] offsets;

    /** For each, Σ share·prior over its rows; and Σ |share|·prior, to which its roundings are relative. */
    final double[] weight, bulk;

    /** They stand for the rows [from, to), and are in a table from {@code slot} on. */
    final int from, to, slot;

    final double origin;

    private final double unit;

    /** 1 / the product of each one's distances from the others. */
    private final double[] normalizers;

    /** For no rows so far, and for any from {@code low} to {@code high} later on. */
    Proxies(Kernel kernel, double low, double high, int slot) {
        int count = low == high ? 1 : count(kernel);
        this.origin = low;
        this.unit = Arithmetic.inverseUnitOf(high - low);
        this.offsets = new double[count];
        this.normalizers = new double[count];
        this.weight = new double[count];
        this.bulk = new double[count];
        this.from = 0;
        this.to = 0;
        this.slot = slot;
        for (int p = 0; p < count; p++) {
            offsets[p] = (high - low) * (1 - StrictMath.cos(Math.PI * (p + 0.5) / count)) / 2;
        }
        for (int p = 0; p < count; p++) {
            double product = 1;
            for (int q = 0; q < count; q++) {
                product *= p == q ? 1 : (offsets[p] - offsets[q]) * unit;
            }
            normalizers[p] = 1 / product;
        }
    }

    /** The same points, for more rows. The caller then asks for the shares of each new row. */
    Proxies(Proxies fewer, int from, int to, int slot) {
        this.origin = fewer.origin;
        this.unit = fewer.unit;
        this.offsets = fewer.offsets;
        this.normalizers = fewer.normalizers;
        this.weight = fewer.weight.clone();
        this.bulk = fewer.bulk.clone();
        this.from = from;
        this.to = to;
        this.slot = slot;
    }

    /** One more than the degree of K·u². */
    static int count(Kernel kernel) {
        return kernel.exponent() * kernel.power() + 3;
    }

    /** Writes what each point gets of a row to one column of {@code shares}. */
    void share(double x, double prior, double[][] shares, int column) {
        double offset = x - origin, before = prior, after = 1;
        for (int p = 0; p < offsets.length; p++) {
            shares[p][column] = before;
            before *= (offset - offsets[p]) * unit;
        }
        for (int p = offsets.length - 1; p >= 0; p--) {
            shares[p][column] *= after * normalizers[p];
            weight[p] += shares[p][column];
            bulk[p] += Math.abs(shares[p][column]);
            after *= (offset - offsets[p]) * unit;
        }
    }
}

package org.lowess4j.internal.model;

import org.lowess4j.internal.backend.Backend;

/** Weighted sums of the products of columns, four at a time. One thread at a time. */
public final class Products {
    private final Backend backend;
    private final double[][] four = new double[4][];
    private final double[] stripes = new double[4 * Backend.STRIPES];

    public Products(Backend backend) {
        this.backend = backend;
    }

    /** Adds Σw·column·others[k] to out[k], for k from {@code first} to {@code last}. */
    public void add(double[] w, double[] column, double[][] others, int first, int last, int count, double[] out) {
        for (; first <= last; first += 4) {
            for (int k = 0; k < 4; k++) {
                four[k] = others[Math.min(first + k, last)];
            }
            backend.rows.products(w, column, four, count, stripes);
            for (int k = 0; k < 4 && first + k <= last; k++) {
                out[first + k] += Backend.addUp(stripes, k * Backend.STRIPES);
            }
        }
    }
}

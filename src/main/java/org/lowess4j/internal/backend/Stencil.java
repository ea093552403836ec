package org.lowess4j.internal.backend;

/**
 * Factors that combine some rows of a matrix, in every lane alike. Sum s is row {@code start + s} of the matrix plus Σ
 * factors[s][i]·(row rows[i]), added in that order.
 *
 * @param rows an even number of them, which the plain loops take in pairs
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Stencil(int[] rows, double[][] factors, int start) {
    /** Its factors are 0 until the caller sets them. */
    public static Stencil blank(int terms, int sums, int start) {
        return new Stencil(new int[terms + terms % 2], new double[sums][terms + terms % 2], start);
    }
}

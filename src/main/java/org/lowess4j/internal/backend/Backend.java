package org.lowess4j.internal.backend;

import org.lowess4j.Kernel;

/**
 * The loops that the Vector API makes much faster. Their scalar and SIMD forms round alike and add in the same order,
 * so they give the same bits. Callers have checked all ranges; an output may be one of the inputs at the same offset.
 */
public interface Backend {
    /** Sums are kept in this many interleaved parts, whatever the vector width, and added up in order. It is the widest vector. */
    int STRIPES = 8;

    /** The distance between the rows that {@link #convolve} sets: a quadratic's 15 columns, in whole vectors. */
    int ROW = 16;

    /** A loop over rows sums so many powers, which is what a tricube line needs and 16 registers hold. More take another loop. */
    int BAND = 12;

    /** How many doubles one instruction handles. */
    int lanes();

    /**
     * Adds sorted rows to the sums of those lanes in [lane, endLane) whose windows hold them. The windows rise with the
     * lane. {@code runs} gives the rows as up to three rising pairs [start, end).
     */
    void addRows(Series rows, int[] runs, LocalSums sums, int lane, int endLane);

    /**
     * Walks the rows from cuts[0] to cuts[steps], up or down. At cut s, it sets the entry at {@code at + s·stride} to
     * the one at {@code at} plus the moments of the rows passed. An entry has so many bands.
     */
    void runningMoments(
            Series rows, int[] cuts, int steps, Coordinates coordinates, int bands, double[] table, int at, int stride);

    /**
     * Sets the sums of lanes [lane, endLane) from the entries at {@code at}. An {@code even} one holds the moments of
     * the rows right of the target plus those of the rows left of it, and an {@code odd} one the right less the left.
     */
    void expand(Terms terms, double[] even, double[] odd, int at, LocalSums sums, int lane, int endLane);

    /**
     * Sets four rows of {@code out}, each {@code width} long, to the moments at {@code at} under four polynomials. For
     * each power, first in the even and then in the odd moments, {@code coefficients} holds one of each polynomial.
     */
    void convolve(
            double[] coefficients,
            int evenSteps,
            int oddSteps,
            double[] even,
            double[] odd,
            int at,
            double[] out,
            int width);

    /**
     * Sets lanes of {@code out} to a cubic in d and g, which are how far shift·stretch and stretch are from those of
     * the middle lane. Its coefficients are those of 1, g, g², g³, d, d·g, d·g², d², d²·g and d³.
     */
    void cubic(double[] coefficients, double[] shift, double[] stretch, double[] out, int lane, int endLane);

    /**
     * For each of {@code count} rows from {@code from} on, sets {@code out} to Σ taps[k]·(after + sign·before) over k from
     * {@code radius} down to 1. Those are how far y is from its own value k rows later, and k rows earlier.
     */
    void filter(double[] taps, int radius, double sign, double[] y, int from, int count, double[] out, int outAt);

    /** Fits a line to the sums of each lane. If it returns true, every error share is below 1. */
    boolean solveLines(LocalSums sums, Lines lines);

    /**
     * Adds ((x − target)·scale)² to out for three columns from {@code first}, or as many as are left; column 0 sets
     * out.
     */
    void addSquares(
            double[][] columns,
            int first,
            int from,
            int count,
            double[] target,
            double[] scale,
            double[] out,
            int outAt);

    /** out = K(|x − target| / bandwidth), for a positive bandwidth. */
    void kernelWeights(
            Kernel kernel, double[] x, int from, int count, double target, double bandwidth, double[] out, int outAt);

    /** Stripes of Σw, Σw·d, Σw·d², Σw·e and Σw·d·e, for d and e about the origin and the reference. The weights start at 0. */
    void lineSums(double[] x, double[] y, int from, int count, double[] w, Coordinates about, double[] out);

    /** Stripes of Σw·column·others[j], for four others. */
    void products(double[] w, double[] column, double[][] others, int count, double[] out);

    /**
     * Adds rows [from, from + count) to a plane's sums under the tricube kernel; from is a multiple of STRIPES. Their
     * squared distances start at {@code squares[at]}, and are overwritten.
     */
    void addToPlane(PlaneSums plane, int from, int count, double[] squares, int at);

    /** Adds weights[i]·(value + slope·(x[from + i] − anchor)) to the running means of {@code blend}. */
    void blendLine(
            double[] x, int from, int count, double[] weights, double anchor, double value, double slope, Blend blend);

    /** How many values are below {@code limit}. */
    int countBelow(double[] values, int from, int count, double limit);

    /** Copies the values in [low, high] to the start of {@code out}, which has one slot to spare, and counts them. */
    int keepBetween(double[] values, int from, int count, double low, double high, double[] out);

    /** The total of the stripes that start at {@code at}. */
    static double addUp(double[] stripes, int at) {
        return ((stripes[at] + stripes[at + 1]) + (stripes[at + 2] + stripes[at + 3]))
                + ((stripes[at + 4] + stripes[at + 5]) + (stripes[at + 6] + stripes[at + 7]));
    }
}

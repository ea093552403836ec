package org.lowess4j.internal.backend;

import org.lowess4j.internal.support.Indexing;

/** What goes into and comes out of the {@link LineSolve} of some targets, a target to a lane. */
final class LineSums {
    static final LineSums NONE = new LineSums(0);

    double[] s0 = Indexing.NONE;
    double[] s1 = Indexing.NONE;
    double[] s2 = Indexing.NONE;
    double[] t0 = Indexing.NONE;
    double[] t1 = Indexing.NONE;
    final double[] intercept;
    final double[] slope;
    final double[] perDeterminant;

    /** Room for the results. */
    LineSums(int lanes) {
        this.intercept = new double[lanes];
        this.slope = new double[lanes];
        this.perDeterminant = new double[lanes];
    }

    /** Room for the sums too. */
    static LineSums withOwnSums(int lanes) {
        LineSums lines = new LineSums(lanes);
        lines.s0 = new double[lanes];
        lines.s1 = new double[lanes];
        lines.s2 = new double[lanes];
        lines.t0 = new double[lanes];
        lines.t1 = new double[lanes];
        return lines;
    }
}

package org.lowess4j.internal.backend;

/** Rows of one predictor in rising order, as the loops read them. */
public interface SortedRows {
    double[] x();

    double[] y();

    double[] weight();
}

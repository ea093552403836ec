package org.lowess4j.commons;

import java.util.Arrays;
import org.lowess4j.BetweenRows;
import org.lowess4j.Lowess;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.fit.Reweighing;
import org.lowess4j.internal.fit.Settings;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.windows.Bandwidth;

/** A robust fit in which rows of weight 0 have the say that Commons Math gives them. */
final class ZeroWeightFit {
    /** A rejected row keeps this much of its weight, and so its place in the windows. */
    private static final double REJECTED = 1e-200;

    private final Lowess onePass;
    private final Settings robust;
    private final double[] x;
    private final double[] y;
    private final double[] weights;
    private final Rows rows;

    ZeroWeightFit(Lowess lowess, double[] x, double[] y, double[] weights) {
        // The first row is an edge of the first window whatever its weight.
        this.weights = weights.clone();
        this.weights[0] = Math.max(weights[0], Double.MIN_VALUE);
        int window = Bandwidth.wholeRows(lowess.span().orElseThrow(), x.length);
        this.onePass = lowess.withIterations(0)
                .withBetweenRows(BetweenRows.LOCAL_FIT)
                .withNeighbors(Indexing.where(window, row -> this.weights[row] > 0).length);
        this.robust = Settings.ofRobustness(
                lowess.iterations(), lowess.robustness(), lowess.cutoff(), lowess.scaleQuantile());
        this.x = x;
        this.y = y;
        this.rows = new Rows(x);
    }

    double[] run() {
        rows.layout.gather(y, 0, rows.y());
        Reweighing reweighing = new Reweighing(robust, rows);

        double[] fitted;
        do {
            fitted = fit();
        } while (reweighing.reweigh(fitted));
        return fitted;
    }

    private double[] fit() {
        double[] combined = new double[x.length];
        Arrays.setAll(
                combined,
                i -> weights[i] == 0
                        ? 0
                        : Math.max(Double.MIN_VALUE, weights[i] * Math.max(REJECTED, rows.weight()[i])));
        return onePass.fit(x, y, combined).fitted();
    }
}

package org.lowess4j.commons;

import java.util.Arrays;
import org.lowess4j.Lowess;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.fit.RobustLoop;
import org.lowess4j.internal.fit.RobustSpec;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.windows.Bandwidth;

/** A robust fit in which rows of weight 0 have the say that Commons Math gives them. */
final class ZeroWeightFit implements RobustLoop.Pass {
    /** A rejected row keeps this much of its weight, and so its place in the windows. */
    private static final double REJECTED = 1e-200;

    private final Lowess onePass;
    private final RobustSpec robust;
    private final double[] x, y, weights;
    private final Rows rows;
    private double[] fitted = Indexing.NONE;

    ZeroWeightFit(Lowess lowess, double[] x, double[] y, double[] weights) {
        // The first row is an edge of the first window whatever its weight.
        this.weights = weights.clone();
        this.weights[0] = Math.max(weights[0], Double.MIN_VALUE);
        int window = Bandwidth.wholeRows(lowess.span().orElseThrow(), x.length);
        this.onePass =
                lowess.withIterations(0).withNeighbors(Indexing.where(window, row -> this.weights[row] > 0).length);
        this.robust = new RobustSpec(lowess.iterations(), lowess.robustness(), lowess.cutoff(), lowess.scaleQuantile());
        this.x = x;
        this.y = y;
        this.rows = new Rows(x, 1, null, null, false);
    }

    double[] run() {
        rows.gather(y, rows.y());
        new RobustLoop(robust, rows, Workers.ONE).run(this);
        return fitted;
    }

    @Override
    public void fit() {
        double[] combined = new double[x.length];
        Arrays.setAll(
                combined,
                i -> weights[i] == 0
                        ? 0
                        : Math.max(Double.MIN_VALUE, weights[i] * Math.max(REJECTED, rows.weight()[i])));
        fitted = onePass.fit(x, y, combined).fitted();
    }

    @Override
    public double[] fitted() {
        return fitted;
    }

    @Override
    public void raiseToLargestInWindow(double[] sizes) {
        Arrays.fill(sizes, Indexing.largest(sizes));
    }
}

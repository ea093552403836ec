package org.lowess4j.internal.engine;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.windows.Windows;

/**
 * One predictor, one window at a time, with the kernel weights written out. It serves every local model and every
 * degenerate rule, and so is where the fused loops and the moments send whatever their guard refuses.
 */
final class CarefulFitter implements Fitter {
    private final Backend backend;
    private final Rows rows;

    private final KernelRowSolver rowSolver;
    private final Estimate estimate;
    private final double[] target = new double[1];
    private double[] weights = new double[0];

    CarefulFitter(Rows rows, LocalSpec spec, boolean withInfluence, Backend backend) {
        this.backend = backend;
        this.rows = rows;

        this.rowSolver = new KernelRowSolver(rows, spec.model(), backend);
        this.estimate = new Estimate(1, withInfluence);
    }

    @Override
    public void fit(Targets targets, int from, int to, Estimates out) {
        rowSolver.forget();
        for (int j = from; j < to; j++) {
            fit(
                    targets.windows(),
                    j,
                    targets.windows().from(j),
                    targets.windows().to(j),
                    out);
        }
    }

    /** Fits target j, whose window has no weight outside the rows [from, to). */
    void fit(Windows windows, int j, int from, int to, Estimates out) {
        if (from == to) {
            from = windows.from(j);
            to = windows.to(j);
        }
        int count = to - from;
        if (weights.length < count) {
            weights = new double[(int) Math.min(rows.size, 2L * count)];
        }
        target[0] = windows.target(j);
        estimate.clearRules();
        estimate.addRules(windows.isNearestRows(j) ? Estimate.NEAREST_ROWS : 0);
        windows.kernelWeights(backend, j, from, to, weights);
        rowSolver.solve(target, weights, from, count, estimate);
        out.set(j, estimate);
    }
}

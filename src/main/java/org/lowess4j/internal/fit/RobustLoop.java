package org.lowess4j.internal.fit;

import java.util.Arrays;
import org.lowess4j.internal.backend.ScalarBackend;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.support.Workers;

/** Fit, weigh down the rows with large residuals, and fit again. Every estimator shares this loop. */
public final class RobustLoop implements Workers.Task {
    private static final int CHUNK = 4096;

    /** More make long work even of few rows. */
    private static final int FEW_REFITS = 16;

    /** One fit under the rows' current weights. */
    public interface Pass {
        void fit();

        /** The last fit's values, in the rows' order. */
        double[] fitted();

        /**
         * Raises each row's size to the largest among the rows that the last fit weighed at its target, if it has one.
         */
        void raiseToLargestInWindow(double[] sizes);
    }

    /** The weights that the last fit used. */
    final double[] robustness;

    private final RobustSpec spec;
    private final Rows rows;
    private final Workers workers;

    private final ExactFits exactFits;
    private final Residuals residuals;
    private double limit;

    public RobustLoop(RobustSpec spec, Rows rows, Workers workers) {
        this.spec = spec;
        this.rows = rows;
        this.workers = workers;
        this.robustness = rows.prior() == null ? rows.weight() : new double[rows.y().length];
        this.residuals = new Residuals(rows.y(), workers);
        this.exactFits = new ExactFits(rows.y(), spec.scaleQuantile(), residuals);
    }

    void reserve() {
        residuals.reserve();
        exactFits.reserve();
    }

    /** Gives the rows their prior weights. */
    void reset() {
        Arrays.fill(robustness, 1);
        rows.setReweighed(false);
        if (rows.prior() != null) {
            System.arraycopy(rows.prior(), 0, rows.weight(), 0, robustness.length);
        }
    }

    /** Returns the number of refits. */
    public int run(Pass pass) {
        reset();
        pass.fit();
        if (spec.iterations() > 0) {
            exactFits.start();
        }
        for (int refits = 0; refits < spec.iterations(); refits++) {
            Workers.stopIfInterrupted(refits / FEW_REFITS);
            residuals.setFitted(pass.fitted());
            double scale = residuals.quantile(spec.scaleQuantile());
            if (scale == 0 || exactFits.areMost(pass)) {
                return refits;
            }
            limit = Math.max(Double.MIN_VALUE, spec.cutoff() * scale);
            workers.run(Workers.chunks(robustness.length, CHUNK), this);
            rows.setReweighed(true);
            pass.fit();
        }
        return spec.iterations();
    }

    int rejectedRows() {
        return ScalarBackend.INSTANCE.countBelow(robustness, 0, robustness.length, Double.MIN_VALUE);
    }

    /** Reweighs a chunk of rows. */
    @Override
    public void run(int worker, int chunk) {
        int from = chunk * CHUNK, to = Workers.end(chunk, CHUNK, robustness.length);

        residuals.divide(from, to, limit, robustness);
        spec.weigh(robustness, from, to);
        double[] prior = rows.prior();
        for (int i = from; prior != null && i < to; i++) {
            rows.weight()[i] = prior[i] * robustness[i];
        }
    }
}

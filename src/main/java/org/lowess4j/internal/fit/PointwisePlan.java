package org.lowess4j.internal.fit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.MissingValues;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.engine.Evaluation;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Progress;

/** Smooths one y after another on the same x and weights, reusing every array. */
public final class PointwisePlan {
    private final FitSpec spec;
    private final double[] x;
    private final double @Nullable [] weights;
    private final Setup setup;
    private final PointwiseRun run;
    private final Evaluation atIdleRows;

    public PointwisePlan(FitSpec spec, double[] x, double @Nullable [] weights) {
        Input data = spec.check(x, new double[Checks.points("x", x, spec.dimensions())], weights);
        boolean mayRefit = spec.missing() == MissingValues.SKIP;
        this.spec = spec;
        this.x = mayRefit ? x.clone() : new double[0];
        this.weights = mayRefit && weights != null ? weights.clone() : null;
        this.setup = new Setup(spec, data);
        this.run = new PointwiseRun(spec, setup, false);
        run.loop.reserve();
        Targets idle = setup.engine.locate(setup.order.idleTargets.points(), false, spec.workers());
        this.atIdleRows = new Evaluation(setup.engine, idle, false, spec.workers(), new Progress(null));
    }

    public int size() {
        return setup.order.size;
    }

    /** Whether some row has a value of this y, besides x and a weight. */
    boolean hasRowsFor(double[] y) {
        int[] order = setup.engine.rows.order();
        for (int row = 0; row < setup.engine.rows.size; row++) {
            if (!Double.isNaN(y[order == null ? row : order[row]])) {
                return true;
            }
        }
        return false;
    }

    /** The caller has checked the ranges. */
    public void smooth(double[] y, int yFrom, double[] out, int outFrom) {
        if (spec.checkResponses("y", y, yFrom, yFrom + size())) {
            // A missing y takes its row out of every window, so the planned ones do not apply.
            Input data = spec.check(x, Arrays.copyOfRange(y, yFrom, yFrom + size()), weights);
            System.arraycopy(new PointwiseFit(spec, data).fitted(), 0, out, outFrom, size());
            return;
        }
        run.run(y, yFrom);
        setup.fits.run(atIdleRows, setup.fits.backendFor(atIdleRows.targets.count));
        setup.order.merge(run.fitted(), atIdleRows.estimates.values(), out, outFrom);
    }
}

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
    private final Settings settings;
    private final double[] x;
    private final double @Nullable [] weights;
    private final Setup setup;
    private final PointwiseRun run;
    private final Evaluation atIdleRows;

    public PointwisePlan(Settings settings, double[] x, double @Nullable [] weights) {
        Input data = settings.check(x, new double[Checks.points("x", x, settings.dimensions)], weights);
        boolean mayRefit = settings.missingValues == MissingValues.SKIP;
        this.settings = settings;
        this.x = mayRefit ? x.clone() : new double[0];
        this.weights = mayRefit && weights != null ? weights.clone() : null;
        this.setup = new Setup(settings, data);
        this.run = new PointwiseRun(settings, setup, false);
        run.loop.reserve();
        Targets idle = setup.engine.locate(setup.order.idleTargets.points(), false, settings.workers());
        this.atIdleRows = new Evaluation(setup.engine, idle, false, settings.workers(), new Progress(null));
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
        if (settings.checkResponses("y", y, yFrom, yFrom + size())) {
            // A missing y takes its row out of every window, so the planned ones do not apply.
            Input data = settings.check(x, Arrays.copyOfRange(y, yFrom, yFrom + size()), weights);
            System.arraycopy(new PointwiseFit(settings, data).fitted(), 0, out, outFrom, size());
            return;
        }
        run.run(y, yFrom);
        setup.fits.run(atIdleRows, setup.fits.backendFor(atIdleRows.targets.count));
        setup.order.merge(run.fitted(), atIdleRows.estimates.values(), out, outFrom);
    }
}

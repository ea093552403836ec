package org.lowess4j.internal.fit;

import org.jspecify.annotations.Nullable;
import org.lowess4j.MissingValues;
import org.lowess4j.internal.check.Checks;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.formulation.Evaluation;
import org.lowess4j.internal.parallel.Progress;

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
        Targets idle = setup.engine.locate(setup.order.idleTargets.points, false, spec.workers());
        this.atIdleRows = new Evaluation(setup.engine, idle, false, spec.workers(), new Progress(null));
    }

    public void smooth(double[] y, double[] out) {
        Checks.length("y", y, setup.order.size, "one value for each row of x");
        Checks.length("out", out, setup.order.size, "one value for each row of x");
        if (Checks.responses(y, spec.missing())) {
            // A missing y takes its row out of every window, so the planned ones do not apply.
            System.arraycopy(new PointwiseFit(spec, spec.check(x, y, weights)).fitted(), 0, out, 0, out.length);
            return;
        }
        run.run(y);
        setup.fits.run(atIdleRows, setup.fits.backendFor(atIdleRows.targets.count));
        setup.order.merge(run.fitted(), atIdleRows.estimates.value, out);
    }
}

package org.lowess4j.internal.fit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.support.Progress;
import org.lowess4j.internal.support.Workers;

/** Smooths many y on the same x, with a plan for each thread. */
public final class ManySeries {
    private ManySeries() {}

    public static double[][] smooth(Settings settings, double[] x, double[][] series, double @Nullable [] weights) {
        // Fewer series than threads would leave some idle, so then the threads share each series.
        boolean oneEach =
                Checks.present("series", series).length >= settings.workers().threads();
        Workers workers = oneEach ? settings.workers() : Workers.ONE;
        Settings inner = settings.with(oneEach ? Execution.QUIET : new Execution(settings.workers(), null));
        FitPlan[] plans = new FitPlan[workers.threads()];
        plans[0] = new FitPlan(inner, x, weights);
        int size = plans[0].size();
        for (int s = 0; s < series.length; s++) {
            Checks.length("series[" + s + "]", series[s], size, "one value for each row of x");
            settings.checkResponses("series[" + s + "]", series[s], 0, size);
        }
        double[][] fitted = new double[series.length][size];
        Progress progress = settings.execution().progress().startJobs(series.length, 1);
        workers.run(series.length, (worker, s) -> {
            plans[worker] = plans[worker] == null ? new FitPlan(inner, x, weights) : plans[worker];
            if (plans[worker].hasRowsFor(series[s])) {
                plans[worker].smooth(series[s], 0, fitted[s], 0);
            } else {
                Arrays.fill(fitted[s], Double.NaN);
            }
            progress.advance(1);
        });
        progress.finish();
        return fitted;
    }
}

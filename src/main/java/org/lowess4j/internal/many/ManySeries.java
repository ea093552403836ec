package org.lowess4j.internal.many;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backends;
import org.lowess4j.internal.backend.LaneRows;
import org.lowess4j.internal.fit.Settings;
import org.lowess4j.internal.lanes.Stencils;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Progress;
import org.lowess4j.internal.support.Workers;

/**
 * Smooths many y on the same x: in lanes where that pays, and otherwise one by one. Each thread has plans of its own.
 */
public final class ManySeries implements Workers.Task {
    // Measured: lanes repay their stencils from so many series on, and from one for every so many rows.
    private static final int LEAST_SERIES = 32;
    private static final int ROWS_FOR_A_SERIES = 16;

    /** Measured: the matrices of longer series outgrow the caches, and lanes gain little. */
    private static final int MOST_ROWS = 4096;

    /** Measured: C2's vectorized loops need some hundred lanes to repay their start. */
    private static final int MOST_LANES = 128;

    /** Measured, roughly: the nanoseconds that vectors save on each local fit in a lane. */
    private static final double SAVED_BY_VECTORS = 8;

    private final Settings inner;
    private final double[] x;
    private final double @Nullable [] weights;
    private final double[][] series;
    private final double[][] fitted;
    private final @Nullable FitPlan[] plans;
    private final @Nullable LanePlan[] lanePlans;
    private final Progress progress;
    private final boolean onlyLanes;

    // Null unless lanes serve.
    private final @Nullable Stencils atRows;
    private final @Nullable Stencils atSkipped;

    /** How many series a thread takes at a time. */
    private final int block;

    private ManySeries(
            Settings settings,
            double[] x,
            double[][] series,
            double @Nullable [] weights,
            Workers workers,
            boolean onlyLanes) {
        this.onlyLanes = onlyLanes;
        this.inner = settings.withinJobOn(workers);
        this.x = x;
        this.weights = weights;
        this.series = series;
        this.fitted = new double[series.length][];
        this.plans = new FitPlan[workers.threads()];
        this.lanePlans = new LanePlan[workers.threads()];
        FitPlan plan = plan(0);
        check(plan.size());
        this.atRows = lanesPay(plan) ? Stencils.of(plan.atRows) : null;
        this.atSkipped = atRows == null ? null : Stencils.of(plan.atSkipped);
        this.block = atSkipped == null ? 1 : lanesFor(series.length, workers.threads());
        this.progress = settings.execution().progress().startJobs(series.length, 1);
    }

    public static double[][] smooth(Settings settings, double[] x, double[][] series, double @Nullable [] weights) {
        return smooth(settings, x, series, weights, false);
    }

    /** A series that lanes do not serve gets null. */
    static double[][] smoothInLanes(Settings settings, double[] x, double[][] series, double @Nullable [] weights) {
        return smooth(settings, x, series, weights, true);
    }

    private static double[][] smooth(
            Settings settings, double[] x, double[][] series, double @Nullable [] weights, boolean onlyLanes) {
        Workers workers = settings.workersFor(Checks.present("series", series).length);
        ManySeries job = new ManySeries(settings, x, series, weights, workers, onlyLanes);
        workers.run(Workers.chunks(series.length, job.block), job);
        job.progress.finish();
        return job.fitted;
    }

    @Override
    public void run(int worker, int chunk) {
        int from = chunk * block;
        int to = Workers.end(chunk, block, series.length);
        FitPlan plan = plan(worker);
        if (atRows != null && atSkipped != null) {
            Workers.stopIfInterrupted();
            LanePlan lanes = lanePlans[worker];
            if (lanes == null) {
                double fits = (inner.iterations() + 1.0) * plan.size() * series.length / plans.length;
                lanes = new LanePlan(plan, inner, atRows, atSkipped, block, Backends.forJob(SAVED_BY_VECTORS * fits));
                lanePlans[worker] = lanes;
            }
            lanes.smooth(series, from, to, fitted);
        }
        for (int s = from; s < to; s++) {
            if (fitted[s] == null && !onlyLanes) {
                Workers.stopIfInterrupted(s - from);
                fitted[s] = Indexing.filled(plan.size(), Double.NaN);
                if (plan.hasRowsFor(series[s])) {
                    plan.smooth(series[s], 0, fitted[s], 0);
                }
            }
            progress.advance(1);
        }
    }

    private FitPlan plan(int worker) {
        FitPlan plan = plans[worker] == null ? new FitPlan(inner, x, weights) : plans[worker];
        plans[worker] = plan;
        return plan;
    }

    /** A series is named only if it needs a closer look, since that takes as long as smoothing a short one. */
    private void check(int size) {
        for (int s = 0; s < series.length; s++) {
            if (series[s] == null
                    || series[s].length != size
                    || !inner.responses().holdsFor(series[s])) {
                Checks.length("series[" + s + "]", series[s], size, "one value for each row of x");
                inner.checkResponses("series[" + s + "]", series[s], 0, size);
            }
        }
    }

    /** It depends on no value of any series, nor on the back end or the threads, so that bits do not either. */
    private boolean lanesPay(FitPlan plan) {
        int rows = plan.size();
        return plan.suitsLanes()
                && rows <= MOST_ROWS
                && series.length >= Math.max(LEAST_SERIES, rows / ROWS_FOR_A_SERIES);
    }

    /** Blocks of about one size, and as many for each thread. */
    private static int lanesFor(int series, int threads) {
        int blocks = Workers.chunks(series, MOST_LANES * threads) * threads;
        return Workers.chunks(Workers.chunks(series, blocks), LaneRows.BLOCK) * LaneRows.BLOCK;
    }
}

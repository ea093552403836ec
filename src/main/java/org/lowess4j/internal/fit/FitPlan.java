package org.lowess4j.internal.fit;

import org.jspecify.annotations.Nullable;
import org.lowess4j.Formulation;
import org.lowess4j.MissingValues;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Progress;

/** Smooths one y after another on the same x and weights, as {@link Fit#of} does, but reusing every array. */
public final class FitPlan {
    /** Over the places of the rows, and over the points that the skipped ones need. */
    final Pass atRows, atSkipped;

    private final Settings settings;
    private final double[] x;
    private final double @Nullable [] weights;
    private final Fit fit;
    private final Reweighing reweighing;
    private final Progress progress;
    private final Queries skipped;
    private final double[] skippedValues;

    // These are made for the first y with a missing value.
    private @Nullable SeriesSmoother unplanned;
    private double[] ownY = Indexing.NONE;

    public FitPlan(Settings settings, double[] x, double @Nullable [] weights) {
        Input input = settings.check(x, new double[Checks.points("x", x, settings.dimensions)], weights);
        boolean mayRefit = settings.missingValues == MissingValues.SKIP;
        this.settings = settings;
        this.x = mayRefit ? x.clone() : Indexing.NONE;
        this.weights = mayRefit && weights != null ? weights.clone() : null;
        this.fit = Fit.unfitted(settings, input, input.sort(settings.standardize, settings.period));
        this.atRows = fit.findWindows(false);
        this.reweighing = new Reweighing(settings, fit.rows, atRows, false);
        this.progress = settings.execution().progress();
        this.skipped = fit.skippedRows();
        this.skippedValues = new double[fit.order.skippedX.length];
        this.atSkipped = new Pass(
                fit.engine, fit.engine.locate(skipped.points(), false, settings.workers()), false, settings.workers());
        reweighing.reserve();
    }

    public int size() {
        return fit.order.size;
    }

    /** Whether {@link LanePlan} gives the same values, but for rounding. */
    boolean suitsLanes() {
        return settings.formulation == Formulation.AUTO
                && settings.model.isPlainLine()
                && settings.dimensions == 1
                && settings.period == 0
                && fit.interpolator == null;
    }

    /** Whether some row has a value of this y, besides x and a weight. */
    boolean hasRowsFor(double[] y) {
        int[] order = fit.rows.order();
        for (int row = 0; row < fit.rows.size(); row++) {
            if (!Double.isNaN(y[order == null ? row : order[row]])) {
                return true;
            }
        }
        return false;
    }

    /** The caller has checked the ranges. */
    public void smooth(double[] y, int yFrom, double[] out, int outFrom) {
        if (settings.checkResponses("y", y, yFrom, yFrom + size())) {
            smoothWithMissing(y, yFrom, out, outFrom);
            return;
        }
        fit.rows.gather(y, yFrom, fit.rows.y());
        fit.startJob(atRows, fit.iterations() + 1L, progress);
        reweighing.start();
        do {
            fit.refresh();
            fit.interpolate(atRows);
            atRows.run();
        } while (reweighing.reweigh(atRows));
        progress.finish();
        if (atSkipped.targets.count() > 0) {
            fit.startJob(atSkipped, 1, Progress.UNHEARD);
            fit.interpolate(atSkipped);
            atSkipped.run();
        }
        restore(atRows.estimates.values(), atSkipped.estimates.values(), out, outFrom);
    }

    /** A missing y takes its row out of every window, so the planned ones do not apply. */
    private void smoothWithMissing(double[] y, int yFrom, double[] out, int outFrom) {
        if (unplanned == null) {
            unplanned = new SeriesSmoother(settings);
            ownY = new double[size()];
        }
        System.arraycopy(y, yFrom, ownY, 0, size());
        unplanned.smooth(x, ownY, weights, 0, size(), ownY);
        System.arraycopy(ownY, 0, out, outFrom, size());
    }

    /** Lays the values of the two passes out in the caller's order. */
    void restore(double[] atPlaces, double[] atPoints, double[] out, int outFrom) {
        skipped.restore(atPoints, skippedValues);
        fit.order.restore(reweighing.inRowOrder(atPlaces), skippedValues, 1, out, outFrom);
    }
}

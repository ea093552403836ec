package org.lowess4j.internal.many;

import org.jspecify.annotations.Nullable;
import org.lowess4j.Formulation;
import org.lowess4j.MissingValues;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.fit.Fitting;
import org.lowess4j.internal.fit.InputOrder;
import org.lowess4j.internal.fit.LocalFits;
import org.lowess4j.internal.fit.Queries;
import org.lowess4j.internal.fit.Reweighing;
import org.lowess4j.internal.fit.Settings;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Progress;

/** Smooths one y after another on the same x and weights, as {@link Fitting#run} does, but reusing every array. */
public final class FitPlan {
    // Over the places of the rows, and over the points that the skipped ones need.
    final Pass atRows;
    final Pass atSkipped;

    private final Settings settings;
    private final double[] x;
    private final double @Nullable [] weights;
    private final LocalFits fits;
    private final InputOrder order;
    private final Reweighing reweighing;
    private final Progress progress;
    private final Queries skipped;
    private final double[] skippedValues;

    // These are made for the first y with a missing value.
    private @Nullable SeriesSmoother unplanned;
    private double[] ownY = Indexing.NONE;

    public FitPlan(Settings settings, double[] x, double @Nullable [] weights) {
        Input input = settings.check(x, new double[Checks.points("x", x, settings.dimensions())], weights);
        boolean mayRefit = settings.missingValues() == MissingValues.SKIP;
        this.settings = settings;
        this.x = mayRefit ? x.clone() : Indexing.NONE;
        this.weights = mayRefit && weights != null ? weights.clone() : null;
        this.fits = LocalFits.of(settings, input.sort(settings.standardize(), settings.period()));
        this.order = new InputOrder(input, fits.rows);
        this.atRows = fits.findWindows(false);
        this.reweighing = new Reweighing(settings, fits.rows, atRows, false);
        this.progress = settings.execution().progress();
        this.skipped = order.skippedRows(fits.domain());
        this.skippedValues = new double[order.skippedCount()];
        this.atSkipped = new Pass(
                fits.engine,
                fits.engine.locate(skipped.points(), false, settings.workers()),
                false,
                settings.workers());
        reweighing.reserve();
    }

    public int size() {
        return order.size;
    }

    /** Whether {@link LanePlan} gives the same values, but for rounding. */
    boolean suitsLanes() {
        return settings.formulation() == Formulation.AUTO
                && settings.model().isPlainLine()
                && settings.dimensions() == 1
                && settings.period() == 0
                && fits.isExact();
    }

    /** Whether some row has a value of this y, besides x and a weight. */
    boolean hasRowsFor(double[] y) {
        int[] inInput = fits.rows.layout.order();
        for (int row = 0; row < fits.rows.size(); row++) {
            if (!Double.isNaN(y[inInput == null ? row : inInput[row]])) {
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
        fits.rows.layout.gather(y, yFrom, fits.rows.y());
        reweighing.start();
        Fitting.iterate(fits, atRows, reweighing, progress);
        if (atSkipped.targets.count() > 0) {
            fits.startJob(atSkipped, 1, Progress.UNHEARD);
            fits.run(atSkipped);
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
        order.restore(reweighing.inRowOrder(atPlaces), skippedValues, 1, out, outFrom);
    }
}

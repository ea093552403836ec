package org.lowess4j.internal.fit;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Maxima;
import org.lowess4j.internal.windows.Windows;

/** For each row, the largest of some size among itself and the rows with positive weight at its target. */
final class WindowMaxima {
    /** The caller sets each row's size here. */
    final double[] own;

    private final Rows rows;
    private final Pass atRows;

    /** For one predictor: the sizes along the line that the windows refer to, of all rows and of those with weight. */
    private final double[] all, weighted;

    private final Maxima ofAll, ofWeighted;

    /** For several: a local model that is the largest size. */
    private @Nullable Pass largest;

    WindowMaxima(Pass atRows) {
        this.rows = atRows.engine.rows;
        this.atRows = atRows;
        this.own = new double[rows.size];
        this.all = new double[rows.dimensions == 1 ? atRows.targets.windows().rows() : 1];
        this.weighted = new double[all.length];
        this.ofAll = new Maxima(all);
        this.ofWeighted = new Maxima(weighted);
    }

    /** Raises the sizes, and returns them. */
    double[] find() {
        if (rows.dimensions > 1) {
            return findByModel();
        }
        Windows windows = atRows.targets.windows();
        for (int i = 0; i < all.length; i++) {
            // On a circle, the line also holds repeats of the rows, which themselves start at the first target.
            int row = Math.floorMod(i - windows.split(0), own.length);
            all[i] = own[row];
            weighted[i] = rows.weight()[row] > 0 ? own[row] : 0;
        }
        ofAll.expire();
        ofWeighted.expire();
        for (int j = 0, row = 0; j < windows.count(); j++) {
            Maxima among = (atRows.estimates.rules(j) & Estimate.WITHOUT_ROBUSTNESS) != 0 ? ofAll : ofWeighted;
            double inWindow = among.largest(windows.from(j), windows.to(j));
            for (; row < own.length && rows.x()[row] == windows.target(j); row++) {
                own[row] = Math.max(own[row], inWindow);
            }
        }
        return own;
    }

    private double[] findByModel() {
        if (largest == null) {
            Model model = Model.custom(dimensions -> (local, estimate) -> {
                local.dropWeightless();
                estimate.setValue(Indexing.largest(local.y(), 0, local.size()));
            });
            Engine engine = atRows.engine.over(rows.with(own, rows.weight(), rows.prior()), model, false);
            largest = new Pass(engine, atRows.targets, false, atRows.workers);
        }
        double[] inWindows = largest.runOnce().values();
        for (int row = 0; row < own.length; row++) {
            own[row] = Math.max(own[row], inWindows[row]);
        }
        return own;
    }
}

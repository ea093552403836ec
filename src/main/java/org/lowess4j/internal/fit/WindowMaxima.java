package org.lowess4j.internal.fit;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.LocalProblem;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Maxima;
import org.lowess4j.internal.windows.Windows;

/** For each row, the largest of some size among itself and the rows with positive weight at its target. */
final class WindowMaxima {
    private final Rows rows;
    private final Pass atRows;
    private final double[] size;
    /** For one predictor: the sizes along the line that the windows refer to, of the rows with weight and of all. */
    private final double[] weighted, all;

    private final Maxima ofWeighted, ofAll;
    /** For several: a local model that is the largest size. */
    private final @Nullable Pass largest;

    WindowMaxima(Pass atRows) {
        this.rows = atRows.engine.rows;
        this.atRows = atRows;
        this.size = new double[rows.size];
        this.all = new double[rows.dimensions == 1 ? atRows.targets.windows().rows() : 1];
        this.weighted = new double[all.length];
        this.ofAll = new Maxima(all);
        this.ofWeighted = new Maxima(weighted);
        this.largest = rows.dimensions == 1
                ? null
                : new Pass(
                        atRows.engine.over(
                                rows.with(size, rows.weight(), rows.prior()),
                                Model.custom(dimensions -> WindowMaxima::takeLargest),
                                false),
                        atRows.targets,
                        false,
                        atRows.workers);
    }

    void raise(double[] sizes) {
        System.arraycopy(sizes, 0, size, 0, size.length);
        if (largest == null) {
            raiseAlongLine(sizes);
            return;
        }
        largest.runOnce();
        for (int row = 0; row < sizes.length; row++) {
            sizes[row] = Math.max(sizes[row], largest.estimates.value(row));
        }
    }

    private void raiseAlongLine(double[] sizes) {
        Windows windows = atRows.targets.windows();
        // On a circle, the line also holds repeats of the rows, which themselves start at the first target.
        int first = windows.split(0);
        for (int i = 0; i < all.length; i++) {
            int row = Math.floorMod(i - first, size.length);
            all[i] = size[row];
            weighted[i] = rows.weight()[row] > 0 ? size[row] : 0;
        }
        ofAll.expire();
        ofWeighted.expire();
        for (int j = 0, row = 0; j < windows.count(); j++) {
            boolean rejectedCount = (atRows.estimates.rules(j) & Estimate.WITHOUT_ROBUSTNESS) != 0;
            double inWindow = (rejectedCount ? ofAll : ofWeighted).largest(windows.from(j), windows.to(j));
            for (; row < size.length && rows.x()[row] == windows.target(j); row++) {
                sizes[row] = Math.max(sizes[row], inWindow);
            }
        }
    }

    private static void takeLargest(LocalProblem rows, Estimate estimate) {
        double largest = 0;
        for (int i = 0; i < rows.size(); i++) {
            if (rows.weight()[i] > 0) {
                largest = Math.max(largest, rows.y()[i]);
            }
        }
        estimate.setValue(largest);
    }
}

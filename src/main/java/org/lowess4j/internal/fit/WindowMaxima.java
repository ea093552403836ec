package org.lowess4j.internal.fit;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.windows.Windows;

/** For each row, the largest of some size among itself and the rows with positive weight at its target. */
final class WindowMaxima {
    /** The caller sets each row's size here. */
    final double[] own;

    private final Rows rows;
    private final Pass atRows;

    /** For one predictor: the sizes along the line of the windows, and the rows that may yet be the largest of one. */
    private final double[] line;

    private final int[] queue;

    /** For several: a local model that is the largest size. */
    private @Nullable Pass largest;

    WindowMaxima(Pass atRows) {
        this.rows = atRows.engine.rows;
        this.atRows = atRows;
        this.own = new double[rows.capacity()];
        this.line = new double[rows.dimensions == 1 ? atRows.engine.line.capacity() : 0];
        this.queue = new int[line.length];
    }

    /** Raises the sizes, and returns them. */
    double[] find() {
        if (rows.dimensions > 1) {
            return findByModel();
        }

        for (int i = 0; i < atRows.engine.line.size(); i++) {
            line[i] = own[rowAt(i)];
        }
        slide(0);
        slide(Estimate.WITHOUT_ROBUSTNESS);
        return own;
    }

    /** Serves the targets that left robustness out, where rejected rows count, or else all the others. */
    private void slide(int rule) {
        Windows w = atRows.targets.windows();
        for (int j = 0, head = 0, tail = 0, from = 0, to = 0; j < w.count(); j++) {
            if ((atRows.estimates.rules(j) & Estimate.WITHOUT_ROBUSTNESS) != rule) {
                continue;
            }
            if (w.from(j) < from || w.to(j) < to) {
                head = 0;
                tail = 0;
                to = w.from(j);
            }
            for (from = w.from(j); to < w.to(j); to++) {
                if (rule != 0 || rows.weight()[rowAt(to)] > 0) {
                    while (tail > head && line[queue[tail - 1]] <= line[to]) {
                        tail--;
                    }
                    queue[tail++] = to;
                }
            }
            while (head < tail && queue[head] < from) {
                head++;
            }
            for (int row = rowAt(w.split(j)); head < tail && row < rows.size() && rows.x()[row] == w.target(j); row++) {
                own[row] = Math.max(own[row], line[queue[head]]);
            }
        }
    }

    /** On a circle, the line also holds repeats of the rows, which themselves start at the first target. */
    private int rowAt(int index) {
        int row = index - atRows.targets.windows().split(0);
        return row < 0 ? row + rows.size() : row < rows.size() ? row : row - rows.size();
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
        for (int row = 0; row < rows.size(); row++) {
            own[row] = Math.max(own[row], inWindows[row]);
        }
        return own;
    }
}

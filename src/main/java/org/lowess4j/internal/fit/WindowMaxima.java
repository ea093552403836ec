package org.lowess4j.internal.fit;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.LocalProblem;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.windows.Windows;

/** For each row, the largest of some size among itself and the rows with positive weight at its target. */
final class WindowMaxima {
    private final Rows rows;
    private final Pass atRows;
    private final double[] size;
    /** For one predictor: the rows that may yet be the largest of a window, in falling order of size. */
    private final int[] queue;
    /** For several: a local model that is the largest size. */
    private final @Nullable Pass largest;

    WindowMaxima(Pass atRows) {
        this.rows = atRows.engine.rows;
        this.atRows = atRows;
        this.size = new double[rows.size];
        boolean sliding = rows.dimensions == 1;
        this.queue = new int[sliding ? atRows.targets.windows().rows() : 0];
        this.largest = sliding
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
            slide(0, sizes);
            slide(Estimate.WITHOUT_ROBUSTNESS, sizes);
            return;
        }
        largest.runOnce();
        for (int row = 0; row < sizes.length; row++) {
            sizes[row] = Math.max(sizes[row], largest.estimates.value(row));
        }
    }

    /** Serves the targets that left robustness out, where rejected rows count, or else all the others. */
    private void slide(int withoutRobustness, double[] out) {
        Windows windows = atRows.targets.windows();
        int head = 0, tail = 0, from = 0, to = 0, first = windows.split(0);
        for (int j = 0; j < atRows.targets.count; j++) {
            if ((atRows.estimates.rules(j) & Estimate.WITHOUT_ROBUSTNESS) != withoutRobustness) {
                continue;
            }
            if (windows.from(j) < from || windows.to(j) < to) {
                head = 0;
                tail = 0;
                to = windows.from(j);
            }
            for (from = windows.from(j); to < windows.to(j); to++) {
                if (withoutRobustness != 0 || rows.weight()[own(to, first)] > 0) {
                    while (tail > head && size[own(queue[tail - 1], first)] <= size[own(to, first)]) {
                        tail--;
                    }
                    queue[tail++] = to;
                }
            }
            while (head < tail && queue[head] < from) {
                head++;
            }
            int end = j + 1 < atRows.targets.count ? windows.split(j + 1) - first : size.length;
            for (int row = windows.split(j) - first; head < tail && row < end; row++) {
                out[row] = Math.max(out[row], size[own(queue[head], first)]);
            }
        }
    }

    /** On a circle, windows also hold repeats of the rows, which themselves start at {@code first}. */
    private int own(int index, int first) {
        int row = index - first;
        return row < 0 ? row + size.length : row < size.length ? row : row - size.length;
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

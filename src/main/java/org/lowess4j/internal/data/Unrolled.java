package org.lowess4j.internal.data;

import org.jspecify.annotations.Nullable;
import org.lowess4j.Kernel;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Kernels;
import org.lowess4j.internal.support.Search;
import org.lowess4j.internal.windows.Bandwidth;
import org.lowess4j.internal.windows.Circle;

/**
 * Rows on a circle, laid along a line. Those that a window can reach across the seam are repeated a period earlier or
 * later, so every formulation serves them as it is. Targets lie from the first row to a period after it.
 */
public final class Unrolled {
    public final Rows line;

    private final Rows turn;
    private final Circle circle;
    private final Bandwidth bandwidth;
    private final Kernel kernel;

    // How many rows are repeated at each end.
    private int before;
    private int after;

    public Unrolled(Rows turn, Circle circle, Bandwidth bandwidth, Kernel kernel) {
        this.turn = turn;
        this.circle = circle;
        this.bandwidth = bandwidth;
        this.kernel = kernel;
        countRepeats();
        long rows = turn.layout.hasRoom() ? 3L * turn.capacity() : (long) before + turn.size() + after;
        int capacity = Checks.cells("the rows with those across the seam", rows, 1);
        this.line = Rows.withRoom(capacity, turn.prior() != null, circle)
                .withDispersion(turn.dispersion() == null ? null : new double[capacity]);
    }

    /** Call before the first refresh, and whenever the turn has other rows. */
    public void reload() {
        countRepeats();
        int size = before + turn.size() + after;
        double[] places = line.x();
        repeat(turn.x(), places);
        for (int i = 0; i < before; i++) {
            places[i] -= circle.period;
        }
        for (int i = size - after; i < size; i++) {
            places[i] += circle.period;
        }
        repeat(turn.prior(), line.prior());
        line.resize(size);
    }

    /** Call whenever y or the weights have changed. */
    public void refresh() {
        repeat(turn.y(), line.y());
        repeat(turn.weight(), line.weight());
        repeat(turn.dispersion(), line.dispersion());
        line.setReweighed(turn.isReweighed());
    }

    private void countRepeats() {
        double[] x = turn.x();
        double reach = Math.min(circle.furthest(), reachAtSeam(x, turn.size())) + circle.slack();
        before = turn.size() - Search.firstAtLeast(x, 0, turn.size(), x[0], circle.period - reach);
        after = Search.firstAbove(x, 0, turn.size(), x[0], reach);
    }

    /** A bound. The edges of a window only move right with its target, except those of a Gaussian with neighbors. */
    private double reachAtSeam(double[] x, int rows) {
        if (bandwidth.isWidth()) {
            return Kernels.reach(kernel, bandwidth.width);
        }
        int half = bandwidth.neighbors(rows) / 2;
        return kernel == Kernel.GAUSSIAN || half == 0
                ? circle.period
                : Math.max(x[half] - x[0], x[0] + circle.period - x[rows - half]);
    }

    private void repeat(double @Nullable [] values, double @Nullable [] out) {
        if (values != null && out != null) {
            System.arraycopy(values, turn.size() - before, out, 0, before);
            System.arraycopy(values, 0, out, before, turn.size());
            System.arraycopy(values, 0, out, before + turn.size(), after);
        }
    }
}

package org.lowess4j.internal.data;

import org.lowess4j.Kernel;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Kernels;
import org.lowess4j.internal.support.Search;
import org.lowess4j.internal.windows.Bandwidth;
import org.lowess4j.internal.windows.Circle;

/**
 * Rows on a circle, laid along a line. Those that a window can reach across the seam are repeated a period earlier or later,
 * so every formulation serves them as it is. Targets lie from the first row to a period after it.
 */
public final class Unrolled {
    public final Rows line;

    private final Rows turn;

    /** How many rows are repeated at each end. */
    private final int before, after;

    public Unrolled(Rows turn, Circle circle, Bandwidth bandwidth, Kernel kernel) {
        double[] x = turn.x(), prior = turn.prior();
        double reach = Math.min(circle.furthest(), reachAtSeam(x, circle.period, bandwidth, kernel)) + circle.slack();
        this.turn = turn;
        this.before = x.length - Search.firstAtLeast(x, 0, x.length, x[0], circle.period - reach);
        this.after = Search.firstAbove(x, 0, x.length, x[0], reach);
        int size = Checks.cells("the rows with those across the seam", (long) before + x.length + after, 1);
        double[] places = repeat(x, new double[size]);
        for (int i = 0; i < before; i++) {
            places[i] -= circle.period;
        }
        for (int i = size - after; i < size; i++) {
            places[i] += circle.period;
        }
        this.line = new Rows(places, 1, prior == null ? null : repeat(prior, new double[size]), null, false, circle)
                .withDispersion(turn.dispersion() == null ? null : new double[size]);
    }

    /** Call whenever y or the weights have changed. */
    public void refresh() {
        repeat(turn.y(), line.y());
        repeat(turn.weight(), line.weight());
        double[] dispersion = turn.dispersion(), repeated = line.dispersion();
        if (dispersion != null && repeated != null) {
            repeat(dispersion, repeated);
        }
        line.setReweighed(turn.isReweighed());
    }

    /** A bound. The edges of a window only move right with its target, except those of a Gaussian with neighbors. */
    private static double reachAtSeam(double[] x, double period, Bandwidth bandwidth, Kernel kernel) {
        if (bandwidth.isWidth()) {
            return Kernels.reach(kernel, bandwidth.width);
        }
        int half = bandwidth.neighbors(x.length) / 2;
        return kernel == Kernel.GAUSSIAN || half == 0
                ? period
                : Math.max(x[half] - x[0], x[0] + period - x[x.length - half]);
    }

    private double[] repeat(double[] values, double[] out) {
        System.arraycopy(values, values.length - before, out, 0, before);
        System.arraycopy(values, 0, out, before, values.length);
        System.arraycopy(values, 0, out, before + values.length, after);
        return out;
    }
}

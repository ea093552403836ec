package org.lowess4j.internal.seasons;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Warning;
import org.lowess4j.internal.backend.Blend;
import org.lowess4j.internal.support.Partition;
import org.lowess4j.internal.support.Workers;

/** The inner pass of STL for one period, as docs/method.md states it. */
final class InnerPass {
    private final boolean[] present;
    private final int size;
    private final int period;

    /** Null if the season is periodic. */
    private final @Nullable SubseriesSmoother seasons;

    private final SubseriesSmoother lowPass;
    private final SubseriesSmoother trends;
    private final double[] cycle;
    private final double[] first;
    private final double[] second;

    InnerPass(StlSpec spec, Cycle windows, boolean[] present) {
        Workers workers = spec.shared().workers();
        this.present = present;
        this.size = present.length;
        this.period = windows.period();
        boolean[] everywhere = new boolean[size];
        Arrays.fill(everywhere, true);
        this.seasons = windows.seasonalWindow() == Cycle.PERIODIC
                ? null
                : new SubseriesSmoother(
                        present, period, 1, windows.seasonalWindow(), windows.seasonalDegree(), workers);
        this.lowPass = new SubseriesSmoother(everywhere, 1, 0, windows.lowPassWindow(), spec.lowPassDegree(), workers);
        this.trends = new SubseriesSmoother(present, 1, 0, windows.trendWindow(), spec.trendDegree(), workers);
        this.cycle = new double[size + 2 * period];
        this.first = new double[cycle.length];
        this.second = new double[cycle.length];
    }

    /** Finds the seasonal part from the trend, and then the trend from that. Null weights are all 1. */
    void run(double[] y, double @Nullable [] weights, double[] trend, double[] seasonal) {
        subtract(y, 0, trend, first);
        if (seasons == null) {
            takeMeans(first, weights);
        } else {
            seasons.smooth(first, weights, cycle);
        }
        MovingAverage.of(cycle, period, size + period + 1, first);
        MovingAverage.of(first, period, size + 2, second);
        MovingAverage.of(second, 3, size, first);
        lowPass.smooth(first, null, second);
        subtract(cycle, period, second, seasonal);
        subtract(y, 0, seasonal, first);
        trends.smooth(first, weights, trend);
    }

    void checkWindows(Consumer<? super Warning> out) {
        if (seasons != null) {
            seasons.checkSize(out);
        }
        trends.checkSize(out);
    }

    /** Each phase's weighted mean, or its median if robustness has rejected all of it. */
    private void takeMeans(double[] y, double @Nullable [] weights) {
        Blend means = new Blend(period);
        for (int i = 0, phase = 0; i < size; i++, phase = phase + 1 == period ? 0 : phase + 1) {
            if (present[i]) {
                means.add(phase, weights == null ? 1 : weights[i], y[i]);
            }
        }
        for (int i = 0; i < cycle.length; i++) {
            cycle[i] =
                    i >= period ? cycle[i - period] : Double.isNaN(means.mean(i)) ? medianOfPhase(y, i) : means.mean(i);
        }
    }

    private double medianOfPhase(double[] y, int phase) {
        int count = 0;
        for (int i = phase; i < size; i += period) {
            if (present[i]) {
                second[count++] = y[i];
            }
        }
        return Partition.interpolate(second, count, (count - 1) / 2, count % 2 == 0 ? 0.5 : 0);
    }

    private void subtract(double[] from, int start, double[] values, double[] out) {
        for (int i = 0; i < size; i++) {
            out[i] = from[start + i] - values[i];
        }
    }
}

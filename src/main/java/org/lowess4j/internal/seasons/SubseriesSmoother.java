package org.lowess4j.internal.seasons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Formulation;
import org.lowess4j.Kernel;
import org.lowess4j.Warning;
import org.lowess4j.internal.backend.Selector;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.diagnostics.WindowChecks;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.windows.Bandwidth;
import org.lowess4j.internal.windows.Windows;

/**
 * Smooths the subseries of every phase of a series; under a period of 1, the series itself. They are laid along one x,
 * too far apart for a window to reach two, so that a single pass serves them all.
 */
final class SubseriesSmoother {
    private final boolean[] present;
    private final int period;
    private final int beyond;
    private final int window;
    private final Model model;
    private final Workers workers;
    private final Selector selector = new Selector();

    /** The subseries with at least a window of values, and those with fewer. */
    private final List<Batch> batches = new ArrayList<>();

    /** Each subseries has a value present, and is smoothed at its positions and {@code beyond} more on each side. */
    SubseriesSmoother(boolean[] present, int period, int beyond, int window, int degree, Workers workers) {
        this.present = present;
        this.period = period;
        this.beyond = beyond;
        this.window = window;
        this.model = Model.leastSquares(degree, 0, true);
        this.workers = workers;
        int[] counts = countByPhase(present, period);
        for (boolean isShort : new boolean[] {false, true}) {
            int[] phases = Indexing.where(period, phase -> (counts[phase] < window) == isShort);
            if (phases.length > 0) {
                batches.add(new Batch(phases, counts, isShort));
            }
        }
    }

    private static int[] countByPhase(boolean[] present, int period) {
        int[] counts = new int[period];
        for (int i = 0, phase = 0; i < present.length; i++, phase = phase + 1 == period ? 0 : phase + 1) {
            counts[phase] += present[i] ? 1 : 0;
        }
        return counts;
    }

    /** The value for position i goes to {@code out[i + beyond·period]}. Null weights are all 1. */
    void smooth(double[] y, double @Nullable [] weights, double[] out) {
        for (Batch batch : batches) {
            batch.smooth(y, weights, out);
        }
    }

    void checkSize(Consumer<? super Warning> out) {
        Batch larger = Collections.max(batches, Comparator.comparingInt(batch -> batch.rows.size()));
        WindowChecks.checkSize(larger.pass.engine, larger.pass.targets.windows(), out);
    }

    private final class Batch {
        final Rows rows;

        final Pass pass;

        // Where each row comes from in the series, and where each target's value goes.
        final int[] source;
        final int[] sink;

        Batch(int[] phases, int[] counts, boolean isShort) {
            int rowCount = 0;
            int targetCount = 0;
            for (int phase : phases) {
                rowCount += counts[phase];
                targetCount += Workers.chunks(present.length - phase, period) + 2 * beyond;
            }
            this.source = new int[rowCount];
            this.sink = new int[targetCount];
            double[] x = new double[rowCount];
            double[] targets = new double[targetCount];
            double[] bandwidths = new double[isShort ? targetCount : 0];
            layOut(phases, x, targets, bandwidths);
            Bandwidth neighbors = Bandwidth.ofNeighbors(isShort ? rowCount / phases.length : window);
            this.rows = new Rows(x);
            Engine engine = new Engine(rows, neighbors, Kernel.TRICUBE, model, Formulation.AUTO, false);
            double[][] points = {rowCount == targetCount ? rows.x() : targets};
            Targets located = isShort
                    ? new Targets(
                            points,
                            new Windows(rows.x(), null, bandwidths, Kernel.TRICUBE)
                                    .find(points[0], targetCount, 0, workers),
                            Indexing.NONE,
                            false)
                    : engine.locate(points, false, workers);
            this.pass = new Pass(engine, located, false, workers);
        }

        /** A subseries with fewer values than the window gets half of the lack added to its largest distance. */
        private void layOut(int[] phases, double[] x, double[] targets, double[] bandwidths) {
            double apart = 2.0 * (Workers.chunks(present.length, period) + 2 * beyond) + window;
            int row = 0;
            int j = 0;
            for (int p = 0; p < phases.length; p++) {
                int firstRow = row;
                int firstTarget = j;
                int length = Workers.chunks(present.length - phases[p], period);
                for (int k = -beyond; k < length + beyond; k++, j++) {
                    int position = k * period + phases[p];
                    targets[j] = p * apart + k;
                    sink[j] = position + beyond * period;
                    if (k >= 0 && k < length && present[position]) {
                        x[row] = targets[j];
                        source[row++] = position;
                    }
                }
                int surplus = (window - (row - firstRow)) / 2;
                for (int t = firstTarget; bandwidths.length > 0 && t < j; t++) {
                    bandwidths[t] = Math.max(targets[t] - x[firstRow], x[row - 1] - targets[t]) + surplus;
                }
            }
        }

        void smooth(double[] y, double @Nullable [] weights, double[] out) {
            gather(y, rows.y());
            if (weights == null) {
                Arrays.fill(rows.weight(), 1);
            } else {
                gather(weights, rows.weight());
            }
            rows.setReweighed(weights != null);
            pass.engine.refresh();
            pass.runOnce();
            Indexing.scatter(pass.estimates.values(), 1, sink, out, 0);
            if (beyond > 0 && pass.estimates.hasRules()) {
                takeMediansOfRejected(out);
            }
        }

        /** For seasons: a fit to all of a wholly rejected window would copy its outlier into the other cycles. */
        private void takeMediansOfRejected(double[] out) {
            Windows windows = pass.targets.windows();
            double median = 0;
            for (int j = 0, from = 0, to = 0; j < sink.length; j++) {
                if ((pass.estimates.rules(j) & Estimate.WITHOUT_ROBUSTNESS) != 0) {
                    if (windows.from(j) != from || windows.to(j) != to) {
                        from = windows.from(j);
                        to = windows.to(j);
                        median = selector.quantile(rows.y(), from, to - from, 0.5);
                    }
                    out[sink[j]] = median;
                }
            }
        }

        private void gather(double[] series, double[] out) {
            for (int row = 0; row < source.length; row++) {
                out[row] = series[source[row]];
            }
        }
    }
}

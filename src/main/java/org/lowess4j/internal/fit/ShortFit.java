package org.lowess4j.internal.fit;

import org.jspecify.annotations.Nullable;
import org.lowess4j.Formulation;
import org.lowess4j.Kernel;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.engine.Route;
import org.lowess4j.internal.guard.GuardedLine;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.FewSizes;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Partition;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.windows.Windows;

/**
 * The whole fit of lines or means to sorted rows that are so few, or have windows so narrow, that setting up passes
 * would take as long as the sums. It gives the bits of those passes, and gives up on anything doubtful. One thread at a
 * time.
 */
public final class ShortFit {
    /** Chosen: giving up wastes the passes so far, which grows likely with more rows. */
    private static final int MOST_ROBUST_ROWS = 127;

    /** Chosen: so many rows take a few milliseconds at most, and need neither threads nor a look at interrupts. */
    public static final int MOST_ROWS = 32_768;

    /** Measured: vectors gain nothing in a single pass over windows this narrow. */
    private static final int NARROW = 6;

    private final Settings settings;
    private final GuardedLine line;

    // Only for iterations. Each row has the first and the end of its window, and the weights are prior × robustness.
    private int[] edges = Indexing.NO_ROWS;
    private double[] bandwidths = Indexing.NONE;
    private double[] sizes = bandwidths;
    private double[] robustness = bandwidths;
    private double[] weights = bandwidths;

    private int refits;

    /** Of the settings it takes the kernel, the model's degree and the robustness. */
    public ShortFit(Settings settings) {
        this.settings = settings;
        this.line = new GuardedLine(settings.kernel(), settings.model().degree == 0);
    }

    /** Whether it is the quicker way for so many rows, neighbors and iterations. */
    public static boolean pays(int rows, int k, int iterations) {
        if (k >= Route.CROSSOVER_ROWS || rows > (iterations > 0 ? MOST_ROBUST_ROWS : MOST_ROWS)) {
            return false;
        }
        return Route.areFewPairs(rows, k)
                || (k <= NARROW && iterations == 0)
                || Route.backendForPairs((iterations + 1.0) * rows * k).lanes == 1;
    }

    /** Whether it serves these settings, and pays for these rows. Even steps are left to the engine's filter. */
    public static boolean suits(Settings settings, Rows rows) {
        return settings.formulation() == Formulation.AUTO
                && settings.dimensions() == 1
                && settings.period() == 0
                && settings.kernel() != Kernel.GAUSSIAN
                && settings.model().isPlainPolynomial()
                && settings.model().degree < 2
                && !settings.bandwidth().isWidth()
                && pays(rows.size(), settings.bandwidth().neighbors(rows.size()), settings.iterationsFor(rows))
                && !rows.layout.hasEvenSteps();
    }

    /**
     * Writes the values of the first so many rows. Returns false if it gives up, as it also does on an x that is out of
     * order, and on any value that is not finite.
     */
    public boolean fit(
            double[] x, double[] y, double @Nullable [] prior, int rows, int k, int iterations, double[] out) {
        if (iterations > 0 && sizes.length < rows) {
            reserve(Math.min(y.length, MOST_ROBUST_ROWS), prior != null);
        }
        line.limit(k, prior == null ? 1 : Indexing.largest(prior, 0, rows), 0);
        double largestY = iterations == 0 ? 0 : Indexing.largest(y, 0, rows);
        boolean holds = slide(x, y, prior, rows, k, iterations > 0, out);
        for (refits = 0; holds && refits < iterations; refits++) {
            Workers.stopIfInterrupted(refits / Reweighing.FEW_REFITS);
            double scale = findScale(y, out, rows);
            if (!ExactFits.areRuledOut(settings.scaleQuantile(), rows, scale, largestY)) {
                return scale == 0;
            }
            Reweighing.weigh(settings.robustness(), sizes, Reweighing.limit(settings, scale), robustness, 0, rows);
            if (prior != null) {
                Arithmetic.multiply(prior, robustness, weights, rows);
            }
            holds = refit(x, y, rows, out);
        }
        return holds;
    }

    /** The same for rows that it {@link #suits}. */
    public boolean fit(Rows rows, double[] out) {
        int k = settings.bandwidth().neighbors(rows.size());
        return fit(rows.x(), rows.y(), rows.prior(), rows.size(), k, settings.iterationsFor(rows), out);
    }

    int refits() {
        return refits;
    }

    /** The weights of the last pass, if there was a refit. */
    double[] robustness() {
        return robustness;
    }

    /** The first pass, which finds the windows as it goes. */
    private boolean slide(
            double[] x, double[] y, double @Nullable [] prior, int rows, int k, boolean keepsWindows, double[] out) {
        double last = Double.NEGATIVE_INFINITY;
        double value = Double.NaN;
        double bandwidth = x[k - 1] - x[0];
        for (int j = 0, start = 0, from = 0; j < rows; last = x[j++]) {
            // The next window is found first, so that these sums need not wait for theirs.
            double next = x[j + 1 < rows ? j + 1 : j];
            start = Windows.slide(x, rows - k, start, next, k);
            double left = next - x[start];
            double right = x[start + k - 1] - next;
            int nextFrom = start + Arithmetic.isLess(right, left);
            int first = Windows.firstWithin(x, from, from + k - 1, x[j], bandwidth);
            int end = Windows.endWithin(x, first, from + k - 1, x[j], bandwidth);
            if (x[j] != last) {
                value = x[j] > last ? line.valueAt(x, y, prior, first, j, end, x[j], bandwidth) : Double.NaN;
            }
            if (!Double.isFinite(value)) {
                return false;
            }
            out[j] = value;
            if (keepsWindows) {
                edges[2 * j] = first;
                edges[2 * j + 1] = end;
                bandwidths[j] = bandwidth;
            }
            from = nextFrom;
            bandwidth = Math.max(left, right);
        }
        return true;
    }

    /** Writes the sizes of the residuals, and returns their quantile. */
    private double findScale(double[] y, double[] fitted, int rows) {
        Reweighing.findSizes(y, fitted, sizes, rows);
        if (FewSizes.serves(rows, settings.scaleQuantile())) {
            return FewSizes.quantile(sizes, rows, settings.scaleQuantile());
        }
        // The selection reorders the sizes, and finding them again is quicker than a copy.
        double scale = Partition.quantile(sizes, rows, settings.scaleQuantile());
        Reweighing.findSizes(y, fitted, sizes, rows);
        return scale;
    }

    private boolean refit(double[] x, double[] y, int rows, double[] out) {
        double last = Double.NaN;
        double value = Double.NaN;
        double flaws = 0;
        for (int j = 0; j != rows; last = x[j++]) {
            if (x[j] != last) {
                value = line.valueAt(x, y, weights, edges[2 * j], j, edges[2 * j + 1], x[j], bandwidths[j]);
            }
            out[j] = value;
            flaws += 0 * value;
        }
        return flaws == 0;
    }

    private void reserve(int rows, boolean hasPrior) {
        edges = new int[2 * rows];
        bandwidths = new double[rows];
        sizes = new double[rows];
        robustness = new double[rows];
        weights = hasPrior ? new double[rows] : robustness;
    }
}

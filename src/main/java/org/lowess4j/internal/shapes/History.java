package org.lowess4j.internal.shapes;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Curve;
import org.lowess4j.Diagnostics;
import org.lowess4j.Extrapolation;
import org.lowess4j.Formulation;
import org.lowess4j.Kernel;
import org.lowess4j.Smoother;
import org.lowess4j.internal.fit.Settings;
import org.lowess4j.internal.guard.GuardedLine;
import org.lowess4j.internal.many.SeriesSmoother;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Search;
import org.lowess4j.internal.windows.Bandwidth;
import org.lowess4j.internal.windows.Windows;
import org.lowess4j.internal.wrappers.Smoothers;

/** Rows that take part, in the order of x, and a smoother's fits to the latest of them. One thread at a time. */
public final class History {
    private final double[] x;
    private final double[] y;

    /** Null if all are 1. */
    private final double @Nullable [] weights;

    private final Smoother base;
    private final int count;

    /** Null unless the smoother is a plain LOWESS, whose values need no fit to be made. */
    private final @Nullable Settings settings;

    /** Null unless each value is one local line, which needs no copy of the rows either. */
    private final @Nullable GuardedLine line;

    private @Nullable SeriesSmoother scratch;

    /** The end of the rows that the scratch has fitted; 0 if it has none. */
    private int fittedEnd;

    public History(
            Smoother base,
            @Nullable Settings settings,
            int count,
            double[] x,
            double[] y,
            double @Nullable [] weights) {
        this.base = base;
        this.count = count;
        this.x = x;
        this.y = y;
        this.weights = weights;
        this.settings = settings;
        this.line = settings != null && isOneLine(settings) ? new GuardedLine(settings.kernel(), false) : null;
    }

    public double[] x() {
        return x;
    }

    /** The same rows, for another thread. */
    public History view() {
        return new History(base, settings, count, x, y, weights);
    }

    /** The first of the latest rows before {@code end}, which are joined by any that tie with their earliest. */
    public int start(int end) {
        int earliest = Math.max(0, end - count);
        return earliest == 0 || x[earliest - 1] < x[earliest]
                ? earliest
                : Search.firstAtLeast(x, 0, earliest, x[earliest], 0);
    }

    /** Whether {@link #set} can take this row at this index. */
    public boolean hasRoom(int row, double weight) {
        return row < x.length && (weights != null || weight == 1);
    }

    /** The rows [from, to), moved to the start of arrays with room for more, and for a row of this weight. */
    public History withRoom(int from, int to, double weight) {
        History roomy = to - from < x.length / 2 && hasRoom(0, weight) ? this : grown(to - from, weight);
        roomy.fittedEnd = 0;
        System.arraycopy(x, from, roomy.x, 0, to - from);
        System.arraycopy(y, from, roomy.y, 0, to - from);
        if (weights != null) {
            System.arraycopy(weights, from, roomy.weights, 0, to - from);
        }
        return roomy;
    }

    public void set(int row, double newX, double newY, double weight) {
        fittedEnd = 0;
        x[row] = newX;
        y[row] = newY;
        if (weights != null) {
            weights[row] = weight;
        }
    }

    /** The smoother's fit to the latest rows before {@code end}. */
    public Curve fit(int end) {
        return Smoothers.fit(base, latest(x, end), latest(y, end), weights == null ? null : latest(weights, end));
    }

    public Diagnostics diagnose(int end) {
        return Smoothers.diagnose(base, latest(x, end), latest(y, end), weights == null ? null : latest(weights, end));
    }

    private double[] latest(double[] values, int end) {
        return Arrays.copyOfRange(values, start(end), end);
    }

    /** That fit's value at a target that no row is right of, or NaN if it takes the fit itself. */
    public double quickValue(int end, double target, boolean unrestricted) {
        boolean isBeyond =
                settings != null && target > x[end - 1] && settings.extrapolation() != Extrapolation.LOCAL_FIT;
        if (settings == null || (isBeyond && !unrestricted)) {
            return Double.NaN;
        }
        double value = line == null || isBeyond ? Double.NaN : ofLine(line, settings.bandwidth(), end, target);
        if (Double.isFinite(value)) {
            return value;
        }
        scratch = scratch == null ? new SeriesSmoother(settings.forOneValue()) : scratch;
        if (fittedEnd != end) {
            fittedEnd = 0;
            scratch.fit(x, y, weights, start(end), end);
            fittedEnd = end;
        }
        return scratch.valueAt(target);
    }

    private double ofLine(GuardedLine local, Bandwidth rule, int end, double target) {
        int from = rule.isWidth() ? start(end) : end - rule.neighbors(end - start(end));
        local.limit(end - from, weights == null ? 1 : Indexing.largest(weights, from, end), 0);
        double bandwidth = rule.isWidth() ? rule.width : target - x[from];
        int first = Windows.firstWithin(x, from, end, target, bandwidth);
        return local.valueAt(x, y, weights, first, end - 1, end, target, bandwidth);
    }

    private History grown(int rows, double weight) {
        int room = (int) Math.min(Checks.MAX_ARRAY_LENGTH, 2L * rows + 8);
        return new History(
                base,
                settings,
                count,
                new double[room],
                new double[room],
                weights == null && weight == 1 ? null : Indexing.filled(room, 1));
    }

    private static boolean isOneLine(Settings settings) {
        return settings.model().isPlainLine()
                && settings.iterations() == 0
                && settings.kernel() != Kernel.GAUSSIAN
                && settings.formulation() == Formulation.AUTO
                && !settings.standardize();
    }
}

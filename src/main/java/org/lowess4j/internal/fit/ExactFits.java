package org.lowess4j.internal.fit;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Selector;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.windows.Bandwidth;

/** The first stopping rule: so many rows fit exactly that the scale of the residuals would be rounding noise. */
final class ExactFits {
    /** A residual below this share of |y − median y| in its window, plus a few ulps of y, counts as exact. */
    private static final double EXACT = 1e-10;

    private static final int EXACT_ULPS = 4;

    private final double[] y;
    private final Residuals residuals;
    private final @Nullable Pass atRows;
    private final boolean fromAllRows;
    private final Selector selector = new Selector();
    /** The rule holds for more exact rows than this. */
    private final int most;

    private double largestY, median;
    private double[] allowance = Indexing.NONE;

    private @Nullable WindowMaxima maxima;

    ExactFits(double[] y, double scaleQuantile, Residuals residuals, @Nullable Pass atRows, boolean fromAllRows) {
        this.atRows = atRows;
        this.fromAllRows = fromAllRows;
        this.y = y;
        this.residuals = residuals;
        this.most = Bandwidth.wholeRows(scaleQuantile, y.length);
    }

    void reserve() {
        selector.reserve(y.length);
    }

    /** Call when y has changed. */
    void start() {
        largestY = Indexing.largest(y);
        median = Double.NaN;
    }

    /** Tries ever closer bounds on each row's allowance. For noisy data the first settles it, without a median of y. */
    boolean areMost() {
        if (residuals.floor() > 3 * EXACT * largestY + Double.MIN_NORMAL) {
            return false;
        }
        if (residuals.floor() <= EXACT_ULPS * Math.ulp(largestY)) {
            int withinUlps = 0;
            for (int i = 0; i < y.length; i++) {
                withinUlps += isExact(i, 0);
            }
            if (withinUlps > most) {
                return true;
            }
        }
        if (Double.isNaN(median)) {
            median = selector.quantile(y, 0, y.length, 0.5);
        }
        double largest = 0;
        for (double value : y) {
            largest = Math.max(largest, ownAllowance(value));
        }
        int withinLargest = 0, withinOwn = 0;
        for (int i = 0; i < y.length; i++) {
            withinLargest += isExact(i, largest);
            withinOwn += isExact(i, ownAllowance(y[i]));
        }
        return withinOwn > most
                || (withinLargest > most && (atRows == null ? fromAllRows : countByWindows(atRows) > most));
    }

    private int countByWindows(Pass pass) {
        if (allowance.length < y.length) {
            allowance = new double[y.length];
        }
        for (int i = 0; i < y.length; i++) {
            allowance[i] = ownAllowance(y[i]);
        }
        maxima = maxima == null ? new WindowMaxima(pass) : maxima;
        maxima.raise(allowance);
        int exact = 0;
        for (int i = 0; i < y.length; i++) {
            exact += isExact(i, allowance[i]);
        }
        return exact;
    }

    /** The difference is taken last, so that it cannot overflow. */
    private double ownAllowance(double value) {
        return Math.abs(EXACT * value - EXACT * median);
    }

    private int isExact(int row, double allowed) {
        return residuals.size(row) <= allowed + EXACT_ULPS * Math.ulp(y[row]) ? 1 : 0;
    }
}

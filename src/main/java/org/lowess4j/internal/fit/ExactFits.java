package org.lowess4j.internal.fit;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Selector;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.windows.Bandwidth;

/** The first stopping rule: so many rows fit exactly that the scale of the residuals would be rounding noise. */
public final class ExactFits {
    // The method's: a residual below this share of |y − median y| in its window, plus a few ulps of y, counts as exact.
    private static final double EXACT = 1e-10;
    private static final double EXACT_ULPS = 4;

    private final double[] y;
    private final double[] sizes;
    private final Selector selector;
    private final @Nullable Pass atRows;
    private final boolean fromAllRows;

    private final double quantile;

    // The rule holds for more exact rows than the most.
    private int rows;
    private int most;

    private double largestY;
    private double median;
    private @Nullable WindowMaxima maxima;

    /** A row's Y comes from its window in this pass; without one, from all rows or from that row alone. */
    public ExactFits(
            double[] y,
            double[] sizes,
            double quantile,
            Selector selector,
            @Nullable Pass atRows,
            boolean fromAllRows) {
        this.y = y;
        this.sizes = sizes;
        this.selector = selector;
        this.atRows = atRows;
        this.fromAllRows = fromAllRows;
        this.quantile = quantile;
        resize(y.length);
    }

    /** Only the first so many rows count from now on. */
    void resize(int count) {
        rows = count;
        most = Bandwidth.wholeRows(quantile, count);
    }

    /** Whether the scale alone shows that the rule does not hold. */
    public static boolean areRuledOut(double quantile, int rows, double scale, double largestY) {
        // The rows that the rule asks for must include all up to the scale, as they do for the median.
        return Bandwidth.wholeRows(quantile, rows) >= quantile * (rows - 1)
                && scale > 3 * EXACT * largestY + Double.MIN_NORMAL;
    }

    /** Whether the rule could hold, were the residuals off by the allowed share of the range of y. */
    public boolean mayBeMost(double range) {
        return count(2 * EXACT * range, null) > most;
    }

    /** Tries ever closer bounds on each row's allowance. For noisy data the first settles it, without a median of y. */
    public boolean areMost(double scale, boolean newY) {
        if (newY) {
            largestY = Indexing.largest(y, 0, rows);
            median = Double.NaN;
        }
        if (areRuledOut(quantile, rows, scale, largestY)) {
            return false;
        }
        if (count(0, null) > most) {
            return true;
        }
        median = Double.isNaN(median) ? selector.quantile(y, 0, rows, 0.5) : median;
        double largest = 0;
        int withinOwn = 0;
        for (int i = 0; i < rows; i++) {
            largest = Math.max(largest, ownAllowance(i));
            withinOwn += isExact(i, ownAllowance(i));
        }
        if (withinOwn > most || count(largest, null) <= most) {
            return withinOwn > most;
        }
        if (atRows == null) {
            return fromAllRows;
        }
        maxima = maxima == null ? new WindowMaxima(atRows) : maxima;
        for (int i = 0; i < rows; i++) {
            maxima.own[i] = ownAllowance(i);
        }
        return count(0, maxima.find()) > most;
    }

    private int count(double allowance, double @Nullable [] allowances) {
        int exact = 0;
        for (int i = 0; i < rows; i++) {
            exact += isExact(i, allowances == null ? allowance : allowances[i]);
        }
        return exact;
    }

    /** The difference is taken last, so that it cannot overflow. */
    private double ownAllowance(int row) {
        return Math.abs(EXACT * y[row] - EXACT * median);
    }

    private int isExact(int row, double allowed) {
        return sizes[row] <= allowed + EXACT_ULPS * Math.ulp(y[row]) ? 1 : 0;
    }
}

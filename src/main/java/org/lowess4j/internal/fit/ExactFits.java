package org.lowess4j.internal.fit;

import org.lowess4j.internal.backend.ScalarBackend;
import org.lowess4j.internal.neighbors.Bandwidth;
import org.lowess4j.internal.order.Selector;

/** The first stopping rule: so many rows fit exactly that the scale of the residuals would be rounding noise. */
final class ExactFits {
    /** A residual below this share of |y − median y| in its window, plus a few ulps of y, counts as exact. */
    private static final double EXACT = 1e-10;

    private static final int EXACT_ULPS = 4;

    private final double[] y;
    private final Selector selector;
    /** The rule holds for more exact rows than this. */
    private final int most;

    private final boolean scaleIsMedian;

    private double boundOnY;
    private double[] allowance = new double[0];

    ExactFits(double[] y, double scaleQuantile, Selector selector) {
        this.y = y;
        this.selector = selector;
        this.scaleIsMedian = scaleQuantile == 0.5;
        this.most = Bandwidth.wholeRows(scaleQuantile, y.length);
    }

    /** Call when y has changed. The bound is a guess from two rows that a SIMD scan confirms, or infinity. */
    void start() {
        double guess = 0x1p16 * Math.max(Math.abs(y[0]), Math.abs(y[y.length / 2]));
        boolean holds = ScalarBackend.INSTANCE.countBelow(y, 0, y.length, guess) == y.length
                && ScalarBackend.INSTANCE.countBelow(y, 0, y.length, -guess) == 0;
        boundOnY = holds ? guess : Double.POSITIVE_INFINITY;
    }

    /** Tries ever closer bounds on each row's allowance. For noisy data the first settles it, without a median of y. */
    boolean areMost(double[] residuals, double scale, RobustLoop.Pass pass) {
        double loosest = 3 * EXACT * boundOnY + Double.MIN_NORMAL;
        if (scaleIsMedian
                ? scale > loosest
                : ScalarBackend.INSTANCE.countBelow(residuals, 0, y.length, loosest) <= most) {
            return false;
        }
        double median = selector.quantile(y, 0, y.length, 0.5), largest = 0;
        for (double value : y) {
            largest = Math.max(largest, ownAllowance(value, median));
        }
        int withinLargest = 0, withinOwn = 0;
        for (int i = 0; i < y.length; i++) {
            withinLargest += isExact(residuals, i, largest);
            withinOwn += isExact(residuals, i, ownAllowance(y[i], median));
        }
        return withinOwn > most || (withinLargest > most && countByWindows(residuals, median, pass) > most);
    }

    private int countByWindows(double[] residuals, double median, RobustLoop.Pass pass) {
        if (allowance.length < y.length) {
            allowance = new double[y.length];
        }
        for (int i = 0; i < y.length; i++) {
            allowance[i] = ownAllowance(y[i], median);
        }
        pass.raiseToLargestInWindow(allowance);
        int exact = 0;
        for (int i = 0; i < y.length; i++) {
            exact += isExact(residuals, i, allowance[i]);
        }
        return exact;
    }

    /** The difference is taken last, so that it cannot overflow. */
    private static double ownAllowance(double value, double median) {
        return Math.abs(EXACT * value - EXACT * median);
    }

    private int isExact(double[] residuals, int row, double allowed) {
        return residuals[row] <= allowed + EXACT_ULPS * Math.ulp(y[row]) ? 1 : 0;
    }
}

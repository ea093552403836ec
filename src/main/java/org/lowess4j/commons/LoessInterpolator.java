package org.lowess4j.commons;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.interpolation.UnivariateInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.apache.commons.math3.exception.DimensionMismatchException;
import org.apache.commons.math3.exception.NoDataException;
import org.apache.commons.math3.exception.NotPositiveException;
import org.apache.commons.math3.exception.NumberIsTooSmallException;
import org.apache.commons.math3.exception.OutOfRangeException;
import org.apache.commons.math3.exception.util.LocalizedFormats;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.math3.util.MathUtils;
import org.lowess4j.Lowess;
import org.lowess4j.internal.fit.Settings;
import org.lowess4j.internal.fit.ShortFit;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.windows.Bandwidth;

/**
 * Commons Math's {@code LoessInterpolator} on this library's engine: change the import and nothing else. Bad arguments
 * throw Commons Math's exceptions. Instances are immutable and thread-safe, but not serializable.
 *
 * <p>The answers agree for evenly spaced x, an odd number of rows, and most bandwidths. They differ where Commons Math
 * 3.6.1 has a fault:
 *
 * <ul>
 *   <li>On uneven x its windows are not the nearest rows (MATH-1379). Ours are.
 *   <li>For an even number of rows its median residual is the upper middle one (MATH-1380). Ours is their mean.
 *   <li>It truncates bandwidth × rows even when that is whole but for rounding, so 0.29 of 100 rows is 28. Ours is 29.
 *   <li>It loses the slope where x is large, as timestamps are. We center each fit on its target.
 *   <li>It refuses tied x. We accept them; x must still not fall.
 *   <li>It can return NaN where a window has no weight. We follow the degenerate rules of the method.
 *   <li>It takes negative weights, which make no least-squares fit. We throw {@link NotPositiveException}.
 * </ul>
 */
public final class LoessInterpolator implements UnivariateInterpolator {
    /** The default share of the rows in each window. */
    public static final double DEFAULT_BANDWIDTH = 0.3;

    /** The default number of robustness refits. */
    public static final int DEFAULT_ROBUSTNESS_ITERS = 2;

    /** Commons Math's default accuracy. */
    public static final double DEFAULT_ACCURACY = 1e-12;

    private static final Settings USUAL = new Settings();

    private final double bandwidth;
    private final int robustnessIters;

    /** Uses the default bandwidth and robustness refits. */
    public LoessInterpolator() {
        this(DEFAULT_BANDWIDTH, DEFAULT_ROBUSTNESS_ITERS);
    }

    /**
     * Uses the given settings.
     *
     * @param bandwidth the share of the rows in each window
     * @param robustnessIters the number of robustness refits
     * @throws OutOfRangeException if the bandwidth is not in [0, 1]
     * @throws NotPositiveException if the number of refits is negative
     */
    public LoessInterpolator(double bandwidth, int robustnessIters) {
        if (!(bandwidth >= 0 && bandwidth <= 1)) {
            throw new OutOfRangeException(LocalizedFormats.BANDWIDTH, bandwidth, 0, 1);
        }
        if (robustnessIters < 0) {
            throw new NotPositiveException(LocalizedFormats.ROBUSTNESS_ITERATIONS, robustnessIters);
        }
        this.bandwidth = bandwidth;
        this.robustnessIters = robustnessIters;
    }

    /**
     * As {@link #LoessInterpolator(double, int)}.
     *
     * @param bandwidth the share of the rows in each window
     * @param robustnessIters the number of robustness refits
     * @param accuracy has no effect: our tests for an exact fit and for a missing slope are relative to the data
     */
    public LoessInterpolator(double bandwidth, int robustnessIters, double accuracy) {
        this(bandwidth, robustnessIters);
    }

    /**
     * Smooths, and joins the fitted values with a natural cubic spline.
     *
     * @param xval the predictor, in rising order, with at least three distinct values
     * @param yval the responses
     * @return the spline
     */
    @Override
    public PolynomialSplineFunction interpolate(double[] xval, double[] yval) {
        double[] fitted = smooth(xval, yval);
        int[] knots = Indexing.where(xval.length, i -> i == 0 || xval[i - 1] < xval[i]);
        return new SplineInterpolator().interpolate(Indexing.gather(xval, knots), Indexing.gather(fitted, knots));
    }

    /**
     * {@return the fitted values}
     *
     * @param xval the predictor, in rising order
     * @param yval the responses
     */
    public double[] smooth(double[] xval, double[] yval) {
        checkShape(xval, yval);
        int rows = xval.length;
        int window = Bandwidth.wholeRows(bandwidth, rows);
        // A short fit gives up on bad values, so they need no pass of their own.
        if (window > 2 && largest(xval) <= Checks.MAX_COORDINATE && ShortFit.pays(rows, window, robustnessIters)) {
            double[] fitted = new double[rows];
            if (new ShortFit(USUAL).fit(xval, yval, null, rows, window, robustnessIters, fitted)) {
                return fitted;
            }
        }
        checkValues(xval, yval, Indexing.NONE);
        return rows <= 2 ? yval.clone() : lowess(rows).fit(xval, yval).fitted();
    }

    /**
     * Smooths weighted rows. As in Commons Math, a row of weight 0 is passed over by the windows but counts in the
     * median residual, and each such row in the first window makes all windows one row shorter.
     *
     * @param xval the predictor, in rising order
     * @param yval the responses
     * @param weights a weight of at least 0 for each row; any beyond the last row are ignored
     * @return the fitted values, which are NaN if all weights are 0
     */
    public double[] smooth(double[] xval, double[] yval, double[] weights) {
        checkShape(xval, yval);
        MathUtils.checkNotNull(weights);
        checkValues(xval, yval, weights);
        if (xval.length <= 2) {
            return yval.clone();
        }
        Lowess lowess = lowess(xval.length);
        if (weights.length < xval.length) {
            throw new DimensionMismatchException(weights.length, xval.length);
        }
        double[] own = Arrays.copyOf(weights, xval.length);
        DoubleSummaryStatistics range = Arrays.stream(own).summaryStatistics();
        if (range.getMin() < 0) {
            throw new NotPositiveException(range.getMin());
        }
        if (range.getMax() == 0) {
            return Indexing.filled(xval.length, Double.NaN);
        }
        return range.getMin() > 0
                ? lowess.fit(xval, yval, own).fitted()
                : new ZeroWeightFit(lowess, xval, yval, own).run();
    }

    private Lowess lowess(int rows) {
        if (bandwidth * rows < 2) {
            throw new NumberIsTooSmallException(LocalizedFormats.BANDWIDTH, (int) (bandwidth * rows), 2, true);
        }
        return Lowess.defaults().withSpan(bandwidth).withIterations(robustnessIters);
    }

    private static void checkShape(double[] xval, double[] yval) {
        MathUtils.checkNotNull(xval);
        MathUtils.checkNotNull(yval);
        if (xval.length != yval.length) {
            throw new DimensionMismatchException(xval.length, yval.length);
        }
        if (xval.length == 0) {
            throw new NoDataException();
        }
    }

    /** In the order of Commons Math, so that an input with two faults gets its exception. */
    private static void checkValues(double[] xval, double[] yval, double[] weights) {
        MathUtils.checkFinite(xval);
        MathUtils.checkFinite(yval);
        MathUtils.checkFinite(weights);
        MathArrays.checkOrder(xval, MathArrays.OrderDirection.INCREASING, false);
        if (largest(xval) > Checks.MAX_COORDINATE) {
            throw new OutOfRangeException(largest(xval), -Checks.MAX_COORDINATE, Checks.MAX_COORDINATE);
        }
    }

    private static double largest(double[] sorted) {
        return Math.max(-sorted[0], sorted[sorted.length - 1]);
    }
}

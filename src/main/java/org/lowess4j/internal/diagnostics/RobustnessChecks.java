package org.lowess4j.internal.diagnostics;

import static org.lowess4j.internal.diagnostics.Warnings.rounded;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Warning;
import org.lowess4j.internal.backend.Selector;

/** Warnings that robustness did something else than was hoped. Arrays hold the rows that took part. */
public final class RobustnessChecks {
    /** Chosen: a residual above this share of the range of y is clearly no rounding error. */
    private static final double INEXACT = 1e-8;
    /** Chosen: huber's weights never reach 0, so a row counts as rejected below this. */
    private static final double KEPT_WEIGHT = 0.1;

    /** Chosen: residuals are off center if their mean is this share of their mean size. Exponential noise gives 0.3. */
    private static final double OFF_CENTER = 0.15;
    /** Chosen: the share of the residuals at each end that may be outliers, and has no say in their skewness. */
    private static final double TAIL = 0.125;
    /** Chosen: the least skewness that counts. Exponential noise has 0.43, and lognormal noise 0.52. */
    private static final double SKEWED = 0.2;
    /** Derived: four standard errors of that skewness, times √rows, under normal noise. */
    private static final double SKEWED_BY_CHANCE = 4.3;

    private RobustnessChecks() {}

    /** {@code fitted} is given only for a fit that stopped before its last iteration. */
    public static void check(
            double[] y, double @Nullable [] fitted, double[] robustness, Extent extent, Consumer<? super Warning> out) {
        if (y.length > 2
                && extent.lowY < extent.highY
                && extent.holdsOnlyItsEnds(y)
                && Arrays.stream(robustness).anyMatch(weight -> weight < 1)) {
            out.accept(Warning.of(
                    Warning.Code.TWO_VALUES,
                    "y takes only the values " + rounded(extent.lowY) + " and " + rounded(extent.highY)
                            + ", and robustness treats the rarer one as outliers"));
        }

        int kept = 0;
        for (int i = 0; fitted != null && i < y.length; i++) {
            kept += isInexact(y[i], fitted[i], extent) && robustness[i] > KEPT_WEIGHT ? 1 : 0;
        }
        if (kept > 0) {
            out.accept(Warning.of(
                    Warning.Code.ROBUSTNESS_STOPPED,
                    "robustness stopped because most rows fit exactly, and left the weight on "
                            + Warnings.count(kept, "other row") + " of " + y.length));
        }
    }

    /** For a least-squares fit that robustness has changed. Its skewness is Bowley's, of the octiles. */
    public static void checkSkew(double[] y, double[] fitted, Extent extent, Consumer<? super Warning> out) {
        double mean = offCenter(y, fitted);
        if (mean == 0 || extent.holdsOnlyItsEnds(y)) {
            return;
        }
        double[] residuals = new double[y.length];
        Arrays.setAll(residuals, i -> isInexact(y[i], fitted[i], extent) ? y[i] / 2 - fitted[i] / 2 : 0);
        Selector selector = new Selector();
        double middle = selector.quantile(residuals, 0, y.length, 0.5);
        double above = selector.quantile(residuals, 0, y.length, 1 - TAIL) - middle;
        double below = middle - selector.quantile(residuals, 0, y.length, TAIL);
        double skewness = (above - below) / (above + below);
        if (Math.signum(mean) * skewness > Math.max(SKEWED, SKEWED_BY_CHANCE / Math.sqrt(y.length))) {
            out.accept(Warning.of(
                    Warning.Code.SKEW,
                    "the residuals are skewed, so the robust curve follows the typical y, and on average lies "
                            + rounded(Math.abs(mean)) + (mean > 0 ? " below" : " above") + " the mean"));
        }
    }

    /** The mean residual, or 0 if that is small. */
    private static double offCenter(double[] y, double[] fitted) {
        double mean = 0;
        double size = 0;
        double share = 1.0 / y.length;
        for (int i = 0; i < y.length; i++) {
            mean += share * (y[i] - fitted[i]);
            size += share * Math.abs(y[i] - fitted[i]);
        }
        return Math.abs(mean) > OFF_CENTER * size ? mean : 0;
    }

    /** False if the fitted values alone rule all these warnings out. */
    public static boolean mayWarn(double[] y, double[] fitted, double scaleQuantile, Extent extent) {
        int exact = 0;
        for (int i = 0; i < y.length; i++) {
            exact += isInexact(y[i], fitted[i], extent) ? 0 : 1;
        }
        Warnings skew = new Warnings();
        checkSkew(y, fitted, extent, skew);
        return exact >= scaleQuantile * (y.length - 1)
                || extent.holdsOnlyItsEnds(y)
                || !skew.list().isEmpty();
    }

    private static boolean isInexact(double y, double fitted, Extent extent) {
        return Math.abs(y - fitted) > (INEXACT * extent.highY - INEXACT * extent.lowY) + 8 * Math.ulp(y);
    }
}

package org.lowess4j.internal.fit;

import static org.lowess4j.internal.fit.Warnings.rounded;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Warning;

/** Warnings that robustness did something else than was hoped. Arrays hold the rows that took part. */
public final class RobustnessChecks {
    /** Chosen: a residual above this share of the range of y is clearly no rounding error. */
    private static final double INEXACT = 1e-8;
    /** Chosen: huber's weights never reach 0, so a row counts as rejected below this. */
    private static final double KEPT_WEIGHT = 0.1;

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

    /** False if the fitted values alone rule both warnings out. */
    public static boolean mayWarn(double[] y, double[] fitted, double scaleQuantile, Extent extent) {
        int exact = 0;
        for (int i = 0; i < y.length; i++) {
            exact += isInexact(y[i], fitted[i], extent) ? 0 : 1;
        }
        return exact >= scaleQuantile * (y.length - 1) || extent.holdsOnlyItsEnds(y);
    }

    private static boolean isInexact(double y, double fitted, Extent extent) {
        return Math.abs(y - fitted) > (INEXACT * extent.highY - INEXACT * extent.lowY) + 8 * Math.ulp(y);
    }
}

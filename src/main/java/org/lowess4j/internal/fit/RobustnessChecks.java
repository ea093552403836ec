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

        double rounding = INEXACT * extent.highY - INEXACT * extent.lowY;
        int kept = 0;
        for (int i = 0; fitted != null && i < y.length; i++) {
            kept += Math.abs(y[i] - fitted[i]) > rounding + 8 * Math.ulp(y[i]) && robustness[i] > KEPT_WEIGHT ? 1 : 0;
        }
        if (kept > 0) {
            out.accept(Warning.of(
                    Warning.Code.ROBUSTNESS_STOPPED,
                    "robustness stopped because most rows fit exactly, and left the weight on "
                            + Warnings.count(kept, "other row") + " of " + y.length));
        }
    }
}

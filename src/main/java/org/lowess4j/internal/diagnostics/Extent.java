package org.lowess4j.internal.diagnostics;

import static org.lowess4j.internal.diagnostics.Warnings.rounded;

import java.util.Arrays;
import java.util.function.Consumer;
import org.lowess4j.Warning;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.windows.Box;

/** The ranges of x and y over the rows that took part, which a curve should not overshoot. */
public final class Extent {
    /** Chosen: a curve overshoots if it leaves the range of y by this share of it. Lines do so a little at any end. */
    private static final double ALLOWED_SHARE = 0.25;
    /** Chosen: keeps the rounding of a nearly constant y from counting. */
    private static final double ROUNDING = 1e-12;

    final double lowY;
    final double highY;

    private final Box x;

    public Extent(Box x, double[] y) {
        Box range = Box.around(new double[][] {y}, 0, y.length);
        this.x = x;
        this.lowY = range.low(0);
        this.highY = range.high(0);
    }

    public static Extent of(Input input) {
        int[] active = input.activeRows();
        return new Extent(
                Box.around(Indexing.columns(input.x(), input.dimensions, active), 0, active.length),
                Indexing.gather(input.y(), active));
    }

    /** Of one predictor, and then of y. */
    public double[] ends() {
        return new double[] {x.low(0), x.high(0), lowY, highY};
    }

    boolean holdsOnlyItsEnds(double[] y) {
        return Arrays.stream(y).allMatch(value -> value == lowY || value == highY);
    }

    /** The points are one array for each predictor. */
    public void checkOvershoot(double[][] points, double[] values, Consumer<? super Warning> out) {
        double allowed = (ALLOWED_SHARE * highY - ALLOWED_SHARE * lowY) + ROUNDING * Math.abs(highY);
        double largest = allowed;
        int worst = -1;
        for (int j = 0; j < values.length; j++) {
            double excess = values[j] < lowY ? lowY - values[j] : values[j] - highY;
            if (excess > largest) {
                largest = excess;
                worst = j;
            }
        }
        if (worst >= 0) {
            out.accept(Warning.of(
                    Warning.Code.OVERSHOOT,
                    "the curve reaches " + rounded(values[worst]) + (holds(points, worst) ? " inside" : " beyond")
                            + " the range of x, while y runs from " + rounded(lowY) + " to " + rounded(highY)));
        }
    }

    private boolean holds(double[][] points, int j) {
        for (int d = 0; d < points.length; d++) {
            if (!(points[d][j] >= x.low(d) && points[d][j] <= x.high(d))) {
                return false;
            }
        }
        return true;
    }
}

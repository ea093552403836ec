package org.lowess4j.cli.plots;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.apache.commons.math3.util.KthSelector;

/** An interval along an axis. It is empty if {@code low} is above {@code high}. */
record Range(double low, double high) {
    static final Range EMPTY = new Range(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    /** The bulk of the points leaves out this share at each end. */
    private static final double TAIL = 0.05;

    /**
     * A point is shown if it is within this many lengths of the curves and the bulk. Normal noise reaches 4 deviations.
     */
    private static final double REACH = 0.75;

    /** Of the finite values. */
    static Range of(double[] values) {
        DoubleSummaryStatistics all =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        return new Range(all.getMin(), all.getMax());
    }

    Range and(Range other) {
        return new Range(Math.min(low, other.low), Math.max(high, other.high));
    }

    /** This range of some curves, widened to the points that are no far outliers. */
    Range andBulkOf(double[] points) {
        double[] finite = Arrays.stream(points).filter(Double::isFinite).toArray();
        if (finite.length < 5) {
            return and(of(finite));
        }
        int tail = (int) Math.ceil(TAIL * finite.length);
        KthSelector selector = new KthSelector();
        Range core = and(new Range(
                selector.select(finite, null, tail), selector.select(finite, null, finite.length - 1 - tail)));
        double reach = core.isFlat() ? Double.POSITIVE_INFINITY : REACH * core.high - REACH * core.low;
        return core.and(of(Arrays.stream(finite)
                .filter(value -> value >= core.low - reach && value <= core.high + reach)
                .toArray()));
    }

    /** The same, unless it is too short to be cut into ticks. */
    Range widened() {
        double margin = Math.abs(low) < 1e-290 ? 1 : Math.abs(low) / 64;
        return low > high
                ? new Range(0, 1)
                : isFlat()
                        ? new Range(
                                Math.max(-Double.MAX_VALUE, low - margin), Math.min(Double.MAX_VALUE, high + margin))
                        : this;
    }

    /** The value if it is within, and else a place just outside, which a chart still shows. */
    double orMargin(double value) {
        double margin = 0.03 * high - 0.03 * low;
        return value < low ? low - margin : value > high ? high + margin : value;
    }

    /** −1 below it, 1 above it, and else 0. */
    int sideOf(double value) {
        return value < low ? -1 : value > high ? 1 : 0;
    }

    private boolean isFlat() {
        return high - low <= 1e-13 * Math.abs(low) + 1e-290;
    }
}

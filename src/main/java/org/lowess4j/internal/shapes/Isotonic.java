package org.lowess4j.internal.shapes;

import java.util.Arrays;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Search;

/** The monotone polyline nearest to some values, by pooling adjacent violators. Read-only, so threads may share it. */
public final class Isotonic {
    private final double[] x;

    /** The values times the sign, so they never fall. */
    private final double[] rising;

    private final double sign;

    /** The rows' y are the values. The sign is 1 for an increasing curve, and −1 for a decreasing one. */
    public Isotonic(Rows rows, double sign) {
        this.x = rows.layout.places()[0];
        this.rising = new double[x.length];
        this.sign = sign;
        pool(rows);
    }

    /** The polyline through points that are in order already. */
    public Isotonic(double[] x, double[] values, double sign) {
        this.x = x;
        this.rising = Arrays.stream(values).map(value -> sign * value).toArray();
        this.sign = sign;
    }

    public double[] places() {
        return x;
    }

    /** At sorted targets. */
    public double[] at(double[] targets) {
        double[] values = new double[targets.length];
        for (int j = 0, next = 0; j < targets.length; j++) {
            next = Search.gallop(x, next, targets[j], 0);
            values[j] = sign
                    * (next == 0 || next == x.length
                            ? rising[Math.min(next, x.length - 1)]
                            : interpolate(x, rising, next, targets[j]));
        }
        return values;
    }

    /** Where the curve has this value: the middle of a level stretch, and NaN if nowhere. */
    public double placeOf(double value) {
        double level = sign * value;
        if (!(level >= rising[0] && level <= rising[x.length - 1])) {
            return Double.NaN;
        }
        int first = Search.firstAtLeast(rising, 0, x.length, level, 0);
        int end = Search.firstAbove(rising, first, x.length, level, 0);
        return first < end ? between(x[first], x[end - 1], 0.5) : interpolate(rising, x, first, level);
    }

    /** The start of {@code rising} is the stack of the pools' means. Tied rows are pooled before any comparison. */
    private void pool(Rows rows) {
        double[] values = rows.y();
        double[] mass = new double[x.length];
        int[] ends = new int[x.length];
        double perWeight = Arithmetic.inverseUnitOf(rows.heaviestPrior());
        int pools = 0;
        for (int place = 0, row = 0; place < x.length; place++) {
            double mean = sign * values[row];
            double total = 0;
            for (; row < rows.size() && rows.x()[row] == x[place]; row++) {
                double weight = Math.max(Double.MIN_NORMAL, rows.prior(row) * perWeight);
                total += weight;
                mean = between(mean, sign * values[row], weight / total);
            }
            for (; pools > 0 && rising[pools - 1] > mean; pools--) {
                total += mass[pools - 1];
                mean = between(mean, rising[pools - 1], mass[pools - 1] / total);
            }
            rising[pools] = mean;
            mass[pools] = total;
            ends[pools++] = place + 1;
        }
        while (pools-- > 0) {
            Arrays.fill(rising, pools == 0 ? 0 : ends[pools - 1], ends[pools], rising[pools]);
        }
    }

    /** On the segment that ends at entry {@code end}. */
    private static double interpolate(double[] from, double[] to, int end, double at) {
        double width = from[end] - from[end - 1];
        return between(
                to[end - 1],
                to[end],
                width <= Double.MAX_VALUE
                        ? (at - from[end - 1]) / width
                        : (at / 2 - from[end - 1] / 2) / (from[end] / 2 - from[end - 1] / 2));
    }

    /** It neither overflows nor rounds out of order. */
    private static double between(double a, double b, double share) {
        double value = share == 1
                ? b
                : Math.abs(b - a) <= Double.MAX_VALUE ? a + share * (b - a) : 2 * (a / 2 + share * (b / 2 - a / 2));
        return a < b ? Math.min(value, b) : Math.max(value, b);
    }
}

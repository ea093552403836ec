package org.lowess4j.internal.windows;

import java.util.Arrays;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Distances;
import org.lowess4j.internal.support.Search;

/** The period of one predictor, and the rows on it. A phase is an x less whole periods. */
public final class Circle {

    /** Derived: up to this many periods, one multiply-add takes them away exactly. */
    private static final double FEW_TURNS = 0x1p40;

    public final double period;

    private int size;

    /** The least phase. Remainders are exact either way, and rows that are sorted within one turn stay so. */
    private double start;

    /** How far the rounding of x and of the period can have moved rows of one phase apart. */
    private double noise;

    /** For the x of the rows that take part. */
    public Circle(double period, double[] x) {
        this.period = period;
        reload(x, x.length);
    }

    /** Takes the first so many x in place of those that it had. */
    public void reload(double[] x, int count) {
        double low = x[0];
        double high = x[0];
        for (int i = 1; i < count; i++) {
            low = x[i] < low ? x[i] : low;
            high = x[i] > high ? x[i] : high;
        }
        size = count;
        start = low < 0 ? -period / 2 : 0;
        noise = high - low < Distances.leastEqual(period) ? 0 : Math.min(slack(), 4 * Math.ulp(Math.max(-low, high)));
    }

    /** The rows in one turn. */
    public int size() {
        return size;
    }

    /** Turns the first so many x into phases, and returns their array. NaN stays so. */
    public double[] toPhases(double[] x, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = phase(x[i]);
        }
        return x;
    }

    /** The same place in the turn that starts at the first row. */
    public double place(double target, double firstRow) {
        double phase = phase(target);
        return phase < firstRow ? phase + period : phase;
    }

    /** Ties the sorted phases that only rounding has parted, as those of 0.1 and 24.1 are. */
    public void restoreTies(double[] sorted) {
        for (int i = 1; noise > 0 && i < size; i++) {
            if (sorted[i] - sorted[i - 1] <= noise) {
                sorted[i] = sorted[i - 1];
            }
        }
    }

    /** A target this near to a row is at it. */
    public double slack() {
        return Distances.EQUAL_WITHIN * period;
    }

    /** No row is further from a target. One at half a period counts as lying before it. */
    public double furthest() {
        return Distances.greatestEqual(period / 2);
    }

    /** Among rows that go on past the ends, the first of the turn around a target; it is none before {@code from}. */
    public int firstAround(double[] x, int from, double target) {
        return Search.gallop(x, from, target, -furthest());
    }

    /** Given the distances of such rows from a target, puts those of other turns out of any reach. */
    public void hideOtherTurns(double[] x, double target, double[] distances, int at) {
        int first = firstAround(x, 0, target);
        Arrays.fill(distances, at, at + first, Double.MAX_VALUE);
        Arrays.fill(distances, at + first + Math.min(size, x.length - first), at + x.length, Double.MAX_VALUE);
    }

    private double phase(double x) {
        if (x >= start && x < start + period - noise) {
            return x;
        }
        double turns = Math.rint(x / period);
        double rest = Arithmetic.HAS_FMA && Math.abs(turns) < FEW_TURNS ? Math.fma(-turns, period, x) : x % period;
        double phase = rest < start ? rest + period : rest >= start + period ? rest - period : rest;
        return phase >= start + period - noise ? start : phase;
    }
}

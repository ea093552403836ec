package org.lowess4j.cli.plots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lowess4j.cli.support.Indices;

/** Picks the few points of a long series that make the same picture. Points that are not finite are left out. */
final class Thinning {
    /** Where x spans so many times its least, a logarithmic axis would show more of its small end. */
    private static final double WIDE_RATIO = 100;

    private Thinning() {}

    /** The first point in each cell of a grid, which keeps every outlier. */
    static int[] onePerCell(double[] x, double[] y, int columns, int rows) {
        int[] finite = finite(x, y);
        DoubleSummaryStatistics across = range(x, finite);
        DoubleSummaryStatistics up = range(y, finite);
        BitSet taken = new BitSet();
        IntStream.Builder kept = IntStream.builder();
        for (int i : finite) {
            int cell = cell(x[i], across, columns) * (rows + 1) + cell(y[i], up, rows);
            if (!taken.get(cell)) {
                taken.set(cell);
                kept.add(i);
            }
        }
        return kept.build().toArray();
    }

    /** From left to right: all points if they are few, and else the lowest and highest in each column of pixels. */
    static int[] alongCurve(double[] x, double[] y, int columns) {
        int[] finite = finite(x, y);
        int[] kept = finite.length <= columns ? finite : extremes(x, y, finite, columns);
        DoubleSummaryStatistics across = range(x, finite);
        if (finite.length > columns
                && across.getMax()
                        > WIDE_RATIO
                                * Arrays.stream(x)
                                        .filter(value -> value > 0)
                                        .min()
                                        .orElse(Double.POSITIVE_INFINITY)) {
            double[] logarithms = Arrays.stream(x).map(Math::log).toArray();
            kept = IntStream.concat(
                            Arrays.stream(kept),
                            Arrays.stream(extremes(logarithms, y, finite(logarithms, y), columns / 4)))
                    .distinct()
                    .toArray();
        }
        return Indices.sorted(kept, i -> x[i]);
    }

    /** The points along a curve, cut wherever it has no value and at the given x. */
    static List<int[]> stretches(double[] x, double[] y, double[] breaks, int columns) {
        double[] cuts = DoubleStream.concat(
                        Arrays.stream(breaks),
                        IntStream.range(0, x.length)
                                .filter(i -> Double.isFinite(x[i]) && !Double.isFinite(y[i]))
                                .mapToDouble(i -> x[i]))
                .sorted()
                .toArray();
        int[] shown = alongCurve(x, y, columns);
        List<int[]> stretches = new ArrayList<>();
        for (int from = 0, next = 0, to; from < shown.length; from = to) {
            while (next < cuts.length && cuts[next] <= x[shown[from]]) {
                next++;
            }
            to = from + 1;
            while (to < shown.length && (next == cuts.length || x[shown[to]] <= cuts[next])) {
                to++;
            }
            stretches.add(Arrays.copyOfRange(shown, from, to));
        }
        return stretches;
    }

    private static int[] extremes(double[] x, double[] y, int[] finite, int columns) {
        int[] extremes = new int[2 * (columns + 1)];
        DoubleSummaryStatistics across = range(x, finite);
        Arrays.fill(extremes, -1);
        for (int i : finite) {
            int at = 2 * cell(x[i], across, columns);
            extremes[at] = extremes[at] < 0 || y[i] < y[extremes[at]] ? i : extremes[at];
            extremes[at + 1] = extremes[at + 1] < 0 || y[i] > y[extremes[at + 1]] ? i : extremes[at + 1];
        }
        return Arrays.stream(extremes).filter(i -> i >= 0).distinct().toArray();
    }

    static int[] finite(double[] x, double[] y) {
        return Indices.where(x.length, i -> Double.isFinite(x[i]) && Double.isFinite(y[i]));
    }

    private static DoubleSummaryStatistics range(double[] values, int[] indices) {
        return Arrays.stream(indices).mapToDouble(i -> values[i]).summaryStatistics();
    }

    private static int cell(double value, DoubleSummaryStatistics range, int cells) {
        return (int) ((value - range.getMin()) / (range.getMax() - range.getMin()) * cells);
    }
}

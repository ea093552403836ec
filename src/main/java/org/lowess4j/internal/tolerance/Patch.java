package org.lowess4j.internal.tolerance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.tolerance.Sampler.Sample;
import org.lowess4j.internal.windows.Box;

/** The polynomial through exact results on an even grid over a box, with five nodes along each axis. */
final class Patch {
    /** Derived: degree 4 needs five nodes, and the halves of a cell share theirs with it. */
    static final int NODES = 5;

    final Box box;
    /** The degenerate rules of the first node. */
    final int rules;

    /** For each channel, the results less those of the first node. The first axis runs fastest. */
    private final double[][] rises;

    private final double[] first;
    private final double[] allowed;
    private final double[] perWidth;
    private final boolean oneRule;

    /** The samples are those at {@link #nodes}. */
    Patch(Box box, List<Sample> samples) {
        this.box = box;
        this.first = samples.get(0).exact();
        this.rules = samples.get(0).rules();
        this.oneRule =
                (rules & Estimate.NEAREST_ROWS) == 0 && samples.stream().allMatch(sample -> sample.rules() == rules);
        this.rises = new double[first.length][samples.size()];
        this.allowed = Indexing.filled(first.length, Double.POSITIVE_INFINITY);
        for (int channel = 0; channel < first.length; channel++) {
            for (int node = 0; node < samples.size(); node++) {
                rises[channel][node] = samples.get(node).exact()[channel] - first[channel];
                allowed[channel] = Math.min(allowed[channel], samples.get(node).allowed()[channel]);
            }
        }
        this.perWidth = new double[box.dimensions()];
        Arrays.setAll(perWidth, d -> box.width(d) > 0 ? 1 / box.width(d) : 0);
    }

    static List<double[]> nodes(Box box) {
        return lattice(box, 0, 4, 8, 12, 16);
    }

    /** The points amid the nodes at each corner, where a smooth function's error is largest. */
    static List<double[]> weakSpots(Box box) {
        return lattice(box, 2, 14);
    }

    /** With the weak spots, three points between any two nodes of a line. */
    static List<double[]> denseSpots(Box box) {
        return lattice(box, 1, 3, 5, 6, 7, 9, 10, 11, 13, 15);
    }

    /** Whether the same degenerate rules apply at all nodes. Where they change, the curve jumps. */
    boolean hasOneRule() {
        return oneRule;
    }

    /** The largest fourth difference along an axis, in allowances. */
    double roughness(int axis) {
        int step = (int) Math.pow(NODES, axis);
        double largest = 0;
        for (int channel = 0; channel < rises.length; channel++) {
            double[] f = rises[channel];
            for (int i = 0; i < f.length; i++) {
                if (i / step % NODES == 0) {
                    largest = Math.max(
                            largest,
                            share(
                                    f[i]
                                            - 4 * f[i + step]
                                            + 6 * f[i + 2 * step]
                                            - 4 * f[i + 3 * step]
                                            + f[i + 4 * step],
                                    channel));
                }
            }
        }
        return largest;
    }

    /** An error in allowances; infinite if either is not a number. */
    double share(double error, int channel) {
        double share = error == 0 ? 0 : Math.abs(error) / allowed[channel];
        return Double.isNaN(share) ? Double.POSITIVE_INFINITY : share;
    }

    double[] newScratch() {
        return new double[rises[0].length / NODES];
    }

    /** Takes one axis after the other. */
    double at(double[] point, int channel, double[] scratch) {
        double[] f = rises[channel];
        for (int d = 0, lines = scratch.length; d < point.length; d++, lines /= NODES, f = scratch) {
            double u = 4 * ((point[d] - box.low(d)) * perWidth[d]);
            double early = u * (u - 1);
            double late = (u - 3) * (u - 4);
            double w0 = (u - 1) * (u - 2) * late * (1.0 / 24);
            double w1 = u * (u - 2) * late * (-1.0 / 6);
            double w2 = early * late * 0.25;
            double w3 = early * (u - 2) * (u - 4) * (-1.0 / 6);
            double w4 = early * (u - 2) * (u - 3) * (1.0 / 24);
            for (int line = 0, i = 0; line < lines; line++, i += NODES) {
                scratch[line] = w4 * f[i + 4] + (w0 * f[i] + w1 * f[i + 1]) + (w2 * f[i + 2] + w3 * f[i + 3]);
            }
        }
        return first[channel] + scratch[0];
    }

    /** All points that lie at these sixteenths along every axis. */
    private static List<double[]> lattice(Box box, int... sixteenths) {
        List<double[]> points = new ArrayList<>();
        for (int index = 0, count = (int) Math.pow(sixteenths.length, box.dimensions()); index < count; index++) {
            double[] point = new double[box.dimensions()];
            for (int d = 0, rest = index; d < point.length; d++, rest /= sixteenths.length) {
                point[d] = place(box.low(d), box.high(d), sixteenths[rest % sixteenths.length]);
            }
            points.add(point);
        }
        return points;
    }

    /** By halving, so that the halves of a box find the very same points again. */
    static double place(double low, double high, int sixteenths) {
        if (sixteenths == 0 || sixteenths == 16) {
            return (sixteenths == 0 ? low : high) + 0.0;
        }
        double middle = low + (high - low) / 2;
        return sixteenths <= 8 ? place(low, middle, 2 * sixteenths) : place(middle, high, 2 * sixteenths - 16);
    }
}

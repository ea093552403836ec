package org.lowess4j.internal.engine;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.windows.Windows;

/**
 * Bounds on what the sum of a tile's weights loses by leaving out rows near the edges, or misplacing rows near the
 * targets.
 */
final class Losses {
    private final Backend backend;
    private MomentTree tree;
    private Windows windows;
    private int first, last;
    private double perBandwidth, small;

    @SuppressWarnings("NullAway.Init") // startGroup comes before any use.
    Losses(Backend backend) {
        this.backend = backend;
    }

    /** At least 1 / any bandwidth among some targets, since a bandwidth changes by no more than its target moves. */
    static double perBandwidth(Windows w, int first, int last) {
        return 2 / (w.bandwidth(first) + w.bandwidth(last) - (w.target(last) - w.target(first)));
    }

    /** A bound below {@code smallLoss} is not worth sharpening. */
    Losses startGroup(MomentTree source, Windows w, double smallLoss) {
        tree = source;
        windows = w;
        small = smallLoss;
        return this;
    }

    void startTile(int firstTarget, int lastTarget) {
        first = firstTarget;
        last = lastTarget;
        perBandwidth = perBandwidth(windows, first, last);
    }

    /** For leaving out these rows at the left edge. */
    double left(int from, int to) {
        return from < to ? edge(first, to - 1, to - from, -1) : 0;
    }

    double right(int from, int to) {
        return from < to ? edge(last, from, to - from, 1) : 0;
    }

    /**
     * Bounds both losses together. One is largest for the first target and one for the last, and a row's kernel falls
     * no slower than the innermost's.
     */
    double both(double left, int leftEnd, double right, int rightStart) {
        int middle = (first + last + 1) >>> 1;
        double leftLater = left > 0 ? kernelAt(middle, leftEnd - 1, -1) / kernelAt(first, leftEnd - 1, -1) : 0;
        double rightEarlier = right > 0 ? kernelAt(middle, rightStart, 1) / kernelAt(last, rightStart, 1) : 0;
        double early = left + right * Math.abs(rightEarlier),
                late = left * Math.abs(leftLater) + right,
                sum = left + right;
        return early < sum && late < sum ? Math.max(early, late) : sum;
    }

    /** For those of rows [from, to) that lie on the other side of some target than they do of row {@code middle}. */
    double center(int middle, int from, int to) {
        double[] x = tree.rows.x();
        int low = Math.max(from, windows.split(first)), high = Math.min(to, windows.split(last));
        int left = Math.min(to, middle) - low, right = high - Math.max(from, middle);
        double early = left > 0
                ? left * tree.forms.onWrongSide((x[low + left - 1] - windows.target(first)) * perBandwidth)
                : 0;
        double late =
                right > 0 ? right * tree.forms.onWrongSide((windows.target(last) - x[high - right]) * perBandwidth) : 0;
        return tree.heaviest() * (early > late ? early : late);
    }

    /**
     * The most that a row's u differs from that under the middle target. Both edges of a window only ever move right.
     */
    double move() {
        Windows w = windows;
        int middle = (first + last + 1) >>> 1;
        double before = w.target(middle) - w.target(first) + Math.abs(w.bandwidth(middle) - w.bandwidth(first)),
                after = w.target(last) - w.target(middle) + Math.abs(w.bandwidth(last) - w.bandwidth(middle));
        return (before > after ? before : after) * perBandwidth;
    }

    /**
     * Bounds the weight of the rows from {@code inner} outward, a part at a time, by the kernel at the part's innermost
     * row.
     */
    private double edge(int j, int inner, int rows, int side) {
        int quarter = rows >> 2, half = rows >> 1;
        double peak = kernelAt(j, inner, side), loss = tree.heaviest() * rows * peak;
        if (loss <= small) {
            return loss;
        }
        loss = tree.heaviest()
                * (quarter * peak
                        + (half - quarter) * kernelAt(j, inner + side * quarter, side)
                        + (rows - half) * kernelAt(j, inner + side * half, side));
        if (loss > small && tree.rows.prior() != null) {
            int from = side > 0 ? inner : inner + 1 - rows;
            return Math.min(loss, peak * tree.massAround(from, from + rows, backend));
        }
        return loss;
    }

    private double kernelAt(int j, int row, int side) {
        double offset = tree.rows.x()[row] - windows.target(j);
        return tree.forms.nearEdge((windows.bandwidth(j) - (side < 0 ? -offset : offset)) * perBandwidth);
    }
}

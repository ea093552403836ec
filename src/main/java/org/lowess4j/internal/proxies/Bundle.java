package org.lowess4j.internal.proxies;

import static org.lowess4j.internal.proxies.Nodes.LEAF_ROWS;

import java.util.ArrayList;
import java.util.List;
import org.lowess4j.Kernel;
import org.lowess4j.internal.proxies.BlendTree.Line;
import org.lowess4j.internal.support.Search;

/** Neighboring lines, which reach so nearly the same targets that one cover serves them all. */
final class Bundle implements Cover.Test {
    /** Measured: more lines share the work of the cover, but leave more rows loose. */
    private static final int MOST_ROWS_APART = LEAF_ROWS;

    /** Chosen: in bandwidths. Offsets from the first anchor are then as precise as those from a line's own. */
    private static final double FURTHEST_APART = 0.125;

    final List<Line> lines = new ArrayList<>();

    private final double[] x;
    private final Kernel kernel;
    private double lastPlace;
    private double leastBandwidth;

    // Where every line's kernel is still smooth, from the first anchor.
    private double leftEdge;
    private double rightEdge;

    // The targets that every line reaches.
    private int from;
    private int to;

    Bundle(double[] x, Kernel kernel) {
        this.x = x;
        this.kernel = kernel;
    }

    /** Its first anchor. */
    double origin() {
        return lines.get(0).anchor();
    }

    /** Lines come from left to right. */
    boolean accepts(Line line) {
        if (lines.isEmpty()) {
            return true;
        }
        Line first = lines.get(0);
        return line.anchor() <= lastPlace
                && Math.abs(line.bandwidth() - first.bandwidth()) <= FURTHEST_APART * first.bandwidth()
                && Math.abs(line.from() - first.from()) <= MOST_ROWS_APART
                && Math.abs(line.to() - first.to()) <= MOST_ROWS_APART;
    }

    void add(Line line) {
        if (lines.isEmpty()) {
            start(line);
        }
        lines.add(line);
        double offset = line.anchor() - origin();
        double reach = Cover.smoothReach(kernel, line.bandwidth());
        leftEdge = Math.max(leftEdge, offset - reach);
        rightEdge = Math.min(rightEdge, offset + reach);
        leastBandwidth = Math.min(leastBandwidth, line.bandwidth());
        from = Math.max(from, line.from());
        to = Math.min(to, line.to());
    }

    /** Covers the targets that every line reaches. Returns false if there are none. */
    boolean find(Cover cover) {
        if (from < to) {
            cover.find(from, to, origin(), leastBandwidth, this);
        }
        return from < to;
    }

    @Override
    public boolean passes(int first, int size) {
        double low = x[first] - origin();
        double high = x[first + size - 1] - origin();
        double room = Math.min(low - leftEdge, rightEdge - high);
        return kernel == Kernel.GAUSSIAN
                ? room > 0
                : Cover.isOffEdge(high - low, room)
                        && (high <= 0 || x[first] >= lines.get(lines.size() - 1).anchor());
    }

    private void start(Line line) {
        int beyond = Search.firstAtLeast(x, line.from(), line.to(), line.anchor(), 0) + MOST_ROWS_APART;
        lastPlace = Math.min(
                line.anchor() + FURTHEST_APART * line.bandwidth(),
                beyond < x.length ? x[beyond] : Double.POSITIVE_INFINITY);
        leastBandwidth = Double.POSITIVE_INFINITY;
        leftEdge = Double.NEGATIVE_INFINITY;
        rightEdge = Double.POSITIVE_INFINITY;
        from = 0;
        to = x.length;
    }
}

package org.lowess4j.internal.tolerance;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.tolerance.Sampler.Sample;
import org.lowess4j.internal.windows.Box;

/** A box around some of the places where values are wanted. It is cut in two, has a patch, or is left to exact fits. */
final class Cell {
    /** Chosen: patches overlap by this share of the narrowest cell nearby, and fade into each other there. */
    static final double OVERLAP = 1.0 / 32;

    final Box box;
    // The places in it.
    final int from;
    final int to;

    /** Those that have places. */
    List<Cell> halves = List.of();

    int axis;

    @Nullable
    Patch patch;
    /** Of a value, at the probes of the patch. */
    double largestError;
    /** The same in allowances, over all channels; infinite if a probe followed another degenerate rule. */
    double largestShare;

    /** How far the patch reaches out of the box along each axis. */
    final double[] margin;

    Cell(Box box, int from, int to) {
        this.box = box;
        this.from = from;
        this.to = to;
        this.margin = new double[box.dimensions()];
    }

    /** Notes how far the patch is from these exact results. */
    void compare(List<Sample> probes) {
        Patch own = Objects.requireNonNull(patch);
        double[] scratch = own.newScratch();
        for (Sample probe : probes) {
            for (int channel = 0; channel < probe.exact().length; channel++) {
                double error = own.at(probe.point(), channel, scratch) - probe.exact()[channel];
                largestShare = Math.max(
                        largestShare,
                        probe.rules() == own.rules ? own.share(error, channel) : Double.POSITIVE_INFINITY);
                largestError = channel == 0 ? Math.max(largestError, Math.abs(error)) : largestError;
            }
        }
    }

    /**
     * Call on the finished tree. A patch was checked on its own box, and must not reach far into a finer neighbor's.
     */
    void setMargins(Cell root) {
        halves.forEach(half -> half.setMargins(root));
        if (patch != null) {
            Arrays.setAll(margin, d -> OVERLAP * box.width(d));
            root.narrow(box, margin.clone(), margin);
        }
    }

    /** 1 inside the box, and falling smoothly to 0 across the margin. */
    double weight(double[] point) {
        double weight = 1;
        for (int d = 0; d < point.length; d++) {
            if (point[d] < box.low(d) || point[d] > box.high(d)) {
                double rest = 1 - Math.max(box.low(d) - point[d], point[d] - box.high(d)) / margin[d];
                weight *= rest > 0 ? rest * rest * (3 - 2 * rest) : 0;
            }
        }
        return weight;
    }

    /** Whether some patch in this cell may reach that far along an axis. */
    boolean mayReach(double coordinate, int d) {
        double most = OVERLAP * box.width(d);
        return coordinate >= box.low(d) - most && coordinate <= box.high(d) + most;
    }

    private void narrow(Box other, double[] reach, double[] out) {
        if (box.isNear(other, reach)) {
            halves.forEach(half -> half.narrow(other, reach, out));
            for (int d = 0; halves.isEmpty() && d < out.length; d++) {
                out[d] = Math.min(out[d], OVERLAP * box.width(d));
            }
        }
    }
}

package org.lowess4j.internal.fit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Backends;
import org.lowess4j.internal.backend.Blend;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Distances;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Kernels;
import org.lowess4j.internal.support.Search;
import org.lowess4j.internal.support.Workers;

/**
 * Lines at sorted, distinct anchors, and the curve that blends them.
 *
 * @param copies how many anchors stand at each place
 * @param mesh stands in for blending, under a tolerance
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record AnchorLines(
        Kernel kernel,
        double[] anchor,
        double[] copies,
        double[] bandwidth,
        double[] value,
        double[] slope,
        @Nullable Mesh mesh) {
    /** Chosen: roughly what a row costs at an anchor, or an anchor at a target, on the scalar back end. */
    static final double NANOS_FOR_A_PAIR = 5;

    /** Derived: targets are blended this many at a time, which keeps their running means in the first-level cache. */
    private static final int RUN = 1024;

    /** Lines in any order; those at the same anchor must be the same, and are merged. */
    public static AnchorLines of(
            Kernel kernel, double[] anchors, double[] bandwidths, double[] values, double[] slopes) {
        double[] sorted = anchors.clone();
        int[] order = IndexSort.sort(sorted);
        double[] copies = new double[order.length];
        int count = 0;
        for (int line : order) {
            int last = order[Math.max(0, count - 1)];
            if (count == 0 || anchors[line] != anchors[last]) {
                order[count++] = line;
            } else if (bandwidths[line] != bandwidths[last]
                    || values[line] != values[last]
                    || slopes[line] != slopes[last]) {
                throw Checks.bad(
                        "anchors",
                        line,
                        anchors[line],
                        "distinct from anchors[" + last + "], or have the same bandwidth and line");
            }
            copies[count - 1]++;
        }
        int[] kept = Arrays.copyOf(order, count);
        return new AnchorLines(
                kernel,
                Indexing.gather(anchors, kept),
                Arrays.copyOf(copies, count),
                Indexing.gather(bandwidths, kept),
                Indexing.gather(values, kept),
                Indexing.gather(slopes, kept),
                null);
    }

    /** The same lines, whose curve follows the mesh where that has patches. */
    AnchorLines through(Mesh blended) {
        return new AnchorLines(kernel, anchor, copies, bandwidth, value, slope, blended);
    }

    /** The same, for a mesh that had these {@link Mesh#pieces}. */
    public AnchorLines through(double[] pieces) {
        return through(new Mesh(pieces, points -> Estimates.of(exactlyAt(points[0]))));
    }

    /** The curve at sorted targets. */
    public double[] at(double[] targets) {
        return mesh == null ? exactlyAt(targets) : mesh.values(targets, this::exactlyAt);
    }

    double[] exactlyAt(double[] targets) {
        return blend(targets, false);
    }

    /** The anchors' kernel weights at each sorted target, added up. */
    double[] weightsAt(double[] targets) {
        return blend(targets, true);
    }

    private double[] blend(double[] targets, boolean weightsOnly) {
        Backend backend = Backends.forJob(NANOS_FOR_A_PAIR * anchor.length * targets.length);
        double[] out = new double[targets.length];
        double[] weights = new double[Math.min(RUN, targets.length)];
        double[] run = new double[weights.length];
        Blend blend = new Blend(run.length);
        for (int from = 0; from < targets.length; from += Math.min(RUN, targets.length - from)) {
            Workers.stopIfInterrupted(from);
            int count = Math.min(RUN, targets.length - from);
            System.arraycopy(targets, from, run, 0, count);
            blend.clear();
            for (int a = 0; a < anchor.length; a++) {
                addLine(backend, a, run, count, weights, blend);
            }
            for (int i = 0; i < count; i++) {
                if (blend.weight(i) == 0 && !weightsOnly) {
                    addNearestLines(run[i], blend, i);
                }
                out[from + i] = weightsOnly ? blend.weight(i) : blend.mean(i);
            }
        }
        return out;
    }

    private void addLine(Backend backend, int a, double[] targets, int count, double[] weights, Blend blend) {
        // A bandwidth of 0 still reaches a target right on the anchor.
        double h = Math.max(bandwidth[a], Double.MIN_VALUE), reach = Kernels.reach(kernel, h);
        boolean startsInside = targets[0] - anchor[a] > -reach, endsInside = targets[count - 1] - anchor[a] < reach;
        if (targets[0] - anchor[a] >= reach || targets[count - 1] - anchor[a] <= -reach) {
            return;
        }
        int from = startsInside ? 0 : Search.firstAbove(targets, 0, count, anchor[a], -reach);
        int to = endsInside ? count : Search.firstAtLeast(targets, from, count, anchor[a], reach);
        backend.rows.kernelWeights(kernel, targets, from, to - from, anchor[a], h, weights, 0);
        for (int i = 0; copies[a] > 1 && i < to - from; i++) {
            weights[i] *= copies[a];
        }
        backend.rows.blendLine(targets, from, to - from, weights, anchor[a], value[a], slope[a], blend);
    }

    private void addNearestLines(double target, Blend blend, int i) {
        int split = Search.firstAtLeast(anchor, 0, anchor.length, target, 0);
        double least = Distances.greatestEqual(Search.nearestDistance(anchor, split, target));
        int end = Search.firstAbove(anchor, split, anchor.length, target, least);
        for (int a = Search.firstAtLeast(anchor, 0, split, target, -least); a < end; a++) {
            blend.add(i, copies[a], value[a] + slope[a] * (target - anchor[a]));
        }
    }
}

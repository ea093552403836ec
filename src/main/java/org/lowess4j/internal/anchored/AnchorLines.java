package org.lowess4j.internal.anchored;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Backends;
import org.lowess4j.internal.backend.Blend;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.proxies.BlendTree;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Distances;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Kernels;
import org.lowess4j.internal.support.Search;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.tolerance.Mesh;

/**
 * Lines at sorted, distinct anchors, and the curve that blends them.
 *
 * @param copies how many anchors stand at each place
 * @param mesh stands in for blending, in a fit that was stored with one; no new fit has it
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

    /** Measured, roughly: what vectors save on an anchor in a tree. */
    private static final double NANOS_FOR_A_COVER = 1500;

    // Measured: with fewer of either, going pair by pair is as quick.
    private static final int MANY_ANCHORS = 256;
    private static final int MANY_TARGETS = 4096;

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

    /** The same lines, whose curve follows a mesh that had these {@link Mesh#pieces}. */
    public AnchorLines through(double[] pieces) {
        Mesh blended = new Mesh(pieces, points -> Estimates.of(exactlyAt(points[0])));
        return new AnchorLines(kernel, anchor, copies, bandwidth, value, slope, blended);
    }

    /** The curve at sorted targets. */
    public double[] at(double[] targets) {
        return mesh == null ? exactlyAt(targets) : mesh.values(targets, this::exactlyAt);
    }

    private double[] exactlyAt(double[] targets) {
        return blend(targets, false);
    }

    /** The anchors' kernel weights at each sorted target, added up. */
    double[] weightsAt(double[] targets) {
        return blend(targets, true);
    }

    /** Whether so many anchors and targets are blended in a tree, and not pair by pair. */
    static boolean areMany(int anchors, int targets) {
        return anchors >= MANY_ANCHORS && targets >= MANY_TARGETS;
    }

    private double[] blend(double[] targets, boolean weightsOnly) {
        double[] out = new double[targets.length];
        if (areMany(anchor.length, targets.length)) {
            read(blendInTree(targets), targets, targets.length, weightsOnly, out, 0);
            return out;
        }
        Backend backend = Backends.forJob(NANOS_FOR_A_PAIR * anchor.length * targets.length);
        double[] weights = new double[Math.min(RUN, targets.length)];
        double[] run = new double[weights.length];
        Blend blend = new Blend(run.length);
        for (int from = 0; from < targets.length; from += Math.min(RUN, targets.length - from)) {
            Workers.stopIfInterrupted(from);
            int count = Math.min(RUN, targets.length - from);
            System.arraycopy(targets, from, run, 0, count);
            blend.clear(count);
            for (int a = 0; a < anchor.length; a++) {
                addLine(backend, a, run, count, weights, blend);
            }
            read(blend, run, count, weightsOnly, out, from);
        }
        return out;
    }

    private Blend blendInTree(double[] targets) {
        BlendTree tree = new BlendTree(targets, kernel, Backends.forJob(NANOS_FOR_A_COVER * anchor.length));
        for (int a = 0; a < anchor.length; a++) {
            Workers.stopIfInterrupted(a);
            int from = firstReached(a, targets, targets.length);
            int to = endReached(a, targets, from, targets.length);
            if (from < to) {
                tree.add(new BlendTree.Line(from, to, anchor[a], positiveBandwidth(a), copies[a], value[a], slope[a]));
            }
        }
        return tree.finish();
    }

    private void addLine(Backend backend, int a, double[] targets, int count, double[] weights, Blend blend) {
        int from = firstReached(a, targets, count);
        int to = endReached(a, targets, from, count);
        if (from == to) {
            return;
        }
        backend.rows.kernelWeights(kernel, targets, from, to - from, anchor[a], positiveBandwidth(a), weights, 0);
        for (int i = 0; copies[a] != 1 && i < to - from; i++) {
            weights[i] *= copies[a];
        }
        backend.rows.blendLine(targets, from, to - from, weights, anchor[a], value[a], slope[a], blend);
    }

    /** A bandwidth of 0 still reaches a target right on the anchor. */
    private double positiveBandwidth(int a) {
        return Math.max(bandwidth[a], Double.MIN_VALUE);
    }

    /** The first of so many targets that is not left of the anchor's reach. */
    private int firstReached(int a, double[] targets, int count) {
        double reach = Kernels.reach(kernel, positiveBandwidth(a));
        if (targets[0] - anchor[a] > -reach) {
            return 0;
        }
        return targets[count - 1] - anchor[a] <= -reach
                ? count
                : Search.firstAbove(targets, 0, count, anchor[a], -reach);
    }

    private int endReached(int a, double[] targets, int from, int count) {
        double reach = Kernels.reach(kernel, positiveBandwidth(a));
        if (targets[count - 1] - anchor[a] < reach) {
            return count;
        }
        return targets[0] - anchor[a] >= reach ? from : Search.firstAtLeast(targets, from, count, anchor[a], reach);
    }

    /** Writes the results at the first so many targets, from {@code out[at]} on. */
    private void read(Blend blend, double[] targets, int count, boolean weightsOnly, double[] out, int at) {
        for (int i = 0; i < count; i++) {
            if (blend.weight(i) == 0 && !weightsOnly) {
                addNearestLines(targets[i], blend, i);
            }
            out[at + i] = weightsOnly ? blend.weight(i) : blend.mean(i);
        }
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

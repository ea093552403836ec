package org.lowess4j.internal.proxies;

import static org.lowess4j.internal.proxies.Nodes.CHEBYSHEV;
import static org.lowess4j.internal.proxies.Nodes.LEAF_ROWS;
import static org.lowess4j.internal.proxies.Nodes.POINTS;
import static org.lowess4j.internal.support.Arithmetic.fma;

import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Blend;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Workers;

/**
 * Blends very many lines at very many sorted targets. Over a {@linkplain Nodes node} of targets a line's weight is smooth, so the line is blended
 * at the node's points alone. At the end each node hands its sums down, by interpolation. One thread at a time.
 */
public final class BlendTree {
    private final double[] x;
    private final Kernel kernel;
    private final Backend backend;
    private final Cover cover;
    private final Blend atTargets, atPoints;

    /** Each node's points, from its first target. */
    private final double[] offsets;

    private final double[] shares = new double[POINTS], rests = new double[POINTS];
    private double[] distances = Indexing.NONE;

    public BlendTree(double[] targets, Kernel kernel, Backend backend) {
        this.x = targets;
        this.kernel = kernel;
        this.backend = backend;
        this.cover = new Cover(x, kernel, true);
        this.offsets = new double[Nodes.count(x.length) * POINTS];
        this.atTargets = new Blend(x.length);
        this.atPoints = new Blend(offsets.length);
        for (int size = LEAF_ROWS; size > 0 && size <= x.length; size *= 2) {
            for (int first = 0; first <= x.length - size; first += size) {
                for (int p = 0; p < POINTS; p++) {
                    offsets[Nodes.index(first, size) * POINTS + p] = Nodes.width(x, first, size) * CHEBYSHEV.point(p);
                }
            }
        }
    }

    /** Adds so many copies of a line, which reaches the targets [from, to). */
    public void add(int from, int to, double anchor, double bandwidth, double copies, double value, double slope) {
        cover.find(from, to, anchor, bandwidth, null);
        double[] weights = weigh(anchor, bandwidth, copies);
        for (int part = 0, at = 0; part < cover.count(); part++) {
            int first = cover.first(part), size = cover.size(part);
            if (cover.isNode(part)) {
                int points = Nodes.index(first, size) * POINTS;
                backend.rows.blendLine(offsets, points, POINTS, weights, at, anchor - x[first], value, slope, atPoints);
                at += POINTS;
            } else {
                backend.rows.blendLine(x, first, size, weights, at, anchor, value, slope, atTargets);
                at += size;
            }
        }
    }

    /** Call once, after the last line. */
    public Blend finish() {
        for (int size = Integer.highestOneBit(x.length); size >= LEAF_ROWS; size /= 2) {
            for (int first = 0; first <= x.length - size; first += size) {
                Workers.stopIfInterruptedAt(first);
                handDown(first, size);
            }
        }
        return atTargets;
    }

    /** The kernel's weights for all parts of the cover, one after another. */
    private double[] weigh(double anchor, double bandwidth, double copies) {
        distances = Indexing.atLeast(distances, cover.count() * LEAF_ROWS, Integer.MAX_VALUE);
        double[] out = distances;
        int count = 0;
        for (int part = 0; part < cover.count(); part++) {
            int first = cover.first(part), size = cover.isNode(part) ? POINTS : cover.size(part);
            if (cover.isNode(part)) {
                backend.rows.stretch(
                        CHEBYSHEV.points, 0, Nodes.width(x, first, cover.size(part)), x[first] - anchor, out, count);
            } else {
                for (int i = 0; i < size; i++) {
                    out[count + i] = x[first + i] - anchor;
                }
            }
            count += size;
        }
        backend.rows.kernelWeights(kernel, out, 0, count, 0, bandwidth, out, 0);
        for (int i = 0; copies != 1 && i < count; i++) {
            out[i] *= copies;
        }
        return out;
    }

    private void handDown(int first, int size) {
        int at = Nodes.index(first, size) * POINTS;
        if (atPoints.weight(at) == 0) {
            return;
        }
        double width = Nodes.width(x, first, size), reference = atPoints.mean(at + POINTS / 2);
        for (int p = 0; p < POINTS; p++) {
            rests[p] = atPoints.sumAbout(at + p, reference);
        }
        for (int i = 0; size == LEAF_ROWS && i < LEAF_ROWS; i++) {
            CHEBYSHEV.share(x[first + i] - x[first], width, shares);
            interpolate(at, reference, atTargets, first + i);
        }
        for (int start = first; size > LEAF_ROWS && start < first + size; start += size / 2) {
            for (int point = Nodes.index(start, size / 2) * POINTS, end = point + POINTS; point < end; point++) {
                CHEBYSHEV.share((x[start] - x[first]) + offsets[point], width, shares);
                interpolate(at, reference, atPoints, point);
            }
        }
    }

    /** From the points that start at {@code at}, under the shares, into one place of a blend. */
    private void interpolate(int at, double reference, Blend into, int place) {
        double weight = 0, rest = 0;
        for (int p = 0; p < POINTS; p++) {
            weight = fma(shares[p], atPoints.weight(at + p), weight);
            rest = fma(shares[p], rests[p], rest);
        }
        into.add(place, weight, reference + rest / weight);
    }
}
